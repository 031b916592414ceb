package subdivision_test

import (
	"context"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sperner-topology/sperner/internal/testkit"
	"github.com/sperner-topology/sperner/simplicial"
	"github.com/sperner-topology/sperner/subdivision"
)

var kinds = []struct {
	build func(context.Context, *simplicial.Complex, int) (*subdivision.Subdivision, error)
	size  func([]int, int) []*big.Int
}{{subdivision.Barycentric, subdivision.BarycentricSize}, {subdivision.Chromatic, subdivision.ChromaticSize}}

func TestSizesCarriersAndPoints(t *testing.T) {
	ctx := t.Context()
	testkit.Check(t, func(t *rapid.T) {
		times := rapid.IntRange(0, 2).Draw(t, "times")
		c := testkit.Must(simplicial.New(testkit.Facets(t, 6, 3, 5-max(times, 1))))
		base := testkit.Must(c.Faces(ctx))
		for _, kind := range kinds {
			s := testkit.Must(kind.build(ctx, c, times))
			faces := testkit.Must(s.Complex().Faces(ctx))
			require.Equal(t, fmt.Sprint(kind.size(base.FVector(), times)), fmt.Sprint(faces.FVector()))
			// The pieces inside a simplex make an open ball, whose Euler characteristic is (-1)^dim.
			euler := make([]int, base.Len())
			for f := range simplicial.Face(faces.Len()) {
				carrier, ok := base.Find(s.Carrier(faces.Simplex(f)))
				require.True(t, ok)
				euler[carrier] += 1 - 2*((faces.Simplex(f).Dim()+base.Simplex(carrier).Dim())%2)
			}
			require.Equal(t, slices.Repeat([]int{1}, base.Len()), euler)
			for v := range simplicial.Vertex(s.Complex().NumVertices()) {
				found, _ := s.Complex().Vertex(s.Complex().Label(v))
				require.Equal(t, v, found)
				point, total := s.Point(v), 0.0
				for _, weight := range point {
					total += weight
				}
				require.InDelta(t, 1, total, 1e-9)
				require.Equal(t, s.Carrier(simplicial.NewSimplex(v)).Vertices(), slices.Sorted(maps.Keys(point)))
			}
		}
	})
}

func TestChromaticFacetsHaveEveryColor(t *testing.T) {
	s := testkit.Must(subdivision.Chromatic(t.Context(), testkit.Must(simplicial.New(testkit.Rows("a b c"))), 2))
	facets := testkit.Must(s.Complex().Facets(t.Context()))
	require.Len(t, facets, 169)
	for _, facet := range facets {
		var colors []simplicial.Vertex
		for _, v := range facet.Vertices() {
			color, _ := s.Color(v)
			colors = append(colors, color)
		}
		require.ElementsMatch(t, []simplicial.Vertex{0, 1, 2}, colors)
	}
}

func TestLabelsThatLookMadeStayDistinct(t *testing.T) {
	c := testkit.Must(subdivision.Barycentric(t.Context(), testkit.Must(simplicial.New(testkit.Rows("a b, a+b@3"))), 1)).Complex()
	require.Equal(t, []string{"a@0", "b@1", "a+b@3@2", "a+b@3"}, c.Labels(simplicial.NewSimplex(0, 1, 2, 3)))
}

func TestTooLargeIsRefused(t *testing.T) {
	for _, kind := range kinds {
		_, err := kind.build(t.Context(), testkit.Must(simplicial.New(testkit.Rows("a b c d"))), 12)
		require.ErrorAs(t, err, new(*simplicial.LimitError))
	}
}

func ExampleBarycentricSize() {
	fmt.Println(subdivision.BarycentricSize([]int{3, 3, 1}, 2)) // a triangle, subdivided twice
	// Output: [25 60 36]
}
