package draw

import (
	"encoding/xml"
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/sperner-topology/sperner/internal/storage/flat"
)

func escapeXML(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a Builder does not fail
	return escaped.String()
}

// clip shortens a label that would run over the picture.
func clip(label string) string {
	if utf8.RuneCountInString(label) > 20 {
		return fmt.Sprintf("%.19s…", label)
	}
	return label
}

// SVG returns the picture as one element, for a file or for a page.
func (p *Picture) SVG() string {
	const side = 480
	margin := Point{24, 34}
	for _, label := range p.shownLabels() {
		margin.X = max(margin.X, 8+4*float64(utf8.RuneCountInString(clip(label))))
	}
	size := p.extent()
	margin.X += (1 - size.X) * side / 2
	width, height := side*size.X+2*margin.X, side*size.Y+2*margin.Y
	at := func(v flat.Vertex) (x, y float64) {
		return margin.X + side*p.points[v].X, margin.Y + side*p.points[v].Y
	}
	var body strings.Builder
	radius := side * p.radius()
	styles := map[int][2]string{
		2: {`fill="#8fb4d9" fill-opacity="0.25"`, `fill="#d62728" fill-opacity="0.25"`},
		1: {fmt.Sprintf(`stroke="#5b6675" stroke-width="%.2f"`, radius/5), fmt.Sprintf(`stroke="#d62728" stroke-width="%.2f"`, radius/2)},
	}
	for d := 2; d > 0; d-- {
		p.each(d, func(row []flat.Vertex, marked bool) {
			body.WriteString(`<path d="M`)
			for _, v := range row {
				x, y := at(v)
				fmt.Fprintf(&body, " %.1f %.1f", x, y)
			}
			if marked {
				fmt.Fprintf(&body, `" class="marked" %s/>`+"\n", styles[d][1])
			} else {
				fmt.Fprintf(&body, `" %s/>`+"\n", styles[d][0])
			}
		})
	}
	tooltips := p.tooltips
	if tooltips == nil {
		tooltips = p.labels
	}
	p.each(0, func(row []flat.Vertex, marked bool) {
		x, y := at(row[0])
		ring := `stroke="white"`
		if marked {
			ring = `class="marked" stroke="#d62728"`
		}
		element, outline := p.shapes[row[0]].svg(x, y, radius)
		fmt.Fprintf(&body, `<%s %s fill="%s" %s stroke-width="%.2f"><title>%s</title></%[1]s>`+"\n",
			element, outline, p.colors[row[0]], ring, radius/3, escapeXML(tooltips[row[0]]))
	})
	for v, label := range p.shownLabels() {
		x, y := at(v)
		fmt.Fprintf(&body, `<text x="%.1f" y="%.1f" text-anchor="middle" stroke="white" stroke-width="3" paint-order="stroke">%s</text>`+"\n", x, y-radius-7, escapeXML(clip(label)))
	}
	height = svgLegend(&body, p.legend, width, height)
	height = svgLegend(&body, p.shapeLegend, width, height)
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" role="img" width="%.0[1]f" height="%.0[2]f" viewBox="0 0 %.0[1]f %.0[2]f" font-family="sans-serif" font-size="14">`+
		"\n<title>%s</title>\n"+`<rect width="100%%" height="100%%" fill="white"/>`+"\n%s</svg>\n", width, height, escapeXML(p.title), &body)
}

// svgLegend adds rows of keys below a picture, and returns its new height.
func svgLegend(body *strings.Builder, keys []key, width, height float64) float64 {
	x := width
	for _, key := range keys {
		room := 34 + 8*float64(utf8.RuneCountInString(clip(key.text)))
		if x+room > width {
			x, height = 20, height+22
		}
		element, outline := key.shape.svg(x, height-16, 6)
		fmt.Fprintf(body, `<%s %s fill="%s"/><text x="%.0f" y="%.0f">%s</text>`+"\n", element, outline, key.color, x+10, height-11, escapeXML(clip(key.text)))
		x += room
	}
	return height
}

// svg returns the name of the element for a mark, and the attributes that place it.
func (s shape) svg(x, y, radius float64) (element, outline string) {
	if s == nil {
		return "circle", fmt.Sprintf(`cx="%.1f" cy="%.1f" r="%.1f"`, x, y, radius)
	}
	corners := make([]string, len(s))
	for i, c := range s {
		corners[i] = fmt.Sprintf("%.1f,%.1f", x+radius*c.X, y+radius*c.Y)
	}
	return "polygon", `points="` + strings.Join(corners, " ") + `"`
}

// shownLabels yields the labels that stand beside their marks: all, if there are few.
func (p *Picture) shownLabels() iter.Seq2[flat.Vertex, string] {
	return func(yield func(flat.Vertex, string) bool) {
		if len(slices.DeleteFunc(slices.Clone(p.labels), func(label string) bool { return label == "" })) > maxLabelled {
			return
		}
		for v, label := range p.labels {
			if label != "" && !yield(flat.Vertex(v), label) {
				return
			}
		}
	}
}
