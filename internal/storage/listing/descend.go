package listing

import (
	"context"
	"fmt"
	"math"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/bulk"
	"github.com/sperner-topology/sperner/internal/resources/parallel"
	"github.com/sperner-topology/sperner/internal/storage/flat"
)

// level holds the distinct faces of one dimension, grouped by smallest vertex.
type level struct {
	Rows  []flat.Vertex
	Start []int32 // the first face of each vertex's bucket, and the count at the end
	// Given holds the number of the face that each given simplex is.
	Given []int32
}

// Bucket returns the faces whose smallest vertex is v.
func (l level) Bucket(v int) (lo, hi int) {
	if l.Start == nil {
		return 0, 0
	}
	return int(l.Start[v]), int(l.Start[v+1])
}

// grouping lists the rows of a table by the vertex in one of its columns.
type grouping struct {
	Start []int32
	Rows  []int32
}

func groupBy(vertices int, table []flat.Vertex, width, column int) grouping {
	if len(table) == 0 {
		return grouping{}
	}
	start := bulk.Make[int32](vertices + 2)
	for i := column; i < len(table); i += width {
		start[table[i]+2]++
	}
	for v := 2; v < len(start); v++ {
		start[v] += start[v-1]
	}
	rows, next := bulk.Make[int32](len(table)/width), start[1:]
	for j := range rows {
		v := table[j*width+column]
		rows[next[v]] = int32(j)
		next[v]++
	}
	return grouping{start, rows}
}

// Of returns the rows that have v in that column.
func (g grouping) Of(v int) []int32 {
	if g.Start == nil {
		return nil
	}
	return g.Rows[g.Start[v]:g.Start[v+1]]
}

// descent is one step down in dimension. The d-faces with smallest vertex v come
// from the faces above that have v first or second, and from generators that
// have it first. Each such bucket is de-duplicated alone, in a table that stays in cache.
type descent struct {
	width    int // of the faces being listed
	above    level
	bySecond grouping
	given    []flat.Vertex
	byFirst  grouping
	sorted   bool

	// Numbers within the bucket, marked fresh at the first occurrence of each face.
	boundary, givenAt []int32
	start             []int32
}

// rowGrain is how many rows make a piece of parallel work worth handing over.
const rowGrain = 1 << 14

const fresh = math.MinInt32

