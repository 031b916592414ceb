package format

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/sperner-topology/sperner/internal/budget"
	"github.com/sperner-topology/sperner/internal/flat"
	"github.com/sperner-topology/sperner/simplicial"
)

// cliques lists maximal cliques by the method of Bron and Kerbosch, with
// Tomita's pivot. The one in gonum can be neither cancelled nor bounded.
type cliques struct {
	*source
	neighbours     [][]flat.Vertex // increasing
	clique, sorted []flat.Vertex
	rows           flat.Rows
	count, entries int
}

// cliqueComplex returns the flag complex of a graph.
func (s *source) cliqueComplex(graph *flat.Complex) (*simplicial.Complex, error) {
	if d := graph.Dim(); d > 1 {
		return nil, fmt.Errorf("%s: a clique complex needs a graph, but %s has %d vertices; if the columns after the second are weights, use --format edges",
			s.name, flat.Set(graph.Labels(graph.Rows()[d][:d+1])), d+1)
	}
	n := graph.NumVertices()
	if err := s.need(24*float64(n) + 8*float64(graph.Rows().Entries())); err != nil {
		return nil, err
	}
	g := cliques{source: s, neighbours: make([][]flat.Vertex, n)}
	for row := range graph.Rows().All() {
		if len(row) == 2 {
			u, v := row[0], row[1]
			g.neighbours[u], g.neighbours[v] = append(g.neighbours[u], v), append(g.neighbours[v], u)
		}
	}
	for v, list := range g.neighbours {
		slices.Sort(list)
		g.neighbours[v] = slices.Compact(list)
	}
	// A clique is found from its vertex of least degree, so a hub has few candidates.
	for v, list := range g.neighbours {
		var later, earlier []flat.Vertex
		for _, u := range list {
			if cmp.Or(len(g.neighbours[u])-len(list), int(u)-v) > 0 {
				later = append(later, u)
			} else {
				earlier = append(earlier, u)
			}
		}
		if err := g.extend(flat.Vertex(v), later, earlier); err != nil {
			return nil, err
		}
	}
	s.held += 4 * float64(g.entries)
	return (*simplicial.Complex)(flat.New(n, g.rows, graph.Label)), nil
}

// extend adds v to the clique, and lists the maximal cliques that go on with
// candidates only. Both lists hold common neighbours, in increasing order.
func (g *cliques) extend(v flat.Vertex, candidates, excluded []flat.Vertex) error {
	g.clique = append(g.clique, v)
	defer func() { g.clique = g.clique[:len(g.clique)-1] }()
	if len(candidates) == 0 {
		if len(excluded) > 0 {
			return g.poll.Step(1)
		}
		return g.record()
	}
	var covered, scratch []flat.Vertex
pivots:
	for k, list := range [2][]flat.Vertex{excluded, candidates} {
		for _, u := range list {
			if err := g.poll.Step(len(candidates)); err != nil {
				return err
			}
			if scratch = intersect(scratch[:0], candidates, g.neighbours[u]); len(scratch) > len(covered) {
				covered, scratch = scratch, covered
			}
			if len(covered) >= len(candidates)-k { // no pivot does better
				break pivots
			}
		}
	}
	for _, u := range slices.Clone(candidates) {
		if _, skip := slices.BinarySearch(covered, u); skip {
			continue
		}
		if err := g.extend(u, intersect(nil, candidates, g.neighbours[u]), intersect(nil, excluded, g.neighbours[u])); err != nil {
			return err
		}
		i, _ := slices.BinarySearch(candidates, u)
		j, _ := slices.BinarySearch(excluded, u)
		candidates, excluded = slices.Delete(candidates, i, i+1), slices.Insert(excluded, j, u)
	}
	return nil
}

func (g *cliques) record() error {
	if g.count++; g.count%(1<<8) == 0 {
		bytes := g.held + bytesPerEntry*float64(g.entries)
		if err := budget.Fit(g.ctx, float64(g.count+1<<8), bytes/float64(g.count), "the clique complex of "+g.name, "facets or more"); err != nil {
			return err
		}
	}
	g.sorted = append(g.sorted[:0], g.clique...)
	flat.SortRow(g.sorted)
	g.rows.Add(g.sorted)
	g.entries += len(g.sorted)
	return g.poll.Step(len(g.sorted))
}

// intersect appends the vertices common to two increasing lists.
func intersect(out, a, b []flat.Vertex) []flat.Vertex {
	if len(a) > len(b) {
		a, b = b, a
	}
	search := len(b) > 16*len(a)
	for _, v := range a {
		if search {
			i, _ := slices.BinarySearch(b, v)
			b = b[i:]
		}
		for len(b) > 0 && b[0] < v {
			b = b[1:]
		}
		if len(b) > 0 && b[0] == v {
			out = append(out, v)
		}
	}
	return out
}
