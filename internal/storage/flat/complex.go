// Package flat stores simplicial complexes in flat arrays and lists their faces.
//
// The public types of package simplicial are defined as the types here, so the
// rest of the module converts a pointer to reach the arrays without exporting them.
package flat

import (
	"iter"
	"slices"
	"sync"
)

// Vertex numbers a vertex of one complex, from 0.
type Vertex int32

// Rows holds simplices by dimension: Rows[d] is rows of d+1 vertices, end to end.
type Rows [][]Vertex

// Add appends a copy of a simplex. The empty simplex adds nothing.
func (r *Rows) Add(simplex []Vertex) {
	if len(simplex) > 0 {
		r.Reach(len(simplex) - 1)
		(*r)[len(simplex)-1] = append((*r)[len(simplex)-1], simplex...)
	}
}

// Reach makes room for rows of dimension d.
func (r *Rows) Reach(d int) {
	for len(*r) <= d {
		*r = append(*r, nil)
	}
}

// Count returns the number of rows of dimension d.
func (r Rows) Count(d int) int {
	if d < 0 || d >= len(r) {
		return 0
	}
	return len(r[d]) / (d + 1)
}

// Len returns the number of rows.
func (r Rows) Len() (n int) {
	for d := range r {
		n += r.Count(d)
	}
	return n
}

// Entries returns the total length of the rows.
func (r Rows) Entries() (n int) {
	for _, table := range r {
		n += len(table)
	}
	return n
}

// All yields the rows by increasing dimension. They alias the storage.
func (r Rows) All() iter.Seq[[]Vertex] {
	return func(yield func([]Vertex) bool) {
		for d, table := range r {
			for i := 0; i < len(table); i += d + 1 {
				if !yield(table[i : i+d+1 : i+d+1]) {
					return
				}
			}
		}
	}
}

// Complex is an immutable complex, held as simplices that generate it. Each row
// is increasing, and each vertex is in some row; rows may repeat or be faces of others.
type Complex struct {
	vertices int
	rows     Rows
	label    func(Vertex) string

	byLabel func() map[string]Vertex
	top     func() *RowSet // the rows of the top dimension

	once      sync.Once
	incidence *Incidence

	mu    sync.Mutex
	index *Index
}

// New takes ownership of rows, which must be increasing and use every vertex
// below vertices. Labels must be distinct; they are computed only when asked for.
func New(vertices int, rows Rows, label func(Vertex) string) *Complex {
	c := new(Complex)
	c.Set(vertices, rows, label)
	return c
}

// Set is New in place, for a complex that nobody else holds yet.
func (c *Complex) Set(vertices int, rows Rows, label func(Vertex) string) {
	for len(rows) > 0 && len(rows[len(rows)-1]) == 0 {
		rows = rows[:len(rows)-1]
	}
	*c = Complex{vertices: vertices, rows: rows, label: label}
	c.byLabel = sync.OnceValue(func() map[string]Vertex {
		m := make(map[string]Vertex, vertices)
		for v := range Vertex(vertices) {
			m[label(v)] = v
		}
		return m
	})
	c.top = sync.OnceValue(func() *RowSet {
		set, d := &RowSet{}, len(rows)-1
		set.Reset(d+1, rows.Count(d))
		for row := range slices.Chunk(rows[d], d+1) {
			set.Add(row)
		}
		return set
	})
}

// Rename replaces each vertex in place. It does not sort the rows again.
func (r Rows) Rename(to func(Vertex) Vertex) {
	for _, table := range r {
		for i, v := range table {
			table[i] = to(v)
		}
	}
}

// SortRow sorts one simplex.
func SortRow(row []Vertex) { slices.Sort(row) }

// NumVertices returns the number of vertices.
func (c *Complex) NumVertices() int { return c.vertices }

// Dim returns the dimension, -1 if the complex is empty.
func (c *Complex) Dim() int { return len(c.rows) - 1 }

// Rows returns the generating simplices. The caller must not change them.
func (c *Complex) Rows() Rows { return c.rows }

// Label returns the label of a vertex.
func (c *Complex) Label(v Vertex) string { return c.label(v) }

// Labels returns the labels of some vertices.
func (c *Complex) Labels(vertices []Vertex) []string {
	labels := make([]string, len(vertices))
	for i, v := range vertices {
		labels[i] = c.label(v)
	}
	return labels
}

// Vertex finds a vertex by its label.
func (c *Complex) Vertex(label string) (Vertex, bool) {
	if c.vertices == 0 {
		return 0, false
	}
	v, ok := c.byLabel()[label]
	return v, ok
}
