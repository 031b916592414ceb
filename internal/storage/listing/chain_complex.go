package listing

import "github.com/sperner-topology/sperner/internal/storage/flat"

// ChainComplex is the chain complex of a simplicial complex.
type ChainComplex struct {
	// Count is the f-vector.
	Count []int
	// Boundary[d] has d+1 entries for each d-face, d ≥ 1. Entry i numbers the
	// (d-1)-face without the i-th vertex, and has sign (-1)^i.
	Boundary [][]int32
}

// Dim returns the dimension.
func (c *ChainComplex) Dim() int { return len(c.Count) - 1 }

// Column returns the boundary of the d-face j.
func (c *ChainComplex) Column(d int, j int32) []int32 {
	return c.Boundary[d][int(j)*(d+1) : int(j+1)*(d+1)]
}

// Bytes returns the memory that the boundaries hold.
func (c *ChainComplex) Bytes() (bytes float64) {
	for _, b := range c.Boundary {
		bytes += 4 * float64(len(b))
	}
	return bytes
}

// ChainsOf returns the boundaries of an index, in which a face is numbered within its dimension. They alias its storage.
func ChainsOf(x *flat.Index) *ChainComplex {
	c := &ChainComplex{Count: make([]int, len(x.Boundaries())), Boundary: x.Boundaries()}
	for d := range c.Count {
		lo, hi := x.Range(d)
		c.Count[d] = int(hi - lo)
	}
	return c
}
