package taskfile

import (
	"context"
	"fmt"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/simplicial"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/internal/place"
	"github.com/sperner-topology/sperner/solvability/internal/taskdata"
	"github.com/sperner-topology/sperner/solvability/model"
)

// Validate checks that Δ is defined and monotone on the simplices with at least
// so many vertices. Only pairs of a simplex and a face of codimension one matter,
// and every default is monotone in itself, so one of the two is listed.
func Validate(ctx context.Context, t *taskdata.Task, least int) error {
	if t.Spec().Default == taskdata.None {
		for row := range t.Inputs().Rows().All() {
			if len(row) >= least && t.Listed(row) == nil {
				return incomplete(t, row, 0)
			}
		}
	}
	poll := budget.NewPoll(ctx)
	for _, e := range t.Spec().Entries {
		for i := 0; i < len(e.Input) && len(e.Input) > least; i++ {
			face := flat.Without(e.Input, i)
			if t.Spec().Default == taskdata.None && t.Listed(face) == nil {
				return incomplete(t, face, e.Line)
			}
			if err := monotone(t, poll, face, e.Input, e.Line); err != nil {
				return err
			}
		}
		if t.Spec().Default == taskdata.Inputs && len(e.Input) >= least {
			if err := belowCofaces(t, poll, e); err != nil {
				return err
			}
		}
	}
	return nil
}

// belowCofaces checks an entry against the cofaces that take the default "inputs".
// Under the other defaults a coface allows all that its listed faces do.
func belowCofaces(t *taskdata.Task, poll *budget.Poll, e *taskdata.Entry) error {
	own := t.Namesakes(e.Input)
	if !slices.ContainsFunc(e.Allow, func(row []flat.Vertex) bool { return !flat.IsSubset(row, own) }) {
		return nil
	}
	seen := map[flat.Vertex]bool{}
	for row := range t.Inputs().Cofaces(e.Input) {
		for _, v := range row {
			if !seen[v] && !slices.Contains(e.Input, v) {
				seen[v] = true
				if err := monotone(t, poll, e.Input, flat.Normalize(append(slices.Clone(e.Input), v)), e.Line); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func monotone(t *taskdata.Task, poll *budget.Poll, face, coface []flat.Vertex, line int) error {
	for row := range t.Generators(face) {
		if !t.Allows(coface, row) {
			for i := len(row) - 1; i >= 0; i-- { // down to a least output that breaks it
				if smaller := flat.Without(row, i); !t.Allows(coface, smaller) {
					row = smaller
				}
			}
			err := fmt.Errorf("delta is %w", &simplicial.NotMonotoneError{
				Face: t.Inputs().Labels(face), Coface: t.Inputs().Labels(coface), Output: t.Outputs().Labels(row)})
			for _, input := range [][]flat.Vertex{face, coface} {
				if t.Listed(input) == nil {
					err = fmt.Errorf("%w (%s is not listed, and takes the default %q)", err, flat.Set(t.Inputs().Labels(input)), t.Spec().Default)
				}
			}
			return &place.Error{Line: line, Err: err}
		}
		if err := poll.Step(32); err != nil {
			return err
		}
	}
	return poll.Step(len(coface))
}

func incomplete(t *taskdata.Task, row []flat.Vertex, line int) error {
	return &place.Error{Line: line, Err: fmt.Errorf("delta is incomplete: it has no entry for the input simplex %s; list it, or set default to any, inputs or faces",
		flat.Set(t.Inputs().Labels(row)))}
}

// ValidateColored checks a colored task on the simplices that count in a system. Any other was checked when it was made.
func ValidateColored(ctx context.Context, t *taskdata.Task, system model.System) error {
	if owners := t.Spec().Owners; owners != nil && owners.Processes == system.Processes {
		return Validate(ctx, t, system.Processes-coloredtask.Absentees(system))
	}
	return nil
}
