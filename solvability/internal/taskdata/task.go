// Package taskdata holds a task of either kind as it was written: two complexes, the
// listed part of Δ, and a default for the rest. Nothing here lists all the faces of either complex.
package taskdata

import (
	"errors"
	"iter"
	"slices"
	"sync"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/solvability/model"
)

// Default says what Δ is on a simplex that is not listed.
type Default string

// The defaults.
const (
	None   Default = ""
	Any    Default = "any"
	Inputs Default = "inputs"
	Faces  Default = "faces"
)

// Entry lists Δ on one input simplex. Rows are increasing.
type Entry struct {
	Input []flat.Vertex
	Allow [][]flat.Vertex
	// Line is where the entry stands in its file, or 0.
	Line int

	// indexed serves only to look rows up: it may leave vertices unused.
	indexed func() *flat.Complex
}

// allows reports whether a non-empty increasing row is a face of a listed one.
func (e *Entry) allows(output []flat.Vertex) bool {
	if e.indexed == nil {
		return slices.ContainsFunc(e.Allow, func(row []flat.Vertex) bool { return flat.IsSubset(output, row) })
	}
	return e.indexed().Contains(output)
}

// Task is a task whose fields stay out of the public types that are defined as it.
type Task struct {
	name            string
	inputs, outputs *flat.Complex
	entries         []*Entry
	fallback        Default
	notes           []string
	owners          *Owners

	byInput map[string]*Entry
	byFirst map[flat.Vertex][]*Entry
	// namesake is, for the default "inputs", the output with each input's label, or -1.
	namesake []flat.Vertex
}

// Spec is the parts of a task.
type Spec struct {
	Name            string
	Inputs, Outputs *flat.Complex
	// Entries must have distinct inputs in I, and allow only simplices of O.
	Entries []*Entry
	Default Default
	// Notes holds what the readers of the files assumed.
	Notes []string
	// Owners is set in a colored task.
	Owners *Owners
}

// Owners gives the process of each input and output vertex. In a colored task, a
// default allows outputs only to the processes of the input simplex.
type Owners struct {
	Processes       int
	Inputs, Outputs []model.Process
}

// Restrict returns the outputs that belong to the processes of some inputs.
func (o *Owners) Restrict(input, output []flat.Vertex) []flat.Vertex {
	if o == nil {
		return output
	}
	var present model.Set
	for _, v := range input {
		present |= 1 << o.Inputs[v]
	}
	return slices.DeleteFunc(slices.Clone(output), func(w flat.Vertex) bool { return !present.Has(o.Outputs[w]) })
}

// New indexes a task. It does not check that Δ is complete or monotone: taskfile.Validate does.
func New(s Spec) *Task {
	t := &Task{name: s.Name, inputs: s.Inputs, outputs: s.Outputs, entries: s.Entries, fallback: s.Default, notes: s.Notes, owners: s.Owners,
		byInput: make(map[string]*Entry, len(s.Entries)), byFirst: map[flat.Vertex][]*Entry{}}
	for _, e := range s.Entries {
		t.byInput[flat.Key(e.Input)] = e
		t.byFirst[e.Input[0]] = append(t.byFirst[e.Input[0]], e)
		if n := s.Outputs.NumVertices(); len(e.Allow) > max(256, n/64) { // an index takes memory for each output
			e.indexed = sync.OnceValue(func() *flat.Complex {
				var rows flat.Rows
				for _, row := range e.Allow {
					rows.Add(row)
				}
				return flat.New(n, rows, s.Outputs.Label)
			})
		}
	}
	for v := flat.Vertex(0); s.Default == Inputs && int(v) < s.Inputs.NumVertices(); v++ {
		w, ok := s.Outputs.Vertex(s.Inputs.Label(v))
		if !ok {
			w = -1
		}
		t.namesake = append(t.namesake, w)
	}
	return t
}

// Spec returns the parts of the task. The caller must not change them.
func (t *Task) Spec() Spec {
	return Spec{t.name, t.inputs, t.outputs, t.entries, t.fallback, t.notes, t.owners}
}

// Usable refuses the nil and the zero Task, which is what decoding leaves where a key is missing.
func (t *Task) Usable() error {
	if t == nil || t.inputs == nil {
		return errors.New("the task is empty: it was never read or built")
	}
	return nil
}

