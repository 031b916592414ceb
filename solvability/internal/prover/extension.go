package prover

import (
	"context"
	"errors"
	"strings"

	"github.com/sperner-topology/sperner/approx"
	"github.com/sperner-topology/sperner/homology"
	"github.com/sperner-topology/sperner/internal/search/effort"
	"github.com/sperner-topology/sperner/internal/search/proof"
	"github.com/sperner-topology/sperner/internal/search/sealed"
	"github.com/sperner-topology/sperner/internal/storage/carrier"
	"github.com/sperner-topology/sperner/simplicial"
)

func (q *question) search() approx.Options {
	return approx.Options{MaxSubdivisions: q.options.MaxSubdivisions, Solver: q.options.Solver}
}

func newSolver(phi *carrier.Map, options approx.Options) *approx.Solver {
	return approx.NewSolver((*simplicial.CarrierMap)(phi), options)
}

// opened returns the proof of a settled extension problem.
func opened(r *approx.Result) proof.Proof { return (*sealed.Proof)(r.Proof).Open() }

// advance runs one round of a solver. If that does not settle it, the error says how far it got.
func advance(ctx context.Context, s *approx.Solver) (*approx.Result, error) {
	err := s.Step(ctx)
	r := s.Result()
	if r.Answer != homology.Unknown || err != nil && !errors.Is(err, context.DeadlineExceeded) {
		return r, err
	}
	return nil, &effort.Stuck{Why: strings.Join(r.Tried, "\n"), Again: !s.Done() && err == nil}
}
