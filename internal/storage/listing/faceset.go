package listing

import (
	"math/bits"
	"slices"

	"github.com/sperner-topology/sperner/internal/storage/flat"
)

// faceSet is [flat.RowSet] for rows that are sorted sets. Such a row hashes to a sum over its
// vertices, so the hash of a face is one subtraction away from that of the simplex.
type faceSet struct {
	width int
	shift uint
	count int32
	slots []int32 // open addressing: a row's number plus one
	rows  []flat.Vertex
}

// Reset empties the set, for about expect rows of the given width.
func (s *faceSet) Reset(width, expect int) {
	s.width, s.count, s.rows = width, 0, s.rows[:0]
	s.resize(max(bits.Len(uint(2*expect)), 4))
}

func (s *faceSet) resize(log int) {
	if n := 1 << log; n <= cap(s.slots) {
		s.slots = s.slots[:n]
		clear(s.slots)
	} else {
		s.slots = make([]int32, n)
	}
	s.shift = uint(64 - log)
}

// Row returns row i.
func (s *faceSet) Row(i int32) []flat.Vertex { return s.rows[int(i)*s.width : int(i+1)*s.width] }

// Add returns the number of a row, and whether the row is new.
func (s *faceSet) Add(row []flat.Vertex) (int32, bool) { return s.add(row, s.hash(row)) }

// mix scatters a vertex.
func mix(v flat.Vertex) uint64 {
	x := uint64(v+1) * 0x9E3779B97F4A7C15
	return (x ^ x>>29) * 0xBF58476D1CE4E5B9
}

func (s *faceSet) hash(row []flat.Vertex) (h uint64) {
	for _, v := range row {
		h += mix(v)
	}
	return h
}

func (s *faceSet) add(row []flat.Vertex, hash uint64) (int32, bool) {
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
		var differ flat.Vertex
		for k, v := range s.rows[int(id)*len(row):][:len(row)] {
			differ |= v ^ row[k]
		}
		if differ == 0 {
			return id, false
		}
	}
}

func (s *faceSet) grow() {
	s.resize(64 - int(s.shift) + 2)
	for id := range s.count {
		i := int(s.hash(s.Row(id)) >> s.shift)
		for s.slots[i] != 0 {
			i = (i + 1) & (len(s.slots) - 1)
		}
		s.slots[i] = id + 1
	}
}

// ranks returns the position of each row in lexicographic order.
func (s *faceSet) ranks() []int32 {
	both := make([]int32, 2*s.count)
	order, rank := both[:s.count], both[s.count:]
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(a, b int32) int { return slices.Compare(s.Row(a), s.Row(b)) })
	for position, id := range order {
		rank[id] = int32(position)
	}
	return rank
}
