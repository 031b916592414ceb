package morse

import (
	"context"

	"github.com/sperner-topology/sperner/internal/resources/bulk"
)

// sweepBlock is how many columns are swept together while their rows are in cache.
const sweepBlock = 512

// sweep takes the pivots that passes over the columns find, and returns the
// columns that still have live rows. With vertices in breadth-first order that
// is often none, and then the matrix is never transposed.
func (p *peeler) sweep(ctx context.Context) ([]int32, error) {
	open := bulk.Make[int32](len(p.live))[:0]
	var block [sweepBlock]int32
	for first := 0; first < len(p.live); first += sweepBlock {
		n := min(sweepBlock, len(p.live)-first)
		for i := range n {
			block[i] = int32(first + i)
		}
		open = append(open, p.settle(block[:n])...)
		if first%(256*sweepBlock) == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	for before := len(p.live); len(open) > 0 && len(open) < before-before/4; {
		before = len(open)
		kept := open[:0]
		for first := 0; first < before; first += sweepBlock {
			kept = append(kept, p.settle(open[first:min(first+sweepBlock, before)])...)
		}
		open = kept
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	return open, nil
}

// settle passes over some columns until that finds no pivot, and returns those still open.
func (p *peeler) settle(columns []int32) []int32 {
	for {
		found := len(p.pairs)
		columns = p.pass(columns)
		if len(p.pairs) == found || len(columns) == 0 {
			return columns
		}
	}
}

// pass pivots on each column that has one live row when its turn comes, and returns those with more.
func (p *peeler) pass(columns []int32) []int32 {
	// The pairs have room for a pivot on every live row, or in every column.
	kept, found := passOver(columns, p.boundary, p.width, p.dead, p.live, p.pairs[len(p.pairs):cap(p.pairs)])
	p.pairs = p.pairs[:len(p.pairs)+found]
	return columns[:kept]
}

// passOverPortable is pass. It returns how many columns it kept, and how many pairs it wrote.
func passOverPortable(columns, boundary []int32, width int, dead, live []uint8, pairs []Pair) (kept, found int) {
	for _, c := range columns {
		column, n := boundary[int(c)*width:][:width], width
		for _, r := range column {
			n -= int(dead[r])
		}
		if n > 1 {
			columns[kept] = c
			kept++
		} else if n == 1 {
			row := liveRow(column, dead)
			pairs[found], dead[row], live[c] = Pair{row, c}, 1, matched
			found++
		}
	}
	return kept, found
}

// liveRow returns the only live row of a column.
func liveRow(column []int32, dead []uint8) (row int32) {
	for _, r := range column {
		row |= r & (int32(dead[r]) - 1)
	}
	return row
}
