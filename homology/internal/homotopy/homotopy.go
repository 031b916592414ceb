// Package homotopy holds what package homology says of a definition against the listed complex.
// It is for tests. Its own do so for each way of shrinking a complex.
package homotopy

import (
	"context"
	"fmt"
	"iter"
	"math/big"
	"slices"

	"github.com/stretchr/testify/require"

	"github.com/sperner-topology/sperner/homology"
	"github.com/sperner-topology/sperner/internal/algebra/smith"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/storage/listing"
	"github.com/sperner-topology/sperner/internal/storage/shrink"
	"github.com/sperner-topology/sperner/internal/storage/survey"
	"github.com/sperner-topology/sperner/internal/testkit"
	"github.com/sperner-topology/sperner/simplicial"
)

// T is a test, or a property of one.
type T interface {
	require.TestingT
	Context() context.Context
}

// direct defines a complex that is never shrunk.
type direct struct{ shrink.Definition }

func (d direct) Models(ctx context.Context, _, _ int) iter.Seq2[*shrink.Model, error] {
	return func(yield func(*shrink.Model, error) bool) {
		c, err := d.List(ctx)
		yield(&shrink.Model{Complex: c, Through: shrink.All, Whole: true}, err)
	}
}

// RequireSame requires that a definition has the homology and the connectivity
// of c, computed directly, and that every cycle, loop and witness is true of c.
func RequireSame(t T, d *simplicial.Definition, c *simplicial.Complex) {
	ctx, got := t.Context(), homology.Of(d)
	want := homology.Of((*simplicial.Definition)(shrink.Seal(direct{shrink.Listed((*flat.Complex)(c))})))
	index := testkit.Must((*flat.Complex)(c).Index(ctx))
	for _, maxDim := range []int{0, 1, 2, homology.Infinite} {
		for _, ring := range []homology.Coefficients{homology.Z2, 3, homology.Z} {
			groups, cycles, err := got.Cycles(ctx, ring, maxDim)
			require.NoError(t, err)
			require.Equal(t, testkit.Must(want.Compute(ctx, ring, maxDim)), groups)
			requireClasses(t, index, ring, cycles)
		}
	}
	for k := -1; k <= min(c.Dim(), 4); k++ {
		answer, expected := testkit.Must(got.Connected(ctx, k)), testkit.Must(want.Connected(ctx, k))
		require.Equal(t, expected.Connected, answer.Connected, "k = %d", k)
		require.Equal(t, expected.Z2Connected, answer.Z2Connected, "k = %d", k)
		requireWitness(t, index, answer.Witness)
	}
	bounds, expected := testkit.Must(got.ConnectivityBounds(ctx)), testkit.Must(want.ConnectivityBounds(ctx))
	require.Equal(t, []int{expected.Z2, expected.AtLeast, expected.AtMost}, []int{bounds.Z2, bounds.AtLeast, bounds.AtMost})
	requireWitness(t, index, bounds.Witness)
	if bounds.AtLeast >= 0 {
		requireGenerators(t, index, testkit.Must(got.FundamentalGroup(ctx)))
	}
}

// RequireTrueCycles requires that the cycles of c are a basis of its homology, with the right orders, and that its witness holds.
func RequireTrueCycles(t T, c *simplicial.Complex) {
	index := testkit.Must((*flat.Complex)(c).Index(t.Context()))
	for _, ring := range []homology.Coefficients{3, 5, homology.Z} {
		groups, cycles, err := homology.Cycles(t.Context(), c, ring)
		require.NoError(t, err)
		requireClasses(t, index, ring, cycles)
		for d, betti := range groups.Betti {
			vectors, free := cyclesOf(t, index, smith.Ring(ring), d, cycles)
			require.Equal(t, betti, free)
			if ring == homology.Z {
				requireOrders(t, index, d, groups.Torsion[d], vectors)
			}
		}
	}
	requireWitness(t, index, testkit.Must(homology.ConnectivityBounds(t.Context(), c)).Witness)
}

// requireOrders requires that each order times its cycle is a boundary.
func requireOrders(t T, index *flat.Index, d int, orders []*big.Int, cycles []smith.Vector) {
	var multiples []smith.Vector
	for i, order := range orders {
		multiples = append(multiples, smith.Z.Add(nil, smith.Large(order), cycles[i]))
	}
	rank, torsion := quotient(t, index, smith.Z, d, multiples)
	before, _ := quotient(t, index, smith.Z, d, nil)
	require.Equal(t, before, rank)
	require.Equal(t, fmt.Sprint(orders), fmt.Sprint(torsion))
}

// face returns the number, within its dimension, and the orientation of a simplex.
func face(t T, index *flat.Index, labels []string) smith.Entry {
	var row []flat.Vertex
	for _, label := range labels {
		v, ok := index.Complex().Vertex(label)
		require.True(t, ok, "%s is a vertex", label)
		row = append(row, v)
	}
	term := shrink.Oriented(row, smith.Small(1))
	f, ok := index.Find(term.Row)
	require.True(t, ok, "%v is a simplex", labels)
	first, _ := index.Range(len(row) - 1)
	return smith.Entry{At: int32(f - first), Value: term.Times}
}

