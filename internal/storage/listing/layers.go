package listing

import (
	"context"

	"github.com/sperner-topology/sperner/internal/storage/flat"
)

// Layer is the faces of one dimension d.
type Layer struct {
	// Rows holds them end to end.
	Rows []flat.Vertex
	// Boundary is as in ChainComplex. The lowest layer has none.
	Boundary []int32
	// Given holds the number of the face that each row of dimension d is.
	Given []int32
}

// Layers lists the faces of some rows from dimension highest down to lowest, which
// is at least 1. The rows need not increase, so long as they agree on one order of their vertices.
func Layers(ctx context.Context, r flat.Rows, vertices, lowest, highest int) ([]Layer, error) {
	layers := make([]Layer, len(r))
	held := 4 * float64(r.Entries())
	var above level
	for d := len(r) - 1; d >= lowest; d-- {
		below, boundary, err := descend(ctx, vertices, d, above, r[d], false, held+4*float64(len(above.Rows)))
		if err != nil {
			return nil, err
		}
		if d < min(highest, len(r)-1) {
			layers[d+1].Boundary = boundary
			held += 4 * float64(len(boundary)+len(above.Rows))
		}
		if d <= highest {
			layers[d] = Layer{Rows: below.Rows, Given: below.Given}
		}
		above = below
	}
	return layers[:min(highest+1, len(r))], nil
}
