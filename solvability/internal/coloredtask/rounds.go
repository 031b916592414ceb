package coloredtask

import (
	"context"
	"fmt"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/solvability/model"
)

// Protocol names the rule of the rounds of a decision map.
type Protocol string

// The rules of rounds. Package protocol has them too, written for speed, and a test holds the two equal.
const (
	Async     Protocol = "async"
	Snapshot  Protocol = "snapshot"
	Immediate Protocol = "immediate"
	Sync      Protocol = "sync"
	Listed    Protocol = "listed"
)

// IsLockstep reports whether the rounds are the model itself, and not a way to run an asynchronous one.
func (p Protocol) IsLockstep() bool { return p == Sync || p == Listed }

// Schedule is one way for a round to go: the set that each process hears from, or none if it does not finish.
type Schedule []model.Set

// Block gives each process some options. Every choice of one each is a schedule.
type Block [][]model.Set

// Step is a schedule of a round that some processes start.
type Step struct {
	Alive model.Set
	Heard Schedule
}

// Rule says how a round may go.
type Rule struct {
	Protocol Protocol
	Crashes  int    // of Sync, in all its rounds
	Steps    []Step // of Listed
}

// RuleOf returns the rounds that are counted in a system. Of those that it can run, they have the fewest schedules.
func RuleOf(s model.System, steps []Step) Rule {
	switch {
	case s.Model == model.Synchronous:
		return Rule{Protocol: Sync, Crashes: s.Faults}
	case s.Model == model.Graphs || s.Model == model.Custom:
		return Rule{Protocol: Listed, Steps: steps}
	case s.Model != model.SharedMemory:
		return Rule{Protocol: Async}
	case s.Faults == s.Processes-1:
		return Rule{Protocol: Immediate}
	}
	return Rule{Protocol: Snapshot}
}

// Absentees returns how many processes a canonical simplex may lack. In synchronous rounds Δ is taken on the inputs of all.
func Absentees(s model.System) int {
	if s.Model == model.Synchronous {
		return 0
	}
	return s.Faults
}

const maxSchedules = 1 << 18

// Rounds lists what a protocol complex demands of a decision map.
type Rounds struct {
	*Task
	Count int
	// Blocks covers the schedules of a round that some processes start.
	Blocks func(ctx context.Context, alive model.Set) ([]Block, error)
}

// Rounds returns so many rounds of a rule.
func (t *Task) Rounds(rule Rule, count int) *Rounds {
	known := map[model.Set][]Block{}
	return &Rounds{t, count, func(ctx context.Context, alive model.Set) (_ []Block, err error) {
		if known[alive] == nil {
			known[alive], err = t.blocks(ctx, rule, alive)
		}
		return known[alive], err
	}}
}

// Everyone returns the set of all the processes.
func (t *Task) Everyone() model.Set { return model.Set(1)<<t.Processes - 1 }

// Block returns the block of this schedule alone.
func (s Schedule) Block() Block { return slices.Collect(slices.Chunk(slices.Clone([]model.Set(s)), 1)) }

// Survivors returns the processes that finish the round.
func (s Schedule) Survivors() (survivors model.Set) {
	for p, heard := range s {
		survivors |= heard & (1 << p)
	}
	return survivors
}

func (t *Task) blocks(ctx context.Context, rule Rule, alive model.Set) (blocks []Block, err error) {
	heard, size := make(Schedule, t.Processes), 0
	add := func(block Block, options int) bool {
		blocks = append(blocks, block)
		size += options
		err = budget.Need(ctx, float64(32*len(blocks)*t.Processes), "one round")
		return size <= maxSchedules && err == nil
	}
	keep := func() bool { return add(heard.Block(), 1) }
	switch {
	case rule.Protocol == Async: // the processes choose independently, so it is one block
		blocks = []Block{t.quorums()}
	case rule.Protocol == Snapshot:
		nested(t.quorums(), heard[:0], keep)
	case rule.Protocol == Immediate && t.Faults == t.Processes-1:
		inTurns(alive, 0, heard, keep)
	case rule.Protocol == Sync:
		alive.Subsets(0, rule.Crashes-(t.Processes-alive.Len()))(func(crashing model.Set) bool {
			return add(t.despite(crashing, alive&^crashing), 1<<crashing.Len())
		})
	}
	for _, step := range rule.Steps {
		if step.Alive == alive {
			blocks = append(blocks, step.Heard.Block())
		}
	}
	switch {
	case size > maxSchedules:
		return nil, &budget.Error{What: "one round", Need: float64(size), Limit: maxSchedules, Unit: "schedules or more"}
	case err != nil:
		return nil, err
	case blocks == nil:
		return nil, fmt.Errorf("rounds of %q do not model %d crashes among the processes %v", rule.Protocol, t.Faults, alive.Processes())
	}
	return blocks, nil
}

// despite lets each survivor hear from the others, and from any of those that crash.
func (t *Task) despite(crashing, survivors model.Set) Block {
	var options []model.Set
	for heard := range crashing.Subsets(0, crashing.Len()) {
		options = append(options, survivors|heard)
	}
	block := slices.Repeat(Block{{0}}, t.Processes)
	for _, p := range survivors.Processes() {
		block[p] = options
	}
	return block
}

// quorums lists, for each process, the canonical sets that hold it.
func (t *Task) quorums() [][]model.Set {
	quorums := make([][]model.Set, t.Processes)
	for _, set := range t.Canonical {
		for _, p := range set.Processes() {
			quorums[p] = append(quorums[p], set)
		}
	}
	return quorums
}

// nested extends heard in place, in every way that leaves its sets ordered by containment.
func nested(quorums [][]model.Set, heard []model.Set, visit func() bool) bool {
	if len(heard) == len(quorums) {
		return visit()
	}
	for _, set := range slices.Backward(quorums[len(heard)]) {
		if slices.ContainsFunc(heard, func(other model.Set) bool { return set&other != set && set&other != other }) {
			continue
		}
		if !nested(quorums, append(heard, set), visit) {
			return false
		}
	}
	return true
}

// inTurns lets the waiting processes run in groups, each of which hears itself and all before it.
func inTurns(waiting, before model.Set, heard []model.Set, visit func() bool) bool {
	if waiting == 0 {
		return visit()
	}
	for group := waiting; group != 0; group = (group - 1) & waiting {
		for _, p := range group.Processes() {
			heard[p] = before | group
		}
		if !inTurns(waiting&^group, before|group, heard, visit) {
			return false
		}
	}
	return true
}
