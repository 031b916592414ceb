package prover

import (
	"context"
	"errors"
	"fmt"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/search/cnf"
	"github.com/sperner-topology/sperner/internal/search/effort"
	"github.com/sperner-topology/sperner/internal/search/lrat"
	"github.com/sperner-topology/sperner/internal/search/sat"
	"github.com/sperner-topology/sperner/solvability/internal/checker"
)

// conditions collects what a rule states, to solve or refute it.
type conditions struct {
	ctx context.Context
	// left is the effort that stating them may still take.
	left    int
	names   []string
	numbers map[string]cnf.Literal
	// whys has the reason for each clause.
	whys    []string
	formula cnf.Formula
	held    int
	poll    *budget.Poll
}

func newConditions(ctx context.Context, steps int) *conditions {
	return &conditions{ctx: ctx, left: steps, numbers: map[string]cnf.Literal{}, poll: budget.NewPoll(ctx)}
}

// state collects some conditions. It returns effort.ErrSpent if they are too many for the steps.
func state(ctx context.Context, steps int, rule func(checker.Conditions) error) (*conditions, error) {
	c := newConditions(ctx, steps)
	return c, rule(c)
}

func (c *conditions) Fact(format string, args ...any) cnf.Literal {
	c.left--
	name := fmt.Sprintf(format, args...)
	if c.numbers[name] == 0 {
		c.numbers[name] = c.formula.Variable()
		c.names = append(c.names, name)
		c.held += 200 + len(name)
	}
	return c.numbers[name]
}

func (c *conditions) Require(why string, clause ...cnf.Literal) error {
	c.formula.Add(clause...)
	c.whys = append(c.whys, why)
	c.left -= 1 + len(clause)/4
	c.held += 80 + 32*len(clause)
	switch {
	case c.left < 0:
		return effort.ErrSpent
	case c.formula.Clauses%1024 == 0:
		return budget.Need(c.ctx, float64(c.held), "stating the conditions")
	}
	return c.poll.Step(64)
}

// solve returns the facts that are true in a model, or nil if there is none. It returns effort.ErrSpent if it cannot tell.
func (c *conditions) solve(steps int) (holds func(cnf.Literal) bool, _ error) {
	status, values, err := sat.Solver("").Solve(c.ctx, &c.formula, conflictsIn(steps))
	switch {
	case err != nil || status == sat.Unsatisfiable:
		return nil, err
	case status == sat.Undecided:
		return nil, effort.ErrSpent
	}
	return func(l cnf.Literal) bool { return int(l) <= len(values) && values[l-1] }, nil
}

func conflictsIn(steps int) int { return steps/64 + 1 }

// contradiction is a refutation, with the reason for each of its clauses.
type contradiction struct {
	checker.Refutation
	whys []string
}

// refute returns a contradiction among the conditions, or nil if they have a model.
// It returns effort.ErrSpent if it cannot tell.
func (c *conditions) refute(steps int) (*contradiction, error) {
	status, derivation, err := sat.Refute(c.ctx, &c.formula, conflictsIn(steps))
	switch {
	case err != nil || status == sat.Satisfiable:
		return nil, err
	case status == sat.Undecided:
		return nil, effort.ErrSpent
	}
	found := c.cited(derivation)
	if len(found.Clauses) > c.formula.Clauses*9/10 {
		return found, nil
	}
	// A search among the clauses that were used often uses fewer still.
	used := &conditions{ctx: c.ctx, names: found.Facts, whys: found.whys, formula: cnf.Formula{Variables: len(found.Facts)}}
	for _, clause := range found.Clauses {
		used.formula.Add(clause...)
	}
	smaller, err := used.refute(steps)
	if errors.Is(err, effort.ErrSpent) {
		return found, nil
	}
	return smaller, err
}

// cited renumbers a derivation, so that it has only the clauses that it cites and their facts.
func (c *conditions) cited(derivation lrat.Proof) *contradiction {
	core := sat.Trim(&c.formula, derivation)
	found := &contradiction{Refutation: checker.Refutation{Clauses: core.Clauses, Steps: core.Steps}}
	for _, v := range core.Variables {
		found.Facts = append(found.Facts, c.names[v-1])
	}
	for _, clause := range core.Cited {
		found.whys = append(found.whys, c.whys[clause])
	}
	return found
}
