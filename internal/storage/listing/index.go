package listing

import (
	"context"

	"github.com/sperner-topology/sperner/internal/storage/flat"
)

// Index is [flat.Complex.Index] on all threads. The complex does not keep the result, so each call lists the faces again.
func Index(ctx context.Context, c *flat.Complex) (*flat.Index, error) {
	chains, faces, _, err := listDownTo(ctx, c, 1, true)
	if err != nil {
		return nil, err
	}
	return flat.NewIndex(ctx, c, faces, chains.Boundary)
}
