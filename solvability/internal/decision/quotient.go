package decision

import (
	"context"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/solvability/model"
)

// quotient sorts the views of each level into the classes that a naming cannot tell apart.
type quotient struct {
	naming naming
	// A row of level 0 has a process, or 0, and a value. A later one has the class of
	// the view's own view before, its place, and the classes that it hears, padded with none.
	levels []flat.RowSet
	// class has that of each view of the last level.
	class []flat.Vertex
}

func (c *protocolComplex) quotient(ctx context.Context, n naming) (*quotient, error) {
	q, poll := &quotient{naming: n, levels: make([]flat.RowSet, c.Count+1)}, budget.NewPoll(ctx)
	row := make([]flat.Vertex, 2)
	for level := range q.levels {
		if level == 1 {
			row = make([]flat.Vertex, 2+c.Processes)
		}
		q.levels[level].Reset(len(row), 0)
		class := make([]flat.Vertex, c.levels[level].Len())
		for v := range view(len(class)) {
			switch {
			case level > 0:
				q.describe(row, c.heard(level, v), c.owners[level-1])
			case n == named:
				copy(row, c.levels[0].Row(int32(v)))
			default:
				row[1] = c.levels[0].Row(int32(v))[1]
			}
			id, _ := q.levels[level].Add(row)
			class[v] = flat.Vertex(id)
			if err := poll.Step(32); err != nil {
				return nil, err
			}
		}
		q.class = class
	}
	return q, nil
}

// describe writes the row of a view that hears some views of the level before, whose classes q has.
func (q *quotient) describe(row []flat.Vertex, heard []view, owners []model.Process) {
	own, place := q.class[heard[0]], flat.Vertex(0)
	others := row[2:2]
	for _, u := range heard[1:] {
		others = append(others, q.class[u])
		if owners[u] < owners[heard[0]] && (q.naming == ordered || q.naming == ranked && q.class[u] == own) {
			place++
		}
	}
	row[0], row[1] = own, place
	for i := 2 + len(others); i < len(row); i++ {
		row[i] = none
	}
	q.arrange(row)
}

func (q *quotient) arrange(row []flat.Vertex) {
	if q.naming != ordered {
		flat.SortRow(row[2:])
	}
}

// moved returns the class that each class of the last level becomes when the inputs are permuted, or none.
func (q *quotient) moved(in permutation) (image []flat.Vertex) {
	var row []flat.Vertex
	for level := range q.levels {
		classes := &q.levels[level]
		next := make([]flat.Vertex, classes.Len())
		for k := range next {
			row = append(row[:0], classes.Row(int32(k))...)
			if level == 0 {
				row[1] = in[row[1]]
			} else {
				for i, heard := range row {
					if i != 1 && heard != none {
						row[i] = image[heard]
					}
				}
				q.arrange(row)
			}
			next[k] = flat.Vertex(classes.Find(row))
		}
		image = next
	}
	return image
}

// formulaUnder returns the formula for the maps that have a symmetry.
func (p *propagation) formulaUnder(ctx context.Context, s symmetry) (*formula, error) {
	q, err := p.quotient(ctx, s.naming)
	if err != nil {
		return nil, err
	}
	f, err := newFormula(ctx, p.protocolComplex, p.domains, p.may, q.class)
	if err != nil {
		return nil, err
	}
	if s.relabelings != nil {
		f.same = flat.NewForest(1 + f.Variables)
	}
	for _, r := range s.relabelings {
		for k, image := range q.moved(r.in) {
			for _, value := range f.values(f.nodes[k].may) {
				if image != none && f.has(f.nodes[image].may, r.out[value]) {
					f.same.Join(flat.Vertex(f.literal(flat.Vertex(k), value)), flat.Vertex(f.literal(image, r.out[value])))
				}
			}
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return f, f.encode(ctx)
}
