package protocol

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"

	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/storage/listing"
	"github.com/sperner-topology/sperner/internal/storage/rounds"
)

// execution is all the ways that a protocol can have gone, after some rounds.
type execution struct {
	inputs *Inputs
	rule   Rule
	// rows holds a simplex for each way, with its vertices in order of process.
	rows    flat.Rows
	owner   []Process
	history []*rounds.Views
}

// patterns gives the pattern of a round for the processes that start it.
type patterns func(alive Set) (*rounds.Pattern, error)

// execute runs some rounds from every input facet.
func execute(ctx context.Context, inputs *Inputs, rule Rule, count int) (*execution, error) {
	rows, err := inputs.complex.Facets(ctx)
	if err != nil {
		return nil, err
	}
	if err := rule.check(ctx, inputs.processes, float64(rows.Count(inputs.processes-1)), count); err != nil {
		return nil, err
	}
	e := &execution{inputs: inputs, rule: rule, rows: rows, owner: inputs.owner}
	for row := range rows.All() {
		slices.SortFunc(row, func(u, v flat.Vertex) int { return cmp.Compare(e.owner[u], e.owner[v]) })
	}
	pattern := remember(func(alive Set) (*rounds.Pattern, error) { return rule.pattern(ctx, inputs.processes, alive) })
	for range count {
		e, err = e.next(ctx, pattern)
		if err != nil {
			return nil, err
		}
	}
	return e, nil
}

func remember[T any](build func(Set) (*T, error)) func(Set) (*T, error) {
	known := map[Set]*T{}
	return func(alive Set) (_ *T, err error) {
		if known[alive] == nil {
			known[alive], err = build(alive)
		}
		return known[alive], err
	}
}

// starts returns the simplices from which the next round starts.
func (e *execution) starts() flat.Rows {
	if len(e.history) > 0 && e.rows.Len() > e.rows.Count(e.inputs.processes-1) {
		return rounds.Distinct(e.rows) // executions that differ only in a crashed process
	}
	return e.rows
}

func (e *execution) byRow(pattern patterns) func(row []flat.Vertex) (*rounds.Pattern, error) {
	return func(row []flat.Vertex) (*rounds.Pattern, error) { return pattern(owners(e.owner, row)) }
}

// next runs one more round.
func (e *execution) next(ctx context.Context, pattern patterns) (*execution, error) {
	rows, views, err := rounds.Apply(ctx, e.starts(), e.byRow(pattern))
	if err != nil {
		return nil, err
	}
	owner := make([]Process, views.Len())
	for v := range owner {
		owner[v] = e.owner[views.Of(flat.Vertex(v))[0]]
	}
	return &execution{e.inputs, e.rule, rows, owner, e.historyWith(views)}, nil
}

func (e *execution) historyWith(views *rounds.Views) []*rounds.Views {
	return append(slices.Clip(e.history), views)
}

// finish turns the execution into its complex, and uses up its rows.
func (e *execution) finish(ctx context.Context) (*Complex, error) {
	c := &Complex{inputs: e.inputs, complex: e.inputs.complex, history: e.history, faults: e.rule.tolerates(e.inputs.processes)}
	if len(e.history) == 0 {
		return c, nil
	}
	c.complex = flat.New(len(e.owner), e.rows, labeller(e.inputs, e.history))
	return c, listing.SortRows(ctx, e.rows)
}

// labeller labels the views of the last of some rounds.
func labeller(inputs *Inputs, history []*rounds.Views) func(flat.Vertex) string {
	c := &Complex{inputs: inputs, history: history}
	return func(v flat.Vertex) string { return fmt.Sprintf("p%d.%d", c.Process(v), v) }
}

func (r Rule) tolerates(processes int) int {
	if r.bounded {
		return r.faults
	}
	return processes - 1
}

// joinsOf returns a round of a rule that has joins, among the alive.
func (r Rule) joinsOf(ctx context.Context, processes int, alive Set) (*rounds.Joins, error) {
	return rounds.NewJoins(ctx, func(yield func([]iter.Seq[rounds.Hearing]) bool) {
		for join := range r.joins(processes, alive) {
			var survivors []iter.Seq[rounds.Hearing]
			for _, p := range alive.Processes() {
				if !crashes(join(p)) {
					survivors = append(survivors, func(yield func(rounds.Hearing) bool) {
						join(p)(func(heard Set) bool { return yield(hearing(p, heard, alive)) })
					})
				}
			}
			if !yield(survivors) {
				return
			}
		}
	})
}

func crashes(choices iter.Seq[Set]) bool {
	for heard := range choices {
		return heard == 0
	}
	return true
}
