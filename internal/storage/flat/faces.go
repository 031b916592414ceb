package flat

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/budget"
)

// The listings here are plain and sequential, since the checker rests on them. Package listing has the fast ones.

// list lists the faces and their boundaries, from the top dimension down.
func (c *Complex) list(ctx context.Context) (*Index, error) {
	// A vertex and some of m later ones make 2^m faces, each with m/2+1 vertices on average and as long a boundary.
	least := c.atLeast(func(m int) float64 { return math.Ldexp(float64(4*m+4), m) })
	if err := budget.Need(ctx, least, "listing the faces of a complex with a simplex on %d vertices", len(c.rows)); err != nil {
		return nil, err
	}
	faces, boundaries := make(Rows, len(c.rows)), make([][]int32, len(c.rows))
	held := 4 * float64(c.rows.Entries())
	var above []Vertex
	for d := c.Dim(); d >= 0; d-- {
		// Row i is the face above that has entry i, without that entry. The generators follow.
		side := make([]Vertex, d+1)
		table, place, err := distinct(ctx, c.vertices, d+1, len(above)+c.rows.Count(d), func(i int) []Vertex {
			if i >= len(above) {
				return c.rows[d][(i-len(above))*(d+1):][:d+1]
			}
			n := copy(side, above[i-i%(d+2):i])
			copy(side[n:], above[i+1:])
			return side
		}, held)
		if err != nil {
			return nil, err
		}
		if d < c.Dim() {
			boundaries[d+1] = place[:len(above)]
		}
		faces[d], above = table, table
		held += 4 * float64(len(table)+len(place))
	}
	return NewIndex(ctx, c, faces, boundaries)
}

// Facets returns the maximal simplices, once each, in lexicographic order within each dimension.
func (c *Complex) Facets(ctx context.Context) (Rows, error) {
	facets := make(Rows, len(c.rows))
	poll := budget.NewPoll(ctx)
	for d, table := range c.rows {
		if len(table) == 0 {
			continue
		}
		sorted, _, err := distinct(ctx, c.vertices, d+1, c.rows.Count(d), func(i int) []Vertex { return table[i*(d+1):][:d+1] }, 0)
		if err != nil {
			return nil, err
		}
		if d == c.Dim() {
			facets[d] = sorted
			break
		}
		in := c.Incidence(ordinary)
		larger := int32(c.rows[:d+1].Len())
	rows:
		for row := range slices.Chunk(sorted, d+1) {
			if err := poll.Step(16 * len(row)); err != nil {
				return nil, err
			}
			for range in.containing(row, larger) {
				continue rows
			}
			facets.Add(row)
		}
	}
	return facets, nil
}

// Skeleton returns the faces of dimension at most k, without listing any above.
// For k ≥ 0 the vertices keep their numbers.
func (c *Complex) Skeleton(ctx context.Context, k int) (*Complex, error) {
	switch {
	case k >= c.Dim():
		return c, nil
	case k < 0:
		return New(0, nil, c.label), nil
	case k == 0:
		return New(c.vertices, Rows{Identity(c.vertices)}, c.label), nil
	}
	what, each := fmt.Sprintf("the %d-skeleton", k), 8*float64(k+3)
	if err := budget.Fit(ctx, c.atLeast(func(later int) float64 { return budget.Binomial(later, k) }), each, what, "faces"); err != nil {
		return nil, err
	}
	var set RowSet
	set.Reset(k+1, c.rows.Count(k))
	poll := budget.NewPoll(ctx)
	for row := range c.rows.All() {
		for subset := range Subsets(row, k+1) {
			err := poll.Step(k)
			if _, isNew := set.Add(subset); isNew && set.Len()&0xfff == 0 {
				err = budget.Fit(ctx, float64(set.Len()), each, what, "faces or more")
			}
			if err != nil {
				return nil, err
			}
		}
	}
	return New(c.vertices, append(slices.Clone(c.rows[:k]), set.rows), c.label), nil
}

// distinct sorts n increasing rows of one width lexicographically and drops repeats. It returns that table and the
// place of each row in it. row may reuse its slice, and held is the memory that the caller already uses.
func distinct(ctx context.Context, vertices, width, n int, row func(i int) []Vertex, held float64) (table []Vertex, place []int32, _ error) {
	what := fmt.Sprintf("listing the faces of dimension %d", width-1)
	held += 4 * float64(n+vertices)
	if err := cmp.Or(budget.Need(ctx, held, "%s", what), budget.Fit(ctx, float64(n), 0, what, "simplices")); err != nil {
		return nil, nil, err
	}
	// Rows are taken by least vertex, so that the set stays in cache. Until a row
	// has its place, it links there to the row before it with that vertex, counted from 1.
	last, poll := make([]int32, vertices), budget.NewPoll(ctx)
	place = make([]int32, n)
	for i := 0; i < n && poll.Step(width) == nil; i++ {
		v := row(i)[0]
		place[i], last[v] = last[v], int32(i+1)
	}
	var set RowSet
	var members, rank, first []int32 // first has a row for each place
	for _, link := range last {
		members = members[:0]
		for ; link != 0; link = place[link-1] {
			members = append(members, link-1)
		}
		set.Reset(width-1, min(len(members), 1<<16))
		for _, i := range members {
			id, isNew := set.Add(row(int(i))[1:])
			place[i] = id
			err := poll.Step(width)
			if isNew {
				first = append(first, i)
				if len(first)&0xfff == 0 {
					err = budget.Need(ctx, held+4*float64((len(first)+set.Len())*(width+2)), "%s", what)
				}
			}
			if err != nil {
				return nil, nil, err
			}
		}
		from := len(first) - set.Len()
		slices.SortFunc(first[from:], func(i, j int32) int { return slices.Compare(set.Row(place[i]), set.Row(place[j])) })
		rank = slices.Grow(rank[:0], set.Len())[:set.Len()]
		for k, i := range first[from:] {
			rank[place[i]] = int32(from + k)
		}
		for _, i := range members {
			place[i] = rank[place[i]]
		}
	}
	table = make([]Vertex, 0, len(first)*width)
	for k := 0; k < len(first) && poll.Step(width) == nil; k++ {
		table = append(table, row(int(first[k]))...)
	}
	return table, place, poll.Step(0)
}

// atLeast sums, over the vertices, a function of the most vertices that follow each in a row. Faces with
// different least vertices differ, so this bounds a listing from below, in time to refuse it before it starts.
func (c *Complex) atLeast(count func(later int) float64) (sum float64) {
	most := make([]int32, c.vertices)
	for row := range c.rows.All() {
		for i, v := range row {
			most[v] = max(most[v], int32(len(row)-1-i))
		}
	}
	for _, later := range most {
		sum += count(int(later))
	}
	return sum
}
