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
func (s *RowSet) Add(row []Vertex) (int32, bool) { return s.add(row, s.hash(row)) }

// Has reports whether a row is in the set.
func (s *RowSet) Has(row []Vertex) bool { return s.Find(row) >= 0 }

// Find returns the number of a row, or -1.
func (s *RowSet) Find(row []Vertex) int32 {
	for i := int(s.hash(row) >> s.shift); s.slots[i] != 0; i = (i + 1) & (len(s.slots) - 1) {
		if slices.Equal(s.Row(s.slots[i]-1), row) {
			return s.slots[i] - 1
		}
	}
	return -1
}

// mix scatters a vertex.
func mix(v Vertex) uint64 {
	x := uint64(v+1) * 0x9E3779B97F4A7C15
	return (x ^ x>>29) * 0xBF58476D1CE4E5B9
}

func (s *RowSet) hash(row []Vertex) (h uint64) {
	for _, v := range row {
		h = h*0xD1342543DE82EF95 + mix(v)
	}
	return h
}

func (s *RowSet) add(row []Vertex, hash uint64) (int32, bool) {
	slots := s.slots
	for i := int(hash >> (s.shift & 63)); ; i = (i + 1) & (len(slots) - 1) {
		id := slots[i] - 1
		if id < 0 {
			s.count++
			slots[i] = s.count
			s.rows = append(s.rows, row...)
			if 2*int(s.count) > len(slots) {
				s.grow()
			}
			return s.count - 1, true
		}
		var differ Vertex
		for k, v := range s.rows[int(id)*len(row):][:len(row)] {
			differ |= v ^ row[k]
		}
		if differ == 0 {
			return id, false
		}
	}
}

func (s *RowSet) grow() {
	s.resize(64 - int(s.shift) + 2)
	for id := range s.count {
		i := int(s.hash(s.Row(id)) >> s.shift)
		for s.slots[i] != 0 {
			i = (i + 1) & (len(s.slots) - 1)
		}
		s.slots[i] = id + 1
	}
}
