// Package coloredtask states the questions about colored tasks, in which it matters
// which process holds which value. The rules and the checker both build on it.
//
// A simplex is canonical if it has at least P-t processes, and Δ is defined on those.
package coloredtask

import (
	"context"
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/solvability/internal/taskdata"
	"github.com/sperner-topology/sperner/solvability/model"
)

// Value numbers an input value or an output value.
type Value = flat.Vertex

// Absent is the value of a process that is not in a simplex.
const Absent Value = -1

// Assignment is a name-labelled simplex: a value for each process, or Absent.
type Assignment []Value

// Empty returns the assignment to none of so many processes.
func Empty(processes int) Assignment { return slices.Repeat(Assignment{Absent}, processes) }

// Names returns the processes that have values.
func (a Assignment) Names() (names model.Set) {
	for p, v := range a {
		if v != Absent {
			names |= 1 << p
		}
	}
	return names
}

// On returns the face on some processes.
func (a Assignment) On(names model.Set) Assignment {
	face := slices.Clone(a)
	for p := range face {
		if !names.Has(model.Process(p)) {
			face[p] = Absent
		}
	}
	return face
}

// Without returns the face that lacks one process.
func (a Assignment) Without(p model.Process) Assignment { return a.On(^(1 << p)) }

// Present returns the values of the processes that have one, in their order.
func (a Assignment) Present() []Value {
	return slices.DeleteFunc(slices.Clone(a), func(v Value) bool { return v == Absent })
}

// Side is the inputs or the outputs of a task.
type Side struct {
	Values []string
	// Vertices[p][v] is the vertex of the written complex for that process and value, or -1.
	Vertices [][]flat.Vertex
	// ValueOf has the value of each vertex of the written complex.
	ValueOf []Value
}

func newSide(c *flat.Complex, processes int, lifted bool) Side {
	all := flat.Identity(c.NumVertices())
	if lifted {
		return Side{c.Labels(all), slices.Repeat([][]flat.Vertex{all}, processes), all}
	}
	s, index := Side{}, map[string]int{}
	for _, v := range all {
		if _, value, _ := Split(c.Label(v)); index[value] == 0 {
			s.Values = append(s.Values, value)
			index[value] = len(s.Values)
		}
	}
	for range processes {
		s.Vertices = append(s.Vertices, slices.Repeat([]flat.Vertex{-1}, len(s.Values)))
	}
	for _, v := range all {
		p, value, _ := Split(c.Label(v))
		s.Vertices[p][index[value]-1] = v
		s.ValueOf = append(s.ValueOf, Value(index[value]-1))
	}
	return s
}

// row returns the simplex of the written complex, if all the vertices exist.
func (s Side) row(a Assignment) ([]flat.Vertex, bool) {
	row := make([]flat.Vertex, 0, len(a))
	for p, v := range a {
		if v != Absent {
			row = append(row, s.Vertices[p][v])
		}
	}
	return flat.Normalize(row), !slices.Contains(row, -1)
}

// Labels spells an assignment.
func (s Side) Labels(a Assignment) (labels []string) {
	for p, v := range a {
		if v != Absent {
			labels = append(labels, Label(model.Process(p), s.Values[v]))
		}
	}
	return labels
}

// Parse reads an assignment.
func (s Side) Parse(labels []string) (Assignment, error) {
	a := Empty(len(s.Vertices))
	for _, label := range labels {
		p, value, ok := Split(label)
		if !ok || int(p) >= len(a) || a[p] != Absent || !slices.Contains(s.Values, value) {
			return nil, fmt.Errorf("%s is not a further process with one of the task's values", flat.Quote(label))
		}
		a[p] = Value(slices.Index(s.Values, value))
	}
	return a, nil
}

// Task is a colored task for given numbers of processes and faults. It is for one goroutine at a time.
type Task struct {
	Processes, Faults int
	In, Out           Side
	// Canonical lists the sets of at least P-t processes, smallest first.
	Canonical []model.Set
	// Facets lists the facets of I, each once.
	Facets []Assignment
	// Allows reports whether an output is in Δ of a canonical simplex of I.
	Allows func(input, output Assignment) bool
	// Generators yields simplices of the written O that generate Δ of such a simplex. A dual has none.
	Generators func(input Assignment) iter.Seq[[]flat.Vertex]
	// Colorless says that Δ depends only on the sets of values.
	Colorless bool

	written *taskdata.Task
}

// New poses a written task, colored or not. Δ must be complete and monotone on the canonical simplices.
// A colorless task is lifted: the processes hold any values that form a simplex,
// and an output is allowed if its values are allowed for the input's.
func New(ctx context.Context, written *taskdata.Task, processes, faults int) (*Task, error) {
	owners := written.Spec().Owners
	if owners != nil && owners.Processes != processes {
		return nil, fmt.Errorf("the task is for %d processes, not %d", owners.Processes, processes)
	}
	if processes > model.SetSize {
		return nil, &budget.Error{What: "a colored task", Need: float64(processes), Limit: model.SetSize, Unit: "processes"}
	}
	t := Unlisted(written, processes, faults)
	sets, facets := 0.0, float64(written.Inputs().Rows().Len())
	for missing := range faults + 1 {
		sets += budget.Binomial(processes, missing)
	}
	for row := range written.Inputs().Rows().All() {
		if owners == nil {
			facets += math.Pow(float64(len(row)), float64(processes)) - 1
		}
	}
	if err := budget.Fit(ctx, sets*facets, float64(100+8*processes), "the colored input complex", "canonical faces of facets"); err != nil {
		return nil, err
	}
	t.Canonical = slices.Collect(t.Everyone().Subsets(processes-faults, processes))
	return t, t.listFacets(ctx)
}

