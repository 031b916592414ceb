package draw

import (
	"fmt"
	"math"

	"github.com/sperner-topology/sperner/simplicial"
)

// color is red, green and blue.
type color [3]uint8

func (c color) String() string { return fmt.Sprintf("#%02x%02x%02x", c[0], c[1], c[2]) }

// palette returns the i-th of n distinct colours. Up to seven stay apart for colour-blind readers.
func palette(i, n int) color {
	few := []color{{0, 114, 178}, {230, 159, 0}, {0, 158, 115}, {204, 121, 167}, {86, 180, 233}, {213, 94, 0}, {200, 190, 40}}
	if n <= len(few) {
		return few[i]
	}
	channel := func(phase float64) uint8 {
		return uint8(125 + 105*math.Cos(2*math.Pi*(0.85*float64(i)/float64(n)+phase)))
	}
	return color{channel(0.6), channel(0.93), channel(0.27)}
}

// ink is the colour of a vertex in no class.
var ink = color{51, 58, 69}

// key explains a colour or a shape.
type key struct {
	color color
	shape shape
	text  string
}

// SetColors sorts the vertices into the classes 0 to classes-1, such as processes or
// decisions, and gives each class a colour. A vertex with any other number stays dark.
// The colours depend only on the number of classes, so they agree between pictures.
func (p *Picture) SetColors(classes int, class func(simplicial.Vertex) int) {
	for v := range p.colors {
		p.colors[v] = ink
		if i := class(simplicial.Vertex(v)); 0 <= i && i < classes {
			p.colors[v] = palette(i, classes)
		}
	}
}

// SetLegend lists the classes of [Picture.SetColors] below the picture. It takes a name for each.
func (p *Picture) SetLegend(names []string) {
	p.legend = make([]key, len(names))
	for i, name := range names {
		p.legend[i] = key{color: palette(i, len(names)), text: name}
	}
}
