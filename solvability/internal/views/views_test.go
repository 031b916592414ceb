package views_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/storage/listing"
	"github.com/sperner-topology/sperner/internal/testkit"
	"github.com/sperner-topology/sperner/solvability/internal/randomtask"
	"github.com/sperner-topology/sperner/solvability/internal/taskdata"
	"github.com/sperner-topology/sperner/solvability/internal/views"
)

func TestViewsAndAreasMatchTheirDefinitions(t *testing.T) {
	ctx := t.Context()
	for seed := range uint64(40) {
		faults := 1 + int(seed%2)
		processes := 3*faults + 1
		task := (*taskdata.Task)(testkit.Must(randomtask.Draw(rand.New(rand.NewPCG(seed, 0)), 4, 6).Task(ctx)))
		w, found := testkit.Must(views.New(ctx, task, processes, faults)), 0
		outputs := w.Areas.Codomain()
		for counts := range flat.Tuples(slices.Repeat([]int{processes + 1}, task.Inputs().NumVertices())) {
			var entries, row []flat.Vertex
			for v, n := range counts {
				entries = append(entries, slices.Repeat([]flat.Vertex{flat.Vertex(v)}, n)...)
				row = append(row, flat.Vertex(n))
			}
			simplices := func(least, most int) (all [][]flat.Vertex) {
				for size := least; size <= most && len(entries) <= processes; size++ {
					for honest := range flat.Subsets(entries, size) {
						if values := flat.Normalize(slices.Clone(honest)); task.Inputs().Contains(values) {
							all = append(all, values)
						}
					}
				}
				return all
			}
			view, listed := w.Areas.Domain().Complex().Vertex(views.Label(task.Inputs(), row))
			require.Equal(t, len(simplices(processes-faults, processes-faults)) > 0, listed)
			if !listed {
				continue
			}
			found++
			require.Equal(t, len(entries)-processes+faults, w.Extra(view))
			honest := simplices(len(entries)-faults, len(entries))
			for f := range flat.Face(outputs.Len()) {
				unsafe := slices.ContainsFunc(honest, func(values []flat.Vertex) bool { return !task.Allows(values, outputs.Row(f)) })
				require.Equal(t, !unsafe, w.Areas.Image(flat.Face(view)).Has(f))
			}
		}
		require.Equal(t, found, w.Areas.Domain().Len())
		require.LessOrEqual(t, float64(found), views.Bound(task, processes, faults))
		require.InDelta(t, w.Chains(), listing.ChainsOf(testkit.Must(w.Problem(ctx)).Domain()).Count[faults], 0)
	}
}

// A set of values is possible for a view exactly when some run gives both: P entries, of
// which the view is a part, and at most t liars.
func TestPossibleMatchesTheRuns(t *testing.T) {
	const processes, faults = 4, 1
	ctx := t.Context()
	for seed := range uint64(10) {
		task := (*taskdata.Task)(testkit.Must(randomtask.Draw(rand.New(rand.NewPCG(seed, 1)), 4, 4).Task(ctx)))
		w, n := testkit.Must(views.New(ctx, task, processes, faults)), task.Inputs().NumVertices()
		type run struct{ view, honest string }
		runs := map[run]bool{}
		for entries := range flat.Tuples(slices.Repeat([]int{n}, processes)) {
			for unheard := -1; unheard < processes; unheard++ {
				for liar := -1; liar < processes; liar++ {
					counts, honest := make([]flat.Vertex, n), []flat.Vertex{}
					for p, v := range entries {
						if p != unheard {
							counts[v]++
						}
						if p != liar {
							honest = append(honest, flat.Vertex(v))
						}
					}
					runs[run{views.Label(task.Inputs(), counts), flat.Key(flat.Normalize(honest))}] = true
				}
			}
		}
		inputs := testkit.Must(task.Inputs().Index(ctx))
		for view := range flat.Vertex(w.Areas.Domain().Len()) {
			for sigma := range flat.Face(inputs.Len()) {
				require.Equal(t, runs[run{w.Label(view), flat.Key(inputs.Row(sigma))}], w.Possible(view, inputs.Row(sigma)))
			}
		}
	}
}
