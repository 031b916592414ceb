package morse

import (
	"context"

	"github.com/sperner-topology/sperner/internal/budget"
)

// sweepBlock is how many columns are swept together while their rows are in cache.
const sweepBlock = 512

// sweep takes the pivots that passes over the columns find, and returns the
// columns that still have live rows. With vertices in breadth-first order that
// is often none, and then the matrix is never transposed.
func (p *peeler) sweep(ctx context.Context) ([]int32, error) {
	open := budget.Make[int32](len(p.live))[:0]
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
		if open = kept; ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	return open, nil
}

// settle passes over some columns until that finds no pivot, and returns those still open.
func (p *peeler) settle(columns []int32) []int32 {
	for {
		found := len(p.pairs)
		if columns = p.pass(columns); len(p.pairs) == found || len(columns) == 0 {
			return columns
		}
	}
}

// pass has no branch on the data: each would be mispredicted about half the time.
func (p *peeler) pass(columns []int32) []int32 {
	boundary, dead, live, width := p.boundary, p.dead, p.live, p.width
	pairs, found, kept := p.pairs[:cap(p.pairs)], len(p.pairs), 0
	for _, c := range columns {
		var count, row int32
		for _, r := range boundary[int(c)*width:][:width] {
			isLive := int32(dead[r]) - 1 // all ones or zero
			count -= isLive
			row |= r & isLive
		}
		isPivot := ((count ^ 1) - 1) >> 31
		pairs[found] = Pair{row, c}
		found -= int(isPivot)
		dead[row&isPivot] |= uint8(isPivot & 1)
		live[c] = uint8(isPivot & matched)
		columns[kept] = c
		kept += int(uint32(1-count) >> 31)
	}
	p.pairs = pairs[:found]
	return columns[:kept]
}
