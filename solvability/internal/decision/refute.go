package decision

import (
	"context"
	"errors"
	"slices"

	"github.com/sperner-topology/sperner/internal/search/effort"
)

// method is a way to refute a part.
type method uint8

const (
	components method = iota
	chains
	clauses
	methods
)

// clausesCost is about how many times more effort a formula takes than its complex.
const clausesCost = 16

// mostValuesInParts keeps SAT off the parts where the forbidden pairs alone would be many times the complex.
const mostValuesInParts = 16

// wholeOverPart is how many times smaller than the whole a part must be. If there is a map, all work on parts is wasted.
const wholeOverPart = 8

// trial is a method on a part. It takes its turn once the part's faces of some size cost no more than the limit.
type trial struct {
	*part
	method          method
	faceSize, limit int
	run             func(*protocolComplex) (*Result, error)
}

// onParts tries each method on the parts that are within the effort.
func (s *Search) onParts(ctx context.Context, steps, wholeSize int) (*Result, error) {
	trials, err := s.chainTrials(ctx, s.parts, min(steps, wholeSize))
	if err != nil {
		return nil, err
	}
	limit := min(steps, wholeSize/wholeOverPart, mostSteps(ctx))
	hasHole := trials != nil
	for _, p := range s.parts {
		own := limit
		if hasHole && p.few > 1 { // the faults that a round can spare are better spent on the hole
			own /= 8
		}
		trials = append(trials, trial{p, components, 1, own, func(c *protocolComplex) (*Result, error) {
			narrowed, err := propagate(ctx, c, s.domains)
			if err != nil || !narrowed.failed() {
				return nil, err
			}
			return narrowed.refutation(ctx)
		}})
	}
	// SAT waits until the whole is out of reach.
	if result, err := s.smallestFirst(ctx, trials); result != nil || err != nil || wholeSize <= 8*steps || len(s.whole.Out.Values) > mostValuesInParts {
		return result, err
	}
	trials = nil
	for _, p := range s.parts {
		trials = append(trials, trial{p, clauses, 1, limit / clausesCost, func(c *protocolComplex) (*Result, error) {
			return c.refute(ctx, s.domains, conflictsIn(steps)/clausesCost)
		}})
	}
	return s.smallestFirst(ctx, trials)
}

// chainTrials applies Sperner's lemma to some parts, once a hole is known.
func (s *Search) chainTrials(ctx context.Context, among []*part, steps int) (trials []trial, _ error) {
	if s.WholeOnly {
		return nil, nil
	}
	h, err := s.holes.within(ctx, max(steps, effort.First))
	if h == nil {
		return nil, err
	}
	dim := h.support.Complex().Dim()
	for _, p := range among {
		// It takes as many crashes a round as the simplices have dimensions, and all their values at once.
		if p != s.whole && (p.mostValues <= dim || p.few < min(dim, s.rule.Crashes) && p.Count > 0) {
			continue
		}
		if p.overHole == nil {
			p.overHole = p.over(h.support.Complex())
		}
		trials = append(trials, trial{p.overHole, chains, dim + 1, min(steps, mostSteps(ctx)), func(c *protocolComplex) (*Result, error) {
			return c.fill(ctx, h, 16*steps)
		}})
	}
	return trials, nil
}

// smallestFirst runs the trials whose turn it is, and that have not failed before.
func (s *Search) smallestFirst(ctx context.Context, trials []trial) (*Result, error) {
	var due []int
	sizes := make([]int, len(trials))
	for i, t := range trials {
		if t.failed[t.method] {
			continue
		}
		var err error
		sizes[i], err = cost(ctx, t.Rounds, t.faceSize, t.limit)
		switch {
		case isSize(err):
			t.failed[t.method] = true
		case err != nil:
			return nil, err
		case sizes[i] <= t.limit:
			due = append(due, i)
		}
	}
	slices.SortStableFunc(due, func(i, j int) int { return sizes[i] - sizes[j] })
	for _, i := range due {
		t := trials[i]
		var result *Result
		c, err := build(ctx, t.Rounds, s.domains.kinds)
		if err == nil {
			result, err = t.run(c)
		}
		switch {
		case errors.Is(err, effort.ErrSpent):
		case result == nil && err == nil, isSize(err):
			t.failed[t.method] = true
		default:
			return result, err
		}
	}
	return nil, nil
}
