package protocol

import (
	"errors"
	"fmt"
	"iter"
	"slices"
)

// Graph lists the messages that arrive in a round, each as a sender and a receiver.
type Graph [][2]Process

// Graphs is the rule of a message adversary among so many processes: in each round it picks
// any one of the graphs. Each process hears itself, and none crashes.
func Graphs(processes int, graphs []Graph) (Rule, error) {
	if err := checkProcesses(processes); err != nil {
		return Rule{}, err
	}
	if len(graphs) == 0 {
		return Rule{}, errors.New("there must be at least one graph")
	}
	var schedules []Schedule
	for i, graph := range graphs {
		schedule := make(Schedule, processes)
		for p := range schedule {
			schedule[p] = 1 << p
		}
		for _, edge := range graph {
			if min(edge[0], edge[1]) < 0 || int(max(edge[0], edge[1])) >= processes {
				return Rule{}, fmt.Errorf("graph %d has the edge %v, but the processes are 0 to %d", i+1, edge, processes-1)
			}
			schedule[edge[1]] |= 1 << edge[0]
		}
		schedules = append(schedules, schedule)
	}
	return Rule{bounded: true, Schedules: func(int, Set) iter.Seq[Schedule] { return slices.Values(schedules) }}, nil
}
