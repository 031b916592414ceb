package coloredtask

import (
	"context"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/solvability/model"
)

// view is a vertex, with the processes whose inputs it has heard of. One that has crashed has heard of none.
type view struct {
	vertex flat.Vertex
	seen   model.Set
}

// Demand has a group of views for each process. Whichever view is taken from each
// group that is not empty, those form a simplex that has heard only of Input.
type Demand struct {
	Input  Assignment
	Groups [][]flat.Vertex
	// Path numbers the input facet, and then for each round the choice among the options before it, and its block.
	Path []int32
}

// Visitor takes the parts of a protocol complex. It must not keep what it is given.
type Visitor interface {
	// Input numbers a vertex of level 0.
	Input(model.Process, Value) (flat.Vertex, error)
	// View numbers a vertex of a later level, given as one of the level before followed by those that it hears from.
	View(level int, view []flat.Vertex) (flat.Vertex, error)
	Demand(*Demand) error
}

// Walk visits demands that cover the protocol complex: a simplex that has heard only
// of a canonical σ is a face of one that arises from a demand at σ or at a face of σ.
func (r *Rounds) Walk(ctx context.Context, visitor Visitor) error {
	w := &walk{Rounds: r, ctx: ctx, poll: budget.NewPoll(ctx), visitor: visitor}
	w.demand = Demand{Groups: make([][]flat.Vertex, r.Processes), Path: make([]int32, 2*r.Count+1)}
	for range r.Count + 1 {
		w.options = append(w.options, make([][]view, r.Processes))
	}
	for i, facet := range r.Facets {
		w.faces = w.faces[:0]
		for _, names := range r.Canonical {
			w.faces = append(w.faces, facet.On(names))
		}
		for p := range model.Process(r.Processes) {
			v, err := visitor.Input(p, facet[p])
			if err != nil {
				return err
			}
			w.options[0][p] = []view{{v, 1 << p}}
		}
		w.demand.Path[0] = int32(i)
		if err := w.from(0); err != nil {
			return err
		}
	}
	return ctx.Err()
}

type walk struct {
	*Rounds
	ctx     context.Context
	poll    *budget.Poll
	visitor Visitor
	faces   []Assignment // of the input facet, in the order of Canonical
	options [][][]view   // by level and process
	row     []flat.Vertex
	demand  Demand
}

// from goes on from every facet that takes one of its options for each process.
func (w *walk) from(level int) error {
	options := w.options[level]
	if level == w.Count {
		return w.finish(options)
	}
	sizes, views := make([]int, len(options)), make([]view, len(options))
	for p, own := range options {
		sizes[p] = len(own)
	}
	w.demand.Path[2*level+1] = -1
	for choice := range flat.Tuples(sizes) {
		var alive model.Set
		for p, i := range choice {
			views[p] = options[p][i]
			alive |= views[p].seen & (1 << p)
		}
		blocks, err := w.Blocks(w.ctx, alive)
		if err != nil {
			return err
		}
		w.demand.Path[2*level+1]++
		for b, block := range blocks {
			w.demand.Path[2*level+2] = int32(b)
			if err := w.round(level+1, views, block); err != nil {
				return err
			}
		}
	}
	return nil
}

// round makes the views of a level from those of the one before, and goes on.
func (w *walk) round(level int, before []view, block Block) (err error) {
	for p, sets := range block {
		made := w.options[level][p][:0]
		for _, heard := range sets {
			var next view
			w.row = append(w.row[:0], before[p].vertex)
			for q, other := range before {
				if heard.Has(model.Process(q)) {
					next.seen |= other.seen
				}
				if heard.Has(model.Process(q)) && q != p {
					w.row = append(w.row, other.vertex)
				}
			}
			if heard != 0 {
				next.vertex, err = w.visitor.View(level, w.row)
			}
			if err != nil {
				return err
			}
			made = append(made, next)
		}
		w.options[level][p] = made
	}
	return w.from(level)
}

func (w *walk) finish(options [][]view) error {
	groups := w.demand.Groups
	for i, names := range w.Canonical {
		var seen model.Set
		for p, own := range options {
			groups[p] = groups[p][:0]
			for _, v := range own {
				if v.seen != 0 && v.seen&^names == 0 {
					groups[p] = append(groups[p], v.vertex)
					seen |= v.seen
				}
			}
		}
		// Δ is monotone, so a demand at a canonical face of σ implies the one at σ.
		if seen == names || seen != 0 && seen.Len() < w.Processes-w.Faults {
			w.demand.Input = w.faces[i]
			if err := w.visitor.Demand(&w.demand); err != nil {
				return err
			}
		}
	}
	return w.poll.Step(16 * len(w.Canonical) * len(options))
}
