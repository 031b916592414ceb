package simplicial_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sperner-topology/sperner/internal/testkit"
	"github.com/sperner-topology/sperner/simplicial"
)

var ctx = context.Background()

func parse(text string) *simplicial.Complex { return testkit.Must(simplicial.New(testkit.Rows(text))) }

func facetsOf(c *simplicial.Complex) (facets [][]string) {
	for _, s := range testkit.Must(c.Facets(ctx)) {
		facets = append(facets, c.Labels(s))
	}
	return facets
}

func facesOf(c *simplicial.Complex) []string { return testkit.Closure(facetsOf(c)) }

func fVector(c *simplicial.Complex) []int { return testkit.Must(c.Faces(ctx)).FVector() }

func TestOperationsMatchTheirDefinitions(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		facets := testkit.Facets(t, 8, 8, 5)
		c, all := testkit.Must(simplicial.New(facets)), testkit.Closure(facets)
		where := func(keep func(face []string) bool) []string {
			var kept []string
			for _, key := range all {
				if keep(strings.Fields(key)) {
					kept = append(kept, key)
				}
			}
			return kept
		}
		labels := slices.DeleteFunc(testkit.Facets(t, 8, 1, 4)[0], func(label string) bool { return !slices.Contains(all, label) })
		s := testkit.Must(c.Simplex(labels...))
		inside := func(label string) bool { return slices.Contains(labels, label) }
		joins := func(face []string) bool {
			return slices.Contains(all, testkit.Key(slices.Concat(slices.DeleteFunc(slices.Clone(face), inside), labels)))
		}
		k := rapid.IntRange(-1, 5).Draw(t, "k")

		require.Equal(t, all, facesOf(c))
		require.Equal(t, len(labels) == 0 || slices.Contains(all, testkit.Key(labels)), c.Contains(s))
		require.Equal(t, where(func(f []string) bool { return len(f) <= k+1 }), facesOf(testkit.Must(c.Skeleton(ctx, k))))
		require.Equal(t, where(joins), facesOf(c.Star(s)))
		require.Equal(t, where(func(f []string) bool { return joins(f) && !slices.ContainsFunc(f, inside) }), facesOf(c.Link(s)))
		require.Equal(t, where(func(f []string) bool { return len(slices.DeleteFunc(f, inside)) == 0 }), facesOf(c.Induced(s)))
		maximal := testkit.Must(c.Facets(ctx))
		for i, a := range maximal {
			for j, b := range maximal {
				require.Equal(t, i == j, a.SubsetOf(b))
			}
		}
	})
}

func TestSubcomplexesAreSetsOfFaces(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		left, right := testkit.Facets(t, 7, 4, 4), testkit.Facets(t, 7, 4, 4)
		c := testkit.Must(simplicial.New(slices.Concat(left, right)))
		faces := testkit.Must(c.Faces(ctx))
		a, b := closure(faces, left), closure(faces, right)
		common := slices.DeleteFunc(testkit.Closure(left), func(key string) bool { return !slices.Contains(testkit.Closure(right), key) })
		require.ElementsMatch(t, common, facesOf(a.Intersect(b).Complex()))
		require.True(t, a.Union(b).Equal(faces.All()))
		require.Equal(t, len(common) == a.Len(), a.SubsetOf(b))
		require.Equal(t, a.Complex().Dim(), a.Dim())
		require.Equal(t, fVector(a.Complex())[0], len(slices.Collect(a.OfDim(0))))
	})
}

func closure(faces *simplicial.Faces, facets [][]string) simplicial.Subcomplex {
	var ids []simplicial.Face
	for _, labels := range facets {
		if f, ok := faces.Find(testkit.Must(faces.Complex().Simplex(labels...))); ok {
			ids = append(ids, f)
		}
	}
	return faces.Closure(ids...)
}

func TestSparseLabelsSurviveOperations(t *testing.T) {
	c := parse("90 2 17, 0 2")
	require.Equal(t, testkit.Rows("0, 17 90"), facetsOf(c.Link(testkit.Must(c.Simplex("2")))))
	require.Equal(t, testkit.Rows("0, 2 17, 2 90, 17 90"), facetsOf(testkit.Must(c.Boundary(ctx))))
	require.Equal(t, testkit.Rows("0 2 x, 2 17 90 x"), facetsOf(testkit.Must(simplicial.Join(ctx, c, parse("x")))))
}

