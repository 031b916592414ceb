package named

import (
	"context"
	"math"
	"slices"

	"github.com/sperner-topology/sperner/internal/budget"
	"github.com/sperner-topology/sperner/internal/flat"
)

// Dual returns the crash task that is dual to a Byzantine one.
//
// The facets of its inputs are the assignments of input values to all processes
// that contain a canonical simplex of I. An output is allowed for σ if, in every
// facet ρ over σ, it extends to all the processes so as to lie in Δ(H) for every
// canonical H ⊆ ρ of I: whichever processes turn out to be the honest ones.
//
// Once ctx has ended its Allows may be wrong, so check ctx before trusting a result.
func (t *Task) Dual(ctx context.Context) (*Task, error) {
	simplices, err := t.Simplices(ctx)
	if err != nil {
		return nil, err
	}
	values, least := flat.Identity(len(t.In.Values)), t.Processes-t.Faults
	bound := min(float64(len(simplices))*math.Pow(float64(len(values)), float64(t.Faults)), math.Pow(float64(len(values)), float64(t.Processes)))
	if err := budget.Fit(ctx, bound*float64(len(t.Canonical)), float64(100+8*t.Processes), "the dual input complex", "canonical faces of facets"); err != nil {
		return nil, err
	}
	var facets distinct
	poll := budget.NewPoll(ctx)
	for _, sigma := range simplices {
		if sigma.Names().Len() > least {
			break
		}
		for rho := range completions(sigma, values) {
			if facets.add(rho); poll.Step(64) != nil {
				return nil, ctx.Err()
			}
		}
	}
	dual := *t
	known := map[string]bool{}
	dual.Facets, dual.Allows = facets.list, func(input, output Assignment) bool {
		if output.Names()&^input.Names() != 0 {
			return false
		}
		for rho := range completions(input, values) {
			if !facets.seen[flat.Key(rho)] {
				continue
			}
			key := flat.Key(rho) + flat.Key(output)
			if _, ok := known[key]; !ok {
				if len(known) > 1<<20 {
					clear(known)
				}
				known[key] = t.extends(poll, t.honestParts(rho), slices.Clone(output))
			}
			if !known[key] {
				return false
			}
		}
		return true
	}
	return &dual, nil
}

// honestParts returns the canonical faces of ρ that are in I.
func (t *Task) honestParts(rho Assignment) (parts []Assignment) {
	for _, names := range t.Canonical {
		if part := rho.On(names); t.IsInput(part) {
			parts = append(parts, part)
		}
	}
	return parts
}

// extends reports whether the absent processes can be given outputs so that each part allows its share.
func (t *Task) extends(poll *budget.Poll, parts []Assignment, output Assignment) bool {
	if poll.Step(32*len(parts)) != nil || slices.ContainsFunc(parts, func(part Assignment) bool { return !t.Allows(part, output.On(part.Names())) }) {
		return false
	}
	p := slices.Index(output, Absent)
	if p < 0 {
		return true
	}
	for output[p] = 0; int(output[p]) < len(t.Out.Values); output[p]++ {
		if t.extends(poll, parts, output) {
			return true
		}
	}
	output[p] = Absent
	return false
}