// Unlisted is New without the checks, Canonical or Facets, whose number grows fast with the processes.
func Unlisted(written *taskdata.Task, processes, faults int) *Task {
	owners := written.Spec().Owners
	t := &Task{Processes: processes, Faults: faults, Colorless: owners == nil, written: written,
		In: newSide(written.Inputs(), processes, owners == nil), Out: newSide(written.Outputs(), processes, owners == nil)}
	t.Allows = func(input, output Assignment) bool {
		in, _ := t.In.row(input)
		out, exists := t.Out.row(output)
		return exists && output.Names()&^input.Names() == 0 && written.Allows(in, out)
	}
	t.Generators = func(input Assignment) iter.Seq[[]flat.Vertex] {
		in, _ := t.In.row(input)
		return written.Generators(in)
	}
	return t
}

func (t *Task) listFacets(ctx context.Context) error {
	var found distinct
	poll := budget.NewPoll(ctx)
	for row := range t.written.Inputs().Rows().All() {
		if t.written.Spec().Owners != nil {
			if a, _ := t.In.Parse(t.written.Inputs().Labels(row)); len(row) == t.Processes {
				found.add(a)
			}
			continue
		}
		for a := range completions(Empty(t.Processes), row) {
			found.add(a)
			if poll.Step(64) != nil {
				return ctx.Err()
			}
		}
	}
	t.Facets = found.list
	return ctx.Err()
}

// IsInput reports whether an assignment is a simplex of the written I.
func (t *Task) IsInput(a Assignment) bool {
	row, exists := t.In.row(a)
	return exists && t.written.Inputs().Contains(row)
}

// IsCanonical reports whether an assignment is a canonical face of a facet.
func (t *Task) IsCanonical(a Assignment) bool {
	return a.Names().Len() >= t.Processes-t.Faults && slices.ContainsFunc(t.Facets, a.faceOf)
}

// Simplices returns the canonical faces of the facets, each once, smallest first.
func (t *Task) Simplices(ctx context.Context) ([]Assignment, error) {
	var found distinct
	poll := budget.NewPoll(ctx)
	for _, names := range t.Canonical {
		for _, facet := range t.Facets {
			found.add(facet.On(names))
			if poll.Step(64) != nil {
				return nil, ctx.Err()
			}
		}
	}
	return found.list, nil
}

// completions yields every way to give the absent processes one of the values. The slice is reused.
func completions(a Assignment, values []Value) iter.Seq[Assignment] {
	return func(yield func(Assignment) bool) {
		absent := (^a.Names() & (1<<len(a) - 1)).Processes()
		full := slices.Clone(a)
		for choice := range flat.Tuples(slices.Repeat([]int{len(values)}, len(absent))) {
			for i, p := range absent {
				full[p] = values[choice[i]]
			}
			if !yield(full) {
				return
			}
		}
	}
}

// distinct keeps a copy of each assignment that it has not had before.
type distinct struct {
	seen map[string]bool
	list []Assignment
}

func (d *distinct) add(a Assignment) {
	if key := flat.Key(a); !d.seen[key] {
		if d.seen == nil {
			d.seen = map[string]bool{}
		}
		d.seen[key] = true
		d.list = append(d.list, slices.Clone(a))
	}
}

// Outputs yields the outputs on some processes that allowed accepts, of least to
// most processes. allowed must accept the faces of what it accepts. The slice is reused.
func (t *Task) Outputs(poll *budget.Poll, names model.Set, least, most int, allowed func(Assignment) bool) iter.Seq[Assignment] {
	return func(yield func(Assignment) bool) {
		output := Empty(t.Processes)
		var extend func(rest []model.Process, size int) bool
		extend = func(rest []model.Process, size int) bool {
			if size >= least && !yield(output) {
				return false
			}
			for i := 0; i < len(rest) && size < most && size+len(rest)-i >= least; i++ {
				for output[rest[i]] = 0; int(output[rest[i]]) < len(t.Out.Values); output[rest[i]]++ {
					if poll.Step(32) != nil || allowed(output) && !extend(rest[i+1:], size+1) {
						return false
					}
				}
				output[rest[i]] = Absent
			}
			return true
		}
		extend(names.Processes(), 0)
	}
}

// Decidable reports whether Δ(input) holds a simplex with all the input's processes.
func (t *Task) Decidable(ctx context.Context, input Assignment) (bool, error) {
	n := input.Names().Len()
	for range t.Outputs(budget.NewPoll(ctx), input.Names(), n, n, func(output Assignment) bool { return t.Allows(input, output) }) {
		return true, ctx.Err()
	}
	return false, ctx.Err()
}
