package decision

import (
	"context"
	"errors"
	"slices"

	"github.com/sperner-topology/sperner/internal/search/effort"
	"github.com/sperner-topology/sperner/solvability/internal/checker"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
)

// Repeated looks for a schedule that defeats protocols of any length by coming in every round.
// It takes a turn as [Search.Step] does, and returns no result and no error if there is none.
func (t *Task) Repeated(rule coloredtask.Rule) func(ctx context.Context, steps int) (*Result, error) {
	task, done := t.domains.task, map[string]bool{}
	rounds, wholeOnly := task.Rounds(rule, 1), *t
	wholeOnly.WholeOnly = true
	return func(ctx context.Context, steps int) (*Result, error) {
		blocks, err := rounds.Blocks(ctx, task.Everyone())
		if err != nil {
			return nil, err
		}
		var stuck error
		left := steps
		for _, block := range blocks {
			schedule := make(coloredtask.Schedule, len(block))
			for p, options := range block {
				schedule[p] = options[0] // in a synchronous round, those that crash are not heard
			}
			closure := checker.Closure(schedule)
			if done[scheduleKey(closure)] {
				continue
			}
			left -= clausesCost * len(task.Facets) * len(task.Canonical) * task.Processes
			if left < 0 {
				return nil, effort.ErrSpent
			}
			if again, err := canRun(ctx, rounds, schedule); err != nil {
				return nil, err
			} else if !again {
				continue
			}
			only := coloredtask.Rule{Protocol: coloredtask.Listed, Steps: []coloredtask.Step{{Alive: task.Everyone(), Heard: closure}}}
			result, err := wholeOnly.Search(only, 1).Step(ctx, steps)
			switch {
			case errors.Is(err, effort.ErrSpent) || errors.Is(err, effort.ErrNotStarted):
				stuck = effort.ErrSpent
			case err != nil:
				return nil, err
			case result.Map == nil:
				result.Part.Repeated = spell(schedule)
				result.Premise = "in every round " + describe(result.Part.Repeated)
				return result, nil
			default:
				done[scheduleKey(closure)] = true
			}
		}
		return nil, stuck
	}
}

// canRun reports whether the survivors of a schedule can run it again.
func canRun(ctx context.Context, rounds *coloredtask.Rounds, schedule coloredtask.Schedule) (bool, error) {
	blocks, err := rounds.Blocks(ctx, schedule.Survivors())
	return slices.ContainsFunc(blocks, func(b coloredtask.Block) bool { return slices.EqualFunc(b, schedule, slices.Contains) }), err
}
