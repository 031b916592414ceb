// Package draw makes pictures of complexes up to dimension 2, as SVG and TikZ.
// The same complex always gives the same picture.
package draw

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/simplicial"
)

// MaxFaces is the most faces, of all dimensions, that a picture has.
const MaxFaces = 60_000

// maxLabelled is the most vertices that are labelled beside the mark.
const maxLabelled = 64

// Point is a position in the plane. Y grows downward.
type Point struct{ X, Y float64 }

// Options says how to draw a complex. The zero value is the default.
type Options struct {
	// Title is the title of the SVG element, and a comment in TikZ.
	Title string
	// Points has the position of each vertex, at any scale. If it is nil the vertices,
	// at most 3,000, are laid out so that distances are close to those along the edges.
	Points []Point
}

// Picture is a complex with a position for each vertex. [New] makes one.
type Picture struct {
	title  string
	faces  *flat.Index
	points []Point
	labels []string
	colors []color
	shapes []shape
	marked map[flat.Face]bool
	// tooltips is nil while the labels serve for them.
	tooltips []string
	// legend explains the colours, and shapeLegend the shapes.
	legend, shapeLegend []key
}

// New returns a picture of a complex of dimension at most 2, in which the vertices
// have their labels. One that is too large gives a [*simplicial.LimitError].
func New(ctx context.Context, c *simplicial.Complex, options Options) (*Picture, error) {
	faces, err := index(ctx, (*flat.Complex)(c))
	if err != nil {
		return nil, err
	}
	points := options.Points
	if points == nil {
		points, err = layout(ctx, faces)
	} else {
		err = checkPoints(c, points)
	}
	if err != nil {
		return nil, err
	}
	return &Picture{
		title:  options.Title,
		faces:  faces,
		points: fit(points),
		labels: faces.Complex().Labels(flat.Identity(len(points))),
		colors: slices.Repeat([]color{ink}, len(points)),
		shapes: make([]shape, len(points)),
		marked: map[flat.Face]bool{},
	}, nil
}

// index lists the faces of a complex that can be drawn.
func index(ctx context.Context, c *flat.Complex) (*flat.Index, error) {
	if c.Dim() > 2 {
		return nil, fmt.Errorf("pictures show complexes up to dimension 2, and this has dimension %d", c.Dim())
	}
	if c.NumVertices() > MaxFaces {
		return nil, tooLarge(c.NumVertices())
	}
	faces, err := c.Index(ctx)
	if err != nil {
		return nil, err
	}
	if faces.Len() > MaxFaces {
		return nil, tooLarge(faces.Len())
	}
	return faces, nil
}

func tooLarge(faces int) error {
	return &budget.Error{What: "the picture", Need: float64(faces), Limit: MaxFaces, Unit: "faces or more"}
}

func checkPoints(c *simplicial.Complex, points []Point) error {
	if len(points) != c.NumVertices() {
		return fmt.Errorf("the picture needs a point for each of %d vertices, and has %d", c.NumVertices(), len(points))
	}
	const farthest = math.MaxFloat64 / 2 // so that differences are finite
	for v, p := range points {
		if !(max(math.Abs(p.X), math.Abs(p.Y)) <= farthest) { // also refuses NaN
			return fmt.Errorf("vertex %s is at (%g, %g), which cannot be drawn", c.Label(simplicial.Vertex(v)), p.X, p.Y)
		}
	}
	return nil
}

// Points returns the position of each vertex, scaled so that the longer side runs from 0 to 1.
func (p *Picture) Points() []Point { return slices.Clone(p.points) }

// SetLabels gives each vertex a new text, or none for "". The texts stand beside the
// vertices if there are at most 64, and are tooltips in SVG however many there are.
func (p *Picture) SetLabels(label func(simplicial.Vertex) string) {
	for v := range p.labels {
		p.labels[v] = label(simplicial.Vertex(v))
	}
}

// SetTooltips gives each vertex a tooltip in SVG, in place of its label.
func (p *Picture) SetTooltips(tooltip func(simplicial.Vertex) string) {
	p.tooltips = make([]string, len(p.points))
	for v := range p.tooltips {
		p.tooltips[v] = tooltip(simplicial.Vertex(v))
	}
}

// Mark highlights in SVG what the picture has of a simplex and its faces. The labels
// are those of the complex.
func (p *Picture) Mark(labels []string) {
	var row []flat.Vertex
	for _, label := range labels {
		if v, ok := p.faces.Complex().Vertex(label); ok {
			row = append(row, v)
		}
	}
	for size := 1; size <= 3; size++ {
		for face := range flat.Subsets(row, size) {
			if f, ok := p.faces.Span(face...); ok {
				p.marked[f] = true
			}
		}
	}
}

// fit scales points so that their longer side runs from 0 to 1.
func fit(points []Point) []Point {
	low, side := Point{math.Inf(1), math.Inf(1)}, 1e-9
	for _, p := range points {
		low = Point{min(low.X, p.X), min(low.Y, p.Y)}
	}
	for _, p := range points {
		side = max(side, p.X-low.X, p.Y-low.Y)
	}
	fitted := make([]Point, len(points))
	for i, p := range points {
		fitted[i] = Point{(p.X - low.X) / side, (p.Y - low.Y) / side}
	}
	return fitted
}

// extent returns the width and height of the fitted points.
func (p *Picture) extent() (size Point) {
	for _, at := range p.points {
		size = Point{max(size.X, at.X), max(size.Y, at.Y)}
	}
	return size
}

// radius is that of a mark, as a share of the longer side.
func (p *Picture) radius() float64 { return min(0.014, 0.13/math.Sqrt(float64(len(p.points)+1))) }

// each visits the faces of one dimension, the marked ones last so that they lie on top.
func (p *Picture) each(d int, visit func(row []flat.Vertex, marked bool)) {
	for _, marked := range []bool{false, true} {
		for f, end := p.faces.Range(d); f < end; f++ {
			if p.marked[f] == marked {
				visit(p.faces.Row(f), marked)
			}
		}
	}
}
