package script

import (
	"context"
	"fmt"
	"iter"
	"math"
	"slices"
	"sync/atomic"

	"go.starlark.net/starlark"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/internal/taskdata"
	"github.com/sperner-topology/sperner/solvability/internal/taskfile"
	"github.com/sperner-topology/sperner/solvability/model"
)

// A colored vertex is its process times the number of values, plus its value. So a row is in order of process.

// dict is the argument for the values of some processes.
func (v values) dict(row []flat.Vertex) argumentOf {
	return func() starlark.Value {
		d := starlark.NewDict(len(row))
		for _, at := range row {
			_ = d.SetKey(starlark.MakeInt(int(at)/len(v.items)), v.items[int(at)%len(v.items)]) // a number is hashable
		}
		return d
	}
}

// vectors yields the ways to give a value to each of some processes. The row is reused.
func (v values) vectors(processes []flat.Vertex) iter.Seq[[]flat.Vertex] {
	return func(yield func([]flat.Vertex) bool) {
		row := make([]flat.Vertex, len(processes))
		for choice := range flat.Tuples(slices.Repeat([]int{len(v.items)}, len(processes))) {
			for i, p := range processes {
				row[i] = p*flat.Vertex(len(v.items)) + flat.Vertex(choice[i])
			}
			if !yield(row) {
				return
			}
		}
	}
}

func (v values) coloredLabels(processes int) (labels []string) {
	for p := range model.Process(processes) {
		for _, value := range v.labels {
			labels = append(labels, coloredtask.Label(p, value))
		}
	}
	return labels
}

func (e *expansion) expandColored(ctx context.Context, system model.System) (*taskdata.Task, error) {
	processes, faults := system.Processes, system.Faults
	if processes > model.SetSize {
		return nil, &budget.Error{What: "a colored task", Need: float64(processes), Limit: model.SetSize, Unit: "processes"}
	}
	facets, err := e.possibleVectors(ctx, processes)
	if err != nil {
		return nil, err
	}
	var held atomic.Int64
	level, err := e.fullImages(ctx, facets, &held)
	entries := level
	for size := processes - 1; size >= processes-faults && err == nil; size-- {
		level, err = e.faceImages(ctx, level, &held)
		entries = append(entries, level...)
	}
	if cause := narrowedBy[system.Model]; err == nil && cause != "" {
		err = e.noteNarrowing(ctx, entries[len(facets):], cause)
	}
	if err != nil {
		return nil, err
	}
	spec, err := assemble(ctx, side{e.inputs.coloredLabels(processes), facets}, e.outputs.coloredLabels(processes), entries)
	if err != nil {
		return nil, err
	}
	return taskfile.Color(spec, processes, func(string) int { return 0 })
}

func (e *expansion) possibleVectors(ctx context.Context, processes int) (facets [][]flat.Vertex, err error) {
	if err := budget.Fit(ctx, math.Pow(float64(len(e.inputs.items)), float64(processes)), float64(48+4*processes), "the script", "vectors of inputs"); err != nil {
		return nil, err
	}
	for row := range e.inputs.vectors(flat.Identity(processes)) {
		facets = append(facets, slices.Clone(row))
	}
	err = e.each(ctx, len(facets), func(w *worker, i int) error {
		possible, err := w.ask(e.possible, e.inputs.dict(facets[i]))
		if !possible {
			facets[i] = nil
		}
		return err
	})
	facets = slices.DeleteFunc(facets, func(row []flat.Vertex) bool { return row == nil })
	if err == nil && len(facets) == 0 {
		err = e.atFunction(e.possible, fmt.Errorf("possible accepts no inputs of %s", budget.Plural(processes, "process")))
	}
	return facets, err
}

// fullImages tries every output on each input of all the processes. Where the inputs are
// few, each is cut into jobs by the outputs of the first processes.
func (e *expansion) fullImages(ctx context.Context, facets [][]flat.Vertex, held *atomic.Int64) ([]*taskdata.Entry, error) {
	everyone := flat.Identity(len(facets[0]))
	fixed := 0
	for jobs := len(facets); jobs < 64 && fixed < len(everyone); jobs *= len(e.outputs.items) {
		fixed++
	}
	var starts [][]flat.Vertex
	for row := range e.outputs.vectors(everyone[:fixed]) {
		starts = append(starts, slices.Clone(row))
	}
	parts := make([][][]flat.Vertex, len(facets)*len(starts))
	err := e.each(ctx, len(parts), func(w *worker, i int) (err error) {
		row := slices.Clone(starts[i%len(starts)])
		parts[i], err = w.keepAllowed(facets[i/len(starts)], held, func(yield func([]flat.Vertex) bool) {
			for rest := range e.outputs.vectors(everyone[fixed:]) {
				row = append(row[:fixed], rest...)
				if !yield(row) {
					return
				}
			}
		})
		return err
	})
	entries := make([]*taskdata.Entry, len(facets))
	for i, facet := range facets {
		entries[i] = &taskdata.Entry{Input: slices.Clone(facet), Allow: slices.Concat(parts[i*len(starts):][:len(starts)]...)}
	}
	return entries, err
}

