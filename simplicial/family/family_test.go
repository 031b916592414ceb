package family_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sperner-topology/sperner/internal/testkit"
	"github.com/sperner-topology/sperner/simplicial"
	"github.com/sperner-topology/sperner/simplicial/family"
)

func TestFVectors(t *testing.T) {
	for arg, want := range map[string][]int{
		"simplex:dim=0":                      {1},
		"simplex:dim=3":                      {4, 6, 4, 1},
		"sphere:dim=0":                       {2},
		"sphere:dim=2":                       {4, 6, 4},
		"cross-polytope:dim=2":               {6, 12, 8},
		"cycle:vertices=5":                   {5, 5},
		"torus":                              {7, 21, 14},
		"projective-plane":                   {6, 15, 10},
		"pseudosphere:processes=2, values=3": {6, 9},
		"chessboard:rows=3,columns=4":        {12, 36, 24},
		"chessboard:rows=4,columns=3":        {12, 36, 24},
		"matching:n=2":                       {1},
		"matching:n=5":                       {10, 15},
		"matching:n=6":                       {15, 45, 15},
		"random:vertices=6,facets=20":        {6, 15, 20},
		"random:vertices=9,dim=1,facets=0":   {9},
	} {
		c, err := family.Parse(t.Context(), arg)
		require.NoError(t, err)
		require.Equal(t, want, testkit.Must(c.Faces(t.Context())).FVector(), arg)
		for v := range simplicial.Vertex(c.NumVertices()) {
			found, _ := c.Vertex(c.Label(v))
			require.Equal(t, v, found, "%s has distinct labels", arg)
		}
	}
	for _, f := range family.List() {
		_, err := family.Parse(t.Context(), f.Example)
		require.NoError(t, err)
	}
}

func TestSeedDecidesRandom(t *testing.T) {
	draw := func(seed uint64) (facets []string) {
		for _, s := range testkit.Must(testkit.Must(family.Random(t.Context(), 12, 2, 30, seed)).Facets(t.Context())) {
			facets = append(facets, s.String())
		}
		return facets
	}
	require.Equal(t, draw(1), draw(1))
	require.NotEqual(t, draw(1), draw(2))
}

func TestBadArguments(t *testing.T) {
	for arg, want := range map[string]string{
		"spehre:dim=1":                `did you mean "sphere"`,
		"sphere:dimm=1":               `unknown parameter "dimm"`,
		"sphere":                      "parameter dim (the dimension) is missing",
		"sphere:3":                    "name=value",
		"sphere:dim=-1":               "whole number from 0",
		"sphere:dim=1,dim=2":          "twice",
		"torus:dim=2":                 "takes no parameters",
		"random:vertices=4,facets=5":  "only 4 simplices",
		"sphere:dim=9999999999999999": "whole number",
	} {
		_, err := family.Parse(t.Context(), arg)
		require.ErrorContains(t, err, want)
	}
	for _, arg := range []string{"sphere:dim=2000000000", "simplex:dim=2147483647", "cross-polytope:dim=90", "matching:n=2000000000",
		"chessboard:rows=99999,columns=99999", "random:vertices=2000000,dim=3,facets=1", "pseudosphere:processes=2147483647,values=1"} {
		_, err := family.Parse(t.Context(), arg)
		require.ErrorAs(t, err, new(*simplicial.LimitError), arg)
	}
}