func TestRepeatedVertexIsRefused(t *testing.T) {
	_, err := simplicial.New(testkit.Rows("1 2, 77 5 77"))
	require.EqualError(t, err, "simplex 2: vertex 77 appears twice in one simplex")
}

func TestEmptyComplex(t *testing.T) {
	for _, c := range []*simplicial.Complex{new(simplicial.Complex), testkit.Must(simplicial.New(nil))} {
		require.Equal(t, -1, c.Dim())
		require.Empty(t, fVector(c))
		require.Empty(t, facetsOf(testkit.Must(c.Boundary(ctx))))
		require.Equal(t, []int{2, 1}, fVector(testkit.Must(simplicial.Join(ctx, c, parse("a b")))))
		require.Empty(t, fVector(testkit.Must(simplicial.Product(ctx, c, parse("a b")))))
	}
}

func TestCombinations(t *testing.T) {
	circle := parse("a b, b c, a c")
	require.Equal(t, []int{9, 27, 18}, fVector(testkit.Must(simplicial.Product(ctx, circle, circle))))
	require.Equal(t, []int{5, 9, 6}, fVector(testkit.Must(simplicial.Join(ctx, circle, parse("n, s")))))
	_, err := simplicial.Join(ctx, circle, parse("b"))
	require.ErrorContains(t, err, "labelled b")
	require.Len(t, facesOf(testkit.Must(simplicial.Product(ctx, parse("a*, a"), parse("b, *b")))), 4, "labels stay distinct")

	pseudosphere := testkit.Must(simplicial.Pseudosphere(ctx, testkit.Rows("x y, , x y z")))
	require.Equal(t, []int{5, 6}, fVector(pseudosphere))
	require.Equal(t, "p2:z", pseudosphere.Label(4))
	_, err = simplicial.Pseudosphere(ctx, slices.Repeat(testkit.Rows("0 1"), 80))
	require.ErrorAs(t, err, new(*simplicial.LimitError))
}

func TestMaps(t *testing.T) {
	triangle, circle := parse("a b c"), parse("a b, b c, a c")
	constant, err := simplicial.NewMap(triangle, circle, []simplicial.Vertex{1, 1, 1})
	require.NoError(t, err, "a constant map is simplicial")
	require.Equal(t, []string{"b"}, circle.Labels(constant.Apply(simplicial.NewSimplex(0, 1, 2))))

	_, err = simplicial.NewMap(triangle, circle, []simplicial.Vertex{0, 1, 2})
	var witness *simplicial.NotSimplicialError
	require.ErrorAs(t, err, &witness)
	require.Equal(t, []string{"a", "b", "c"}, witness.Image)
	for _, image := range [][]simplicial.Vertex{{0, 1}, {0, 1, 3}, {0, 1, -1}} {
		_, err = simplicial.NewMap(triangle, circle, image)
		require.Error(t, err)
	}
}

func TestCarrierMaps(t *testing.T) {
	edge, path := parse("0 1"), parse("x y, y z")
	from, to := testkit.Must(edge.Faces(ctx)), testkit.Must(path.Faces(ctx))
	carrier := func(images ...string) (*simplicial.CarrierMap, error) {
		return simplicial.NewCarrierMap(ctx, from, to, func(f simplicial.Face) simplicial.Subcomplex { return closure(to, testkit.Rows(images[f])) })
	}
	_, err := carrier("x", "z", "x y")
	require.Equal(t, &simplicial.NotMonotoneError{Face: []string{"1"}, Coface: []string{"0", "1"}, Output: []string{"z"}}, err)

	phi := testkit.Must(carrier("x y", "y", "x y"))
	require.True(t, phi.Image(0) == phi.Image(2), "equal images are identical")
	require.True(t, phi.Carries(testkit.Must(simplicial.NewMap(edge, path, []simplicial.Vertex{0, 1}))))
	require.False(t, phi.Carries(testkit.Must(simplicial.NewMap(edge, path, []simplicial.Vertex{1, 0}))))
}
