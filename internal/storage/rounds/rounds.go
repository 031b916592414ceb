// Package rounds applies one round of full-information communication to a
// complex. The chromatic subdivision and every protocol complex are made of such rounds.
package rounds

import (
	"context"
	"iter"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/bulk"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/storage/listing"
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
		count++
		if count&0x3fff == 0 {
			if err := budget.Fit(ctx, float64(count), 16*float64(len(p.schedules))+64*float64(len(index))/float64(count), "one round", "schedules or more"); err != nil {
				return nil, err
			}
		}
	}
	return p, nil
}

// Hearings returns the vertices of the pattern. The caller must not change them.
func (p *Pattern) Hearings() []Hearing { return p.hearings }

// Complex returns the pattern as a complex on the indices of its hearings.
func (p *Pattern) Complex(ctx context.Context) (*flat.Complex, error) {
	rows := make(flat.Rows, len(p.schedules))
	for d, table := range p.schedules {
		rows[d] = slices.Clone(table)
	}
	return flat.New(len(p.hearings), rows, flat.Numeral), listing.SortRows(ctx, rows)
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
		next[d] = bulk.Make[flat.Vertex](int(n) * (d + 1))[:0]
	}
	n := NewNumbering(ctx, rows, pattern)
	n.held = 4 * total * float64(len(rows))
	for !n.Done() {
		p, err := n.next()
		if err != nil {
			return nil, nil, err
		}
		local := n.local
		for d, table := range p.schedules {
			out := next[d][len(next[d]) : len(next[d])+len(table)]
			for i, h := range table {
				out[i] = local[h]
			}
			next[d] = next[d][:len(next[d])+len(table)]
		}
	}
	return next, n.Views, nil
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
