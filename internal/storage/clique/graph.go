package clique

import (
	"context"
	"math/bits"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/parallel"
	"github.com/sperner-topology/sperner/internal/storage/flat"
)

// Graph holds each neighbourhood as the non-zero words of a bit set. Vertices
// are numbered breadth-first, so that neighbours share words.
type Graph struct {
	// The words of vertex v are at start[v]:start[v+1], in increasing order of place.
	start []int
	place []int32
	words []uint64
	// alive has a bit for each vertex that was not removed. Rows keep the bits of those that were.
	alive []uint64
	// original is the caller's number for each vertex.
	original []flat.Vertex
}

const bytesPerWord = 12

// New returns the graph with some edges, given end to end. They may repeat.
func New(ctx context.Context, vertices int, edges []flat.Vertex) (*Graph, error) {
	if err := budget.Need(ctx, float64(8*len(edges)+32*vertices), "a graph with %s edges", budget.Count(float64(len(edges)/2))); err != nil {
		return nil, err
	}
	lists := newAdjacency(vertices, edges)
	original, number := lists.breadthFirst()
	// Counting first lets the rows be allocated once, and filled side by side.
	g := &Graph{start: make([]int, vertices+1), alive: fullSet(vertices), original: original}
	scratch := make([]*gatherer, parallel.Threads(ctx))
	eachRow := func(visit func(v int, row *gatherer)) error {
		return parallel.Each(ctx, (vertices+rowGrain-1)/rowGrain, func(worker, job int) error {
			if scratch[worker] == nil {
				scratch[worker] = newGatherer(len(g.alive))
			}
			row := scratch[worker]
			for v := job * rowGrain; v < min(vertices, (job+1)*rowGrain); v++ {
				row.gather(lists.of(original[v]), number)
				visit(v, row)
			}
			return nil
		})
	}
	if err := eachRow(func(v int, row *gatherer) { g.start[v+1] = g.rowLength(len(row.places)) }); err != nil {
		return nil, err
	}
	for v := range vertices {
		g.start[v+1] += g.start[v]
	}
	if err := budget.Need(ctx, float64(8*len(edges)+2*bytesPerWord*g.start[vertices]), "a graph with %s edges", budget.Count(float64(len(edges)/2))); err != nil {
		return nil, err
	}
	g.place, g.words = make([]int32, g.start[vertices]), make([]uint64, g.start[vertices])
	return g, eachRow(func(v int, row *gatherer) {
		if g.rowLength(len(row.places)) == len(g.alive) {
			g.setWhole(v, row.dense)
			return
		}
		slices.Sort(row.places)
		for i, place := range row.places {
			g.place[g.start[v]+i], g.words[g.start[v]+i] = place, row.dense[place]
		}
	})
}

const rowGrain = 512

// rowLength has a hub keep all its words, so that each is found without a search.
func (g *Graph) rowLength(filled int) int {
	if filled > max(64, len(g.alive)/16) {
		return len(g.alive)
	}
	return filled
}

func (g *Graph) setWhole(v int, dense []uint64) {
	copy(g.words[g.start[v]:], dense)
	for place := range dense {
		g.place[g.start[v]+place] = int32(place)
	}
}

// Define returns the graph in which adjacent says which vertices are joined.
func Define(ctx context.Context, vertices int, adjacent func(u, v flat.Vertex) bool) (*Graph, error) {
	width := (vertices + 63) / 64
	if err := budget.Need(ctx, 2*bytesPerWord*float64(vertices)*float64(width), "a graph on %s vertices", budget.Count(float64(vertices))); err != nil {
		return nil, err
	}
	g := &Graph{start: make([]int, vertices+1), alive: fullSet(vertices), original: flat.Identity(vertices),
		place: make([]int32, vertices*width), words: make([]uint64, vertices*width)}
	return g, parallel.Each(ctx, vertices, func(_, v int) error {
		g.start[v+1] = (v + 1) * width
		for i := range width {
			g.place[v*width+i] = int32(i)
		}
		for u := range vertices {
			if u != v && adjacent(flat.Vertex(u), flat.Vertex(v)) {
				set(g.words[v*width:], u)
			}
		}
		return nil
	})
}

func (g *Graph) row(v flat.Vertex) (places []int32, words []uint64) {
	return g.place[g.start[v]:g.start[v+1]], g.words[g.start[v]:g.start[v+1]]
}

func (g *Graph) degree(v flat.Vertex) (n int) {
	places, words := g.row(v)
	for i, place := range places {
		n += bits.OnesCount64(words[i] & g.alive[place])
	}
	return n
}

// word returns the neighbours of v among the 64 vertices at a place.
func (g *Graph) word(v flat.Vertex, place int32) uint64 {
	places, words := g.row(v)
	if len(words) == len(g.alive) {
		return words[place]
	}
	if i, found := slices.BinarySearch(places, place); found {
		return words[i]
	}
	return 0
}

// Size returns the numbers of vertices and edges.
func (g *Graph) Size() (vertices, edges int) {
	for v := range members(g.alive) {
		edges += g.degree(flat.Vertex(v))
	}
	return size(g.alive), edges / 2
}

// byDegree returns the vertices by increasing degree.
func (g *Graph) byDegree() []flat.Vertex {
	degrees := make([]int32, len(g.original))
	next := make([]int32, len(g.original)+1)
	for v := range members(g.alive) {
		degrees[v] = int32(g.degree(flat.Vertex(v)))
		next[degrees[v]+1]++
	}
	for d := range len(next) - 1 {
		next[d+1] += next[d]
	}
	order := make([]flat.Vertex, size(g.alive))
	for v := range members(g.alive) {
		order[next[degrees[v]]] = flat.Vertex(v)
		next[degrees[v]]++
	}
	return order
}
