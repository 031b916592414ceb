package listing

import (
	"context"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/storage/flat"
)

// Index is [flat.Complex.Index] on all threads. The complex does not keep the result, so each call lists the faces again.
func Index(ctx context.Context, c *flat.Complex) (*flat.Index, error) {
	chains, faces, _, err := listDownTo(ctx, c, 1, true)
	if err != nil {
		return nil, err
	}
	if err := budget.Fit(ctx, float64(faces.Len()), 0, "numbering the complex", "faces"); err != nil {
		return nil, err
	}
	return flat.NewIndex(c, faces, chains.Boundary), nil
}
