package checker

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/sperner-topology/sperner/internal/search/proof"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/internal/taskdata"
	"github.com/sperner-topology/sperner/solvability/model"
	"github.com/sperner-topology/sperner/solvability/verdict"
)

// Grouping has one process simulate each of some groups, and refutes the task for those with one fault.
type Grouping struct {
	Groups int `json:"groups,omitzero"`
	// Members gives each process of a colored task its group. In a colorless task only their number matters.
	Members []model.Process `json:"members,omitzero"`
	Grouped Grouped         `json:"grouped,omitzero"`
}

// Grouped is the proof about the simulators.
type Grouped struct{ Extension }

// UnmarshalJSON reads any proof but a grouping, so the nesting ends.
func (g *Grouped) UnmarshalJSON(data []byte) error {
	others := slices.DeleteFunc(slices.Clone(rules), func(r rule) bool { return r.blank.Kind() == new(Grouping).Kind() })
	return g.read(data, others, "the proof about the groups")
}

// Kind implements [proof.Proof].
func (*Grouping) Kind() proof.Kind { return "grouping" }

func (p *Grouping) check(k *checker) (err error) {
	if p.Groups < 0 || p.Groups > k.Processes || k.Processes > p.Groups*k.Faults {
		return fmt.Errorf("%d processes do not make %d groups of 1 to %d", k.Processes, p.Groups, k.Faults)
	}
	if p.Grouped.Proof == nil {
		return errors.New("it has no proof about the groups")
	}
	simulators := &checker{ctx: k.ctx, Poll: k.Poll, System: model.System{Model: k.Model, Processes: p.Groups, Faults: 1}, task: k.task}
	if k.task.Spec().Owners != nil {
		simulators.task, err = GroupedTask(k.ctx, k.task, k.named, p.Groups, p.Members)
	}
	if err == nil && k.named != nil {
		simulators.named, err = coloredtask.New(k.ctx, simulators.task, p.Groups, 1)
	}
	if err != nil {
		return err
	}
	return simulators.establishes(p.Grouped.Proof, verdict.Unsolvable)
}

// GroupedTask returns the colored task of the simulators, whose values are those of all their members.
func GroupedTask(ctx context.Context, written *taskdata.Task, named *coloredtask.Task, count int, members []model.Process) (*taskdata.Task, error) {
	groups := make([]model.Set, count)
	if len(members) != named.Processes || slices.Min(members) < 0 || int(slices.Max(members)) >= count {
		return nil, fmt.Errorf("each of the %d processes needs a group from 0 to %d", named.Processes, count-1)
	}
	for p, g := range members {
		groups[g] |= 1 << p
	}
	if slices.ContainsFunc(groups, func(g model.Set) bool { return g == 0 || g.Len() > named.Faults }) {
		return nil, fmt.Errorf("a group must have 1 to %d members", named.Faults)
	}
	whole := func(side coloredtask.Side, a coloredtask.Assignment) (labels []string) {
		for g, group := range groups {
			if group&^a.Names() == 0 {
				labels = append(labels, coloredtask.Label(model.Process(g), side.Name(a.On(group))))
			}
		}
		return labels
	}
	task, seen := newDerived(ctx), map[string]bool{}
	for _, facet := range named.Facets {
		for _, faulty := range append([]model.Set{0}, groups...) {
			sigma := facet.On(^faulty)
			if seen[flat.Key(sigma)] || task.hold(200) != nil {
				continue
			}
			seen[flat.Key(sigma)] = true
			input := whole(named.In, sigma)
			task.allow(input, nil)
			row, _ := taskdata.Find(written.Inputs(), named.In.Labels(sigma), "inputs") // it is a face of a facet
			for allowed := range written.Generators(row) {
				output, _ := named.Out.Parse(written.Outputs().Labels(allowed)) // it is a simplex of O
				task.allow(input, whole(named.Out, output))
			}
		}
	}
	s := task.spec()
	s.Owners = &taskdata.Owners{Processes: count, Inputs: ownersIn(s.Inputs), Outputs: ownersIn(s.Outputs)}
	return taskdata.New(s), task.hold(0)
}

func ownersIn(c *flat.Complex) []model.Process {
	owners := make([]model.Process, c.NumVertices())
	for v := range owners {
		owners[v], _, _ = coloredtask.Split(c.Label(flat.Vertex(v)))
	}
	return owners
}
