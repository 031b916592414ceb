package protocol

import (
	"context"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/bulk"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/storage/listing"
)

// carriers is the order complex of the faces of a complex from some dimension to another.
type carriers struct {
	lowest int
	// layers hold the faces, with their vertices in order of process.
	layers []listing.Layer
	// The vertices of the order complex are the faces by dimension, those of dimension d from first[d] on.
	first []flat.Vertex
	// The lowest faces are numbered in the order of the rows, so that the witness of
	// a second component needs few views to be numbered. place and face undo each other.
	place, face []flat.Vertex

	chains flat.Rows
}

// newCarriers lists the maximal chains among the faces of some rows, which have dimension lowest or more.
func newCarriers(ctx context.Context, vertices int, rows flat.Rows, lowest, highest int) (*carriers, error) {
	layers, err := listing.Layers(ctx, rows, vertices, lowest, highest)
	if err != nil {
		return nil, err
	}
	c := &carriers{lowest: lowest, layers: layers, first: make([]flat.Vertex, len(layers)+1), chains: make(flat.Rows, len(layers)-lowest)}
	const what = "the poset of carriers of the last round"
	tops := make([][]int32, len(layers))
	faces, chains, bytes := 0.0, 0.0, 4*float64(rows.Entries())
	for d := lowest; d < len(layers); d++ {
		tops[d] = c.maximal(d)
		c.first[d+1] = c.first[d] + flat.Vertex(c.count(d))
		faces += float64(c.count(d))
		chains += c.chainsUnder(d) * float64(len(tops[d]))
		bytes += 4*float64(d-lowest+1)*c.chainsUnder(d)*float64(len(tops[d])) + 8*float64(len(layers[d].Rows))
	}
	if err := budget.Fit(ctx, max(faces, chains), bytes/max(faces, chains), what, "chains"); err != nil {
		return nil, err
	}
	c.numberLowest()
	poll := budget.NewPoll(ctx)
	for d := lowest; d < len(layers); d++ {
		chain := make([]flat.Vertex, d-lowest+1)
		c.chains[d-lowest] = bulk.Make[flat.Vertex](int(c.chainsUnder(d)) * len(tops[d]) * len(chain))[:0]
		for _, top := range tops[d] {
			c.descend(chain, d, top)
			if err := poll.Step(int(c.chainsUnder(d))); err != nil {
				return nil, err
			}
		}
	}
	return c, nil
}

func (c *carriers) count(d int) int { return len(c.layers[d].Rows) / (d + 1) }

// chainsUnder counts the ways down from a face of dimension d.
func (c *carriers) chainsUnder(d int) float64 {
	ways := 1.0
	for ; d > c.lowest; d-- {
		ways *= float64(d + 1)
	}
	return ways
}

// maximal returns the faces of a layer that no face of the next one holds.
func (c *carriers) maximal(d int) []int32 {
	covered, left := make([]bool, c.count(d)), c.count(d)
	if d+1 < len(c.layers) {
		for _, face := range c.layers[d+1].Boundary {
			if !covered[face] {
				covered[face] = true
				left--
			}
		}
	}
	tops := make([]int32, 0, left)
	for face, isCovered := range covered {
		if !isCovered {
			tops = append(tops, int32(face))
		}
	}
	return tops
}

func (c *carriers) numberLowest() {
	c.place = slices.Repeat([]flat.Vertex{-1}, c.count(c.lowest))
	c.face = make([]flat.Vertex, 0, c.count(c.lowest))
	number := func(face int32) {
		if c.place[face] < 0 {
			c.place[face] = flat.Vertex(len(c.face))
			c.face = append(c.face, flat.Vertex(face))
		}
	}
	for _, face := range c.layers[c.lowest].Given {
		number(face)
	}
	for face := range c.place {
		number(int32(face))
	}
}

// descend completes, in every way, a chain that is filled in above a face.
func (c *carriers) descend(chain []flat.Vertex, d int, face int32) {
	if d == c.lowest {
		chain[0] = c.place[face]
		c.chains.Add(chain)
		return
	}
	chain[d-c.lowest] = c.first[d] + flat.Vertex(face)
	for _, below := range c.layers[d].Boundary[int(face)*(d+1):][:d+1] {
		c.descend(chain, d-1, below)
	}
}

func (c *carriers) complex() *flat.Complex {
	return flat.New(int(c.first[len(c.layers)]), c.chains, flat.Numeral)
}

// largest returns the largest face of a chain.
func (c *carriers) largest(chain []flat.Vertex) []flat.Vertex {
	v, d := chain[len(chain)-1], c.lowest
	for v >= c.first[d+1] {
		d++
	}
	face := v - c.first[d]
	if d == c.lowest {
		face = c.face[v]
	}
	return c.layers[d].Rows[int(face)*(d+1):][:d+1]
}
