// Package rounds applies one round of full-information communication to a
// complex. The chromatic subdivision and every protocol complex are made of such rounds.
package rounds

import (
	"context"
	"iter"
	"math/bits"
	"slices"

	"github.com/sperner-topology/sperner/internal/budget"
	"github.com/sperner-topology/sperner/internal/flat"
)

// Hearing says that the vertex at one position of a simplex hears from those at
// a set of positions, its own among them.
type Hearing struct {
	Position int
	From     uint64
}

// Pattern is what a round does to one simplex.
type Pattern struct {
	hearings  []Hearing
	schedules flat.Rows // of indices into hearings
}

// NewPattern tabulates schedules. Each lists the hearings of the survivors.
func NewPattern(ctx context.Context, schedules iter.Seq[[]Hearing]) (*Pattern, error) {
	p, index := &Pattern{}, map[Hearing]flat.Vertex{}
	var row []flat.Vertex
	count := 0
	for schedule := range schedules {
		row = row[:0]
		for _, h := range schedule {
			if _, ok := index[h]; !ok {
				index[h] = flat.Vertex(len(p.hearings))
				p.hearings = append(p.hearings, h)
			}
			row = append(row, index[h])
		}
		p.schedules.Add(row)
		if count++; count&0x3fff == 0 {
			if err := budget.Fit(ctx, float64(count), 16*float64(len(p.schedules))+64*float64(len(index))/float64(count), "one round", "schedules or more"); err != nil {
				return nil, err
			}
		}
	}
	return p, nil
}

// Views holds the vertices that a round makes. A view is the vertex that hears,
// and then the others that it hears from.
type Views struct {
	sets []flat.RowSet // by the number of others
	size []uint8
	at   []int32
	ids  [][]flat.Vertex
}

// Len returns the number of vertices.
func (w *Views) Len() int { return len(w.at) }

// Of returns the view of a vertex. It aliases the storage.
func (w *Views) Of(v flat.Vertex) []flat.Vertex { return w.sets[w.size[v]].Row(w.at[v]) }

func (w *Views) intern(view []flat.Vertex) flat.Vertex {
	for len(w.sets) < len(view) {
		w.sets, w.ids = append(w.sets, flat.RowSet{}), append(w.ids, nil)
		w.sets[len(w.sets)-1].Reset(len(w.sets), 16)
	}
	k := len(view) - 1
	at, isNew := w.sets[k].Add(view)
	if isNew {
		w.ids[k] = append(w.ids[k], flat.Vertex(len(w.at)))
		w.size, w.at = append(w.size, uint8(k)), append(w.at, at)
	}
	return w.ids[k][at]
}

// Apply replaces each row by its pattern. Rows must list shared vertices in one
// order, which the new rows keep; the new vertices are not sorted within a row.
func Apply(ctx context.Context, rows flat.Rows, pattern func(row []flat.Vertex) (*Pattern, error)) (flat.Rows, *Views, error) {
	count := make([]float64, len(rows))
	for row := range rows.All() {
		p, err := pattern(row)
		if err != nil {
			return nil, nil, err
		}
		for d := range p.schedules {
			count[d] += float64(p.schedules.Count(d))
		}
	}
	total := 0.0
	for _, n := range count {
		total += n
	}
	if err := budget.Fit(ctx, total, 4*float64(len(rows)), "the next round", "facets"); err != nil {
		return nil, nil, err
	}
	next := make(flat.Rows, len(rows))
	for d, n := range count {
		next[d] = budget.Make[flat.Vertex](int(n) * (d + 1))[:0]
	}
	w, poll, checked := &Views{}, budget.NewPoll(ctx), 0
	var local, view []flat.Vertex
	for row := range rows.All() {
		p, err := pattern(row)
		if err != nil {
			return nil, nil, err
		}
		local = local[:0]
		for _, h := range p.hearings {
			view = append(view[:0], row[h.Position])
			for from := h.From &^ (1 << h.Position); from != 0; from &= from - 1 {
				view = append(view, row[bits.TrailingZeros64(from)])
			}
			local = append(local, w.intern(view))
		}
		for d, table := range p.schedules {
			out := next[d][len(next[d]) : len(next[d])+len(table)]
			for i, h := range table {
				out[i] = local[h]
			}
			next[d] = next[d][:len(next[d])+len(table)]
		}
		if err := poll.Step(p.schedules.Entries()); err != nil {
			return nil, nil, err
		}
		if w.Len() > checked+1<<16 {
			checked = w.Len()
			each := 8*float64(len(rows)) + 48 + 4*total*float64(len(rows))/float64(checked)
			if err := budget.Fit(ctx, 1.1*float64(checked), each, "the next round", "vertices or more"); err != nil {
				return nil, nil, err
			}
		}
	}
	return next, w, nil
}

// Distinct drops repeated rows, keeping the order within and among them.
func Distinct(rows flat.Rows) flat.Rows {
	distinct := make(flat.Rows, len(rows))
	var set flat.RowSet
	for d, table := range rows {
		set.Reset(d+1, rows.Count(d))
		for row := range slices.Chunk(table, d+1) {
			if _, isNew := set.Add(row); isNew {
				distinct.Add(row)
			}
		}
	}
	return distinct
}

// Seen returns the vertices before the first round that v has heard of, directly
// or through others, in increasing order.
func Seen(history []*Views, v flat.Vertex) []flat.Vertex {
	seen := []flat.Vertex{v}
	for _, views := range slices.Backward(history) {
		var before []flat.Vertex
		for _, u := range seen {
			before = append(before, views.Of(u)...)
		}
		seen = flat.Normalize(before)
	}
	return seen
}
