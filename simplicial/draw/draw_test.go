package draw_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sperner-topology/sperner/internal/testkit"
	"github.com/sperner-topology/sperner/simplicial"
	"github.com/sperner-topology/sperner/simplicial/draw"
	"github.com/sperner-topology/sperner/simplicial/family"
)

func edge() *simplicial.Complex { return testkit.Must(simplicial.New(testkit.Rows("a b"))) }

func TestGivenPointsAreScaled(t *testing.T) {
	p := testkit.Must(draw.New(t.Context(), edge(), draw.Options{Points: []draw.Point{{X: 2, Y: 5}, {X: 6, Y: 7}}}))
	require.Equal(t, []draw.Point{{}, {X: 1, Y: 0.5}}, p.Points())
	require.Contains(t, p.TikZ(), "(v1) at (8.000,-4.000)")
}

func TestWhatCannotBeDrawnIsRefused(t *testing.T) {
	_, err := draw.New(t.Context(), edge(), draw.Options{Points: draw.Polygon(3)})
	require.ErrorContains(t, err, "each of 2 vertices, and has 3")
	for _, x := range []float64{math.NaN(), math.Inf(-1)} {
		_, err = draw.New(t.Context(), edge(), draw.Options{Points: []draw.Point{{}, {X: x}}})
		require.ErrorContains(t, err, "vertex b is at")
	}
	_, err = draw.New(t.Context(), testkit.Must(family.Simplex(t.Context(), 3)), draw.Options{})
	require.ErrorContains(t, err, "has dimension 3")
	const n = draw.MaxFaces/2 + 1
	_, err = draw.New(t.Context(), testkit.Must(family.Cycle(t.Context(), n)), draw.Options{Points: draw.Polygon(n)})
	require.ErrorAs(t, err, new(*simplicial.LimitError))
}

func TestTheEmptyComplexIsBlank(t *testing.T) {
	svg := testkit.Must(draw.New(t.Context(), new(simplicial.Complex), draw.Options{})).SVG()
	require.NotContains(t, svg, "<circle")
	require.NotContains(t, svg, "NaN")
}

func TestAVertexInNoClassStaysDark(t *testing.T) {
	p := testkit.Must(draw.New(t.Context(), edge(), draw.Options{}))
	p.SetColors(1, func(v simplicial.Vertex) int { return int(v) })
	require.Equal(t, 1, strings.Count(p.SVG(), `fill="#0072b2"`))
	require.Equal(t, 1, strings.Count(p.SVG(), `fill="#333a45"`))
}

func TestLabelsStayText(t *testing.T) {
	p := testkit.Must(draw.New(t.Context(), edge(), draw.Options{}))
	p.SetLabels(func(simplicial.Vertex) string { return "<x_1>" })
	require.Contains(t, p.SVG(), "&lt;x_1&gt;")
	require.Contains(t, p.TikZ(), `\textless{}x\_1\textgreater{}`)
}

func TestShapesAndTooltips(t *testing.T) {
	p := testkit.Must(draw.New(t.Context(), edge(), draw.Options{}))
	p.SetShapes([]string{"disc", "<square_1>"}, func(v simplicial.Vertex) int { return 2*int(v) - 1 })
	p.SetTooltips(func(simplicial.Vertex) string { return "<tip>" })
	svg, tikz := p.SVG(), p.TikZ()
	require.Equal(t, 2, strings.Count(svg, "<circle"), "the vertex in no class, and a key")
	require.Equal(t, 2, strings.Count(svg, "<polygon"))
	require.Equal(t, 2, strings.Count(svg, "<title>&lt;tip&gt;</title>"))
	require.Contains(t, svg, ">a</text>")
	require.Contains(t, svg, "&lt;square_1&gt;")
	require.Contains(t, tikz, "(v1) +(0.099,0.099) -- +(0.099,-0.099) -- +(-0.099,-0.099) -- +(-0.099,0.099) -- cycle;")
	require.Contains(t, tikz, `\textless{}square\_1\textgreater{}`)
}
