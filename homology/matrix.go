package homology

import (
	"bufio"
	"fmt"
	"io"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/storage/listing"
	"github.com/sperner-topology/sperner/simplicial"
)

// Matrix is a boundary matrix over the integers, in compressed columns, that any
// gonum routine can read. Rows and columns are in the order of [simplicial.Faces.OfDim].
// Use [Compute] for ranks: floating point gets them wrong.
type Matrix struct {
	rows, columns, width int
	entries              []int32
}

var (
	_ mat.Matrix         = (*Matrix)(nil)
	_ mat.NonZeroDoer    = (*Matrix)(nil)
	_ mat.ColNonZeroDoer = (*Matrix)(nil)
)

// Boundary returns the boundary from dimension d to d-1. The face without the
// i-th vertex has sign (-1)^i. Outside 1 to the top dimension the matrix has no entries.
func Boundary(faces *simplicial.Faces, d int) *Matrix {
	index := (*flat.Index)(faces)
	count := func(d int) int { lo, hi := index.Range(d); return int(hi - lo) }
	m := &Matrix{rows: count(d - 1), columns: count(d)}
	if m.rows > 0 && m.columns > 0 {
		m.width, m.entries = d+1, listing.ChainsOf(index).Boundary[d]
	}
	return m
}

// Dims returns the numbers of rows and columns.
func (m *Matrix) Dims() (rows, columns int) { return m.rows, m.columns }

// At returns an entry. Like gonum's matrices, it panics outside the matrix.
func (m *Matrix) At(i, j int) float64 {
	if i < 0 || i >= m.rows {
		panic(mat.ErrRowAccess)
	}
	if k := slices.Index(m.column(j), int32(i)); k >= 0 {
		return sign(k)
	}
	return 0
}

// T returns the transpose, without copying.
func (m *Matrix) T() mat.Matrix { return mat.Transpose{Matrix: m} }

// DoNonZero calls fn for each non-zero entry, column by column.
func (m *Matrix) DoNonZero(fn func(i, j int, v float64)) {
	for j := range m.columns {
		m.DoColNonZero(j, fn)
	}
}

// DoColNonZero calls fn for each non-zero entry of column j, from the top down.
func (m *Matrix) DoColNonZero(j int, fn func(i, j int, v float64)) {
	for k, i := range slices.Backward(m.column(j)) {
		fn(int(i), j, sign(k))
	}
}

func (m *Matrix) column(j int) []int32 {
	if j < 0 || j >= m.columns {
		panic(mat.ErrColAccess)
	}
	return m.entries[j*m.width : (j+1)*m.width]
}

func sign(k int) float64 { return float64(1 - 2*(k&1)) }

// WriteMatrixMarket writes m in the Matrix Market coordinate format.
func (m *Matrix) WriteMatrixMarket(w io.Writer) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "%%%%MatrixMarket matrix coordinate integer general\n%d %d %d\n", m.rows, m.columns, len(m.entries))
	m.DoNonZero(func(i, j int, v float64) { fmt.Fprintln(out, i+1, j+1, int(v)) })
	return out.Flush()
}
