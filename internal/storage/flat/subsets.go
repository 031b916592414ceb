package flat

import (
	"encoding/binary"
	"iter"
)

// Subsets yields the subsets of k items in lexicographic order of position.
// The slice is reused.
func Subsets[T any](items []T, k int) iter.Seq[[]T] {
	return func(yield func([]T) bool) {
		if k < 0 || k > len(items) {
			return
		}
		at, subset := make([]int, k), make([]T, k)
		for i := range at {
			at[i], subset[i] = i, items[i]
		}
		for yield(subset) {
			i := k - 1
			for i >= 0 && at[i] == len(items)-k+i {
				i--
			}
			if i < 0 {
				return
			}
			for next := at[i] + 1; i < k; i, next = i+1, next+1 {
				at[i], subset[i] = next, items[next]
			}
		}
	}
}

// Tuples yields every tuple whose i-th entry is below sizes[i], in
// lexicographic order. The slice is reused.
func Tuples(sizes []int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		for _, n := range sizes {
			if n <= 0 {
				return
			}
		}
		tuple := make([]int, len(sizes))
		for yield(tuple) {
			i := len(tuple) - 1
			for ; i >= 0 && tuple[i] == sizes[i]-1; i-- {
				tuple[i] = 0
			}
			if i < 0 {
				return
			}
			tuple[i]++
		}
	}
}

// IsSubset reports whether the increasing row a lies in the increasing row b.
func IsSubset(a, b []Vertex) bool {
	for _, v := range b {
		if len(a) == 0 || a[0] < v {
			break
		}
		if a[0] == v {
			a = a[1:]
		}
	}
	return len(a) == 0
}

// Without returns a copy of a row that lacks position i.
func Without(row []Vertex, i int) []Vertex {
	return append(append(make([]Vertex, 0, len(row)-1), row[:i]...), row[i+1:]...)
}

// Key packs a row for use as a map key.
func Key[T ~int32 | ~uint32](row []T) string {
	b := make([]byte, 0, 64)
	for _, v := range row {
		b = binary.LittleEndian.AppendUint32(b, uint32(v))
	}
	return string(b)
}

// Identity returns the vertices 0 to n-1.
func Identity(n int) []Vertex {
	vertices := make([]Vertex, n)
	for v := range vertices {
		vertices[v] = Vertex(v)
	}
	return vertices
}
