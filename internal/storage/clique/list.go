package clique

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/storage/listing"
)

// lister collects cliques, in the caller's numbers and in an order that does not depend on the threads.
type lister struct {
	ctx  context.Context
	what string
	jobs [maxJobs]struct {
		rows flat.Rows
		// unbilled counts the rows and entries that the totals lack.
		unbilledRows, unbilledEntries int
		_                             [64]byte
	}
	rows, entries atomic.Int64
}

func (l *lister) add(job int, w *walker) error {
	j, d := &l.jobs[job], len(w.clique)-1
	j.rows.Reach(d)
	table := j.rows[d]
	for _, v := range w.clique {
		table = append(table, w.g.original[v])
	}
	listing.SortRow(table[len(j.rows[d]):])
	j.rows[d] = table
	j.unbilledRows++
	j.unbilledEntries += d + 1
	if j.unbilledEntries < 1<<10 {
		return nil
	}
	rows, entries := float64(l.rows.Add(int64(j.unbilledRows))), float64(l.entries.Add(int64(j.unbilledEntries)))
	j.unbilledRows, j.unbilledEntries = 0, 0
	// The pieces have room to spare, and are then copied.
	return budget.Fit(l.ctx, rows, 10*entries/rows, l.what, "facets or more")
}

func (l *lister) joined() (all flat.Rows) {
	for i := range l.jobs {
		all.Reach(len(l.jobs[i].rows) - 1)
	}
	for d := range all {
		var tables [][]flat.Vertex
		for i := range l.jobs {
			if rows := l.jobs[i].rows; d < len(rows) {
				tables = append(tables, rows[d])
			}
		}
		all[d] = slices.Concat(tables...)
	}
	return all
}

// Facets returns the maximal cliques.
func (g *Graph) Facets(ctx context.Context) (flat.Rows, error) { return g.leaves(ctx, true) }

// Generators is Facets with some smaller cliques too. It is faster where all the faces will be listed anyway.
func (g *Graph) Generators(ctx context.Context) (flat.Rows, error) { return g.leaves(ctx, false) }

func (g *Graph) leaves(ctx context.Context, maximal bool) (flat.Rows, error) {
	l := &lister{ctx: ctx, what: "the clique complex"}
	err := g.eachRoot(ctx, func(job int, w *walker) error {
		w.maximal = maximal
		return w.split(0, 1, budget.MaxIndex, func(int) error { return l.add(job, w) })
	})
	if err != nil {
		return nil, err
	}
	return l.joined(), nil
}

// isDominated reports whether some other vertex is adjacent to the clique and to all the candidates.
func (w *walker) isDominated(candidates []uint64) bool {
	g := w.g
	places, words := g.row(w.clique[0])
	for i, place := range places {
		shared := words[i] & g.alive[place]
		for k := len(w.clique) - 1; k > 0 && shared != 0; k-- {
			shared &= g.word(w.clique[k], place)
		}
		for u := range members(candidates) {
			if shared == 0 {
				break
			}
			shared &= g.word(w.vertex[u], place)
		}
		if shared != 0 {
			return true
		}
	}
	return false
}

// Skeleton returns generators of a subcomplex that holds the k-skeleton, and
// enough (k+1)-faces to have the homotopy groups of the whole through dimension k.
//
// It leaves out a top face that some later vertex w extends. The boundary of that
// face already contracts over the faces with w in place of one of its vertices,
// and those come later, so by induction each is kept or is not needed.
func (g *Graph) Skeleton(ctx context.Context, k int) (flat.Rows, error) {
	l := &lister{ctx: ctx, what: "a skeleton of the clique complex"}
	err := g.eachRoot(ctx, func(job int, w *walker) error {
		if w.members == 0 {
			return l.add(job, w)
		}
		return w.extend(k+2, func() error { return l.add(job, w) })
	})
	if err != nil {
		return nil, err
	}
	return l.joined(), nil
}

// extend visits the cliques of at most so many vertices that no later candidate extends.
func (w *walker) extend(most int, visit func() error) error {
	depth := len(w.clique)
	candidates, later := w.set(depth-1), w.set(depth)
	for u := range members(candidates) {
		unset(candidates, u)
		count := intersect(later, candidates, w.row(u))
		w.clique = append(w.clique[:depth], w.vertex[u])
		var err error
		switch {
		case count == 0:
			err = visit()
		case depth+1 < most:
			err = w.extend(most, visit)
		}
		if err != nil {
			return err
		}
	}
	return w.poll.Step(16)
}
