// Package sealed lets a public type hold a proof without exposing its fields.
package sealed

import "github.com/sperner-topology/sperner/internal/search/proof"

// Proof holds a proof.
type Proof struct{ proof proof.Proof }

// Seal wraps a proof.
func Seal(p proof.Proof) *Proof { return &Proof{p} }

// Open returns the proof.
func (s *Proof) Open() proof.Proof { return s.proof }
