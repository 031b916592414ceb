package modular

import (
	"context"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/parallel"
)

// block is some columns of some rows.
type block struct {
	rows     [][]Residue
	from, to int
}

func (b block) row(i int) []Residue { return b.rows[i][b.from:b.to] }
func (b block) width() int          { return b.to - b.from }

// Tables pay off from so many rows, and so many terms in each sum.
const (
	leastTableRows  = 96
	leastTableDepth = 32
)

// multiplier subtracts products, and keeps its scratch between them.
type multiplier struct {
	Ring
	packing packing
	words   []*wordScratch // by worker
	tables  []*tableScratch
	keys    []uint64
}

func newMultiplier(ctx context.Context, r Ring) *multiplier {
	return &multiplier{Ring: r, packing: packingFor(r), words: make([]*wordScratch, parallel.Threads(ctx)), tables: make([]*tableScratch, parallel.Threads(ctx))}
}

// subtract sets c to c − a·b.
func (m *multiplier) subtract(ctx context.Context, c, a, b block) error {
	switch work := len(c.rows) * a.width() * c.width(); {
	case work == 0:
		return nil
	case work < 1<<21: // not worth waking another thread
		ctx = budget.With(ctx, 1, 0)
	}
	if m.packing != nil && len(c.rows) >= leastTableRows && a.width() >= leastTableDepth {
		return m.subtractByTables(ctx, c, a, b)
	}
	return m.subtractByWords(ctx, c, a, b)
}
