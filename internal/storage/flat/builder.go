package flat

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Builder collects simplices given by their labels. The zero value is ready.
type Builder struct {
	ids    map[string]Vertex
	labels []string
	rows   Rows
	row    []Vertex
}

// Vertex returns the provisional number of a label, adding it if it is new.
// The caller must go on to use it in a simplex.
func (b *Builder) Vertex(label string) Vertex {
	v, ok := b.ids[label]
	if !ok {
		if b.ids == nil {
			b.ids = map[string]Vertex{}
		}
		label = strings.Clone(label) // do not pin the file that it was cut from
		v = Vertex(len(b.labels))
		b.ids[label] = v
		b.labels = append(b.labels, label)
	}
	return v
}

// Add adds a simplex. It fails if a label repeats.
func (b *Builder) Add(labels []string) error {
	b.row = b.row[:0]
	for _, label := range labels {
		b.row = append(b.row, b.Vertex(label))
	}
	return b.AddVertices(b.row)
}

// AddVertices is Add for numbers from Vertex. It sorts row in place.
func (b *Builder) AddVertices(row []Vertex) error {
	SortRow(row)
	for i := 1; i < len(row); i++ {
		if row[i] == row[i-1] {
			return fmt.Errorf("vertex %s appears twice in one simplex", Quote(b.labels[row[i]]))
		}
	}
	b.rows.Add(row)
	return nil
}

// Complex ends the build. Vertices are in numeric order if every label is a
// numeral, and otherwise in order of first appearance.
func (b *Builder) Complex() *Complex {
	labels, rows := b.labels, b.rows
	if !slices.ContainsFunc(labels, func(s string) bool { return !IsNumeral(s) }) {
		slices.SortFunc(labels, func(x, y string) int { return cmp.Or(len(x)-len(y), strings.Compare(x, y)) })
		to := make([]Vertex, len(labels))
		for v, label := range labels {
			to[b.ids[label]] = Vertex(v)
		}
		rows.Rename(func(v Vertex) Vertex { return to[v] })
		for row := range rows.All() {
			SortRow(row)
		}
	}
	*b = Builder{}
	return New(len(labels), rows, func(v Vertex) string { return labels[v] })
}

// IsNumeral reports whether s is a natural number without sign or leading zeros.
func IsNumeral(s string) bool {
	return s != "" && (s[0] != '0' || s == "0") && !strings.ContainsFunc(s, func(r rune) bool { return r < '0' || r > '9' })
}

// Numeral labels each vertex with its number.
func Numeral(v Vertex) string { return strconv.Itoa(int(v)) }

// Quote returns a label as it is if it reads as one word in a message, and quoted if not.
func Quote(label string) string {
	if quoted := strconv.Quote(label); label == "" || len(quoted) != len(label)+2 || strings.ContainsAny(label, " ,{}") {
		return quoted
	}
	return label
}

// Set formats labels for a message, as {a, b, c}.
func Set(labels []string) string { return "{" + List(labels) + "}" }

// List formats labels for a message, as a, b, c. A long list loses its middle.
func List(labels []string) string {
	const shown = 16
	if len(labels) > shown {
		return fmt.Sprintf("%s, … %d more, %s", List(labels[:shown-2]), len(labels)-shown+1, Quote(labels[len(labels)-1]))
	}
	quoted := make([]string, len(labels))
	for i, label := range labels {
		quoted[i] = Quote(label)
	}
	return strings.Join(quoted, ", ")
}
