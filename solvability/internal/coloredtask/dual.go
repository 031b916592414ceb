package coloredtask

import (
	"context"
	"math"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/solvability/model"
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
			facets.add(rho)
			if poll.Step(64) != nil {
				return nil, ctx.Err()
			}
		}
	}
	dual := *t
	known := map[string]*facet{}
	dual.Facets = facets.list
	dual.Generators = nil
	dual.Colorless = false
	dual.Allows = func(input, output Assignment) bool {
		if output.Names()&^input.Names() != 0 {
			return false
		}
		for rho := range completions(input, values) {
			key := flat.Key(rho)
			if !facets.seen[key] {
				continue
			}
			if known[key] == nil {
				known[key] = &facet{parts: t.honestParts(rho)}
			}
			if !known[key].admits(t, poll, output) {
				return false
			}
		}
		return true
	}
	return &dual, nil
}

// facet is one of the dual's inputs, with a few answers remembered: full outputs
// that are right for it, and partial ones that cannot be completed.
type facet struct{ parts, right, wrong []Assignment }

func (f *facet) admits(t *Task, poll *budget.Poll, output Assignment) bool {
	const remembered = 16
	if slices.ContainsFunc(f.right, output.faceOf) {
		return true
	}
	if slices.ContainsFunc(f.wrong, func(wrong Assignment) bool { return wrong.faceOf(output) }) {
		return false
	}
	completed := slices.Clone(output)
	if t.extends(poll, f.parts, completed) {
		f.right = append(f.right[len(f.right)/remembered:], completed)
		return true
	}
	f.wrong = append(f.wrong[len(f.wrong)/remembered:], completed)
	return false
}

func (a Assignment) faceOf(b Assignment) bool {
	for p, v := range a {
		if v != Absent && v != b[p] {
			return false
		}
	}
	return true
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

// extends reports whether the absent processes can be given outputs so that each
// part allows its share, and if so fills them in. The process with the fewest choices goes first.
func (t *Task) extends(poll *budget.Poll, parts []Assignment, output Assignment) bool {
	fits := func(changed model.Set) bool {
		return poll.Step(32*len(parts)) == nil && !slices.ContainsFunc(parts, func(part Assignment) bool {
			return part.Names()&changed != 0 && !t.Allows(part, output.On(part.Names()))
		})
	}
	var search func() bool
	search = func() bool {
		next, choices := -1, []Value(nil)
		for p := range output {
			if output[p] != Absent {
				continue
			}
			var own []Value
			for output[p] = 0; int(output[p]) < len(t.Out.Values); output[p]++ {
				if fits(1 << p) {
					own = append(own, output[p])
				}
			}
			output[p] = Absent
			if next < 0 || len(own) < len(choices) {
				next, choices = p, own
			}
			if len(choices) <= 1 {
				break
			}
		}
		for _, value := range choices {
			output[next] = value
			if search() {
				return true
			}
			output[next] = Absent
		}
		return next < 0
	}
	return fits(output.Names()) && search()
}
