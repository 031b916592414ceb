package flat

import (
	"context"

	"github.com/sperner-topology/sperner/internal/budget"
)

// Renumber returns the same labelled complex with its vertices in breadth-first
// order, so that faces that meet are stored near each other, and with the old
// number of each new vertex.
func (c *Complex) Renumber(ctx context.Context) (*Complex, []Vertex, error) {
	if err := budget.Need(ctx, 12*float64(c.rows.Entries())+16*float64(c.vertices), "renumbering the vertices"); err != nil {
		return nil, nil, err
	}
	in := newIncidence(c.vertices, c.rows)
	to := budget.Make[Vertex](c.vertices) // the new number plus one
	old := make([]Vertex, 0, c.vertices)
	rows := make(Rows, len(c.rows))
	for d, table := range c.rows {
		rows[d] = budget.Make[Vertex](len(table))[:0]
	}
	taken := make([]uint64, c.rows.Len()/64+1)
	poll := budget.NewPoll(ctx)
	for head, seed := 0, Vertex(0); head < c.vertices; head++ {
		if head == len(old) {
			for to[seed] != 0 {
				seed++
			}
			old = append(old, seed)
			to[seed] = Vertex(len(old))
		}
		at := in.of(old[head])
		if err := poll.Step(len(at)); err != nil {
			return nil, nil, err
		}
		for _, id := range at {
			if taken[id>>6]>>(id&63)&1 != 0 {
				continue
			}
			taken[id>>6] |= 1 << (id & 63)
			row := in.row(id)
			table := rows[len(row)-1]
			for _, v := range row {
				if to[v] == 0 {
					old = append(old, v)
					to[v] = Vertex(len(old))
				}
				table = append(table, to[v]-1)
			}
			rows[len(row)-1] = table
		}
	}
	if err := rows.Sort(ctx); err != nil {
		return nil, nil, err
	}
	label := c.label
	return New(c.vertices, rows, func(v Vertex) string { return label(old[v]) }), old, nil
}
