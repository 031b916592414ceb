// Package illustrate draws the protocol of a certificate.
package illustrate

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/simplicial"
	"github.com/sperner-topology/sperner/simplicial/draw"
	"github.com/sperner-topology/sperner/solvability/certificate"
	"github.com/sperner-topology/sperner/solvability/internal/checker"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/verdict"
)

// Options chooses a part of the protocol complex. The zero value is all of it.
type Options struct {
	// Inputs has a value for each process, and keeps only the executions that start from those.
	Inputs []string
	// Skeleton keeps the faces up to dimension 2. More than three processes need it.
	Skeleton bool
}

// DecisionMap verifies a certificate whose proof is a decision map, and draws its protocol
// complex. A vertex is a view: its colour is the decision, and its shape the process.
// A complex that is too large gives a [*simplicial.LimitError].
func DecisionMap(ctx context.Context, c *certificate.Certificate, options Options) (*draw.Picture, error) {
	if err := c.Verify(ctx); err != nil {
		return nil, err
	}
	claim := (*checker.Sealed)(c).Open()
	decisions, ok := claim.Proof.(*checker.DecisionMap)
	if !ok {
		return nil, noMap(claim)
	}
	budget.Phase(ctx, "drawing")
	p, err := list(ctx, claim, decisions, options)
	if err != nil {
		return nil, err
	}
	points, err := p.place(ctx)
	if err != nil {
		return nil, err
	}
	title := fmt.Sprintf("%s, for %s: the decisions after %s", c.Name(), claim.System, budget.Plural(len(decisions.Levels), "round"))
	if options.Inputs != nil {
		title += " from the inputs " + flat.List(options.Inputs)
	}
	picture, err := draw.New(ctx, (*simplicial.Complex)(p.complex), draw.Options{Title: title, Points: points})
	if err != nil {
		return nil, err
	}
	p.paint(picture)
	return picture, nil
}

func noMap(claim checker.Claim) error {
	switch {
	case claim.Verdict == verdict.Solvable:
		return fmt.Errorf("there is no decision map to draw: the proof is by the rule %q, which lists no views; ask about a number of rounds to get one", claim.Rule())
	case claim.Rounds != nil:
		return fmt.Errorf("there is no decision map to draw: the task is %s in %s for %s", claim.Verdict, budget.Plural(*claim.Rounds, "round"), claim.System)
	}
	return fmt.Errorf("there is no decision map to draw: the task is %s for %s", claim.Verdict, claim.System)
}

// How many colours and shapes package draw keeps well apart.
const (
	distinctColors = 7
	distinctShapes = 8
)

func (p *protocolComplex) paint(picture *draw.Picture) {
	values, class := p.palette(), map[string]int{}
	for i, value := range values {
		class[value] = i
	}
	picture.SetColors(len(values), func(v simplicial.Vertex) int { return class[p.decision(v)] })
	picture.SetLegend(values)
	names := make([]string, p.processes)
	for i := range names {
		names[i] = fmt.Sprint("p", i)
	}
	picture.SetShapes(names, func(v simplicial.Vertex) int { return int(p.view(v).process) })
	picture.SetTooltips(func(v simplicial.Vertex) string {
		return fmt.Sprintf("%s has heard of %s, and decides %s", names[p.view(v).process], flat.Set(p.heardOf(v)), flat.Quote(p.decision(v)))
	})
	labels := make([]string, p.complex.NumVertices())
	for v := range simplicial.Vertex(len(labels)) {
		labels[v] = p.decision(v)
		if p.processes > distinctShapes {
			labels[v] = coloredtask.Label(p.view(v).process, labels[v])
		}
	}
	if crowded(picture.Points(), labels) {
		clear(labels)
	}
	picture.SetLabels(func(v simplicial.Vertex) string { return labels[v] })
}

// palette lists the decisions that get colours. If the whole map has few it lists them all, so that pictures of its parts agree.
func (p *protocolComplex) palette() []string {
	values := slices.Compact(slices.Sorted(slices.Values(p.table.Image)))
	if len(values) > distinctColors {
		values = nil
		for v := range simplicial.Vertex(p.complex.NumVertices()) {
			values = append(values, p.decision(v))
		}
	}
	slices.SortFunc(values, byValue)
	return slices.Compact(values)
}

// byValue puts whole numbers in their order, before any other text.
func byValue(a, b string) int {
	rank := func(s string) int {
		if n, err := strconv.Atoi(s); err == nil {
			return n
		}
		return math.MaxInt
	}
	return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a, b))
}

// crowded reports whether a label would run into another vertex or its label. The sizes are shares of the picture's side.
func crowded(points []draw.Point, labels []string) bool {
	const letter, space, line, mostLabels = 0.018, 0.01, 0.045, 64
	if len(points) > mostLabels {
		return true
	}
	for v, a := range points {
		for u, b := range points[:v] {
			width := space + letter*float64(utf8.RuneCountInString(labels[u]+labels[v]))/2
			if math.Abs(a.X-b.X) < width && math.Abs(a.Y-b.Y) < line {
				return true
			}
		}
	}
	return false
}
