package illustrate

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/testkit"
	"github.com/sperner-topology/sperner/simplicial"
	"github.com/sperner-topology/sperner/simplicial/draw"
	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/anytask"
	"github.com/sperner-topology/sperner/solvability/certificate"
	"github.com/sperner-topology/sperner/solvability/internal/checker"
	"github.com/sperner-topology/sperner/solvability/protocol"
)

func prove(t *testing.T, task string, model solvability.Model, processes, faults int, rounds *int) *certificate.Certificate {
	system := solvability.System{Model: model, Processes: processes, Faults: faults}
	return testkit.Must(anytask.Check(t.Context(), testkit.Must(anytask.Load(t.Context(), "", task, system)), system, anytask.Options{Rounds: rounds})).Certificate
}

func listed(t *testing.T, c *certificate.Certificate, options Options) (*protocolComplex, *flat.Index) {
	claim := (*checker.Sealed)(c).Open()
	p := testkit.Must(list(t.Context(), claim, claim.Proof.(*checker.DecisionMap), options))
	return p, testkit.Must(p.complex.Index(t.Context()))
}

func TestTheComplexIsThatOfPackageProtocol(t *testing.T) {
	for family, test := range map[string]struct {
		*certificate.Certificate
		Options
	}{
		"sync:processes=3,faults=1,rounds=2,values=2":     {prove(t, "consensus", solvability.Synchronous, 3, 1, nil), Options{}},
		"sync:processes=4,faults=1,rounds=2":              {prove(t, "consensus", solvability.Synchronous, 4, 1, nil), Options{Inputs: []string{"0", "1", "1", "0"}, Skeleton: true}},
		"immediate:processes=3,rounds=1,values=2":         {prove(t, "approximate-agreement:length=2", solvability.SharedMemory, 3, 2, new(1)), Options{}},
		"snapshot:processes=3,faults=1,rounds=1,values=2": {prove(t, "approximate-agreement:length=2", solvability.SharedMemory, 3, 1, new(1)), Options{}},
		"async:processes=3,faults=1,rounds=1":             {prove(t, "approximate-agreement:length=2", solvability.MessagePassing, 3, 1, new(1)), Options{Inputs: []string{"0", "2", "2"}}},
	} {
		want := testkit.Must(testkit.Must(protocol.Parse(t.Context(), family, nil)).Complex().Skeleton(t.Context(), 2))
		_, faces := listed(t, test.Certificate, test.Options)
		require.Equal(t, testkit.Must(want.Faces(t.Context())).FVector(), (*simplicial.Faces)(faces).FVector(), family)
	}
}

func TestApproximateAgreementIsAStraightPath(t *testing.T) {
	p, _ := listed(t, prove(t, "approximate-agreement:length=9", solvability.SharedMemory, 2, 1, new(2)), Options{Inputs: []string{"0", "9"}})
	decisions := make([]string, 10)
	for v, at := range testkit.Must(p.place(t.Context())) {
		require.Zero(t, at.Y)
		decisions[int(at.X)] = p.decision(flat.Vertex(v))
	}
	require.Contains(t, []string{"0123456789", "9876543210"}, strings.Join(decisions, ""))
}

func TestImmediateSnapshotsTileTheTriangle(t *testing.T) {
	p, faces := listed(t, prove(t, "approximate-agreement:length=4", solvability.SharedMemory, 3, 2, new(2)), Options{Inputs: []string{"0", "4", "4"}})
	area := func(a, b, c draw.Point) float64 { return math.Abs((b.X-a.X)*(c.Y-a.Y) - (b.Y-a.Y)*(c.X-a.X)) }
	points, corners, total := testkit.Must(p.place(t.Context())), draw.Polygon(3), 0.0
	for f, end := faces.Range(2); f < end; f++ {
		row := faces.Row(f)
		total += area(points[row[0]], points[row[1]], points[row[2]])
	}
	require.Equal(t, 13*13, (*simplicial.Faces)(faces).FVector()[2])
	require.InDelta(t, area(corners[0], corners[1], corners[2]), total, 1e-9, "no triangle is folded over another")
}

