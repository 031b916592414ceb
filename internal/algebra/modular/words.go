package modular

import (
	"context"
	"unsafe"

	"github.com/sperner-topology/sperner/internal/resources/parallel"
)

// A tile of the product is 4 rows by 16 columns, summed in 64 bits over up to 256 terms before it is reduced.
const (
	tileRows    = 4
	tileColumns = 16
	tileDepth   = 256
	// A job is so many columns of the product, whose part of b stays in cache.
	jobColumns = 8 * tileColumns
)

type tile [tileRows][tileColumns]uint64

// wordScratch holds the operands of one job in the order in which tiles read them.
type wordScratch struct {
	b         [jobColumns / tileColumns][tileDepth]Lanes
	low, high [tileRows][tileDepth]Residue
	sums, top tile
}

func (m *multiplier) subtractByWords(ctx context.Context, c, a, b block) error {
	return parallel.Each(ctx, (c.width()+jobColumns-1)/jobColumns, func(worker, job int) error {
		if m.words[worker] == nil {
			m.words[worker] = new(wordScratch)
		}
		s, first := m.words[worker], job*jobColumns
		width := min(jobColumns, c.width()-first)
		for k := 0; k < a.width(); k += tileDepth {
			depth := min(tileDepth, a.width()-k)
			for i := range depth {
				row := b.row(k + i)[first : first+width]
				for t := 0; t*tileColumns < width; t++ {
					copy(s.b[t][i][:], row[t*tileColumns:])
				}
			}
			for i := 0; i < len(c.rows); i += tileRows {
				height := min(tileRows, len(c.rows)-i)
				m.subtractStrip(s, block{c.rows[i : i+height], c.from + first, c.from + first + width}, block{a.rows[i : i+height], a.from + k, a.from + k + depth})
			}
		}
		return nil
	})
}

// subtractStrip does one row of tiles. A large modulus has a split into halves, so that the sums still fit.
func (m *multiplier) subtractStrip(s *wordScratch, c, a block) {
	var low, high [tileRows]*Residue
	depth, split := a.width(), m.Modulus > MaxFast
	for i := range tileRows {
		row := a.row(min(i, len(a.rows)-1))
		low[i] = &row[0]
		if split {
			for k, x := range row {
				s.low[i][k], s.high[i][k] = x&0xffff, x>>16
			}
			low[i], high[i] = &s.low[i][0], &s.high[i][0]
		}
	}
	for t := 0; t*tileColumns < c.width(); t++ {
		multiplyTile(&s.sums, &low, s.b[t][:depth])
		if split {
			multiplyTile(&s.top, &high, s.b[t][:depth])
			for i := range s.top {
				for j, x := range s.top[i] {
					s.sums[i][j] += uint64(m.Reduce(x)) << 16
				}
			}
		}
		for i := range c.rows {
			row := c.row(i)[t*tileColumns:]
			m.subtractSums(row[:min(len(row), tileColumns)], &s.sums[i])
		}
	}
}

// subtractSums takes the even columns from the first half of sums, and the odd ones from the second.
func (r Ring) subtractSums(row []Residue, sums *[tileColumns]uint64) {
	for j, x := range row {
		row[j] = r.Sub(x, r.Reduce(sums[(j>>1|j<<3)&(tileColumns-1)]))
	}
}

// multiplyTilePortable sets sums to a·b. Each row of a has as many entries as b has rows.
func multiplyTilePortable(sums *tile, a *[tileRows]*Residue, b []Lanes) {
	for i := range sums {
		row := unsafe.Slice(a[i], len(b))
		for j := range tileColumns / 2 {
			var even, odd uint64
			for k, x := range row {
				even += uint64(x) * uint64(b[k][2*j])
				odd += uint64(x) * uint64(b[k][2*j+1])
			}
			sums[i][j], sums[i][tileColumns/2+j] = even, odd
		}
	}
}
