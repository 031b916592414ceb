package checker

import (
	"cmp"

	"github.com/sperner-topology/sperner/internal/search/proof"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/internal/taskdata"
	"github.com/sperner-topology/sperner/solvability/model"
	"github.com/sperner-topology/sperner/solvability/verdict"
)

// Claim is a verdict on a task in a system, with its proof. Δ must be complete and monotone, as package taskfile checks.
type Claim struct {
	Task *taskdata.Task
	// Lifted says that the task is colorless, and that the proof is about its colored form.
	Lifted bool
	model.System
	// Steps has the rounds of the models graphs and custom.
	Steps []coloredtask.Step
	// Rounds, if set, makes the verdict one on the protocols of so many rounds.
	Rounds  *int
	Verdict verdict.Verdict
	Argument
}

// Argument is the proof of a claim.
type Argument struct {
	// Retraction may begin any proof about a colorless task. The rest is then about the outputs that stay.
	Retraction []Move
	Proof      proof.Proof
}

// Colored reports whether the proof is about a colored task, or the colored form of a colorless one.
func (c Claim) Colored() bool { return c.Lifted || c.Task != nil && c.Task.Spec().Owners != nil }

// Rule returns the kind of the proof.
func (a Argument) Rule() verdict.Rule { return verdict.Rule(a.Proof.Kind()) }

// Sealed lets a public type hold a claim without exposing it. A pointer keeps that type comparable.
type Sealed struct{ claim *Claim }

// Seal wraps a claim.
func Seal(c Claim) *Sealed { return &Sealed{&c} }

// Open returns the claim.
func (s *Sealed) Open() Claim { return *cmp.Or(s.claim, new(Claim)) }