func TestConsensusFallsIntoPiecesOfOneColour(t *testing.T) {
	p, faces := listed(t, prove(t, "consensus", solvability.Synchronous, 3, 1, nil), Options{})
	for f, end := faces.Range(1); f < end; f++ {
		row := faces.Row(f)
		require.Equal(t, p.decision(row[0]), p.decision(row[1]))
		require.NotEqual(t, p.view(row[0]).process, p.view(row[1]).process)
	}
	points := testkit.Must(p.place(t.Context()))
	for v, a := range points {
		require.False(t, slices.ContainsFunc(points[:v], func(b draw.Point) bool { return math.Hypot(a.X-b.X, a.Y-b.Y) < 0.5 }))
	}
}

func TestALongPathWindsWithoutTouchingItself(t *testing.T) {
	points := path(82)
	for v, at := range points[1:] {
		require.NotContains(t, points[:v+1], at)
		require.LessOrEqual(t, math.Hypot(at.X-points[v].X, at.Y-points[v].Y), 2.0)
	}
}

func TestPicturesOfOneMapShareTheirColours(t *testing.T) {
	c := prove(t, "consensus", solvability.Synchronous, 3, 1, nil)
	svg := testkit.Must(DecisionMap(t.Context(), c, Options{Inputs: []string{"1", "1", "1"}})).SVG()
	require.Equal(t, 1, strings.Count(svg, `fill="#0072b2"`), "the colour of 0 is only in the legend")
	require.Contains(t, svg, "<title>p2 has heard of {p1:1, p2:1}, and decides 1</title>")
	require.Equal(t, svg, testkit.Must(DecisionMap(t.Context(), c, Options{Inputs: []string{"1", "1", "1"}})).SVG())
}

func TestTheDualIsDrawnUnderByzantineFaults(t *testing.T) {
	testkit.Heavy(t)
	system := solvability.System{Model: solvability.Byzantine, Processes: 5, Faults: 1}
	task := testkit.Must(anytask.Load(t.Context(), "", "condition-consensus:copies=4", system))
	answer := testkit.Must(anytask.Check(t.Context(), task, system, anytask.Options{MaxRounds: 1}))
	require.Equal(t, new(1), answer.Rounds, answer.Reason)
	p, _ := listed(t, answer.Certificate, Options{Skeleton: true})
	require.Len(t, p.entry, len(p.table.Image))
}

func TestRefusals(t *testing.T) {
	three := prove(t, "consensus", solvability.Synchronous, 3, 1, nil)
	for want, test := range map[string]struct {
		*certificate.Certificate
		Options
	}{
		"it is empty":                          {new(certificate.Certificate), Options{}},
		"is unsolvable in 1 round for":         {prove(t, "consensus", solvability.Synchronous, 3, 1, new(1)), Options{}},
		"is unsolvable for":                    {prove(t, "consensus", solvability.SharedMemory, 2, 1, nil), Options{}},
		"lists no views":                       {prove(t, "approximate-agreement", solvability.SharedMemory, 2, 1, nil), Options{}},
		"has dimension 3":                      {prove(t, "consensus", solvability.Synchronous, 4, 0, nil), Options{}},
		"2 inputs for 3 processes":             {three, Options{Inputs: []string{"0", "1"}}},
		"cannot start with the inputs 0, 1, 2": {three, Options{Inputs: []string{"0", "1", "2"}}},
	} {
		_, err := DecisionMap(t.Context(), test.Certificate, test.Options)
		require.ErrorContains(t, err, want)
	}
}

func TestALargeComplexIsALimit(t *testing.T) {
	testkit.Heavy(t)
	_, err := DecisionMap(t.Context(), prove(t, "consensus", solvability.Synchronous, 7, 1, nil), Options{Skeleton: true})
	require.ErrorAs(t, err, new(*simplicial.LimitError))
}
