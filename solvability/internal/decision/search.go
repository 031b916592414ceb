package decision

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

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
	// Reason gives the grounds of a refutation.
	Reason string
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
	whole *piece
	parts []*piece
	// narrowed has what the views of the whole may decide, once it is built.
	narrowed *propagation
	// guesses are the symmetries that have not failed. The trivial one is the last.
	guesses []symmetry
	// noMap says that the solver has found none, and that only the proof is missing.
	noMap bool
}

// piece is a complex, with what has been tried on it in vain.
type piece struct {
	*coloredtask.Rounds
	components, chains, clauses bool
}

// Search starts a search on so many rounds of a rule.
func (t *Task) Search(rule coloredtask.Rule, count int) *Search {
	s := &Search{Task: t, rule: rule, whole: &piece{Rounds: t.domains.task.Rounds(rule, count)}}
	if !t.WholeOnly {
		for _, part := range parts(s.whole.Rounds, rule) {
			s.parts = append(s.parts, &piece{Rounds: part})
		}
	}
	return s
}

// Step takes a turn. With no result, its error is effort.ErrNotStarted if the whole complex
// needs more effort, effort.ErrSpent if the solver does, or a limit that holds for good.
func (s *Search) Step(ctx context.Context, steps int) (*Result, error) {
	size, tooLarge := cost(ctx, s.whole.Rounds, mostSteps(ctx))
	if tooLarge == nil && size > mostSteps(ctx) {
		tooLarge = &budget.Error{What: "the protocol complex", Limit: float64(budget.Memory(ctx))}
	}
	if tooLarge != nil && !isSize(tooLarge) {
		return nil, tooLarge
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

// Of the effort that building a complex takes, its chains and its formula take about so many times more.
const (
	chainsCost  = 2
	clausesCost = 16
)

// onParts tries the parts that are within the effort and well below the size of the whole, smallest first.
func (s *Search) onParts(ctx context.Context, steps, wholeSize int) (*Result, error) {
	sizes, limit := map[*piece]int{}, min(steps, wholeSize/3, mostSteps(ctx))
	for _, part := range s.parts {
		size, err := cost(ctx, part.Rounds, limit)
		if err != nil && !isSize(err) {
			return nil, err
		}
		if err == nil && size <= limit {
			sizes[part] = size
		}
	}
	affordable := slices.DeleteFunc(slices.Clone(s.parts), func(part *piece) bool { return sizes[part] == 0 })
	slices.SortStableFunc(affordable, func(a, b *piece) int { return sizes[a] - sizes[b] })
	for _, part := range affordable {
		// SAT waits until the whole is out of reach, since the whole has to be searched anyway if there is a map.
		result, err := s.onPart(ctx, part, steps, chainsCost*sizes[part] <= steps, clausesCost*sizes[part] <= steps && wholeSize > 8*steps)
		switch {
		case isSize(err):
			s.parts = slices.DeleteFunc(s.parts, func(other *piece) bool { return other == part })
		case errors.Is(err, effort.ErrSpent):
		case result != nil || err != nil:
			return result, err
		}
	}
	return nil, nil
}

func (s *Search) onPart(ctx context.Context, part *piece, steps int, chains, clauses bool) (*Result, error) {
	built := sync.OnceValues(func() (*protocolComplex, error) { return build(ctx, part.Rounds, s.domains.kinds) })
	if !part.components {
		c, err := built()
		if err != nil {
			return nil, err
		}
		narrowed, err := propagate(ctx, c, s.domains)
		if err != nil {
			return nil, err
		}
		if narrowed.failed() {
			return narrowed.refutation(ctx)
		}
		part.components = true
	}
	if chains {
		if result, err := s.byChains(ctx, part, built, steps); result != nil || err != nil {
			return result, err
		}
	}
	if !clauses || part.clauses || len(part.Out.Values) > mostValuesInParts {
		return nil, nil
	}
	c, err := built()
	if err != nil {
		return nil, err
	}
	result, err := c.refute(ctx, s.domains, conflictsIn(steps)/16)
	part.clauses = err == nil
	return result, err
}

// mostValuesInParts keeps SAT off the parts where the forbidden pairs alone would be many times the complex.
const mostValuesInParts = 16

func conflictsIn(steps int) int { return steps / 64 }

// byChains tries Sperner's lemma, once a hole is known. At a limit on size it gives up.
func (s *Search) byChains(ctx context.Context, p *piece, built func() (*protocolComplex, error), steps int) (*Result, error) {
	if p.chains || s.WholeOnly {
		return nil, nil
	}
	var result *Result
	h, err := s.holes.within(ctx, steps)
	if h != nil {
		var c *protocolComplex
		c, err = built()
		if err == nil {
			result, err = c.fill(ctx, h, 16*steps)
		}
	}
	if errors.Is(err, effort.ErrSpent) {
		return nil, nil
	}
	p.chains = h != nil || err != nil
	if isSize(err) {
		return nil, nil
	}
	return result, err
}

func (s *Search) onWhole(ctx context.Context, steps int) (*Result, error) {
	if s.narrowed == nil {
		if result, err := s.narrow(ctx); result != nil || err != nil {
			return result, err
		}
	}
	c := s.narrowed.protocolComplex
	if result, err := s.byChains(ctx, s.whole, func() (*protocolComplex, error) { return c, nil }, steps); result != nil || err != nil {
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
	stuck := effort.ErrSpent
	for _, guess := range s.guesses {
		status, values, err := s.solve(ctx, guess, conflicts)
		switch {
		case isSize(err):
			stuck = err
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
		return nil, stuck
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