// boundaries returns that of each d-face.
func boundaries(index *flat.Index, ring smith.Ring, d int) (rows []smith.Vector) {
	chains := listing.ChainsOf(index)
	for j := 0; d >= 1 && d <= chains.Dim() && j < chains.Count[d]; j++ {
		var entries []smith.Entry
		for i, below := range chains.Column(d, int32(j)) {
			entries = append(entries, smith.Entry{At: below, Value: ring.Reduce(smith.Sign(i))})
		}
		rows = append(rows, ring.Collect(entries))
	}
	return rows
}

// quotient returns the rank and the torsion of the d-chains modulo boundaries and some more chains.
func quotient(t T, index *flat.Index, ring smith.Ring, d int, more []smith.Vector) (int, []*big.Int) {
	matrix := smith.Matrix{Ring: ring, Columns: listing.ChainsOf(index).Count[d], Rows: append(boundaries(index, ring, d+1), more...)}
	form := testkit.Must(smith.Diagonalize(t.Context(), matrix, smith.Options{}))
	return matrix.Columns - len(form.Pivots), form.Torsion()
}

// requireClasses requires cycles that are independent in homology, and that leave no torsion over.
func requireClasses(t T, index *flat.Index, coefficients homology.Coefficients, cycles []homology.Cycle) {
	ring := smith.Ring(coefficients)
	for d := range index.Complex().Dim() + 1 {
		vectors, free := cyclesOf(t, index, ring, d, cycles)
		if len(vectors) == 0 {
			continue
		}
		before, _ := quotient(t, index, ring, d, nil)
		after, torsion := quotient(t, index, ring, d, vectors)
		require.Equal(t, free, before-after)
		require.Empty(t, torsion)
	}
}

// cyclesOf returns those of one dimension, and how many of them have infinite order.
func cyclesOf(t T, index *flat.Index, ring smith.Ring, d int, cycles []homology.Cycle) (vectors []smith.Vector, free int) {
	boundary := boundaries(index, ring, d)
	for _, cycle := range cycles {
		if cycle.Dim != d {
			continue
		}
		var entries []smith.Entry
		for _, term := range cycle.Terms {
			e := face(t, index, term.Simplex)
			entries = append(entries, smith.Entry{At: e.At, Value: ring.MulAdd(smith.Int{}, e.Value, smith.Large(term.Coefficient))})
		}
		vectors = append(vectors, ring.Collect(entries))
		if d > 0 {
			require.Empty(t, ring.Combine(vectors[len(vectors)-1], boundary), "a cycle has no boundary")
		}
		if cycle.Order == nil {
			free++
		}
	}
	return vectors, free
}

func requireWitness(t T, index *flat.Index, w *homology.Witness) {
	switch {
	case w == nil || w.Dim < 0:
	case w.Dim == 0:
		forest := testkit.Must(survey.Forest(t.Context(), index.Complex()))
		u, v := face(t, index, w.Vertices[:1]), face(t, index, w.Vertices[1:])
		require.NotEqual(t, forest.Root(flat.Vertex(u.At)), forest.Root(flat.Vertex(v.At)))
	case w.Group != nil:
		requireGenerators(t, index, w.Group)
	default:
		ring := smith.Ring(*w.Coefficients)
		vectors, _ := cyclesOf(t, index, ring, w.Dim, []homology.Cycle{*w.Cycle})
		rank, torsion := quotient(t, index, ring, w.Dim, nil)
		less, lessTorsion := quotient(t, index, ring, w.Dim, vectors)
		require.True(t, less < rank || !slices.EqualFunc(torsion, lessTorsion, func(a, b *big.Int) bool { return a.Cmp(b) == 0 }), "the cycle bounds nothing")
	}
}

// requireGenerators requires closed paths that generate the first homology, and relators that vanish there.
func requireGenerators(t T, index *flat.Index, p *homology.Presentation) {
	if index.Complex().Dim() < 1 {
		require.Empty(t, p.Loops)
		return
	}
	var loops, relators []smith.Vector
	for _, loop := range p.Loops {
		require.Equal(t, p.Loops[0][0], loop[0])
		require.Equal(t, loop[0], loop[len(loop)-1])
		var entries []smith.Entry
		for i := range len(loop) - 1 {
			entries = append(entries, face(t, index, loop[i:i+2]))
		}
		loops = append(loops, smith.Z.Collect(entries))
	}
	for _, word := range p.Relators {
		var sum smith.Vector
		for _, letter := range word {
			sum = smith.Z.Add(sum, smith.Small(int64(letter/max(letter, -letter))), loops[max(letter, -letter)-1])
		}
		relators = append(relators, sum)
	}
	rank, torsion := quotient(t, index, smith.Z, 1, nil)
	sameRank, sameTorsion := quotient(t, index, smith.Z, 1, relators)
	require.Equal(t, rank, sameRank)
	require.Equal(t, torsion, sameTorsion)
	rank, torsion = quotient(t, index, smith.Z, 1, loops)
	require.Equal(t, listing.ChainsOf(index).Count[0]-1, rank)
	require.Empty(t, torsion)
}
