// Package family builds named simplicial complexes, from Go or from an argument
// such as "chessboard:rows=5,columns=5". Each refuses a complex that would not
// fit with a [*simplicial.LimitError], before building it.
package family

import (
	"context"
	"fmt"
	"iter"

	"github.com/sperner-topology/sperner/internal/budget"
	"github.com/sperner-topology/sperner/internal/flat"
	"github.com/sperner-topology/sperner/internal/spec"
	"github.com/sperner-topology/sperner/simplicial"
)

// Info describes a family: its Name, a line of Doc, its Params and an Example argument.
type Info = spec.Info

// List describes the families that [Parse] knows.
func List() []Info { return table.Infos() }

// Parse builds the family that arg names, as in "sphere:dim=3".
func Parse(ctx context.Context, arg string) (*simplicial.Complex, error) {
	return table.Build(ctx, arg)
}

type built = *simplicial.Complex

var dim = []spec.Param{{Name: "dim", Doc: "the dimension"}}

var table = spec.Table[built]{
	{Info: Info{Name: "simplex", Doc: "a solid simplex on the vertices 0 to dim", Params: dim, Example: "simplex:dim=2"},
		Build: func(ctx context.Context, a spec.Args) (built, error) { return Simplex(ctx, a.Int("dim")) }},
	{Info: Info{Name: "sphere", Doc: "the boundary of a simplex", Params: dim, Example: "sphere:dim=3"},
		Build: func(ctx context.Context, a spec.Args) (built, error) { return Sphere(ctx, a.Int("dim")) }},
	{Info: Info{Name: "cross-polytope", Doc: "the sphere on dim+1 pairs of opposite vertices", Params: dim, Example: "cross-polytope:dim=2"},
		Build: func(ctx context.Context, a spec.Args) (built, error) { return CrossPolytope(ctx, a.Int("dim")) }},
	{Info: Info{Name: "cycle", Doc: "a circle", Example: "cycle:vertices=6",
		Params: []spec.Param{{Name: "vertices", Doc: "the number of vertices", Min: 3}}},
		Build: func(ctx context.Context, a spec.Args) (built, error) { return Cycle(ctx, a.Int("vertices")) }},
	{Info: Info{Name: "torus", Doc: "the torus on 7 vertices", Example: "torus"},
		Build: func(context.Context, spec.Args) (built, error) { return Torus(), nil }},
	{Info: Info{Name: "projective-plane", Doc: "the real projective plane on 6 vertices", Example: "projective-plane"},
		Build: func(context.Context, spec.Args) (built, error) { return ProjectivePlane(), nil }},
	{Info: Info{Name: "pseudosphere", Doc: "each process takes any value", Example: "pseudosphere:processes=3,values=2",
		Params: []spec.Param{{Name: "processes", Doc: "the number of processes", Min: 1}, {Name: "values", Doc: "the number of values", Min: 1, Default: "2"}}},
		Build: func(ctx context.Context, a spec.Args) (built, error) {
			return Pseudosphere(ctx, a.Int("processes"), a.Int("values"))
		}},
	{Info: Info{Name: "chessboard", Doc: "rooks that do not attack each other", Example: "chessboard:rows=5,columns=5",
		Params: []spec.Param{{Name: "rows", Doc: "the height of the board", Min: 1}, {Name: "columns", Doc: "its width", Min: 1}}},
		Build: func(ctx context.Context, a spec.Args) (built, error) {
			return Chessboard(ctx, a.Int("rows"), a.Int("columns"))
		}},
	{Info: Info{Name: "matching", Doc: "the matchings of a complete graph", Example: "matching:n=7",
		Params: []spec.Param{{Name: "n", Doc: "the number of points to match", Min: 2}}},
		Build: func(ctx context.Context, a spec.Args) (built, error) { return Matching(ctx, a.Int("n")) }},
	{Info: Info{Name: "random", Doc: "a full skeleton with random top simplices (Linial-Meshulam)", Example: "random:vertices=20,dim=2,facets=150,seed=1",
		Params: []spec.Param{{Name: "vertices", Doc: "the number of vertices", Min: 1}, {Name: "dim", Doc: "the top dimension", Default: "2", Min: 1},
			{Name: "facets", Doc: "the number of top simplices"}, {Name: "seed", Doc: "the random seed", Default: "1"}}},
		Build: func(ctx context.Context, a spec.Args) (built, error) {
			return Random(ctx, a.Int("vertices"), a.Int("dim"), a.Int("facets"), uint64(a.Int("seed")))
		}},
}

// collect builds a pure complex from count increasing rows that use every vertex.
func collect(ctx context.Context, vertices, width int, count float64, rows iter.Seq[[]flat.Vertex], label func(flat.Vertex) string) (built, error) {
	if err := budget.Fit(ctx, count, 4*float64(width), "the complex", "facets"); err != nil {
		return nil, err
	}
	if err := budget.Fit(ctx, float64(max(vertices, width)), 64, "the complex", "vertices"); err != nil {
		return nil, err
	}
	all := make(flat.Rows, width)
	all[width-1] = budget.Make[flat.Vertex](int(count) * width)[:0]
	poll := budget.NewPoll(ctx)
	for row := range rows {
		all.Add(row)
		if err := poll.Step(width); err != nil {
			return nil, err
		}
	}
	return (built)(flat.New(vertices, all, label)), nil
}

func atLeast(name string, value, least int) error {
	if value < least || value > budget.MaxIndex {
		return fmt.Errorf("%s must be from %d to %d, not %d", name, least, budget.MaxIndex, value)
	}
	return nil
}
