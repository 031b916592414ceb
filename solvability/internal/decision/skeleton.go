package decision

import (
	"context"
	"slices"

	"github.com/sperner-topology/sperner/internal/algebra/morse"
	"github.com/sperner-topology/sperner/internal/algebra/smith"
	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/storage/listing"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
)

// skeleton has the simplices, of at most as many views as there are values, that have heard only of some input values.
type skeleton struct {
	of  *protocolComplex
	dim int
	// top has the simplices of that dimension, and sources the demand of each.
	top     flat.RowSet
	sources []demand
	// lower has the demands with too few processes for one.
	lower flat.Rows
}

func (c *protocolComplex) skeletonOver(ctx context.Context, labels []string) (*skeleton, error) {
	s := &skeleton{of: c, dim: len(labels) - 1}
	s.top.Reset(len(labels), 0)
	within := make([]bool, len(c.inputs))
	for k, input := range c.inputs {
		within[k] = !slices.ContainsFunc(input.Present(), func(v coloredtask.Value) bool { return !slices.Contains(labels, c.In.Values[v]) })
	}
	var present [][]view
	for at := range c.allDemands() {
		of, groups := c.demand(at)
		if !within[of] {
			continue
		}
		present = present[:0]
		for _, g := range groups {
			if g != none {
				present = append(present, c.members(g))
			}
		}
		s.add(at, make([]view, 0, len(labels)), present, min(len(labels), len(present)))
		if err := budget.Fit(ctx, float64(s.top.Len()+s.lower.Len()), 96*float64(len(labels)), "a skeleton of the protocol complex", "simplices or more"); err != nil {
			return nil, err
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return s, nil
}

// add extends a simplex to some size, in every way, by views from distinct groups.
func (s *skeleton) add(at demand, simplex []view, groups [][]view, size int) {
	if len(simplex) < size {
		for i := 0; len(simplex)+len(groups)-i >= size; i++ {
			for _, v := range groups[i] {
				s.add(at, append(simplex, v), groups[i+1:], size)
			}
		}
		return
	}
	var room [8]view
	sorted := flat.Normalize(append(room[:0], simplex...))
	if size <= s.dim {
		s.lower.Add(sorted)
	} else if _, isNew := s.top.Add(sorted); isNew {
		s.sources = append(s.sources, at)
	}
}

func (s *skeleton) demandOf(simplex []view) demand { return s.sources[s.top.Find(simplex)] }

// bound returns a chain whose boundary is a cycle, modulo 2, and whether there is one. In dimension 0 that is any point.
func (s *skeleton) bound(ctx context.Context, cycle [][]view, steps int) (chain [][]view, ok bool, err error) {
	const ring smith.Ring = 2
	if s.top.Len() == 0 {
		return nil, false, nil
	}
	if s.dim == 0 {
		return [][]view{s.top.Row(0)}, true, nil
	}
	rows := s.lower
	for i := range int32(s.top.Len()) {
		rows.Add(s.top.Row(i))
	}
	for v := range s.of.singles {
		rows.Add(s.of.singles[v : v+1])
	}
	index, err := listing.Index(ctx, flat.New(s.of.views(), rows, flat.Numeral))
	if err != nil {
		return nil, false, err
	}
	matching := morse.NewMatching(listing.ChainsOf(index))
	if err := matching.Settle(ctx, s.dim); err != nil {
		return nil, false, err
	}
	below, _ := index.Range(s.dim - 1)
	var boundary []smith.Entry
	for _, simplex := range cycle {
		f, _ := index.Find(simplex) // it has heard of fewer values
		boundary = append(boundary, smith.Entry{At: int32(f - below), Value: smith.Small(1)})
	}
	flow := matching.Flow(s.dim)
	filling, rest := flow.Push(ring, ring.Collect(boundary))
	if len(rest) > 0 {
		critical, solved, err := solve(ctx, matching, ring, s.dim, rest, steps)
		if !solved {
			return nil, false, err
		}
		filling = ring.Add(filling, smith.Small(1), flow.Lift(ring, critical))
	}
	first, _ := index.Range(s.dim)
	for _, e := range filling {
		chain = append(chain, index.Row(first+flat.Face(e.At)))
	}
	return chain, true, nil
}

// solve returns a chain of critical faces with a given boundary, and whether there is one.
func solve(ctx context.Context, matching *morse.Matching, ring smith.Ring, dim int, boundary smith.Vector, steps int) (smith.Vector, bool, error) {
	matrix, err := matching.Matrix(ctx, ring, dim, steps)
	if err != nil {
		return nil, false, err
	}
	form, err := smith.Diagonalize(ctx, matrix, smith.Options{Track: true, Effort: steps})
	if err != nil {
		return nil, false, err
	}
	chain, ok := form.Solve(boundary)
	return chain, ok, nil
}
