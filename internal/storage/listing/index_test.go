package listing

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/testkit"
)

func TestThePlainListingsMatchTheFast(t *testing.T) {
	ctx := budget.With(t.Context(), 3, 0)
	for seed := range uint64(200) {
		rng := rand.New(rand.NewPCG(seed, 1))
		vertices, count := 1+rng.IntN(40), rng.IntN(30)
		if seed%100 == 99 { // enough for several pieces of parallel work
			vertices, count = 300, 5000
		}
		var rows flat.Rows
		for range count {
			row := make([]flat.Vertex, 1+rng.IntN(7))
			for i := range row {
				row[i] = flat.Vertex(rng.IntN(vertices))
			}
			rows.Add(flat.Normalize(row))
		}
		c := Compact(vertices, rows, flat.Numeral)
		plain, fast := testkit.Must(c.Index(ctx)), testkit.Must(Index(ctx, c))
		require.Equal(t, ChainsOf(fast), ChainsOf(plain), seed)
		require.True(t, slices.EqualFunc(facesOf(fast), facesOf(plain), slices.Equal), seed)

		covered := map[flat.Face]bool{}
		var facets [][]flat.Vertex
		for f := range flat.Face(fast.Len()) {
			for _, side := range fast.Boundary(nil, f) {
				covered[side] = true
			}
		}
		for f, row := range facesOf(fast) {
			if !covered[flat.Face(f)] {
				facets = append(facets, row)
			}
		}
		require.Equal(t, facets, slices.Collect(testkit.Must(c.Facets(ctx)).All()), seed)

		for k := -1; k <= c.Dim(); k++ {
			plain, fast := testkit.Must(c.Skeleton(ctx, k)), testkit.Must(Skeleton(ctx, c, k))
			require.Equal(t, fast.NumVertices(), plain.NumVertices())
			require.True(t, slices.EqualFunc(slices.SortedFunc(fast.Rows().All(), slices.Compare), slices.SortedFunc(plain.Rows().All(), slices.Compare), slices.Equal), seed)
		}
	}
}

func facesOf(x *flat.Index) (rows [][]flat.Vertex) {
	for f := range flat.Face(x.Len()) {
		rows = append(rows, x.Row(f))
	}
	return rows
}