// faceImages goes down one size. It asks only about the outputs that every larger input can complete.
func (e *expansion) faceImages(ctx context.Context, above []*taskdata.Entry, held *atomic.Int64) ([]*taskdata.Entry, error) {
	type coface struct {
		*taskdata.Entry
		extra int // the place of the process that the face lacks
	}
	size := len(above[0].Input) - 1
	if err := budget.Fit(ctx, float64(len(above)*(size+1)), 100, "the script", "inputs of fewer processes"); err != nil {
		return nil, err
	}
	var faces flat.RowSet
	faces.Reset(size, len(above))
	var cofaces [][]coface
	for _, entry := range above {
		for i := range entry.Input {
			id, isNew := faces.Add(flat.Without(entry.Input, i))
			if isNew {
				cofaces = append(cofaces, nil)
			}
			cofaces[id] = append(cofaces[id], coface{entry, i})
		}
	}
	entries := make([]*taskdata.Entry, len(cofaces))
	return entries, e.each(ctx, len(entries), func(w *worker, i int) (err error) {
		// completed counts, for each output of the first coface, how many in a row complete it.
		var outputs flat.RowSet
		outputs.Reset(size, len(cofaces[i][0].Allow))
		var completed []int
		face := make([]flat.Vertex, size)
		for n, c := range cofaces[i] {
			for _, row := range c.Allow {
				if n == 0 {
					if _, isNew := outputs.Add(without(face, row, c.extra)); isNew {
						completed = append(completed, 1)
					}
				} else if id := outputs.Find(without(face, row, c.extra)); id >= 0 && completed[id] == n {
					completed[id]++
				}
			}
		}
		entries[i] = &taskdata.Entry{Input: slices.Clone(faces.Row(int32(i)))}
		entries[i].Allow, err = w.keepAllowed(entries[i].Input, held, func(yield func([]flat.Vertex) bool) {
			for id, count := range completed {
				if count == len(cofaces[i]) && !yield(outputs.Row(int32(id))) {
					return
				}
			}
		})
		return err
	})
}

// narrowedBy names the faults under which a protocol could give an output that cannot be completed. A liar does not count,
// yet may have spoken; a synchronous process that has crashed is known not to be slow.
var narrowedBy = map[model.Model]string{model.Byzantine: "Byzantine faults", model.Synchronous: "synchronous crashes", model.Custom: "crashes in lockstep"}

// noteNarrowing looks for an output that the script allows, and that was left out because it cannot be completed.
func (e *expansion) noteNarrowing(ctx context.Context, faces []*taskdata.Entry, faults string) error {
	w := e.newWorker(ctx)
	for _, face := range faces {
		var kept flat.RowSet
		kept.Reset(len(face.Input), len(face.Allow))
		for _, row := range face.Allow {
			kept.Add(row)
		}
		processes := slices.Clone(face.Input)
		for i := range processes {
			processes[i] /= flat.Vertex(len(e.inputs.items))
		}
		for row := range e.outputs.vectors(processes) {
			if kept.Has(row) {
				continue
			}
			ins, outs := e.inputs.dict(face.Input), e.outputs.dict(row)
			allowed, err := w.ask(e.allowed, ins, outs)
			if allowed {
				e.doubts = append(e.doubts, fmt.Sprintf("outs = %s is allowed for ins = %s, but is left out because it cannot always be completed; with %s "+
					"that makes the task stricter than stated, so \"unsolvable\" is about the stricter task (docs/scripts.md, Traps)", brief(outs()), brief(ins()), faults))
			}
			if allowed || err != nil {
				return err
			}
		}
	}
	return nil
}

// keepAllowed copies the outputs that the script allows for an input. held counts the bytes of all that is kept.
func (w *worker) keepAllowed(input []flat.Vertex, held *atomic.Int64, outputs iter.Seq[[]flat.Vertex]) (kept [][]flat.Vertex, err error) {
	ins := w.inputs.dict(input)
	for row := range outputs {
		allowed, err := w.ask(w.allowed, ins, w.outputs.dict(row))
		if allowed {
			kept = append(kept, slices.Clone(row))
			err = w.need(float64(held.Add(int64(100 + 16*len(row)))))
		}
		if err != nil {
			return nil, err
		}
	}
	return kept, nil
}
