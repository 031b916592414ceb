package listing

import (
	"context"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/bulk"
	"github.com/sperner-topology/sperner/internal/storage/flat"
)

// Renumber returns the same labelled complex with its vertices in breadth-first
// order, so that faces that meet are stored near each other, and with the old
// number of each new vertex.
func Renumber(ctx context.Context, c *flat.Complex) (*flat.Complex, []flat.Vertex, error) {
	if err := budget.Need(ctx, 12*float64(c.Rows().Entries())+16*float64(c.NumVertices()), "renumbering the vertices"); err != nil {
		return nil, nil, err
	}
	in := flat.NewIncidence(c.NumVertices(), c.Rows(), bulk.Make[int32])
	to := bulk.Make[flat.Vertex](c.NumVertices()) // the new number plus one
	old := make([]flat.Vertex, 0, c.NumVertices())
	rows := make(flat.Rows, len(c.Rows()))
	for d, table := range c.Rows() {
		rows[d] = bulk.Make[flat.Vertex](len(table))[:0]
	}
	taken, poll := bulk.Make[uint8](c.Rows().Len()), budget.NewPoll(ctx)
	for head, seed := 0, flat.Vertex(0); head < c.NumVertices(); head++ {
		if head == len(old) {
			for to[seed] != 0 {
				seed++
			}
			old = append(old, seed)
			to[seed] = flat.Vertex(len(old))
		}
		// Three tight loops, since each then keeps many cache misses in flight:
		// pick the rows not seen before, copy them, and rename their vertices.
		at := in.Of(old[head])
		for k, ids := len(in.Dims)-1, take(at, taken); len(ids) > 0; k-- {
			d, first := in.Dims[k], 0
			if k > 0 {
				first, _ = slices.BinarySearch(ids, in.First[k])
			}
			from := len(rows[d])
			rows[d] = rows[d][:from+(len(ids)-first)*(d+1)]
			gatherRows(rows[d][from:], c.Rows()[d], ids[first:], in.First[k], d+1)
			old = discover(rows[d][from:], to, old)
			ids = ids[:first]
		}
		if err := poll.Step(len(at)); err != nil {
			return nil, nil, err
		}
	}
	if err := SortRows(ctx, rows); err != nil {
		return nil, nil, err
	}
	label := c.Label
	return flat.New(c.NumVertices(), rows, func(v flat.Vertex) string { return label(old[v]) }), old, nil
}

// take keeps, in place, the rows that are not taken yet.
//
//go:noinline
func take(ids []int32, taken []uint8) []int32 {
	n := 0
	for _, id := range ids {
		ids[n] = id
		n += 1 - int(taken[id])
		taken[id] = 1
	}
	return ids[:n]
}

func gatherRows(out, table []flat.Vertex, ids []int32, first int32, width int) {
	if width <= 8 {
		// Copying eight at once overshoots, harmlessly while more rows follow.
		for len(out) >= 8 && int(ids[0]-first)*width+8 <= len(table) {
			row := table[int(ids[0]-first)*width:]
			*(*[4]flat.Vertex)(out), *(*[4]flat.Vertex)(out[4:]) = *(*[4]flat.Vertex)(row), *(*[4]flat.Vertex)(row[4:])
			out, ids = out[width:], ids[1:]
		}
	}
	for i, id := range ids {
		copy(out[i*width:(i+1)*width], table[int(id-first)*width:])
	}
}

// discover renames vertices in place, and numbers those that have no number yet.
//
//go:noinline
func discover(vertices, to, old []flat.Vertex) []flat.Vertex {
	for i, v := range vertices {
		if to[v] == 0 {
			old = append(old, v)
			to[v] = flat.Vertex(len(old))
		}
		vertices[i] = to[v] - 1
	}
	return old
}
