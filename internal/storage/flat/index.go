package flat

import (
	"context"
	"slices"
	"sort"
	"sync"

	"github.com/sperner-topology/sperner/internal/resources/budget"
)

// Face numbers a face of one complex: by dimension, then in lexicographic
// order. Vertex v is face v.
type Face uint32

// Index numbers all the faces of a complex.
type Index struct {
	complex    *Complex
	boundaries [][]int32
	faces      Rows
	first      []Face // of each dimension, and the count at the end
	edges      func() [][]Face
}

// Index lists the faces, once for the life of the complex.
func (c *Complex) Index(ctx context.Context) (_ *Index, err error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.index == nil {
		c.index, err = c.list(ctx)
	}
	return c.index, err
}

// Indexed reports whether Index has its answer already.
func (c *Complex) Indexed() bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.index != nil
}

// NewIndex takes ownership of all the faces of c, in lexicographic order, and of their [Index.Boundaries]. c does not keep it.
func NewIndex(ctx context.Context, c *Complex, faces Rows, boundaries [][]int32) (*Index, error) {
	if err := budget.Fit(ctx, float64(faces.Len()), 0, "numbering the complex", "faces"); err != nil {
		return nil, err
	}
	x := &Index{complex: c, boundaries: boundaries, faces: faces, first: make([]Face, len(faces)+1)}
	for d := range faces {
		x.first[d+1] = x.first[d] + Face(faces.Count(d))
	}
	x.edges = sync.OnceValue(func() [][]Face {
		edges := make([][]Face, c.vertices)
		for lo, hi := x.Range(1); lo < hi; lo++ {
			for _, v := range x.Row(lo) {
				edges[v] = append(edges[v], lo)
			}
		}
		return edges
	})
	return x, nil
}

// Complex returns the complex that is indexed.
func (x *Index) Complex() *Complex { return x.complex }

// Boundaries returns, by dimension, the boundaries of the faces end to end. There a face is numbered within its dimension.
func (x *Index) Boundaries() [][]int32 { return x.boundaries }

// Len returns the number of faces.
func (x *Index) Len() int { return int(x.first[len(x.faces)]) }

// Range returns the faces of dimension d, as a half-open interval.
func (x *Index) Range(d int) (lo, hi Face) {
	first := func(d int) Face { return x.first[min(max(d, 0), len(x.faces))] }
	return first(d), first(min(d, len(x.faces)) + 1)
}

// Dim returns the dimension of a face.
func (x *Index) Dim(f Face) (d int) {
	for f >= x.first[d+1] {
		d++
	}
	return d
}

// Row returns the vertices of a face in increasing order. It aliases the storage.
func (x *Index) Row(f Face) []Vertex {
	d := x.Dim(f)
	i := int(f-x.first[d]) * (d + 1)
	return x.faces[d][i : i+d+1 : i+d+1]
}

// Labels returns the labels of the vertices of a face.
func (x *Index) Labels(f Face) []string { return x.complex.Labels(x.Row(f)) }

// Boundary appends the faces of codimension one of f. The i-th lacks the i-th vertex.
func (x *Index) Boundary(to []Face, f Face) []Face {
	if d := x.Dim(f); d > 0 {
		for _, j := range x.boundaries[d][int(f-x.first[d])*(d+1):][:d+1] {
			to = append(to, x.first[d-1]+Face(j))
		}
	}
	return to
}

// Edges returns the edges at a vertex. It aliases the storage.
func (x *Index) Edges(v Vertex) []Face { return x.edges()[v] }

// Find returns the face with the given increasing vertices.
func (x *Index) Find(row []Vertex) (Face, bool) {
	w := len(row)
	if w == 0 || w > len(x.faces) {
		return 0, false
	}
	table := x.faces[w-1]
	i, found := sort.Find(len(table)/w, func(i int) int { return slices.Compare(row, table[i*w:(i+1)*w]) })
	return x.first[w-1] + Face(i), found
}

// Span returns the face that some vertices span, in any order and with repeats.
func (x *Index) Span(vertices ...Vertex) (Face, bool) {
	var room [16]Vertex
	return x.Find(Normalize(append(room[:0], vertices...)))
}

// Normalize sorts vertices and drops repeats, in place.
func Normalize(vertices []Vertex) []Vertex {
	SortRow(vertices)
	return slices.Compact(vertices)
}
