// Package family builds named simplicial complexes, from Go or from an argument
// such as "chessboard:rows=5,columns=5". Each refuses a complex that would not
// fit with a [*simplicial.LimitError], before building it.
package family

import (
	"context"
	"fmt"
	"iter"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/bulk"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/storage/shrink"
	"github.com/sperner-topology/sperner/internal/text/argument"
	"github.com/sperner-topology/sperner/simplicial"
)

// List describes the families that [Parse] knows.
func List() []Info { return argument.Describe[Info](table) }

// Parse builds the family that arg names, as in "sphere:dim=3".
func Parse(ctx context.Context, arg string) (*simplicial.Complex, error) {
	d, err := Define(ctx, arg)
	if err != nil {
		return nil, err
	}
	c, err := d.List(ctx)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", arg, err)
	}
	return c, nil
}

// Define is [Parse] without listing the facets, where a rule for the edges describes them.
func Define(ctx context.Context, arg string) (*simplicial.Definition, error) {
	return table.Build(ctx, arg)
}

type (
	built   = *simplicial.Complex
	defined = *simplicial.Definition
)

func asListed(c built, err error) (defined, error) {
	if err != nil {
		return nil, err
	}
	return c.Definition(), nil
}

// flag describes a family that is the clique complex of a graph, and lists its facets directly.
type flag struct {
	vertices, width int
	adjacent        func(u, v flat.Vertex) bool
	label           func(flat.Vertex) string
	// facets yields count increasing rows of the given width.
	facets iter.Seq[[]flat.Vertex]
	count  float64
}

func (f flag) list(ctx context.Context) (built, error) {
	return collect(ctx, f.vertices, f.width, f.count, f.facets, f.label)
}

func (f flag) define(ctx context.Context) (defined, error) {
	if err := budget.Fit(ctx, float64(f.vertices), 0, "the complex", "vertices"); err != nil {
		return nil, err
	}
	rule := shrink.Flag{Vertices: f.vertices, Dim: f.width - 1, Adjacent: f.adjacent, Label: f.label,
		Facets: func(ctx context.Context) (*flat.Complex, error) {
			c, err := f.list(ctx)
			return (*flat.Complex)(c), err
		}}
	return (defined)(shrink.Seal(rule.Define())), nil
}

var dim = []argument.Param{{Name: "dim", Doc: "the dimension"}}

var table = argument.Table[defined]{
	{Info: argument.Info{Name: "simplex", Doc: "a solid simplex on the vertices 0 to dim", Params: dim, Example: "simplex:dim=2"},
		Build: func(ctx context.Context, a argument.Args) (defined, error) {
			return asListed(Simplex(ctx, a.Int("dim")))
		}},
	{Info: argument.Info{Name: "sphere", Doc: "the boundary of a simplex", Params: dim, Example: "sphere:dim=3"},
		Build: func(ctx context.Context, a argument.Args) (defined, error) {
			return asListed(Sphere(ctx, a.Int("dim")))
		}},
	{Info: argument.Info{Name: "cross-polytope", Doc: "the sphere on dim+1 pairs of opposite vertices", Params: dim, Example: "cross-polytope:dim=2"},
		Build: func(ctx context.Context, a argument.Args) (defined, error) {
			return crossPolytope(a.Int("dim")).define(ctx)
		}},
	{Info: argument.Info{Name: "cycle", Doc: "a circle", Example: "cycle:vertices=6",
		Params: []argument.Param{{Name: "vertices", Doc: "the number of vertices", Min: 3}}},
		Build: func(ctx context.Context, a argument.Args) (defined, error) {
			return asListed(Cycle(ctx, a.Int("vertices")))
		}},
	{Info: argument.Info{Name: "torus", Doc: "the torus on 7 vertices", Example: "torus"},
		Build: func(context.Context, argument.Args) (defined, error) { return Torus().Definition(), nil }},
	{Info: argument.Info{Name: "projective-plane", Doc: "the real projective plane on 6 vertices", Example: "projective-plane"},
		Build: func(context.Context, argument.Args) (defined, error) { return ProjectivePlane().Definition(), nil }},
	{Info: argument.Info{Name: "pseudosphere", Doc: "each process takes any value", Example: "pseudosphere:processes=3,values=2",
		Params: []argument.Param{{Name: "processes", Doc: "the number of processes", Min: 1}, {Name: "values", Doc: "the number of values", Min: 1, Default: "2"}}},
		Build: func(ctx context.Context, a argument.Args) (defined, error) {
			return pseudosphere(a.Int("processes"), a.Int("values")).define(ctx)
		}},
	{Info: argument.Info{Name: "chessboard", Doc: "rooks that do not attack each other", Example: "chessboard:rows=5,columns=5",
		Params: []argument.Param{{Name: "rows", Doc: "the height of the board", Min: 1}, {Name: "columns", Doc: "its width", Min: 1}}},
		Build: func(ctx context.Context, a argument.Args) (defined, error) {
			return chessboard(a.Int("rows"), a.Int("columns")).define(ctx)
		}},
	{Info: argument.Info{Name: "matching", Doc: "the matchings of a complete graph", Example: "matching:n=7",
		Params: []argument.Param{{Name: "n", Doc: "the number of points to match", Min: 2}}},
		Build: func(ctx context.Context, a argument.Args) (defined, error) { return matching(a.Int("n")).define(ctx) }},
	{Info: argument.Info{Name: "random", Doc: "a full skeleton with random top simplices (Linial-Meshulam)", Example: "random:vertices=20,dim=2,facets=150,seed=1",
		Params: []argument.Param{{Name: "vertices", Doc: "the number of vertices", Min: 1}, {Name: "dim", Doc: "the top dimension", Default: "2", Min: 1},
			{Name: "facets", Doc: "the number of top simplices"}, {Name: "seed", Doc: "the random seed", Default: "1"}}},
		Build: func(ctx context.Context, a argument.Args) (defined, error) {
			return asListed(Random(ctx, a.Int("vertices"), a.Int("dim"), a.Int("facets"), uint64(a.Int("seed"))))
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
	all[width-1] = bulk.Make[flat.Vertex](int(count) * width)[:0]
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
