package batch

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sperner-topology/sperner/solvability"
)

// sweep is the values that a job takes in turn.
type sweep struct {
	models            []solvability.Model
	processes, faults []int
	rounds            []int
	k                 []int
	// sharedFaults says that the faults are the default of a job list, which may be meant for its other jobs.
	sharedFaults bool
}

// hasSystems reports whether all that a question about a task needs is given.
func (s sweep) hasSystems() bool {
	crashes := slices.ContainsFunc(s.models, func(m solvability.Model) bool { return m != solvability.Graphs })
	return len(s.models) > 0 && len(s.processes) > 0 && (len(s.faults) > 0 || !crashes)
}

// expand yields the job for each point of the sweep.
func (j job) expand(s sweep, yield func(job) bool) bool {
	if j.err == nil && j.command.takesTask() && !s.hasSystems() {
		j.err = fmt.Errorf(`%s needs "model", "processes" and "faults", in the job or as flags`, j.command.noun())
	}
	if !j.command.takesTask() {
		j.graphs = graphs{}
	}
	switch {
	case j.err != nil || j.command == Homology || j.command == Connectivity && len(s.k) == 0:
		return yield(j)
	case j.command == Connectivity:
		for _, k := range s.k {
			j.k = &k
			if !yield(j.vary("k", len(s.k), k)) {
				return false
			}
		}
		return true
	}
	for _, model := range s.models {
		for _, processes := range s.processes {
			point := j.vary("model", len(s.models), model).vary("processes", len(s.processes), processes)
			point.system = solvability.System{Model: model, Processes: processes}
			if !point.overFaults(s, yield) {
				return false
			}
		}
	}
	return true
}

// vary adds to the id what varies; and all of it, where the id is only the name of a file or a family.
func (j job) vary(name string, count int, value any) job {
	if count > 1 || j.place == "" {
		j.id = ID{text: fmt.Sprintf("%s %s=%v", j.id, name, value)}
	}
	return j
}

func (j job) overFaults(s sweep, yield func(job) bool) bool {
	if j.system.Model == solvability.Graphs {
		return j.onGraphs(s).overRounds(s, yield)
	}
	j.graphs = graphs{}
	// A sweep passes over the points with faults ≥ processes, unless it has no others.
	sparse := slices.Min(s.faults) < slices.Max(s.processes)
	for _, faults := range s.faults {
		j.system.Faults = faults
		if (faults < j.system.Processes || !sparse) && !j.vary("faults", len(s.faults), faults).overRounds(s, yield) {
			return false
		}
	}
	return true
}

// onGraphs is the one job that stands for all the faults of a sweep. Faults that
// can only be meant for this job are passed on, so that they are refused and not ignored.
func (j job) onGraphs(s sweep) job {
	if len(s.models) == 1 && len(s.faults) == 1 && !s.sharedFaults {
		j.system.Faults = s.faults[0]
	}
	if !j.graphs.given() {
		j.err = errors.New(`the model graphs needs "graphs", in the job or as --graphs FILE`)
	}
	return j
}

func (j job) overRounds(s sweep, yield func(job) bool) bool {
	if j.command != Check || len(s.rounds) == 0 {
		return yield(j)
	}
	for _, rounds := range s.rounds {
		j.options.Rounds = &rounds
		if !yield(j.vary("rounds", len(s.rounds), rounds)) {
			return false
		}
	}
	return true
}
