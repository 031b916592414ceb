// Package adversary lists the rounds of the models graphs and custom, from a rule, a file or a certificate.
package adversary

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/model"
	"github.com/sperner-topology/sperner/solvability/protocol"
)

// maxSteps is the most schedules that a rule may have, from all sets of processes together.
const maxSteps = 1 << 18

// List returns the schedules of a rule from each set of processes that can start a round.
// The rule must be nil unless the model is graphs or custom.
func List(ctx context.Context, system model.System, rule *protocol.Rule) ([]coloredtask.Step, error) {
	switch needed := NeedsRule(system.Model); {
	case !needed && rule == nil:
		return nil, nil
	case !needed:
		return nil, fmt.Errorf("the model %s has its own rounds, and takes no graphs or rule", system.Model)
	case system.Model == model.Graphs && rule == nil:
		return nil, errors.New("the model graphs needs its graphs: give --graphs FILE")
	case rule == nil || rule.Schedules == nil:
		return nil, fmt.Errorf("the model %s needs a rule with Schedules, which only the library can give", system.Model)
	}
	l, err := newList(system)
	if err != nil {
		return nil, err
	}
	for i := 0; i < len(l.starts); i++ {
		for schedule := range rule.Schedules(system.Processes, l.starts[i]) {
			if err := cmp.Or(l.add(l.starts[i], coloredtask.Schedule(schedule)), ctx.Err()); err != nil {
				return nil, err
			}
		}
	}
	return l.finish()
}

// IsLockstep reports whether a model has nothing but rounds.
func IsLockstep(m model.Model) bool {
	return coloredtask.RuleOf(model.System{Model: m}, nil).Protocol.IsLockstep()
}

// NeedsRule reports whether the rounds of a model are listed.
func NeedsRule(m model.Model) bool { return m == model.Graphs || m == model.Custom }

// list collects valid steps, each once.
type list struct {
	model.System
	steps []coloredtask.Step
	seen  map[string]bool
	// starts has everyone, and the survivors of each step. started says which of those have a step of their own.
	starts  []model.Set
	started map[model.Set]bool
	offered int
}

func newList(system model.System) (*list, error) {
	if system.Processes > model.SetSize {
		return nil, &budget.Error{What: "a round", Need: float64(system.Processes), Limit: model.SetSize, Unit: "processes"}
	}
	everyone := model.Set(1)<<system.Processes - 1
	return &list{System: system, seen: map[string]bool{}, starts: []model.Set{everyone}, started: map[model.Set]bool{everyone: false}}, nil
}

func (l *list) add(alive model.Set, heard coloredtask.Schedule) error {
	l.offered++
	if l.offered > maxSteps {
		return &budget.Error{What: "the rule for a round", Need: float64(l.offered), Limit: maxSteps, Unit: "schedules or more"}
	}
	if len(heard) != l.Processes {
		return fmt.Errorf("a schedule has %d entries for %d processes", len(heard), l.Processes)
	}
	for p, senders := range heard {
		if senders != 0 && (!senders.Has(model.Process(p)) || senders&^(alive&l.starts[0]) != 0) {
			return fmt.Errorf("a schedule has process %d hear from %v: that must include itself, and only %v are alive", p, senders.Processes(), alive.Processes())
		}
	}
	survivors := heard.Survivors()
	switch {
	case survivors == 0:
		return errors.New("no process finishes one of the schedules")
	case l.Model == model.Graphs && survivors != l.starts[0]:
		return errors.New("in the model graphs every process finishes every round; the model custom has crashes")
	}
	if _, known := l.started[survivors]; !known {
		l.started[survivors] = false
		l.starts = append(l.starts, survivors)
	}
	l.started[alive] = true
	if step := (coloredtask.Step{Alive: alive, Heard: slices.Clone(heard)}); !l.seen[key(step)] {
		l.seen[key(step)] = true
		l.steps = append(l.steps, step)
	}
	return nil
}

func key(step coloredtask.Step) string { return fmt.Sprint(step) }

// finish refuses a rule under which a run can come to a halt, since every protocol would pass there.
func (l *list) finish() ([]coloredtask.Step, error) {
	for _, alive := range l.starts {
		if !l.started[alive] {
			return nil, fmt.Errorf("there is no schedule for a round that the processes %v start", alive.Processes())
		}
	}
	return l.steps, nil
}

// Same reports whether two lists have the same steps, in any order.
func Same(a, b []coloredtask.Step) bool {
	keys := func(steps []coloredtask.Step) map[string]bool {
		set := map[string]bool{}
		for _, step := range steps {
			set[key(step)] = true
		}
		return set
	}
	return maps.Equal(keys(a), keys(b))
}
