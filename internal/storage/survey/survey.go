// Package survey says what can be read off the generators of a complex, without listing its faces.
package survey

import (
	"context"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/storage/carrier"
	"github.com/sperner-topology/sperner/internal/storage/flat"
)

// Components returns the least vertex of each connected component.
func Components(ctx context.Context, c *flat.Complex) ([]flat.Vertex, error) {
	forest, err := Forest(ctx, c)
	return Roots(forest), err
}

// Roots returns the least member of each set.
func Roots(f flat.Forest) (roots []flat.Vertex) {
	for v, parent := range f {
		if parent == flat.Vertex(v) {
			roots = append(roots, parent)
		}
	}
	return roots
}

// Forest returns the components, by a union-find over the generators.
func Forest(ctx context.Context, c *flat.Complex) (flat.Forest, error) {
	forest := flat.NewForest(c.NumVertices())
	for d, table := range c.Rows() {
		for j := range c.Rows().Count(d) {
			if j&0xffff == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
			row := table[j*(d+1) : (j+1)*(d+1)]
			for _, v := range row[1:] {
				forest.Join(row[0], v)
			}
		}
	}
	return forest, nil
}

// Degrees returns the number of generators at each vertex.
func Degrees(c *flat.Complex) []int32 {
	degrees := make([]int32, c.NumVertices())
	for _, table := range c.Rows() {
		for _, v := range table {
			degrees[v]++
		}
	}
	return degrees
}

// SkeletonBound returns an upper bound on the number of faces of dimension at most k.
func SkeletonBound(c *flat.Complex, k int) (faces float64) {
	for j := 0; j <= min(k, c.Dim()); j++ {
		sum := 0.0
		for d := j; d <= c.Dim(); d++ {
			if n := c.Rows().Count(d); n > 0 {
				sum += float64(n) * budget.Binomial(d+1, j+1)
			}
		}
		faces += min(sum, budget.Binomial(c.NumVertices(), j+1))
	}
	return faces
}

// Dim returns the largest dimension of a face of a subcomplex, or -1 if there is none.
func Dim(s carrier.Subcomplex) int {
	if s.Len() == 0 {
		return -1
	}
	for d := s.Of().Complex().Dim(); d > 0; d-- {
		for range s.OfDim(d) {
			return d
		}
	}
	return 0
}
