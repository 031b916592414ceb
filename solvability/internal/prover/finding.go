package prover

import (
	"context"
	"errors"
	"fmt"

	"github.com/sperner-topology/sperner/internal/search/proof"
	"github.com/sperner-topology/sperner/solvability/certificate"
	"github.com/sperner-topology/sperner/solvability/internal/checker"
	"github.com/sperner-topology/sperner/solvability/model"
	"github.com/sperner-topology/sperner/solvability/verdict"
)

// finding is a verdict whose proof has not been checked yet.
type finding struct {
	Verdict       verdict.Verdict
	Proof         proof.Proof
	Reason, Basis string
	// explicit is set if a solvable verdict rests on an extension problem.
	explicit *extension
	// lifted says that the proof is about the colored form of the task.
	lifted bool
	// rounds, if set, makes the verdict one on the protocols of so many rounds.
	rounds  *int
	explain explanation
}

// rule is one round of a rule, as an effort.Runner takes it.
type rule = func(ctx context.Context, steps int) (*finding, error)

func solvable(p proof.Proof, reason, basis string) *finding {
	return &finding{Verdict: verdict.Solvable, Proof: p, Reason: reason, Basis: basis}
}

func unsolvable(p proof.Proof, reason, basis string) *finding {
	return &finding{Verdict: verdict.Unsolvable, Proof: p, Reason: reason, Basis: basis}
}

// certify has the checker go over a finding.
func (q *question) certify(ctx context.Context, f *finding) (*Result, error) {
	argument, reason := q.argument(f)
	if q.Model == model.Synchronous && q.Faults > 0 && q.asked.Spec().Owners != nil {
		reason += "; only Δ of all the processes counts here, and the survivors must decide part of an output that it allows"
	}
	claim := checker.Claim{Task: q.asked, Lifted: q.lifted || f.lifted, System: q.System, Steps: q.options.Steps, Rounds: f.rounds, Verdict: f.Verdict, Argument: argument}
	c := (*certificate.Certificate)(checker.Seal(claim))
	if err := c.Verify(ctx); errors.As(err, new(*certificate.RejectedError)) {
		return nil, fmt.Errorf("no verdict, because of a bug: the checker refused a proof by %s: %s", claim.Rule(), err.Error())
	} else if err != nil {
		return nil, fmt.Errorf("a proof by %s was found, but checking it did not finish: %w", claim.Rule(), err)
	}
	result := &Result{Verdict: f.Verdict, Reason: reason, Rule: claim.Rule(), Basis: f.Basis, Certificate: c}
	var err error
	if q.options.Explain {
		result.Steps, err = q.steps(ctx, f, argument.Retraction)
	}
	return result, err
}
