// Package proof declares the proofs about an extension problem, which package approx
// writes and the checker reads. It holds no mathematics. Everything is in the user's
// labels, and a simplex is oriented by the order of its labels.
package proof

import "slices"

// Kind names a rule.
type Kind string

// Proof is a pointer to a struct whose fields, after the kind, are those of its JSON object.
type Proof interface{ Kind() Kind }

// Fields returns the parts of the JSON object of a proof.
func Fields(p Proof, more ...any) []any {
	return slices.Concat([]any{map[string]Kind{"kind": p.Kind()}}, more, []any{p})
}

// Obstruction is a proof that no continuous map is carried.
type Obstruction interface {
	Proof
	// Support lists simplices of the source on which there is none already.
	Support() []Simplex
}

// Simplex lists labels.
type Simplex = []string
