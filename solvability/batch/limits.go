package batch

import (
	"context"
	"io"

	"github.com/sperner-topology/sperner/homology"
	"github.com/sperner-topology/sperner/internal/resources/bounded"
	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/guard"
	"github.com/sperner-topology/sperner/internal/resources/observe"
	"github.com/sperner-topology/sperner/internal/text/jsonobject"
)

// maxWitness is the most bytes of a witness that a row holds. Every later run reads the row again.
const maxWitness = 64 << 10

// confine runs a step under the limits of one job. It may run twice: see [guard.Job].
func (w *work) confine(ctx context.Context, step func(limited context.Context)) {
	guard.Job(budget.With(observe.Phases(ctx, nil), 1, w.Memory), func(own context.Context) {
		limited, cancel := bounded.Timeout(own, w.Timeout)
		defer cancel()
		step(limited)
		w.task, w.entries, w.options.Rule, w.graphNotes = nil, nil, nil, nil // a job that is stopped must give its memory back
	})
}

// do returns the job's row.
func (w *work) do(ctx context.Context) (one *row, err error) {
	w.confine(ctx, func(limited context.Context) { one, err = w.doOnce(ctx, limited) })
	return one, err
}

// cutWitness marks a row whose witness has lost its cycle or its group.
type cutWitness struct {
	Cut bool `json:"witness_cut,omitempty"`
}

// cut empties a witness that is too long for a row, but for its dimension and
// coefficients. Part of a cycle would pass for a cycle, and prove nothing.
func cut(witness *homology.Witness) cutWitness {
	if jsonobject.Write(bounded.AtMost(maxWitness, io.Discard), witness, jsonobject.ForHTML) == nil {
		return cutWitness{}
	}
	*witness = homology.Witness{Dim: witness.Dim, Coefficients: witness.Coefficients}
	return cutWitness{true}
}

// witnessOf returns the witness in an answer on a complex, or nil.
func witnessOf(answer any) *homology.Witness {
	switch a := answer.(type) {
	case *homology.Connectivity:
		return a.Witness
	case *homology.Bounds:
		return a.Witness
	}
	return nil
}
