package draw

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/sperner-topology/sperner/internal/storage/flat"
)

// escapeTeX keeps text as text. Characters outside ASCII are left to the document's encoding.
func escapeTeX(text string) string {
	names := map[rune]string{'\\': "textbackslash", '~': "textasciitilde", '^': "textasciicircum", '<': "textless", '>': "textgreater", '|': "textbar", '…': "ldots"}
	var escaped strings.Builder
	for _, r := range text {
		switch {
		case names[r] != "":
			escaped.WriteString(`\` + names[r] + "{}")
		case strings.ContainsRune("#$%&_{}", r):
			escaped.WriteString(`\` + string(r))
		case unicode.IsControl(r):
			escaped.WriteByte(' ')
		default:
			escaped.WriteRune(r)
		}
	}
	return escaped.String()
}

// TikZ returns the picture as a tikzpicture environment, 8 cm on its longer side.
func (p *Picture) TikZ() string {
	const side = 8
	var out strings.Builder
	fmt.Fprintf(&out, "%% %s\n\\begin{tikzpicture}[font=\\footnotesize, line join=round]\n", escapeTeX(p.title))
	for v, at := range p.points {
		fmt.Fprintf(&out, "\\coordinate (v%d) at (%.3f,%.3f);\n", v, side*at.X, -side*at.Y)
	}
	p.each(2, func(row []flat.Vertex, _ bool) {
		fmt.Fprintf(&out, "\\fill[blue!40!cyan, opacity=0.15] (v%d) -- (v%d) -- (v%d) -- cycle;\n", row[0], row[1], row[2])
	})
	p.each(1, func(row []flat.Vertex, _ bool) {
		fmt.Fprintf(&out, "\\draw[black!60] (v%d) -- (v%d);\n", row[0], row[1])
	})
	p.each(0, func(row []flat.Vertex, _ bool) {
		fmt.Fprintf(&out, "\\fill[fill=%s] (v%d) %s;\n", p.colors[row[0]].tikz(), row[0], p.shapes[row[0]].tikz(side*p.radius()))
	})
	for v, label := range p.shownLabels() {
		fmt.Fprintf(&out, "\\node[above=2pt] at (v%d) {%s};\n", v, escapeTeX(clip(label)))
	}
	y := tikzLegend(&out, p.legend, -side*p.extent().Y-0.2)
	tikzLegend(&out, p.shapeLegend, y)
	return out.String() + "\\end{tikzpicture}\n"
}

// tikzLegend adds rows of keys below some height, and returns that of the last.
func tikzLegend(out *strings.Builder, keys []key, y float64) float64 {
	const width = 9.2
	x := width
	for _, key := range keys {
		room := max(1.3, 0.6+0.16*float64(utf8.RuneCountInString(key.text)))
		if x+room > width {
			x, y = 0, y-0.5
		}
		fmt.Fprintf(out, "\\fill[fill=%s] (%.1f,%.2f) %s;\n\\node[right=3pt] at (%.1[2]f,%.2[3]f) {%[5]s};\n", key.color.tikz(), x, y, key.shape.tikz(0.1), escapeTeX(key.text))
		x += room
	}
	return y
}

func (c color) tikz() string {
	return fmt.Sprintf("{rgb,255:red,%d;green,%d;blue,%d}", c[0], c[1], c[2])
}

// tikz returns the path of a mark around the current point.
func (s shape) tikz(radius float64) string {
	if s == nil {
		return fmt.Sprintf("circle (%.3f)", radius)
	}
	var path strings.Builder
	for _, c := range s {
		fmt.Fprintf(&path, "+(%.3f,%.3f) -- ", radius*c.X, -radius*c.Y)
	}
	return path.String() + "cycle"
}
