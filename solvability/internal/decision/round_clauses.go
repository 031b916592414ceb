package decision

import (
	"context"
	"fmt"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/search/effort"
	"github.com/sperner-topology/sperner/internal/search/sat"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/solvability/internal/checker"
)

// refute looks for a refutation of the plain formula, in which view v has the variables from v·n+1 on for the n values.
// It returns nil if there is a map, and effort.ErrSpent if it cannot tell.
func (c *protocolComplex) refute(ctx context.Context, d *domains, conflicts int) (*Result, error) {
	f, err := newFormula(ctx, c, d, slices.Repeat([]domain{full}, c.views()), c.singles)
	if err != nil {
		return nil, err
	}
	f.sources = []demand{}
	if err := f.encode(ctx); err != nil {
		return nil, err
	}
	core, err := f.core(ctx, conflicts)
	if core == nil {
		return nil, err
	}
	// The checker knows no variables for groups, so they are multiplied out of the core, which is refuted again.
	if last := sat.Literal(c.views() * len(c.Out.Values)); slices.ContainsFunc(core.Variables, func(v sat.Literal) bool { return v > last }) {
		f, err = f.overViews(core, last)
		if err != nil {
			return nil, err
		}
		core, err = f.core(ctx, conflicts)
		if core == nil {
			return nil, err
		}
	}
	return f.refutation(ctx, core)
}

func (f *formula) core(ctx context.Context, conflicts int) (*sat.Core, error) {
	budget.Phase(ctx, "refuting")
	status, derivation, err := sat.Refute(ctx, &f.Formula, conflicts)
	switch {
	case err != nil || status == sat.Satisfiable:
		return nil, err
	case status == sat.Undecided:
		return nil, effort.ErrSpent
	}
	return sat.Trim(&f.Formula, derivation), nil
}

// overViews returns a core with each variable after last, which is a group's, replaced by those of views that imply it.
func (f *formula) overViews(core *sat.Core, last sat.Literal) (*formula, error) {
	old := func(l sat.Literal) sat.Literal { return l / max(l, -l) * core.Variables[max(l, -l)-1] }
	isImplication := func(clause []sat.Literal) bool { return len(clause) == 2 && old(clause[1]) > last }
	instead := map[sat.Literal][]sat.Literal{}
	for _, clause := range core.Clauses {
		if isImplication(clause) {
			instead[-old(clause[1])] = append(instead[-old(clause[1])], old(clause[0]))
		}
	}
	direct := &formula{Formula: sat.Formula{Variables: int(last)}, of: f.of, sources: []demand{}, limit: f.limit}
	for i, clause := range core.Clauses {
		if isImplication(clause) {
			continue
		}
		options, sizes := make([][]sat.Literal, len(clause)), make([]int, len(clause))
		for j, l := range clause {
			options[j] = []sat.Literal{old(l)}
			if -old(l) > last {
				options[j] = instead[old(l)]
			}
			sizes[j] = len(options[j])
		}
		product := make([]sat.Literal, len(clause))
		for choice := range flat.Tuples(sizes) {
			for j, k := range choice {
				product[j] = options[j][k]
			}
			direct.add(f.sources[core.Cited[i]], product...)
			if err := direct.fits(); err != nil {
				return nil, err
			}
		}
	}
	return direct, nil
}

// refutation names the variables of a core as the checker does, after a simplex for each clause.
func (f *formula) refutation(ctx context.Context, core *sat.Core) (*Result, error) {
	c, n := f.of, sat.Literal(len(f.of.Out.Values))
	executions, listed, occurs := c.newWitness(), map[string]int{}, map[view]int{}
	found := &checker.RoundClauses{Refutation: checker.Refutation{Clauses: core.Clauses, Steps: core.Steps}}
	for i, clause := range core.Clauses {
		source := f.sources[core.Cited[i]]
		if source < 0 {
			continue
		}
		var views []view
		for _, l := range clause {
			views = append(views, view((core.Variables[-l-1]-1)/n))
		}
		simplex, err := executions.simplex(ctx, source, views)
		if err != nil {
			return nil, err
		}
		enter(listed, fmt.Sprint(simplex), &found.Faces, func() []int { return simplex })
		for _, v := range views {
			occurs[v] = simplex[0]
		}
	}
	outcomes, err := executions.Replay(ctx, c.Rounds)
	if err != nil {
		return nil, err
	}
	found.Part = executions.Part
	for _, variable := range core.Variables {
		v := view((variable - 1) / n)
		who := checker.ViewName(outcomes.Views[occurs[v]][c.owner(v)])
		found.Facts = append(found.Facts, fmt.Sprintf(checker.DecidesFact, who, c.Out.Values[(variable-1)%n]))
	}
	return &Result{Refutation: found, Part: &found.Part, Reason: fmt.Sprintf("no decisions on the views of %s are allowed in all of them, by a SAT refutation of %s",
		budget.Plural(len(found.Executions), "execution"), budget.Plural(len(core.Steps), "step"))}, nil
}
