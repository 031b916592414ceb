package flat

import (
	"math/bits"
	"slices"
)

// RowSet numbers distinct rows of one width in order of arrival.
type RowSet struct {
	width int
	shift uint
	count int32
	slots []int32 // open addressing: a row's number plus one
	rows  []Vertex
}

// Reset empties the set, for about expect rows of the given width.
func (s *RowSet) Reset(width, expect int) {
	s.width, s.count, s.rows = width, 0, s.rows[:0]
	s.resize(max(bits.Len(uint(2*expect)), 4))
}

func (s *RowSet) resize(log int) {
	if n := 1 << log; n <= cap(s.slots) {
		s.slots = s.slots[:n]
		clear(s.slots)
	} else {
		s.slots = make([]int32, n)
	}
	s.shift = uint(64 - log)
}

// Len returns the number of rows.
func (s *RowSet) Len() int { return int(s.count) }

// Row returns row i.
func (s *RowSet) Row(i int32) []Vertex { return s.rows[int(i)*s.width : int(i+1)*s.width] }

// Add returns the number of a row, and whether the row is new.
func (s *RowSet) Add(row []Vertex) (int32, bool) {
	slot := s.slot(row)
	if *slot != 0 {
		return *slot - 1, false
	}
	s.count++
	*slot = s.count
	s.rows = append(s.rows, row...)
	if 2*int(s.count) > len(s.slots) {
		s.resize(64 - int(s.shift) + 2)
		for id := range s.count {
			*s.slot(s.Row(id)) = id + 1
		}
	}
	return s.count - 1, true
}

// Has reports whether a row is in the set.
func (s *RowSet) Has(row []Vertex) bool { return s.Find(row) >= 0 }

// Find returns the number of a row, or -1.
func (s *RowSet) Find(row []Vertex) int32 { return *s.slot(row) - 1 }

// slot returns the slot that holds a row, or the empty one where it would go.
func (s *RowSet) slot(row []Vertex) *int32 {
	var hash uint64
	for _, v := range row {
		x := uint64(v+1) * 0x9E3779B97F4A7C15
		hash = hash*0xD1342543DE82EF95 + (x^x>>29)*0xBF58476D1CE4E5B9
	}
	i := int(hash >> s.shift)
	for s.slots[i] != 0 && !slices.Equal(s.Row(s.slots[i]-1), row) {
		i = (i + 1) & (len(s.slots) - 1)
	}
	return &s.slots[i]
}
