package symmetry

import (
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/storage/listing"
	"github.com/sperner-topology/sperner/internal/testkit"
)

// vertexSet has a bit for each vertex of a face.
type vertexSet uint

func (s vertexSet) image(to []int) (image vertexSet) {
	for v, w := range to {
		image |= s >> v & 1 << w
	}
	return image
}

func chainsOf(t *testing.T, vertices int, faces []vertexSet) *listing.ChainComplex {
	d := bits.OnesCount(uint(faces[0])) - 1
	rows := make(flat.Rows, d+1)
	for _, face := range faces {
		for v := range flat.Vertex(vertices) {
			if face>>v&1 != 0 {
				rows[d] = append(rows[d], v)
			}
		}
	}
	c, _ := listing.Restrict(vertices, rows, flat.Numeral)
	return testkit.Must(listing.Chains(t.Context(), c))
}

// trueOrbits tries every permutation, and names the orbit of each top face by its least member.
func trueOrbits(chains *listing.ChainComplex) []vertexSet {
	faces := make([]vertexSet, chains.Count[chains.Dim()])
	for j := range faces {
		for _, v := range listing.Vertices(chains, chains.Dim(), int32(j)) {
			faces[j] |= 1 << v
		}
	}
	least := slices.Clone(faces)
	var extend func(to []int)
	extend = func(to []int) {
		for _, face := range faces {
			if face>>len(to) == 0 && !slices.Contains(faces, face.image(to)) {
				return
			}
		}
		for j := 0; j < len(faces) && len(to) == chains.Count[0]; j++ {
			least[j] = min(least[j], faces[j].image(to))
		}
		for v := range chains.Count[0] {
			if !slices.Contains(to, v) {
				extend(append(to, v))
			}
		}
	}
	extend(nil)
	return least
}

// requireEveryOrbit returns how many representatives were found, and how many orbits there are.
func requireEveryOrbit(t *testing.T, chains *listing.ChainComplex) (found, orbits int) {
	names := trueOrbits(chains)
	var met []vertexSet
	for _, face := range testkit.Must(Orbits(t.Context(), chains, chains.Dim(), len(names))) {
		met = append(met, names[face])
	}
	require.Subset(t, met, names)
	return len(met), len(slices.Compact(slices.Sorted(slices.Values(names))))
}

func TestOrbitsMatchBruteForce(t *testing.T) {
	const vertices = 6
	rng := rand.New(rand.NewPCG(1, 1))
	allFound, allOrbits := 0, 0
	for range 150 {
		size, planted := 2+rng.IntN(3), rng.Perm(vertices)
		var faces []vertexSet
		for range 1 + rng.IntN(4) {
			for face := vertexSet(1<<size - 1).image(rng.Perm(vertices)); !slices.Contains(faces, face); face = face.image(planted) {
				faces = append(faces, face)
			}
		}
		found, orbits := requireEveryOrbit(t, chainsOf(t, vertices, faces))
		allFound += found
		allOrbits += orbits
	}
	require.Less(t, allFound, allOrbits*5/4, "it may miss a few symmetries")
}

func polygons(lengths ...int) (edges []vertexSet) {
	for _, length := range lengths {
		first := len(edges)
		for i := range length {
			edges = append(edges, 1<<(first+i)|1<<(first+(i+1)%length))
		}
	}
	return edges
}

// Colours cannot tell the vertices of a regular graph apart, so some guesses are no symmetries.
func TestFalseSymmetriesAreRejected(t *testing.T) {
	for _, lengths := range [][]int{{3, 4}, {4, 3}, {3, 5}, {5, 4}, {3, 6}} {
		edges := polygons(lengths...)
		requireEveryOrbit(t, chainsOf(t, len(edges), edges))
	}
}

func TestTooManyOrbits(t *testing.T) {
	require.Nil(t, testkit.Must(Orbits(t.Context(), chainsOf(t, 7, polygons(3, 4)), 1, 1)))
	require.Len(t, testkit.Must(Orbits(t.Context(), chainsOf(t, 7, polygons(7)), 1, 1)), 1)
}

// A path takes a round for every two vertices, and each round reads every pair.
func TestRefiningStopsWhenCancelled(t *testing.T) {
	g := newGraph(7, []flat.Vertex{0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6}, 2)
	require.Equal(t, 4, distinct(g.refine(t.Context(), make([]colour, 7))))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	require.Equal(t, 1, distinct(g.refine(ctx, make([]colour, 7))))
}
