package flat

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/budget"
)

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
