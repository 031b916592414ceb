package homology

import (
	"context"
	"math/big"

	"github.com/sperner-topology/sperner/internal/algebra/morse"
	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/storage/listing"
	"github.com/sperner-topology/sperner/internal/storage/shrink"
)

// reduction is a model with its matching, settled on demand from the bottom up.
type reduction struct {
	*morse.Matching
	model    *shrink.Model
	back     *shrink.Way
	original []flat.Vertex // the model's number for each vertex
	cores    map[coreKey]*core
}

type coreKey struct {
	dim          int
	coefficients Coefficients
}

// reduce lists as much of a model as its homology through dimension k needs.
func reduce(ctx context.Context, model *shrink.Model, k int) (*reduction, error) {
	c := model.Complex
	if k+1 < c.Dim() {
		budget.Phase(ctx, "cutting the skeleton")
	}
	c, err := listing.Skeleton(ctx, c, k+1)
	if err != nil {
		return nil, err
	}
	if err := listing.CheckSize(ctx, c); err != nil {
		return nil, err
	}
	budget.Phase(ctx, "renumbering")
	local, original, err := listing.Renumber(ctx, c)
	if err != nil {
		return nil, err
	}
	budget.Phase(ctx, "listing faces")
	chains, err := listing.Chains(ctx, local)
	if err != nil {
		return nil, err
	}
	return &reduction{Matching: morse.NewMatching(chains), model: model, original: original, cores: map[coreKey]*core{}}, nil
}

// way returns the way from the model back to the caller's complex.
func (r *reduction) way(ctx context.Context) (_ *shrink.Way, err error) {
	if r.back == nil {
		r.back, err = r.model.Way(ctx)
	}
	return r.back, err
}

func (r *reduction) settle(ctx context.Context, d int) error {
	if d >= len(r.Critical) {
		budget.Phase(ctx, "peeling")
	}
	return r.Settle(ctx, d)
}

// group returns the rank and the torsion of the homology in dimension d.
func (r *reduction) group(ctx context.Context, d int, coefficients Coefficients) (int, []*big.Int, error) {
	if err := r.settle(ctx, d); err != nil || len(r.Critical[d]) == 0 {
		return 0, nil, err
	}
	out, err := r.core(ctx, d, coefficients)
	if err != nil {
		return 0, nil, err
	}
	in, err := r.core(ctx, d+1, coefficients)
	if err != nil {
		return 0, nil, err
	}
	return len(r.Critical[d]) - out.rank - in.rank, in.torsion, nil
}
