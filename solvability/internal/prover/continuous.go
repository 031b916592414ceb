package prover

import (
	"context"
	"fmt"
	"slices"

	"github.com/sperner-topology/sperner/approx"
	"github.com/sperner-topology/sperner/homology"
	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/search/effort"
	"github.com/sperner-topology/sperner/internal/search/proof"
	"github.com/sperner-topology/sperner/internal/storage/carrier"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/storage/survey"
	"github.com/sperner-topology/sperner/simplicial"
	"github.com/sperner-topology/sperner/solvability/internal/adversary"
	"github.com/sperner-topology/sperner/solvability/model"
	"github.com/sperner-topology/sperner/solvability/verdict"
)

func (q *question) onSkeleton(ctx context.Context) (_ *carrier.Map, err error) {
	if q.skeleton == nil {
		q.skeleton, err = q.task.OnSkeleton(ctx, q.Faults)
	}
	return q.skeleton, err
}

// continuousMap asks for a map |skel^t I| → |O| carried by Δ. Every protocol gives
// one, and with enough processes one gives a protocol.
func (q *question) continuousMap() rule {
	var solver *approx.Solver
	return func(ctx context.Context, steps int) (*finding, error) {
		if solver == nil {
			if size := survey.SkeletonBound(q.task.Inputs(), q.Faults); size > float64(steps) && steps < 1<<21 {
				return nil, effort.ErrNotStarted
			}
			phi, err := q.onSkeleton(ctx)
			if err != nil {
				return nil, err
			}
			solver = newSolver(phi, q.search())
		}
		r, err := advance(ctx, solver)
		switch {
		case err != nil:
			return nil, err
		case r.Answer == homology.No:
			return q.byObstruction(ctx, q.skeleton, r), nil
		case q.mapSuffices():
			return q.byMap(r), nil
		}
		q.mapHolds = true
		return nil, effort.GiveUp("exists")
	}
}

func (q *question) byObstruction(ctx context.Context, phi *carrier.Map, r *approx.Result) *finding {
	f := q.obstructed(ctx, phi, r, fmt.Sprintf("Suppose that a protocol exists. By Theorem 5.6 it gives a continuous map f on the input simplices "+
		"of at most %s, which sends each into the outputs allowed for it.", budget.Plural(q.Faults+1, "value")))
	f.Basis = fmt.Sprintf("Theorem 5.6: every protocol gives a continuous map from the %d-skeleton of the inputs to the outputs, carried by Δ, and there is none", q.Faults)
	return f
}

func (q *question) byMap(r *approx.Result) *finding {
	f := &finding{Verdict: verdict.Solvable, Proof: opened(r), Reason: fmt.Sprintf("on the %d-skeleton of the inputs, %s", q.Faults, r.Reason)}
	f.explicit = &extension{q.onSkeleton, q.byMap}
	f.explain = func(context.Context) ([]string, error) { return q.theoremSteps(f.Proof), nil }
	switch bound := Enough(q.Model, q.Faults, q.task.Inputs().Dim()); q.Model {
	case model.SharedMemory:
		f.Basis = "the crash form of Theorem 5.8: in shared memory, set agreement and then barycentric agreement turn that map into a protocol"
	case model.MessagePassing:
		f.Basis = fmt.Sprintf("the crash form of Theorem 5.8: with a correct majority (%d > 2t = %d), set agreement and then barycentric agreement turn that map into a protocol", q.Processes, bound)
	default:
		f.Basis = fmt.Sprintf("Theorem 5.8: that map gives a protocol, because %d processes are more than t(d+2) = %d, for inputs of dimension d = %d",
			q.Processes, bound, q.task.Inputs().Dim())
	}
	return f
}

