package decision

import (
	"cmp"
	"context"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/solvability/internal/checker"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/model"
)

// witness spells out the executions that a proof uses.
type witness struct {
	checker.Part
	of                            *protocolComplex
	inputs, schedules, executions map[string]int
}

func (c *protocolComplex) newWitness() *witness {
	return &witness{of: c, inputs: map[string]int{}, schedules: map[string]int{}, executions: map[string]int{}}
}

// add returns an execution of a demand in which some of its views occur.
func (w *witness) add(ctx context.Context, at demand, views ...view) (int, error) {
	c := w.of
	path := c.paths[int(at)*(2*c.Count+1):]
	sigma := c.Facets[path[0]].On(c.names[at])
	execution := []int{enter(w.inputs, flat.Key(sigma), &w.Inputs, func() []string { return c.In.Labels(sigma) })}
	alive, schedule := c.Everyone(), make(coloredtask.Schedule, c.Processes)
	for round := 1; round <= c.Count; round++ {
		blocks, err := c.Blocks(ctx, alive)
		if err != nil {
			return 0, err
		}
		choice := 0
		if round < c.Count {
			choice = int(path[2*round+1])
		}
		for p, options := range slices.Backward(blocks[path[2*round]]) {
			schedule[p] = options[choice%len(options)]
			choice /= len(options)
		}
		if round == c.Count {
			for _, v := range views {
				schedule[c.owner(v)] = c.senders(v)
			}
		}
		execution = append(execution, enter(w.schedules, scheduleKey(schedule), &w.Schedules, func() checker.Heard { return spell(schedule) }))
		alive = schedule.Survivors()
	}
	return enter(w.executions, fmt.Sprint(execution), &w.Executions, func() []int { return execution }), nil
}

// simplex is add, for a proof that lists the execution and then the processes of the views.
func (w *witness) simplex(ctx context.Context, at demand, views []view) ([]int, error) {
	execution, err := w.add(ctx, at, views...)
	listed := []int{execution}
	for _, v := range views {
		listed = append(listed, int(w.of.owner(v)))
	}
	return listed, err
}

// senders returns the processes that a view heard in the last round.
func (c *protocolComplex) senders(v view) (senders model.Set) {
	for _, u := range c.heard(c.Count, v) {
		senders |= 1 << c.owners[c.Count-1][u]
	}
	return senders
}

// enter returns the place of an item in a list, and appends it if its key is new.
func enter[T any](places map[string]int, key string, list *[]T, item func() T) int {
	place, known := places[key]
	if !known {
		place = len(*list)
		places[key] = place
		*list = append(*list, item())
	}
	return place
}

func scheduleKey(s coloredtask.Schedule) string {
	key := make([]byte, 0, 64)
	for _, heard := range s {
		key = binary.AppendUvarint(key, uint64(heard))
	}
	return string(key)
}

func spell(s coloredtask.Schedule) checker.Heard {
	spelled := make(checker.Heard, len(s))
	for p, heard := range s {
		spelled[p] = append([]model.Process{}, heard.Processes()...)
	}
	return spelled
}

// describe says who hears whom, as in "p0 hears p1, p1 hears no other, p2 is down".
func describe(schedule checker.Heard) string {
	var parts []string
	for p, heard := range schedule {
		var others []string
		for _, q := range heard {
			if int(q) != p {
				others = append(others, fmt.Sprintf("p%d", q))
			}
		}
		if len(heard) == 0 {
			parts = append(parts, fmt.Sprintf("p%d is down", p))
		} else {
			parts = append(parts, fmt.Sprintf("p%d hears %s", p, cmp.Or(strings.Join(others, " "), "no other")))
		}
	}
	return strings.Join(parts, ", ")
}
