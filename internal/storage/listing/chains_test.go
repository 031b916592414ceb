package listing

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/testkit"
)

func build(facets [][]string) *flat.Complex {
	var b flat.Builder
	for _, facet := range facets {
		testkit.Must(0, b.Add(facet))
	}
	return b.Complex()
}

// spelled lists the faces of a chain complex, and checks each boundary against its vertices.
func spelled(t require.TestingT, c *flat.Complex, chains *ChainComplex) (faces []string) {
	for d, n := range chains.Count {
		for j := range int32(n) {
			row := Vertices(chains, d, j)
			faces = append(faces, testkit.Key(c.Labels(row)))
			for i := 0; d > 0 && i <= d; i++ {
				if got := Vertices(chains, d-1, chains.Column(d, j)[i]); !slices.Equal(got, flat.Without(row, i)) {
					require.Fail(t, "wrong boundary", "face %d of %v is %v", i, row, got)
				}
			}
		}
	}
	slices.Sort(faces)
	return faces
}

func TestEveryWayOfListingGivesTheClosure(t *testing.T) {
	ctx := t.Context()
	testkit.Check(t, func(t *rapid.T) {
		facets := testkit.Facets(t, 14, 12, 7)
		c, _, err := Renumber(ctx, build(facets))
		require.NoError(t, err)
		require.Less(t, fieldWidth(c.Rows()), uint(64), "renumbered rows can be packed")
		// Wide fields make the top dimensions take the general path and the lower ones the packed.
		for _, field := range []uint{fieldWidth(c.Rows()), 16, 21, 32, 64} {
			chains, err := chainsIn(ctx, c, field)
			require.NoError(t, err)
			require.Equal(t, testkit.Closure(facets), spelled(t, c, chains))
		}
		c = build(facets)
		require.Equal(t, testkit.Closure(facets), spelled(t, c, testkit.Must(Chains(ctx, c))))
		index := testkit.Must(c.Index(ctx))
		require.Equal(t, testkit.Closure(facets), spelled(t, c, ChainsOf(index)))
		for f := range flat.Face(index.Len()) {
			found, ok := index.Find(index.Row(f))
			require.True(t, ok)
			require.Equal(t, f, found)
		}
	})
}

func TestListingIsTheSameOnAnyThreads(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	var rows flat.Rows
	for range 20000 {
		row := []flat.Vertex{flat.Vertex(rng.IntN(3000))}
		for range 1 + rng.IntN(4) {
			row = append(row, row[0]+flat.Vertex(rng.IntN(12)))
		}
		rows.Add(flat.Normalize(row))
	}
	c := Compact(4000, rows, flat.Numeral)
	var first []*ChainComplex
	for _, threads := range []int{1, 2, 7} {
		ctx := budget.With(t.Context(), threads, 0)
		local, _, err := Renumber(ctx, c)
		require.NoError(t, err)
		both := []*ChainComplex{testkit.Must(Chains(ctx, local)), testkit.Must(Chains(ctx, c)), testkit.Must(Chains(ctx, testkit.Must(Skeleton(ctx, c, 2))))}
		if first == nil {
			first = both
			require.Equal(t, spelled(t, c, both[1]), spelled(t, local, both[0]))
			require.Equal(t, both[0].Count[:3], both[2].Count)
		}
		require.Equal(t, first, both)
	}
}

func TestSharedFacesAreNotCountedAgainstTheLimit(t *testing.T) {
	ctx := budget.With(t.Context(), 0, 1<<20)
	var same, apart flat.Rows
	for i := range flat.Vertex(1000) {
		row := flat.Identity(10)
		same.Add(row)
		for k := range row {
			row[k] += 10 * i
		}
		apart.Add(row)
	}
	require.NoError(t, CheckSize(ctx, flat.New(10, same, flat.Numeral)))
	require.ErrorAs(t, CheckSize(ctx, flat.New(10000, apart, flat.Numeral)), new(*budget.Error))
}
