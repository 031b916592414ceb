package integer

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sperner-topology/sperner/internal/algebra/modular"
	"github.com/sperner-topology/sperner/internal/algebra/morse"
	"github.com/sperner-topology/sperner/internal/algebra/smith"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/storage/listing"
	"github.com/sperner-topology/sperner/internal/testkit"
	"github.com/sperner-topology/sperner/simplicial/family"
)

// shuffledChains numbers the vertices of some facets at random.
func shuffledChains(t *testing.T, rng *rand.Rand, facets [][]string) *listing.ChainComplex {
	numbers := map[string]int{}
	for _, facet := range facets {
		for _, label := range facet {
			if _, ok := numbers[label]; !ok {
				numbers[label] = len(numbers)
			}
		}
	}
	to := rng.Perm(len(numbers))
	var rows flat.Rows
	for _, facet := range facets {
		var row []flat.Vertex
		for _, label := range facet {
			row = append(row, flat.Vertex(to[numbers[label]]))
		}
		flat.SortRow(row)
		rows.Add(row)
	}
	return testkit.Must(listing.Chains(t.Context(), flat.New(len(to), rows, flat.Numeral)))
}

func familyFacets(t *testing.T, arg string) (facets [][]string) {
	c := testkit.Must(family.Parse(t.Context(), arg))
	for _, s := range testkit.Must(c.Facets(t.Context())) {
		facets = append(facets, c.Labels(s))
	}
	return facets
}

func wholeBoundary(chains *listing.ChainComplex, d int) smith.Matrix {
	m := smith.Matrix{Columns: chains.Count[d-1]}
	for j := range int32(chains.Count[d]) {
		var entries []smith.Entry
		for i, face := range chains.Column(d, j) {
			entries = append(entries, smith.Entry{At: face, Value: smith.Sign(i)})
		}
		m.Rows = append(m.Rows, smith.Z.Collect(entries))
	}
	return m
}

// mooreSpace wraps the rim of a disc so many times round a triangle.
func mooreSpace(order int) (facets [][]string) {
	inner := func(i int) string { return "i" + strconv.Itoa(i%(3*order)) }
	for i := range 3 * order {
		u, v := strconv.Itoa(i%3), strconv.Itoa((i+1)%3)
		facets = append(facets, []string{u, v, inner(i)}, []string{v, inner(i), inner(i + 1)}, []string{inner(i), inner(i + 1), "centre"})
	}
	return facets
}

func TestValenceMatchesThePlainForm(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 1))
	for _, test := range []struct {
		facets  [][]string
		d       int
		torsion string
	}{
		{familyFacets(t, "sphere:dim=3"), 3, "[]"},
		{familyFacets(t, "torus"), 2, "[]"},
		{familyFacets(t, "projective-plane"), 2, "[2]"},
		{familyFacets(t, "matching:n=7"), 1, "[]"},
		{familyFacets(t, "matching:n=7"), 2, "[3]"},
		{familyFacets(t, "chessboard:rows=4,columns=5"), 2, "[]"},
		{familyFacets(t, "chessboard:rows=5,columns=5"), 3, "[3]"},
		{mooreSpace(4), 2, "[4]"},
		{mooreSpace(8), 2, "[8]"},
		{mooreSpace(9), 2, "[9]"},
	} {
		for range 2 {
			chains := shuffledChains(t, rng, test.facets)
			m := wholeBoundary(chains, test.d)
			got := testkit.Must(ByValence(t.Context(), chains, test.d, morse.FromMatrix(m)))
			require.NotNil(t, got, test.torsion)
			require.Equal(t, plainSmith(t, m), fmt.Sprint(got))
			require.Equal(t, test.torsion, fmt.Sprint(got.Torsion))
		}
	}
}

// Only one orbit sees the torsion, wherever it stands among them.
func TestValenceAsksEveryOrbit(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	facets := familyFacets(t, "projective-plane")
	for i := range 10 {
		facets = append(facets, []string{fmt.Sprint("x", i), fmt.Sprint("y", i), fmt.Sprint("z", i)})
	}
	for range 8 {
		rng.Shuffle(len(facets), func(i, j int) { facets[i], facets[j] = facets[j], facets[i] })
		chains := shuffledChains(t, rng, facets)
		got := testkit.Must(ByValence(t.Context(), chains, 2, morse.FromMatrix(wholeBoundary(chains, 2))))
		require.Equal(t, "&{20 [2]}", fmt.Sprint(got))
	}
}

func TestValenceDeclines(t *testing.T) {
	ring := func(length int, steps ...int) (edges [][]string) {
		for i := range length {
			for _, step := range steps {
				edges = append(edges, []string{strconv.Itoa(i), strconv.Itoa((i + step) % length)})
			}
		}
		return edges
	}
	for name, facets := range map[string][][]string{
		"many orbits":      familyFacets(t, "random:vertices=12,dim=2,facets=60"),
		"many eigenvalues": ring(2*maxDegree+10, 1),
		// The count of its spanning trees has the Fibonacci prime 514,229.
		"a large prime": ring(29, 1, 2),
	} {
		chains := shuffledChains(t, rand.New(rand.NewPCG(2, 3)), facets)
		c := morse.FromMatrix(wholeBoundary(chains, chains.Dim()))
		require.Nil(t, testkit.Must(ByValence(t.Context(), chains, chains.Dim(), c)), name)
	}
}

// pathValence returns the valence at the end of a weighted path, and the determinant, which it should be.
func pathValence(t *testing.T, size int32, diagonal, beside int64) (valence, determinant *big.Int) {
	m := smith.Matrix{Columns: int(size)}
	before, determinant := new(big.Int), big.NewInt(1)
	for i := range size {
		var row smith.Vector
		for j := max(i-1, 0); j < min(i+2, size); j++ {
			row = append(row, smith.Entry{At: j, Value: smith.Small(beside)})
		}
		row[min(i, 1)].Value = smith.Small(diagonal)
		m.Rows = append(m.Rows, row)
		before.Mul(before, powerOf(beside, 2))
		before, determinant = determinant, before.Sub(new(big.Int).Mul(determinant, big.NewInt(diagonal)), before)
	}
	c := morse.FromMatrix(m)
	l := &laplacian{c, make([]modular.Lanes, c.Nodes()), diagonal + 2*beside}
	return testkit.Must(l.valence(t.Context(), 0)), determinant
}

func TestValenceTakesEnoughPrimes(t *testing.T) {
	for _, size := range []int32{1, 4, 9, 20} { // one pass has primes for 448 bits
		valence, determinant := pathValence(t, size, 1<<55+1, 12345)
		require.Equal(t, determinant.String(), valence.String())
	}
}

func TestValenceDeclinesAnUnluckyPrime(t *testing.T) {
	valence, _ := pathValence(t, 3, 1<<40, firstPrimes(1).Int64())
	require.Nil(t, valence)
}

func TestNormBoundsTheRowsOfTheLaplacian(t *testing.T) {
	chains := shuffledChains(t, rand.New(rand.NewPCG(2, 4)), familyFacets(t, "matching:n=7"))
	for d := 1; d <= 2; d++ {
		l := testkit.Must(newLaplacian(t.Context(), chains, d))
		for _, row := range testkit.Must(l.Sparse(t.Context(), smith.Z, chains.Count[d], chains.Count[d], nil, 0)).Rows {
			total := int64(0)
			for _, e := range row {
				total += max(e.Value.Int64(), -e.Value.Int64())
			}
			require.LessOrEqual(t, total, l.norm)
		}
	}
}
