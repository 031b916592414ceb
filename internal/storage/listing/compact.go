package listing

import (
	"slices"

	"github.com/sperner-topology/sperner/internal/storage/flat"
)

// Compact is [flat.New] for increasing rows that may leave some of the vertices below
// bound unused. The used ones keep their order and their labels.
func Compact(bound int, rows flat.Rows, label func(flat.Vertex) string) *flat.Complex {
	c, _ := compact(bound, rows, label)
	return c
}

// Restrict is Compact, and also returns the old number of each vertex.
func Restrict(bound int, rows flat.Rows, label func(flat.Vertex) string) (*flat.Complex, []flat.Vertex) {
	c, old := compact(bound, rows, label)
	if old == nil {
		old = flat.Identity(c.NumVertices())
	}
	return c, old
}

// compact returns no old numbers if none has changed.
func compact(bound int, rows flat.Rows, label func(flat.Vertex) string) (_ *flat.Complex, old []flat.Vertex) {
	if rows.Entries() < bound/16 { // a small piece of a large complex
		old = slices.Concat(rows...)
		slices.Sort(old)
		old = slices.Compact(old)
		rows.Rename(func(v flat.Vertex) flat.Vertex { i, _ := slices.BinarySearch(old, v); return flat.Vertex(i) })
		return flat.New(len(old), rows, func(v flat.Vertex) string { return label(old[v]) }), old
	}
	to := make([]flat.Vertex, bound)
	for _, table := range rows {
		for _, v := range table {
			to[v] = 1
		}
	}
	if !slices.Contains(to, 0) {
		return flat.New(bound, rows, label), nil
	}
	for v, used := range to {
		if used != 0 {
			to[v] = flat.Vertex(len(old))
			old = append(old, flat.Vertex(v))
		}
	}
	rows.Rename(func(v flat.Vertex) flat.Vertex { return to[v] })
	return flat.New(len(old), rows, func(v flat.Vertex) string { return label(old[v]) }), old
}
