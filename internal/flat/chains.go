package flat

import (
	"context"

	"github.com/sperner-topology/sperner/internal/budget"
)

// Chains is the chain complex of a simplicial complex.
type Chains struct {
	// Count is the f-vector.
	Count []int
	// Boundary[d] has d+1 entries for each d-face, d ≥ 1. Entry i numbers the
	// (d-1)-face without the i-th vertex, and has sign (-1)^i.
	Boundary [][]int32
}

// Dim returns the dimension.
func (c *Chains) Dim() int { return len(c.Count) - 1 }

// Column returns the boundary of the d-face j.
func (c *Chains) Column(d int, j int32) []int32 {
	return c.Boundary[d][int(j)*(d+1) : int(j+1)*(d+1)]
}

// Bytes returns the memory that the boundaries hold.
func (c *Chains) Bytes() (bytes float64) {
	for _, b := range c.Boundary {
		bytes += 4 * float64(len(b))
	}
	return bytes
}

// Vertices returns the vertices of the d-face j, in increasing order.
func (c *Chains) Vertices(d int, j int32) []Vertex {
	vertices := make([]Vertex, d+1)
	for ; d >= 0; d-- {
		last := j
		for k := d; k > 0; k-- {
			last = c.Column(k, last)[0]
		}
		vertices[d] = Vertex(last)
		if d > 0 {
			j = c.Column(d, j)[d]
		}
	}
	return vertices
}

// Chains lists the faces from the top dimension down and keeps only their
// boundaries. The numbering depends on the rows alone, not on the thread count.
func (c *Complex) Chains(ctx context.Context) (*Chains, error) {
	chains, _, err := c.list(ctx, false)
	return chains, err
}

// list also returns the faces if indexed is set, and then orders them lexicographically.
func (c *Complex) list(ctx context.Context, indexed bool) (*Chains, Rows, error) {
	if err := c.CheckSize(ctx); err != nil {
		return nil, nil, err
	}
	chains := &Chains{Count: make([]int, len(c.rows)), Boundary: make([][]int32, len(c.rows))}
	var faces Rows
	if len(c.rows) == 0 {
		return chains, nil, nil
	}
	if indexed {
		faces = make(Rows, len(c.rows))
		faces[0] = Identity(c.vertices)
	}
	var above level
	for d := c.Dim(); d >= 1; d-- {
		held := chains.Bytes() + 4*float64(c.rows.Entries()+faces.Entries())
		below, boundary, err := descend(ctx, c.vertices, d, above, c.rows[d], indexed, held)
		if err != nil {
			return nil, nil, err
		}
		if d < c.Dim() {
			chains.Boundary[d+1] = boundary
		}
		if indexed {
			faces[d] = below.rows
		}
		chains.Count[d], above = len(below.rows)/(d+1), below
	}
	chains.Count[0] = c.vertices
	if c.Dim() >= 1 {
		ends := budget.Make[int32](len(above.rows))
		for i, v := range above.rows {
			ends[i^1] = int32(v)
		}
		chains.Boundary[1] = ends
	}
	return chains, faces, nil
}

// Identity returns the vertices 0 to n-1.
func Identity(n int) []Vertex {
	vertices := make([]Vertex, n)
	for v := range vertices {
		vertices[v] = Vertex(v)
	}
	return vertices
}
