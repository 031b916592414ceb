package listing

import (
	"context"
	"fmt"
	"math/bits"
	"sync/atomic"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/bulk"
	"github.com/sperner-topology/sperner/internal/resources/parallel"
	"github.com/sperner-topology/sperner/internal/storage/flat"
)

// packedLevel is a level in which each face is one word: the distances of its
// other vertices from its smallest, in fields of equal width, the nearest highest.
// Breadth-first numbering keeps those distances short, so this is the usual case.
type packedLevel struct {
	keys  []uint64
	start []int32
}

// fieldWidth returns the bits that the widest generator needs for a distance, or
// 64 if the generators are not in order of smallest vertex, as packing needs.
func fieldWidth(r flat.Rows) uint {
	var widest, disorder flat.Vertex
	for d, table := range r {
		for i, last := 0, flat.Vertex(0); i < len(table); i += d + 1 {
			widest |= table[i+d] - table[i]
			disorder |= table[i] - last
			last = table[i]
		}
	}
	if disorder < 0 {
		return 64
	}
	return uint(bits.Len32(uint32(widest)))
}

func pack(row []flat.Vertex, field uint) (key uint64) {
	for _, u := range row[1:] {
		key = key<<(field&63) | uint64(u-row[0])
	}
	return key
}

func packLevel(l level, width int, field uint) packedLevel {
	keys := bulk.Make[uint64](len(l.Rows) / width)
	for j := range keys {
		keys[j] = pack(l.Rows[j*width:(j+1)*width], field)
	}
	return packedLevel{keys, l.Start}
}

// packedDescent is descent on packed levels.
type packedDescent struct {
	d        int
	field    uint
	above    packedLevel
	bySecond grouping
	given    level
	boundary []int32
	start    []int32
}

// second returns the distance of a face above from its smallest vertex to its next.
func (s *packedDescent) second(key uint64) uint64 { return key >> (uint(s.d) * s.field & 63) }

// descendPacked is descend, for given rows in order of smallest vertex.
func descendPacked(ctx context.Context, vertices, d int, field uint, above packedLevel, given []flat.Vertex, held float64) (packedLevel, []int32, error) {
	what := fmt.Sprintf("listing the faces of dimension %d", d)
	held += float64((4*d+20)*len(above.keys) + 16*vertices)
	if err := budget.Need(ctx, held, "%s", what); err != nil {
		return packedLevel{}, nil, err
	}
	s := &packedDescent{d: d, field: field, above: above, given: level{Rows: given},
		boundary: bulk.Make[int32](len(above.keys) * (d + 2)), start: bulk.Make[int32](vertices + 1)}
	s.group(vertices)
	cuts := cut(vertices, s.load)
	pieces, sets := make([][]uint64, len(cuts)-1), make([]keySet, parallel.Threads(ctx))
	var total atomic.Int64
	err := parallel.Each(ctx, len(pieces), func(worker, i int) (err error) {
		pieces[i], err = s.number(ctx, &sets[worker], cuts[i], cuts[i+1], held)
		if err != nil {
			return err
		}
		n := float64(total.Add(int64(len(pieces[i]))))
		return budget.Fit(ctx, n, 16+held/max(n, 1), what, "faces or more")
	})
	if err != nil {
		return packedLevel{}, nil, err
	}
	sum := int32(0)
	for v, n := range s.start {
		s.start[v], sum = sum, sum+n
	}
	below := packedLevel{bulk.Make[uint64](int(sum)), s.start}
	err = parallel.Each(ctx, len(pieces), func(_, i int) error {
		copy(below.keys[s.start[cuts[i]]:], pieces[i])
		s.offset(cuts[i], cuts[i+1])
		return nil
	})
	return below, s.boundary, err
}

// group finds the generators at each vertex, and the faces above that have it second.
func (s *packedDescent) group(vertices int) {
	if n := len(s.given.Rows) / (s.d + 1); n > 0 {
		s.given.Start = bulk.Make[int32](vertices + 1)
		for j := range n {
			s.given.Start[s.given.Rows[j*(s.d+1)]+1] = int32(j + 1)
		}
		for v := range vertices {
			s.given.Start[v+1] = max(s.given.Start[v+1], s.given.Start[v])
		}
	}
	if len(s.above.keys) == 0 {
		return
	}
	start, keys, shift := bulk.Make[int32](vertices+2), s.above.keys, uint(s.d)*s.field
	for v := range vertices {
		tally(start[v+2:], keys[s.above.start[v]:s.above.start[v+1]], shift)
	}
	for v := 2; v < len(start); v++ {
		start[v] += start[v-1]
	}
	rows := bulk.Make[int32](len(keys))
	for v := range vertices {
		scatter(rows, start[v+1:], keys[s.above.start[v]:s.above.start[v+1]], shift, s.above.start[v])
	}
	s.bySecond = grouping{Start: start, Rows: rows}
}

