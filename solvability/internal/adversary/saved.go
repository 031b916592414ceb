package adversary

import (
	"cmp"
	"context"
	"errors"

	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/internal/yamltree"
	"github.com/sperner-topology/sperner/solvability/model"
	"github.com/sperner-topology/sperner/solvability/protocol"
)

// Saved is how a certificate holds the steps. At most one field is set.
type Saved struct {
	Graphs    []protocol.Graph `json:"graphs,omitzero"`
	Schedules []savedStep      `json:"schedules,omitzero"`
}

type savedStep struct {
	Alive []model.Process   `json:"alive"`
	Heard [][]model.Process `json:"heard"`
}

// Save spells the steps of a model.
func Save(m model.Model, steps []coloredtask.Step) (saved Saved) {
	if m == model.Graphs {
		return Saved{Graphs: Graphs(steps)}
	}
	for _, step := range steps {
		spelled := savedStep{Alive: step.Alive.Processes()}
		for _, senders := range step.Heard {
			spelled.Heard = append(spelled.Heard, append([]model.Process{}, senders.Processes()...))
		}
		saved.Schedules = append(saved.Schedules, spelled)
	}
	return saved
}

// Load reads the values of the keys of [Saved], which are nil where a key is missing.
func Load(ctx context.Context, system model.System, graphs, schedules *yamltree.Node) ([]coloredtask.Step, error) {
	switch {
	case (graphs != nil) != (system.Model == model.Graphs) || (schedules != nil) != (system.Model == model.Custom):
		return nil, errors.New(`the model graphs, and no other, has the key "graphs"; the model custom, and no other, has "schedules"`)
	case graphs != nil:
		return loadGraphs(ctx, system, graphs)
	case schedules != nil:
		return loadSchedules(ctx, system, schedules)
	}
	return nil, nil
}

func loadGraphs(ctx context.Context, system model.System, node *yamltree.Node) ([]coloredtask.Step, error) {
	graphs, err := ReadGraphs(node, system.Processes)
	if err != nil {
		return nil, err
	}
	rule, err := protocol.Graphs(system.Processes, graphs)
	if err != nil {
		return nil, err
	}
	return List(ctx, system, &rule)
}

func loadSchedules(ctx context.Context, system model.System, node *yamltree.Node) ([]coloredtask.Step, error) {
	l, err := newList(system)
	if err != nil {
		return nil, err
	}
	for _, item := range node.Items() {
		step, err := readStep(item, system.Processes)
		if err == nil {
			err = l.add(step.Alive, step.Heard)
		}
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
	}
	return l.finish()
}

func readStep(node *yamltree.Node, processes int) (step coloredtask.Step, _ error) {
	fields, err := node.Fields("a schedule", "alive", "heard")
	if err != nil {
		return step, err
	}
	if len(fields) < 2 {
		return step, node.Errorf(`a schedule needs "alive" and "heard"`)
	}
	step.Alive, err = readSet(fields["alive"], processes)
	for _, item := range fields["heard"].Items() {
		senders, itemErr := readSet(item, processes)
		err = cmp.Or(err, itemErr)
		step.Heard = append(step.Heard, senders)
	}
	return step, err
}

func readSet(node *yamltree.Node, processes int) (set model.Set, _ error) {
	list, err := readProcesses(node, processes)
	for _, p := range list {
		set |= 1 << p
	}
	return set, err
}
