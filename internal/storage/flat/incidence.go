package flat

import (
	"iter"
	"slices"
)

// Incidence lists the generating rows at each vertex. Rows are numbered by
// increasing dimension; readers and families refuse more than an int32 can number.
type Incidence struct {
	rows  Rows
	Dims  []int   // the dimensions that have rows
	First []int32 // the number of the first row of each of those
	start []int
	at    []int32
}

// NewIncidence indexes some rows. It keeps its lists in what allocate returns.
func NewIncidence(vertices int, rows Rows, allocate func(n int) []int32) *Incidence {
	in := &Incidence{rows: rows, start: make([]int, vertices+2), at: allocate(rows.Entries())}
	for _, table := range rows {
		for _, v := range table {
			in.start[v+2]++
		}
	}
	for v := 2; v < len(in.start); v++ {
		in.start[v] += in.start[v-1]
	}
	next, id := in.start[1:], int32(0)
	for d, table := range rows {
		if len(table) > 0 {
			in.Dims = append(in.Dims, d)
			in.First = append(in.First, id)
		}
		id = enlist(in.at, next, table, d+1, id)
	}
	return in
}

// enlist adds each row of a table, numbered from id, to the lists of its vertices.
//
//go:noinline
func enlist(at []int32, next []int, table []Vertex, width int, id int32) int32 {
	for ; len(table) > 0; table, id = table[width:], id+1 {
		for _, v := range table[:width] {
			i := &next[v]
			at[*i] = id
			*i++
		}
	}
	return id
}

// Of returns the rows that hold v, in increasing order.
func (in *Incidence) Of(v Vertex) []int32 { return in.at[in.start[v]:in.start[v+1]] }

// Row returns the row with a number. It aliases the storage.
func (in *Incidence) Row(id int32) []Vertex {
	k := len(in.First) - 1
	for in.First[k] > id {
		k--
	}
	w := in.Dims[k] + 1
	i := int(id-in.First[k]) * w
	return in.rows[w-1][i : i+w : i+w]
}

// containing yields the rows numbered from onwards that hold a non-empty
// simplex, by leapfrogging along the lists of its vertices.
func (in *Incidence) containing(simplex []Vertex, from int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for id, agree, i := from, 0, 0; ; i = (i + 1) % len(simplex) {
			list := in.Of(simplex[i])
			k, found := slices.BinarySearch(list, id)
			if k == len(list) {
				return
			}
			if !found {
				id, agree = list[k], 0
			}
			agree++
			if agree == len(simplex) {
				if !yield(id) {
					return
				}
				id, agree = id+1, 0
			}
		}
	}
}

// Incidence indexes the generating rows, once for the life of the complex.
func (c *Complex) Incidence(allocate func(n int) []int32) *Incidence {
	c.once.Do(func() { c.incidence = NewIncidence(c.vertices, c.rows, allocate) })
	return c.incidence
}

func ordinary(n int) []int32 { return make([]int32, n) }

// Cofaces yields the generating rows that contain a simplex.
func (c *Complex) Cofaces(simplex []Vertex) iter.Seq[[]Vertex] {
	if len(simplex) == 0 {
		return c.rows.All()
	}
	return func(yield func([]Vertex) bool) {
		if len(simplex) > len(c.rows) || slices.Min(simplex) < 0 || int(slices.Max(simplex)) >= c.vertices {
			return
		}
		in := c.Incidence(ordinary)
		for id := range in.containing(simplex, 0) {
			if !yield(in.Row(id)) {
				return
			}
		}
	}
}

// Contains reports whether distinct vertices span a simplex. No vertices do.
func (c *Complex) Contains(simplex []Vertex) bool {
	// Where stars are large, the lists of a top simplex's vertices meet only after many steps.
	if d := c.Dim(); d > 0 && len(simplex) == d+1 && c.rows.Count(d) > 32*c.vertices && slices.IsSorted(simplex) {
		return c.top().Has(simplex)
	}
	for range c.Cofaces(simplex) {
		return true
	}
	return len(simplex) == 0
}
