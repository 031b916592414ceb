package simulate

import (
	"context"
	"fmt"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/certificate"
	"github.com/sperner-topology/sperner/solvability/internal/checker"
	"github.com/sperner-topology/sperner/solvability/protocol"
	"github.com/sperner-topology/sperner/solvability/simulate/machine"
	"github.com/sperner-topology/sperner/solvability/verdict"
)

// Attack shows why too few processes fail. It takes a certificate of ambiguous
// inputs, forces Theorem 5.8's protocol onto its system, and stages its witness:
// some processes start with the witness's inputs, and the rest say nothing.
//
// It returns two executions, each with its trace. In the first the protocol waits
// for a value that it can trust, and deadlocks. In the second it does not wait; then
// some of those that spoke turn out to be the liars, and the outputs are wrong.
func Attack(ctx context.Context, c *certificate.Certificate, seed uint64, options machine.Options) (patient, hasty *Execution, err error) {
	if err := c.Verify(ctx); err != nil {
		return nil, nil, err
	}
	claim := (*checker.Sealed)(c).Open()
	if claim.Rounds != nil {
		return nil, nil, fmt.Errorf("an attack stages a witness of ambiguous inputs, and this task is %s in %s by the rule %q", claim.Verdict, budget.Plural(*claim.Rounds, "round"), claim.Rule())
	}
	if claim.Rule() != verdict.AmbiguousInputs {
		return nil, nil, fmt.Errorf("an attack stages a witness of ambiguous inputs, and this task is %s by the rule %q", claim.Verdict, claim.Rule())
	}
	enough := claim.System
	enough.Processes = enough.Faults*(claim.Task.Inputs().Dim()+2) + 1
	options.Search.Map = true
	r, err := solvability.Check(ctx, c.Task(), enough, options.Search)
	if err != nil {
		return nil, nil, err
	}
	if r.Verdict != solvability.Solvable {
		return nil, nil, fmt.Errorf("there is no protocol to attack: even for %s the verdict is %s", enough, r.Verdict)
	}
	p, err := machine.New(ctx, r.Certificate, options)
	if err != nil {
		return nil, nil, err
	}
	patient, err = stage(ctx, p, claim, seed, true)
	if err == nil {
		hasty, err = stage(ctx, p, claim, seed, false)
	}
	return patient, hasty, err
}

func stage(ctx context.Context, p *machine.Protocol, claim checker.Claim, seed uint64, patient bool) (*Execution, error) {
	forced, err := p.Forced(claim.Processes, patient)
	if err != nil {
		return nil, err
	}
	s, err := New(ctx, forced, Options{Trace: true})
	if err != nil {
		return nil, err
	}
	witness := claim.Proof.(*checker.AmbiguousInputs)
	var inputs []string
	for i, value := range witness.Values {
		inputs = append(inputs, slices.Repeat([]string{value}, witness.Multiplicities[i])...)
	}
	speakers, setting := protocol.Set(1)<<len(inputs)-1, &Setting{Seed: seed, Scheduler: Random, Faulty: []protocol.Process{}, Faults: []Fault{}}
	for len(inputs) < claim.Processes {
		setting.Faulty = append(setting.Faulty, protocol.Process(len(inputs)))
		setting.Faults = append(setting.Faults, Silent)
		inputs = append(inputs, inputs[0])
	}
	e, err := s.run(ctx, setting, [][]string{inputs})
	if err != nil || e.Violation != "" {
		return e, err
	}
	return e, s.blame(ctx, e, speakers)
}

// blame finds liars among the speakers for whom the decisions of the rest are
// wrong. To the speakers that execution is the same one: the liars ran correctly,
// and the silent processes were only slow.
func (s *Simulator) blame(ctx context.Context, e *Execution, speakers protocol.Set) error {
	outputs := make([]string, len(e.Outputs))
	for _, p := range speakers.Processes() {
		outputs[p] = *e.Outputs[p]
	}
	for liars := range speakers.Subsets(1, min(s.protocol.System().Faults, speakers.Len()-1)) {
		if err := ctx.Err(); err != nil {
			return err
		}
		good := speakers &^ liars
		wrong := s.referee.judge(e.Inputs, good, outputs, good)
		if wrong == "" {
			continue
		}
		for _, slow := range e.Faulty {
			e.Inputs[slow] = e.Inputs[good.Processes()[0]]
		}
		e.Faulty, e.Faults, e.Violation = liars.Processes(), slices.Repeat([]Fault{Lie}, liars.Len()), wrong
		for _, p := range e.Faulty {
			e.Outputs[p] = nil
		}
		break
	}
	return nil
}
