package approx

import (
	"context"
	"math"

	"github.com/sperner-topology/sperner/homology"
	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/search/proof"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/storage/listing"
	"github.com/sperner-topology/sperner/simplicial"
	"github.com/sperner-topology/sperner/subdivision"
)

// Map is a simplicial map on an iterated barycentric subdivision.
type Map struct {
	Domain *subdivision.Subdivision
	// Image holds the image of each vertex of Domain.Complex().
	Image []simplicial.Vertex
	// Minimal says that every coarser subdivision was proved to have no such map.
	Minimal bool
}

// found reports a map.
func (p *problem) found(m *Map) *Result {
	n, k := m.Domain.Times(), p.k.Complex()
	witness := &proof.Map{Subdivisions: &n, Table: proof.Table{Levels: make([][][]int, n),
		Vertices: k.Labels(flat.Identity(k.NumVertices())), Image: p.o.Complex().Labels(m.Image)}}
	for level := range witness.Levels {
		witness.Levels[level] = make([][]int, m.Domain.NumVertices(level+1))
		for v := range witness.Levels[level] {
			for _, parent := range m.Domain.Parents(level+1, flat.Vertex(v)) {
				witness.Levels[level][v] = append(witness.Levels[level][v], int(parent))
			}
		}
	}
	result := settled(homology.Yes, witness, "a simplicial map on %s barycentric subdivisions sends every simplex to allowed outputs", budget.Count(float64(n)))
	switch n {
	case 0:
		result.Reason = "a simplicial map, with no subdivision, sends every simplex to allowed outputs"
	case 1:
		result.Reason = "a simplicial map on the barycentric subdivision sends every simplex to allowed outputs"
	}
	result.Map = m
	return result
}

// pieces returns how many simplices of its own dimension each face of K has in Bary^n, in all.
func (p *problem) pieces(n int) (total float64) {
	for d, count := range listing.ChainsOf(p.k).Count {
		total += float64(count) * math.Pow(budget.Factorial(d+1), float64(n))
	}
	return total
}

// grid is Bary^n K, with the face of K that each vertex lies inside.
type grid struct {
	*subdivision.Subdivision
	carrier []flat.Face
}

func (p *problem) grid(ctx context.Context, n int) (*grid, error) {
	if err := budget.Fit(ctx, p.pieces(n), 400, "the subdivision", "simplices"); err != nil {
		return nil, err
	}
	sub, err := subdivision.Barycentric(ctx, p.phi.Domain().Complex(), n)
	if err != nil {
		return nil, err
	}
	g, poll := &grid{Subdivision: sub}, budget.NewPoll(ctx)
	for level := range n + 1 {
		carrier := make([]flat.Face, sub.NumVertices(level))
		for v := range carrier {
			// Level 1 is the faces of K; later carriers form chains, whose top has the highest number.
			carrier[v] = flat.Face(v)
			if level > 1 {
				carrier[v] = g.top(sub.Parents(level, flat.Vertex(v)))
			}
			if err := poll.Step(8); err != nil {
				return nil, err
			}
		}
		g.carrier = carrier
	}
	return g, nil
}

func (g *grid) top(row []flat.Vertex) (top flat.Face) {
	for _, v := range row {
		top = max(top, g.carrier[v])
	}
	return top
}

// cells calls visit with each simplex of the grid that has the dimension of its
// carrier. The rest are their faces, with the same carriers.
func (p *problem) cells(ctx context.Context, g *grid, visit func(row []flat.Vertex, carrier flat.Face)) error {
	index, err := (*flat.Complex)(g.Complex()).Index(ctx)
	if err != nil {
		return err
	}
	poll := budget.NewPoll(ctx)
	for f := range flat.Face(index.Len()) {
		row, carrier := index.Row(f), f
		if g.Times() > 0 {
			carrier = g.top(row)
		}
		if p.k.Dim(carrier) == len(row)-1 {
			visit(row, carrier)
		}
		if err := poll.Step(8); err != nil {
			return err
		}
	}
	return nil
}

// alongPaths maps the part of the grid over the 1-skeleton of K. Each path must fit. The rest is left at -1.
func (p *problem) alongPaths(g *grid, points []flat.Vertex, paths [][]flat.Vertex) []flat.Vertex {
	first, last := p.k.Range(1)
	// place is, for a vertex inside an edge, its distance from the lower end in steps of the last level.
	var place []int
	var carrier []flat.Face
	for v := range flat.Face(len(points)) {
		carrier = append(carrier, v)
	}
	for level := 1; level <= g.Times(); level++ {
		before, below := place, carrier
		place, carrier = make([]int, g.NumVertices(level)), make([]flat.Face, g.NumVertices(level))
		for v := range place {
			parents := g.Parents(level, flat.Vertex(v))
			if level == 1 {
				carrier[v] = flat.Face(v)
			}
			for _, u := range parents {
				carrier[v] = max(carrier[v], below[u])
			}
			for _, u := range parents {
				switch {
				case carrier[v] < first || carrier[v] >= last:
				case below[u] == carrier[v]:
					place[v] += before[u]
				case flat.Vertex(below[u]) == p.k.Row(carrier[v])[1]:
					place[v] += 1 << g.Times()
				}
			}
			place[v] /= len(parents)
		}
	}
	image := make([]flat.Vertex, len(carrier))
	for v, f := range carrier {
		switch {
		case f < first:
			image[v] = points[f]
		case f < last:
			path := paths[f-first]
			image[v] = path[place[v]*(len(path)-1)>>g.Times()]
		default:
			image[v] = -1
		}
	}
	return image
}

// pathMap is the map of a graph along paths.
func (p *problem) pathMap(ctx context.Context, points []flat.Vertex, paths [][]flat.Vertex, n int, minimal bool) (*Result, error) {
	g, err := p.grid(ctx, n)
	if err != nil {
		return nil, err
	}
	return p.found(&Map{g.Subdivision, p.alongPaths(g, points, paths), minimal}), nil
}