// Describe sets the name and the notes of a task that is not yet in use.
func (t *Task) Describe(name string, notes []string) {
	t.name = name
	t.notes = notes
}

// Inputs returns I.
func (t *Task) Inputs() *flat.Complex { return t.inputs }

// Outputs returns O.
func (t *Task) Outputs() *flat.Complex { return t.outputs }

// Listed returns the entry of an increasing input row, or nil.
func (t *Task) Listed(input []flat.Vertex) *Entry { return t.byInput[flat.Key(input)] }

// listedFaces yields the entries on proper faces of an input row.
func (t *Task) listedFaces(input []flat.Vertex) iter.Seq[*Entry] {
	return func(yield func(*Entry) bool) {
		for i, v := range input {
			candidates, rest := t.byFirst[v], input[i+1:]
			if len(rest) < 20 && 4<<len(rest) < len(candidates) { // fewer to look up than to scan
				candidates = nil
				for k := range len(rest) + 1 {
					for subset := range flat.Subsets(rest, k) {
						if e := t.Listed(append([]flat.Vertex{v}, subset...)); e != nil {
							candidates = append(candidates, e)
						}
					}
				}
			}
			for _, e := range candidates {
				if len(e.Input) < len(input) && flat.IsSubset(e.Input, input) && !yield(e) {
					return
				}
			}
		}
	}
}

// Namesakes returns the outputs that have the labels of some inputs, in increasing order.
func (t *Task) Namesakes(input []flat.Vertex) []flat.Vertex {
	outputs := make([]flat.Vertex, 0, len(input))
	for _, v := range input {
		if t.namesake[v] >= 0 {
			outputs = append(outputs, t.namesake[v])
		}
	}
	return flat.Normalize(outputs)
}

// Allows reports whether output is in Δ(input). Both are increasing, and input is a simplex of I.
func (t *Task) Allows(input, output []flat.Vertex) bool {
	if len(output) == 0 {
		return true
	}
	if e := t.Listed(input); e != nil {
		return e.allows(output)
	}
	switch t.fallback {
	case Any:
		return len(t.owners.Restrict(input, output)) == len(output) && t.outputs.Contains(output)
	case Inputs:
		return flat.IsSubset(output, t.Namesakes(input)) && t.outputs.Contains(output)
	case Faces:
		for e := range t.listedFaces(input) {
			if e.allows(output) {
				return true
			}
		}
	}
	return false
}

// Generators yields increasing rows that generate Δ(input). They must not be changed.
func (t *Task) Generators(input []flat.Vertex) iter.Seq[[]flat.Vertex] {
	if e := t.Listed(input); e != nil {
		return slices.Values(e.Allow)
	}
	return func(yield func([]flat.Vertex) bool) {
		switch t.fallback {
		case Any:
			t.outputs.Rows().All()(func(row []flat.Vertex) bool {
				row = t.owners.Restrict(input, row)
				return len(row) == 0 || yield(row)
			})
		case Inputs:
			t.induced(t.Namesakes(input), yield)
		case Faces:
			for e := range t.listedFaces(input) {
				for _, row := range e.Allow {
					if !yield(row) {
						return
					}
				}
			}
		}
	}
}

// induced yields generators of the part of O on some vertices.
func (t *Task) induced(vertices []flat.Vertex, yield func([]flat.Vertex) bool) {
	if t.outputs.Contains(vertices) {
		if len(vertices) > 0 {
			yield(vertices)
		}
		return
	}
	if top := min(len(vertices), t.outputs.Dim()+1); budget.Binomial(len(vertices)+top, top) < float64(t.outputs.Rows().Len())/16 {
		for k := 1; k <= top; k++ {
			for subset := range flat.Subsets(vertices, k) {
				if t.outputs.Contains(subset) && !yield(slices.Clone(subset)) {
					return
				}
			}
		}
		return
	}
	for row := range t.outputs.Rows().All() {
		kept := slices.DeleteFunc(slices.Clone(row), func(v flat.Vertex) bool { _, found := slices.BinarySearch(vertices, v); return !found })
		if len(kept) > 0 && !yield(kept) {
			return
		}
	}
}
