package checker

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/model"
)

// Part lists some executions of a protocol complex. No decision map on them means none on the whole.
type Part struct {
	// Repeated, if set, is a schedule that can come in every round. The executions then
	// have one round, of its [Closure], and the proof holds for any number of rounds.
	Repeated  Heard      `json:"repeated,omitzero"`
	Inputs    [][]string `json:"inputs,omitzero"`
	Schedules []Heard    `json:"schedules,omitzero"`
	// An execution is the index of a canonical input simplex, and then that of each round's schedule.
	Executions [][]int `json:"executions,omitzero"`
}

// Heard spells a schedule: for each process, those that it hears from.
type Heard [][]model.Process

// from reads a schedule, which must be one of a round that the alive start.
func (h Heard) from(ctx context.Context, rounds *coloredtask.Rounds, alive model.Set) (coloredtask.Schedule, error) {
	schedule := make(coloredtask.Schedule, len(h))
	for p, senders := range h {
		for _, q := range senders {
			if uint(q) >= uint(len(h)) {
				return nil, fmt.Errorf("a schedule for %d processes names process %d", len(h), q)
			}
			schedule[p] |= 1 << q
		}
	}
	blocks, err := rounds.Blocks(ctx, alive)
	if err == nil && !slices.ContainsFunc(blocks, func(b coloredtask.Block) bool { return slices.EqualFunc(b, schedule, slices.Contains) }) {
		err = fmt.Errorf("a round that %v start cannot go as %v", alive.Processes(), h)
	}
	return schedule, err
}

// Closure returns whose inputs each process learns if a schedule comes in every round.
// Its view after any number of rounds depends on those alone.
func Closure(s coloredtask.Schedule) coloredtask.Schedule {
	closure := slices.Clone(s)
	for q := range closure {
		for p := range closure {
			if closure[p].Has(model.Process(q)) {
				closure[p] |= closure[q]
			}
		}
	}
	return closure
}

// noView stands for a process that has crashed, or has heard of an input outside the execution's simplex.
const noView flat.Vertex = -1

// Outcomes has the last views of some executions. Those of one execution must decide a simplex of Δ of its input.
type Outcomes struct {
	inputs  []coloredtask.Assignment
	inputOf []int
	// Views are numbered as they first occur, going through the executions, their rounds from 0, and the processes.
	Views [][]flat.Vertex
	// known has a row for each view: its process, its input in round 0, and later the views that it hears.
	known flat.RowSet
}

// Replay runs the executions of a part, each of which must be one of the rounds.
func (p *Part) Replay(ctx context.Context, rounds *coloredtask.Rounds) (_ *Outcomes, err error) {
	type start struct {
		alive model.Set
		index int
	}
	o, checked := new(Outcomes), map[start]coloredtask.Schedule{}
	o.known.Reset(2+rounds.Processes, 0)
	for _, labels := range p.Inputs {
		sigma, err := rounds.In.Parse(labels)
		if err != nil {
			return nil, err
		}
		if !rounds.IsCanonical(sigma) {
			return nil, fmt.Errorf("%s is not a canonical input simplex", flat.Set(labels))
		}
		o.inputs = append(o.inputs, sigma)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	for i, execution := range p.Executions {
		if len(execution) != 1+rounds.Count || uint(execution[0]) >= uint(len(p.Inputs)) {
			return nil, fmt.Errorf("execution %d needs an input and a schedule for each of %s", i, budget.Plural(rounds.Count, "round"))
		}
		// Each round may add a view for every process.
		if err := budget.Need(ctx, float64(o.known.Len()+i+len(execution)*rounds.Processes)*float64(64+8*rounds.Processes), "replaying the executions"); err != nil {
			return nil, err
		}
		views, alive := o.start(o.inputs[execution[0]]), rounds.Everyone()
		for _, index := range execution[1:] {
			if uint(index) >= uint(len(p.Schedules)) {
				return nil, fmt.Errorf("execution %d names a schedule that is not listed", i)
			}
			at := start{alive, index}
			if checked[at] == nil {
				checked[at], err = p.Schedules[index].from(ctx, rounds, alive)
			}
			if err := cmp.Or(err, ctx.Err()); err != nil {
				return nil, err
			}
			views, alive = o.next(views, checked[at]), checked[at].Survivors()
		}
		o.inputOf = append(o.inputOf, execution[0])
		o.Views = append(o.Views, views)
	}
	return o, nil
}

func (o *Outcomes) start(sigma coloredtask.Assignment) []flat.Vertex {
	views, row := slices.Repeat([]flat.Vertex{noView}, len(sigma)), make([]flat.Vertex, 2+len(sigma))
	for _, p := range sigma.Names().Processes() {
		row[0], row[1] = flat.Vertex(p), sigma[p]
		id, _ := o.known.Add(row)
		views[p] = flat.Vertex(id)
	}
	return views
}

func (o *Outcomes) next(before []flat.Vertex, schedule coloredtask.Schedule) []flat.Vertex {
	views, row := slices.Repeat([]flat.Vertex{noView}, len(before)), make([]flat.Vertex, 2+len(before))
	for p, heard := range schedule {
		row[0], row[1] = flat.Vertex(p), coloredtask.Absent
		within := heard != 0
		for q, view := range before {
			row[2+q] = noView
			if heard.Has(model.Process(q)) {
				row[2+q] = view
				within = within && view != noView
			}
		}
		if within {
			id, _ := o.known.Add(row)
			views[p] = flat.Vertex(id)
		}
	}
	return views
}

// view returns the last view of a process in an execution.
func (o *Outcomes) view(execution, process int) (flat.Vertex, error) {
	if uint(execution) >= uint(len(o.Views)) || uint(process) >= uint(len(o.Views[execution])) || o.Views[execution][process] == noView {
		return 0, fmt.Errorf("process %d has no view in execution %d", process, execution)
	}
	return o.Views[execution][process], nil
}

// simplex returns the views of a simplex of some dimension, in increasing order.
func (o *Outcomes) simplex(listed []int, dim int) (views []flat.Vertex, _ error) {
	for i := 1; i < len(listed); i++ {
		view, err := o.view(listed[0], listed[i])
		if err != nil {
			return nil, err
		}
		views = append(views, view)
	}
	views = flat.Normalize(views)
	if len(views) != dim+1 {
		return nil, fmt.Errorf("%v is not a simplex of dimension %d", listed, dim)
	}
	return views, nil
}

func (o *Outcomes) input(execution int) coloredtask.Assignment { return o.inputs[o.inputOf[execution]] }

// replay runs a part in the rounds of the claim.
func (k *checker) replay(p *Part) (*Outcomes, error) {
	switch {
	case p.Repeated == nil && k.rounds == nil:
		return nil, errors.New("the proof is about some number of rounds, and the claim has none")
	case p.Repeated == nil:
		return p.Replay(k.ctx, k.named.Rounds(k.round, *k.rounds))
	case !k.round.Protocol.IsLockstep():
		return nil, errors.New("a repeated round refutes only protocols that run in lockstep")
	}
	// Survivors that can run the schedule again can run it for ever.
	twice := k.named.Rounds(k.round, 2)
	repeated, err := p.Repeated.from(k.ctx, twice, k.named.Everyone())
	if err == nil {
		_, err = p.Repeated.from(k.ctx, twice, repeated.Survivors())
	}
	if err != nil {
		return nil, err
	}
	only := coloredtask.Step{Alive: k.named.Everyone(), Heard: Closure(repeated)}
	return p.Replay(k.ctx, k.named.Rounds(coloredtask.Rule{Protocol: coloredtask.Listed, Steps: []coloredtask.Step{only}}, 1))
}