// localObstruction looks for an obstruction on small parts of a large skeleton:
// one simplex, and the lower skeleta. That is often where it is.
func (q *question) localObstruction() rule {
	inputs := q.task.Inputs()
	var solvers []partSolver
	next := 0 // the dimension of the next skeleton, or 0 for the simplex
	return func(ctx context.Context, steps int) (*finding, error) {
		if survey.SkeletonBound(inputs, q.Faults) <= effort.First || q.mapHolds {
			return nil, effort.GiveUp("")
		}
		for ; next < min(q.Faults, inputs.Dim()) && survey.SkeletonBound(inputs, next) <= float64(steps) || next == 0; next++ {
			part, dim := (*simplicial.Complex)(inputs), next
			if next == 0 {
				largest := inputs.Rows()[inputs.Dim()][:min(inputs.Dim()+1, q.Faults+2, 10)]
				part, dim = part.Induced(simplicial.NewSimplex(largest...)), q.Faults
			}
			part, err := part.Skeleton(ctx, dim)
			if err != nil {
				return nil, err
			}
			phi, err := q.task.On(ctx, (*flat.Complex)(part))
			if err != nil {
				return nil, err
			}
			solvers = append(solvers, partSolver{newSolver(phi, approx.Options{MaxSubdivisions: -1, Solver: q.options.Solver}), phi})
			if r, err := q.refute(ctx, solvers[len(solvers)-1:]); r != nil || err != nil {
				return r, err
			}
		}
		if r, err := q.refute(ctx, solvers); r != nil || err != nil {
			return r, err
		}
		solvers = slices.DeleteFunc(solvers, partSolver.Done)
		return nil, &effort.Stuck{Why: "no obstruction found", Again: q.skeleton == nil && steps < 1<<22}
	}
}

// partSolver works on a part of the skeleton.
type partSolver struct {
	*approx.Solver
	phi *carrier.Map
}

func (q *question) refute(ctx context.Context, solvers []partSolver) (*finding, error) {
	for _, s := range solvers {
		if err := s.Step(ctx); err != nil {
			return nil, err
		}
		if r := s.Result(); r.Answer == homology.No {
			return q.byObstruction(ctx, s.phi, r), nil
		}
	}
	return nil, nil
}

// necessaryMap looks for an obstruction to the continuous map that every protocol gives.
func (q *question) necessaryMap() rule {
	var solver *approx.Solver
	var phi *carrier.Map
	return func(ctx context.Context, steps int) (_ *finding, err error) {
		if solver == nil {
			if q.named.Chains()*16 > float64(steps) && steps < 1<<24 {
				return nil, effort.ErrNotStarted
			}
			phi, err = q.named.Necessary(ctx, q.crash)
			if err != nil {
				return nil, err
			}
			solver = newSolver(phi, approx.Options{MaxSubdivisions: -1, Solver: q.options.Solver})
		}
		r, err := advance(ctx, solver)
		if err != nil {
			return nil, err
		}
		if r.Answer == homology.Yes {
			return nil, effort.GiveUp("exists, which proves nothing")
		}
		f := q.obstructed(ctx, phi, r, fmt.Sprintf("Suppose that a protocol exists. Take a vertex for each input of at least %s, and a simplex for each chain of "+
			"them. The protocol gives a continuous map f that sends each chain into the outputs that are right for its largest input%s.", budget.Plural(q.Processes-q.Faults, "process"), q.whatever()))
		f.Reason = "on the chains of canonical inputs, " + f.Reason
		f.Basis = "a necessary condition: every protocol gives a continuous map on those chains, into the outputs that are right" + q.whatever()
		return f, nil
	}
}

// leastValue needs no majority: each process decides the image of the least of P-t inputs.
func (q *question) leastValue() rule {
	if q.Model != model.MessagePassing {
		return nil
	}
	return q.vertexMap(q.Faults, func(p *proof.Map) *finding {
		f := solvable(p, fmt.Sprintf("a simplicial map on the %d-skeleton of the inputs, with no subdivision, is carried by Δ (%s)", q.Faults, describe(p)),
			"set agreement needs no majority: each process waits for P-t inputs and maps the least, so at most t+1 inputs are mapped")
		f.explain = func(context.Context) ([]string, error) { return q.theoremSteps(p), nil }
		return f
	})
}

// HasThresholds refuses the models of which [Enough] knows nothing.
func HasThresholds(m model.Model) error {
	if adversary.IsLockstep(m) {
		return fmt.Errorf("thresholds are found in the asynchronous models, and not in the model %s", m)
	}
	return nil
}

// Enough returns the number of processes above which a continuous map gives a protocol.
func Enough(m model.Model, faults, dim int) int {
	switch m {
	case model.MessagePassing:
		return 2 * faults
	case model.Byzantine:
		return faults * (dim + 2)
	}
	return faults
}

func (q *question) mapSuffices() bool {
	return q.Processes > Enough(q.Model, q.Faults, q.task.Inputs().Dim())
}
