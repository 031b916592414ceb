package morse

import (
	"context"
	"math/bits"
)

// sweepBlock is how many columns are swept together while their rows are in cache.
const sweepBlock = 512

// sweep takes the pivots that passes over the columns find, and returns the
// columns that still have live rows. With vertices in breadth-first order that
// is often none, and then the matrix is never transposed.
func (p *peeler) sweep(ctx context.Context) ([]int32, error) {
	open := make([]int32, 0, len(p.live))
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

// pass pivots on each column that has one live row when its turn comes.
func (p *peeler) pass(columns []int32) []int32 {
	kept := columns[:0]
	for _, c := range columns {
		column := p.column(c)
		switch live := liveRows(column, p.dead); {
		case live == 0:
		case live&(live-1) != 0:
			kept = append(kept, c)
		default:
			row := column[bits.TrailingZeros64(live)]
			p.pairs, p.dead[row], p.live[c] = append(p.pairs, Pair{row, c}), 1, matched
		}
	}
	return kept
}

// liveRows has bit i set if the i-th row of a column is live.
func liveRows(column []int32, dead []uint8) uint64 {
	mask := ^uint64(0)
	for i := len(column) - 1; i >= 2; i-- {
		mask = 2*mask + uint64(dead[column[i]])
	}
	return ^(4*mask + 2*uint64(dead[column[1]]) + uint64(dead[column[0]]))
}