// The innermost loops stand alone, so that their variables stay in registers.

//go:noinline
func tally(counts []int32, keys []uint64, shift uint) {
	for _, key := range keys {
		counts[key>>(shift&63)]++
	}
}

//go:noinline
func scatter(rows, next []int32, keys []uint64, shift uint, j int32) {
	for _, key := range keys {
		at := &next[key>>(shift&63)]
		rows[*at] = j
		*at++
		j++
	}
}

func (s *packedDescent) load(v int) int {
	lo, hi := level{Start: s.above.start}.Bucket(v)
	first, last := s.given.Bucket(v)
	return (hi-lo)*(s.d+1) + len(s.bySecond.Of(v)) + last - first
}

// number numbers the faces in the buckets of some vertices, each from 0, and returns them.
func (s *packedDescent) number(ctx context.Context, set *keySet, from, to int, held float64) ([]uint64, error) {
	const batch = 256
	var keys [batch]uint64
	var ids [batch]int32
	set.found = set.found[:0]
	d, w, field := s.d, s.d+2, s.field&63
	low := uint64(1)<<(uint(d)*field) - 1
	ones := low / (1<<field - 1) // a 1 in each field
	for v := from; v < to; v++ {
		load := s.load(v)
		if load > 1<<20 {
			if err := budget.Fit(ctx, float64(load), 28+held/float64(load), "the star of one vertex", "faces"); err != nil {
				return nil, err
			}
		}
		set.reset(load)
		for lo, hi := (level{Start: s.above.start}).Bucket(v); lo < hi; lo += batch {
			for i := 1; i < w; i++ {
				set.add(s.above.keys[lo:min(hi, lo+batch)], field, low>>(uint(i-1)*field), s.boundary[lo*w+i:], w)
			}
		}
		for rest := s.bySecond.Of(v); len(rest) > 0; rest = rest[min(batch, len(rest)):] {
			rows := rest[:min(batch, len(rest))]
			for k, j := range rows {
				key := s.above.keys[j]
				keys[k] = key&low - s.second(key)*ones
			}
			set.add(keys[:len(rows)], 0, 0, ids[:], 1)
			for k, j := range rows {
				s.boundary[int(j)*w] = ids[k]
			}
		}
		for lo, hi := s.given.Bucket(v); lo < hi; lo += batch {
			n := min(batch, hi-lo)
			for k := range n {
				keys[k] = pack(s.given.Rows[(lo+k)*(d+1):(lo+k+1)*(d+1)], field)
			}
			set.add(keys[:n], 0, 0, ids[:], 1)
		}
		s.start[v] = set.count
		set.found = append(set.found, set.keys[1:set.count+1]...)
	}
	return set.keep(), nil
}

// offset makes the numbers in the boundaries of some buckets global.
func (s *packedDescent) offset(from, to int) {
	w := s.d + 2
	for v := from; v < to; v++ {
		lo, hi := level{Start: s.above.start}.Bucket(v)
		offset(s.boundary[lo*w:hi*w], w, s.above.keys[lo:hi], uint(s.d)*s.field, s.start[v:])
	}
}

//go:noinline
func offset(boundary []int32, w int, keys []uint64, shift uint, start []int32) {
	base := start[0]
	for _, key := range keys {
		column := boundary[:w]
		column[0] += start[key>>(shift&63)]
		for i := 1; i < len(column); i++ {
			column[i] += base
		}
		boundary = boundary[w:]
	}
}

// ends returns the boundaries of packed edges.
func (l packedLevel) ends() []int32 {
	ends := bulk.Make[int32](2 * len(l.keys))
	for v := range int32(len(l.start) - 1) {
		for j := int(l.start[v]); j < int(l.start[v+1]); j++ {
			ends[2*j], ends[2*j+1] = v+int32(l.keys[j]), v
		}
	}
	return ends
}
