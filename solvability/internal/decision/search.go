package decision

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/search/effort"
	"github.com/sperner-topology/sperner/internal/search/proof"
	"github.com/sperner-topology/sperner/internal/search/sat"
	"github.com/sperner-topology/sperner/solvability/internal/checker"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
)

// Result says whether some rounds have a decision map.
type Result struct {
	// Map is nil if there is none.
	Map *checker.DecisionMap
	// Refutation is then a proof, unless none was asked for, and Part is its executions.
	Refutation proof.Proof
	Part       *checker.Part
	// Reason gives the grounds of a refutation. If it rests on a repeated round, Premise says which.
	Reason, Premise string
	// Steps, if set, gives the first few steps of its argument, and says how many there are.
	Steps func(most int) ([]string, int)
}

// Options tunes the searches on a task.
type Options struct {
	Solver sat.Solver
	// Unproved lets a search say that there is no map without a refutation. A dual task needs it.
	Unproved bool
	// WholeOnly leaves out the parts of the complex and the chains, which serve lower bounds alone.
	WholeOnly bool
	// Patient has a search wait until its effort covers a formula, and not just the complex. That leaves other rules their share.
	Patient bool
}

// Task holds what the searches on one task share. It is for one goroutine.
type Task struct {
	Options
	domains *domains
	holes   *holes
}

// NewTask prepares for searches.
func NewTask(task *coloredtask.Task, options Options) *Task {
	return &Task{options, newDomains(newKinds(task)), &holes{task: task, dim: 2}}
}

// Search looks for a decision map on one protocol complex, in turns of growing effort.
type Search struct {
	*Task
	rule  coloredtask.Rule
	whole *part
	parts []*part
	// narrowed has what the views of the whole may decide, once it is built.
	narrowed *propagation
	// guesses are the symmetries that have not failed. The trivial one is the last.
	guesses []symmetry
	// tooLarge is why a guess was dropped without an answer.
	tooLarge error
	// noMap says that the solver has found none, and that only the proof is missing.
	noMap bool
}

// Search starts a search on so many rounds of a rule.
func (t *Task) Search(rule coloredtask.Rule, count int) *Search {
	s := &Search{Task: t, rule: rule, whole: &part{Rounds: t.domains.task.Rounds(rule, count)}}
	if !t.WholeOnly {
		s.parts = parts(s.whole.Rounds, rule)
	}
	return s
}

// Step takes a turn. With no result, its error is effort.ErrNotStarted if the whole complex
// needs more effort, effort.ErrSpent if the solver does, or a limit that holds for good.
func (s *Search) Step(ctx context.Context, steps int) (*Result, error) {
	size, tooLarge := cost(ctx, s.whole.Rounds, 1, mostSteps(ctx))
	if tooLarge == nil && size > mostSteps(ctx) {
		tooLarge = &budget.Error{What: "the protocol complex", Limit: float64(budget.Memory(ctx))}
	}
	if tooLarge != nil && !isSize(tooLarge) {
		return nil, tooLarge
	}
	if s.Patient {
		size *= clausesCost
	}
	if tooLarge != nil {
		size = math.MaxInt
	}
	if result, err := s.onParts(ctx, steps, size); result != nil || err != nil {
		return result, err
	}
	switch {
	case tooLarge != nil && steps < mostSteps(ctx) && len(s.parts) > 0, tooLarge == nil && size > steps:
		return nil, effort.ErrNotStarted
	case tooLarge != nil:
		return nil, tooLarge
	}
	return s.onWhole(ctx, steps)
}

// mostSteps is the cost of the largest complex that may fit in memory.
func mostSteps(ctx context.Context) int { return int(min(budget.Memory(ctx)/32, math.MaxInt32/8)) }

func isSize(err error) bool { return errors.As(err, new(*budget.Error)) }

func conflictsIn(steps int) int { return steps / 64 }

func (s *Search) onWhole(ctx context.Context, steps int) (*Result, error) {
	if s.narrowed == nil {
		if result, err := s.narrow(ctx); result != nil || err != nil {
			return result, err
		}
	}
	c := s.narrowed.protocolComplex
	trials, err := s.chainTrials(ctx, []*part{s.whole}, steps)
	if err != nil {
		return nil, err
	}
	if result, err := s.smallestFirst(ctx, trials); result != nil || err != nil {
		return result, err
	}
	if !s.noMap {
		if result, err := s.bySolver(ctx, conflictsIn(steps)); result != nil || err != nil {
			return result, err
		}
	}
	if s.Unproved {
		return new(Result), nil
	}
	result, err := c.refute(ctx, s.domains, conflictsIn(steps))
	if result == nil && err == nil {
		err = fmt.Errorf("no verdict: the SAT solver found no decision map after %s, and then the embedded one did", budget.Plural(c.Count, "round"))
	}
	return result, err
}

// narrow builds the whole complex, and settles the question if that takes no search.
func (s *Search) narrow(ctx context.Context) (*Result, error) {
	c, err := build(ctx, s.whole.Rounds, s.domains.kinds)
	if err != nil {
		return nil, err
	}
	narrowed, err := propagate(ctx, c, s.domains)
	switch {
	case err != nil:
		return nil, err
	case narrowed.failed() && s.Unproved:
		return new(Result), nil
	case narrowed.failed():
		return narrowed.refutation(ctx)
	}
	values, err := narrowed.extreme(ctx)
	if values != nil {
		return &Result{Map: c.decisionMap(s.rule.Protocol, values)}, nil
	}
	if err == nil {
		narrowed.trail = nil
		s.narrowed = narrowed
	}
	return nil, err
}

// bySolver gives each symmetry a turn. It sets noMap, or returns a map or an error.
func (s *Search) bySolver(ctx context.Context, conflicts int) (_ *Result, err error) {
	if s.guesses == nil {
		s.guesses, err = s.narrowed.symmetries(ctx, s.rule)
		if err != nil {
			return nil, err
		}
	}
	var open []symmetry
	for _, guess := range s.guesses {
		status, values, err := s.solve(ctx, guess, conflicts)
		switch {
		case isSize(err):
			s.tooLarge = err
		case err != nil:
			return nil, err
		case status == sat.Satisfiable:
			return &Result{Map: s.narrowed.decisionMap(s.rule.Protocol, values)}, nil
		case status == sat.Undecided:
			open = append(open, guess)
		case guess.isTrivial():
			s.noMap = true
			return nil, nil
		}
	}
	if open == nil { // the trivial symmetry was too large
		return nil, s.tooLarge
	}
	s.guesses = open
	return nil, effort.ErrSpent
}

func (s *Search) solve(ctx context.Context, guess symmetry, conflicts int) (sat.Status, []coloredtask.Value, error) {
	f, err := s.narrowed.formulaUnder(ctx, guess)
	if err != nil {
		return sat.Undecided, nil, err
	}
	budget.Phase(ctx, "solving")
	status, model, err := s.Solver.Solve(ctx, &f.Formula, conflicts)
	if status != sat.Satisfiable {
		return status, nil, err
	}
	return status, f.decisions(model), nil
}