// descend lists the d-faces of the (d+1)-faces above and of the given
// d-simplices, and returns them with the boundaries of the faces above. held is
// the memory that the caller already uses.
func descend(ctx context.Context, vertices, d int, above level, given []flat.Vertex, sorted bool, held float64) (level, []int32, error) {
	what := fmt.Sprintf("listing the faces of dimension %d", d)
	if err := budget.Fit(ctx, float64(len(given)/(d+1)), 8, what, "simplices"); err != nil {
		return level{}, nil, err
	}
	held += 4 * float64(2*len(above.Rows)+len(above.Rows)/(d+2)+2*len(given)/(d+1)+3*vertices)
	if err := budget.Need(ctx, held, "%s", what); err != nil {
		return level{}, nil, err
	}
	s := &descent{width: d + 1, above: above, given: given, sorted: sorted,
		bySecond: groupBy(vertices, above.Rows, d+2, 1),
		byFirst:  groupBy(vertices, given, d+1, 0),
		boundary: bulk.Make[int32](len(above.Rows)),
		givenAt:  bulk.Make[int32](len(given) / (d + 1)),
		start:    bulk.Make[int32](vertices + 1),
	}
	cuts := cut(vertices, s.load)
	sets := make([]*faceSet, parallel.Threads(ctx))
	err := parallel.Each(ctx, len(cuts)-1, func(worker, i int) error {
		if sets[worker] == nil {
			sets[worker] = newWorkerSet()
		}
		for v := cuts[i]; v < cuts[i+1]; v++ {
			if err := s.number(ctx, sets[worker], v, held); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return level{}, nil, err
	}
	total := 0
	for v, n := range s.start {
		s.start[v] = int32(total)
		total += int(n)
	}
	if err := budget.Fit(ctx, float64(total), float64(4*s.width)+held/float64(max(total, 1)), what, "faces"); err != nil {
		return level{}, nil, err
	}
	below := level{bulk.Make[flat.Vertex](total * s.width), s.start, s.givenAt}
	if err := s.gather(ctx, below.Rows); err != nil {
		return level{}, nil, err
	}
	return below, s.boundary, nil
}

// newWorkerSet pads a set so that two workers never write to one cache line.
func newWorkerSet() *faceSet {
	return &new(struct {
		set faceSet
		_   [128]byte
	}).set
}

// cut splits the vertices into runs of about equal load.
func cut(vertices int, load func(v int) int) []int {
	cuts, sum := []int{0}, 0
	for v := range vertices {
		sum += load(v) + 1
		if sum >= 2*rowGrain || v == vertices-1 {
			cuts = append(cuts, v+1)
			sum = 0
		}
	}
	return cuts
}

// load counts the faces of v's bucket, with repeats.
func (s *descent) load(v int) int {
	lo, hi := s.above.Bucket(v)
	return (hi-lo)*s.width + len(s.bySecond.Of(v)) + len(s.byFirst.Of(v))
}

// number numbers the faces of v's bucket from 0. Keys leave out v itself.
func (s *descent) number(ctx context.Context, set *faceSet, v int, held float64) error {
	load := s.load(v)
	if load == 0 {
		return nil
	}
	if load > 1<<22 {
		if err := budget.Fit(ctx, float64(load), float64(4*s.width+16)+held/float64(load), "the star of one vertex", "faces"); err != nil {
			return err
		}
	}
	w, rows, boundary := s.width+1, s.above.Rows, s.boundary
	set.Reset(s.width-1, min(load, 1<<16))
	var room [32]flat.Vertex
	key := append(room[:0], make([]flat.Vertex, s.width-1)...)
	lo, hi := s.above.Bucket(v)
	for j := lo; j < hi; j++ {
		if j&0xffff == 0xffff && ctx.Err() != nil {
			return ctx.Err()
		}
		tail, out := rows[j*w+1:(j+1)*w], boundary[j*w+1:(j+1)*w]
		hash := mix(tail[0])
		for i, u := range tail[1:] {
			key[i] = u
			hash += mix(u)
		}
		for i, u := range tail {
			out[i] = mark(set.add(key, hash-mix(u)))
			if i < len(key) {
				key[i] = u
			}
		}
	}
	for _, j := range s.bySecond.Of(v) {
		at := int(j) * w
		boundary[at] = mark(set.Add(rows[at+2 : at+w]))
	}
	for _, j := range s.byFirst.Of(v) {
		at := int(j) * s.width
		s.givenAt[j] = mark(set.Add(s.given[at+1 : at+s.width]))
	}
	s.start[v] = set.count
	if s.sorted && set.count > 1 {
		s.reorder(v, set.ranks())
	}
	return nil
}

func mark(id int32, isNew bool) int32 {
	if isNew {
		id |= fresh
	}
	return id
}

func (s *descent) reorder(v int, rank []int32) {
	move := func(id *int32) { *id = rank[*id&^fresh] | *id&fresh }
	w := s.width + 1
	lo, hi := s.above.Bucket(v)
	for j := lo; j < hi; j++ {
		for i := 1; i < w; i++ {
			move(&s.boundary[j*w+i])
		}
	}
	for _, j := range s.bySecond.Of(v) {
		move(&s.boundary[int(j)*w])
	}
	for _, j := range s.byFirst.Of(v) {
		move(&s.givenAt[j])
	}
}

// gather makes the numbers global, and writes each face where it first occurred.
func (s *descent) gather(ctx context.Context, below []flat.Vertex) error {
	width, w := s.width, s.width+1
	err := parallel.Ranges(ctx, len(s.boundary)/w, rowGrain, func(lo, hi int) {
		for j := lo; j < hi; j++ {
			row, out := s.above.Rows[j*w:(j+1)*w], s.boundary[j*w:(j+1)*w]
			base, next := s.start[row[1]], s.start[row[0]]
			for i, local := range out {
				id := base + local&^fresh
				out[i] = id
				base = next
				if local < 0 {
					face := below[int(id)*width:][:width]
					for k := range face {
						face[k] = row[k+int(uint(i-k-1)>>63)] // skips position i without a branch
					}
				}
			}
		}
	})
	if err != nil {
		return err
	}
	return parallel.Ranges(ctx, len(s.givenAt), rowGrain, func(lo, hi int) {
		for j := lo; j < hi; j++ {
			row, local := s.given[j*width:(j+1)*width], s.givenAt[j]
			s.givenAt[j] = s.start[row[0]] + local&^fresh
			if local < 0 {
				copy(below[int(s.givenAt[j])*width:], row)
			}
		}
	})
}
