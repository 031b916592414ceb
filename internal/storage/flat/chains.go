package flat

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

// Identity returns the vertices 0 to n-1.
func Identity(n int) []Vertex {
	vertices := make([]Vertex, n)
	for v := range vertices {
		vertices[v] = Vertex(v)
	}
	return vertices
}
