package listing

import (
	"context"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/parallel"
	"github.com/sperner-topology/sperner/internal/storage/flat"
)

// SortRows puts the vertices of each row in increasing order.
func SortRows(ctx context.Context, r flat.Rows) error {
	for d, table := range r {
		err := parallel.Ranges(ctx, r.Count(d), rowGrain, func(lo, hi int) {
			for i := lo; i < hi; i++ {
				SortRow(table[i*(d+1) : (i+1)*(d+1)])
			}
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// SortRow is [flat.SortRow] for hot loops. Short rows take a fixed sequence of
// exchanges, since branches on shuffled labels are mispredicted half the time.
func SortRow(row []flat.Vertex) {
	if len(row) > 12 {
		slices.Sort(row)
		return
	}
	sorted := 1
	if len(row) >= 4 {
		a, b, c, d := min(row[0], row[1]), max(row[0], row[1]), min(row[2], row[3]), max(row[2], row[3])
		low, high := max(a, c), min(b, d)
		row[0], row[1], row[2], row[3] = min(a, c), min(low, high), max(low, high), max(b, d)
		sorted = 4
	}
	for i := sorted; i < len(row); i++ {
		v := row[i]
		for j, u := range row[:i] {
			row[j], v = min(u, v), max(u, v)
		}
		row[i] = v
	}
}
