package draw

import (
	"math"

	"github.com/sperner-topology/sperner/simplicial"
)

// shape is the corners of a mark of radius 1. A disc has none.
type shape []Point

// shapes have about the area of the disc.
var shapes = []shape{
	nil,
	star(4, 0.5, 1.25),
	star(3, 0, 1.5),
	star(4, 0, 1.3),
	star(3, 0.5, 1.5),
	star(5, 0, 1.6, 0.7),
	star(4, 0.5, 1.7, 0.65),
	star(5, 0, 1.2),
}

// star has so many points, the first turned from the top by a share of the angle between two. Its corners take the radii in turn.
func star(points int, turn float64, radii ...float64) (s shape) {
	for i := range points * len(radii) {
		sin, cos := math.Sincos(2 * math.Pi * (float64(i)/float64(len(radii)) + turn) / float64(points))
		s = append(s, Point{radii[i%len(radii)] * sin, -radii[i%len(radii)] * cos})
	}
	return s
}

// SetShapes sorts the vertices into classes, apart from their colours, and marks each class with a shape.
// The legend lists the names, one for each class. There are eight shapes, after which they
// repeat. A vertex with a number that has no name stays a disc.
func (p *Picture) SetShapes(names []string, class func(simplicial.Vertex) int) {
	for v := range p.shapes {
		p.shapes[v] = nil
		if i := class(simplicial.Vertex(v)); 0 <= i && i < len(names) {
			p.shapes[v] = shapes[i%len(shapes)]
		}
	}
	p.shapeLegend = make([]key, len(names))
	for i, name := range names {
		p.shapeLegend[i] = key{ink, shapes[i%len(shapes)], name}
	}
}
