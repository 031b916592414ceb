package draw

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/sperner-topology/sperner/simplicial"
	"github.com/sperner-topology/sperner/solvability/protocol"
	"github.com/sperner-topology/sperner/subdivision"
)

// Subdivided draws a subdivision in place, inside a picture of its base.
func Subdivided(ctx context.Context, title string, s *subdivision.Subdivision, base []Point) (*Picture, error) {
	points := make([]Point, min(s.Complex().NumVertices(), MaxFaces+1))
	for v := range points {
		weights := s.Point(simplicial.Vertex(v))
		for _, corner := range slices.Sorted(maps.Keys(weights)) {
			points[v].X += weights[corner] * base[corner].X
			points[v].Y += weights[corner] * base[corner].Y
		}
	}
	p, err := New(ctx, title, s.Complex(), points)
	for v := 0; err == nil && v < len(points); v++ {
		if len(s.Point(simplicial.Vertex(v))) > 1 {
			p.Labels[v] = ""
		}
	}
	return p, err
}

// Protocol draws a protocol complex, or its 2-skeleton, coloured by process. With
// one input value each view lies among those that it has heard, away from its own past.
func Protocol(ctx context.Context, title string, p *protocol.Complex, c *simplicial.Complex) (*Picture, error) {
	processes := 0
	for v := range simplicial.Vertex(c.NumVertices()) {
		processes = max(processes, int(p.Process(v))+1)
	}
	var points []Point
	if p.Domain().NumVertices() == 1 && processes <= 3 && c.NumVertices() <= MaxFaces {
		corners, known := Polygon(processes), map[protocol.View]Point{}
		var place func(protocol.View) Point
		place = func(view protocol.View) Point {
			at, ok := known[view]
			if view.Round() == 0 {
				return corners[view.Process()]
			}
			for _, heard := range view.Heard() {
				weight := 2 / float64(2*len(view.Heard())-1)
				if heard.Process() == view.Process() {
					weight /= 2
				}
				if !ok {
					from := place(heard)
					at = Point{at.X + weight*from.X, at.Y + weight*from.Y}
				}
			}
			known[view] = at
			return at
		}
		for v := range simplicial.Vertex(c.NumVertices()) {
			points = append(points, place(p.View(v)))
		}
	}
	picture, err := New(ctx, title, c, points)
	if err == nil {
		picture.ColorByProcess(processes, func(v simplicial.Vertex) int { return int(p.Process(v)) })
	}
	return picture, err
}

// ColorByProcess gives each process a colour, and lists them in the legend.
func (p *Picture) ColorByProcess(processes int, owner func(simplicial.Vertex) int) {
	p.Colors = make([]Color, len(p.Points))
	for v := range p.Colors {
		p.Colors[v] = Palette(owner(simplicial.Vertex(v)), processes)
	}
	for i := range processes {
		p.Legend = append(p.Legend, Key{Palette(i, processes), fmt.Sprint("p", i)})
	}
}
