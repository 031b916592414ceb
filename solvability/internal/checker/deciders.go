package checker

import (
	"cmp"
	"slices"

	"github.com/sperner-topology/sperner/internal/search/cnf"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/internal/taskdata"
)

// Deciders states conditions on the decisions of some processes, each in a run of its own.
type Deciders struct {
	Conditions
	// Outputs has the label of each value that can be decided.
	Outputs []string
	// Step counts work, as a budget.Poll does.
	Step    func(work int) error
	options map[string][]cnf.Literal
}

// NewDeciders starts on the decisions in a task, which named gives as a colored one unless it is nil.
func NewDeciders(c Conditions, task *taskdata.Task, named *coloredtask.Task, step func(work int) error) *Deciders {
	outputs := task.Outputs().Labels(flat.Identity(task.Outputs().NumVertices()))
	if named != nil {
		outputs = named.Out.Values
	}
	return &Deciders{c, outputs, step, map[string][]cnf.Literal{}}
}

// DecidesFact is the format of the name of what Decides returns.
const DecidesFact = "%s decides %q"

// Decides returns the fact that somebody decides an output.
func (d *Deciders) Decides(who, output string) cnf.Literal {
	return d.Fact(DecidesFact, who, output)
}

// Together requires that all who are named decide, and that allowed, which is Δ of an input, accept
// their decisions. An empty name is nobody's. allowed must accept the faces of what it accepts.
func (d *Deciders) Together(input, who []string, allowed func(coloredtask.Assignment) bool) error {
	for _, name := range who {
		if name == "" || d.options[name] != nil {
			continue
		}
		for _, output := range d.Outputs {
			d.options[name] = append(d.options[name], d.Decides(name, output))
		}
		if err := d.Require("it must decide", d.options[name]...); err != nil {
			return err
		}
	}
	// Only the least decisions that are wrong get a clause.
	chosen, why := coloredtask.Empty(len(who)), "by Δ of "+flat.Set(input)
	var extend func(places []int, clause []cnf.Literal, from int) error
	extend = func(places []int, clause []cnf.Literal, from int) error {
		if !allowed(chosen) {
			for _, i := range places {
				face := slices.Clone(chosen)
				face[i] = coloredtask.Absent
				if !allowed(face) {
					return nil
				}
			}
			return d.Require(why, clause...)
		}
		for i := from; i < len(who); i++ {
			for output, fact := range d.options[who[i]] {
				chosen[i] = coloredtask.Value(output)
				if err := cmp.Or(d.Step(32*len(places)+32), extend(append(places, i), append(clause, -fact), i+1)); err != nil {
					return err
				}
			}
			chosen[i] = coloredtask.Absent
		}
		return nil
	}
	return extend(nil, nil, 0)
}

// Allowed is Together for the decisions that an input simplex of a colorless task allows.
func (d *Deciders) Allowed(task *taskdata.Task, input []flat.Vertex, who []string) error {
	return d.Together(task.Inputs().Labels(input), who, func(chosen coloredtask.Assignment) bool {
		return task.Allows(input, flat.Normalize(chosen.Present()))
	})
}

func (k *checker) refutesDecisions(r Refutation, state func(*Deciders) error) error {
	return k.refutes(r, func(c Conditions) error { return state(NewDeciders(c, k.task, k.named, k.Step)) })
}
