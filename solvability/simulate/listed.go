package simulate

import (
	"cmp"
	"math"
	"math/rand/v2"

	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/protocol"
)

// listedRounds has the graphs, or a rule's schedules, by the processes that start the round.
type listedRounds map[protocol.Set][]coloredtask.Schedule

func listRounds(steps []coloredtask.Step) listedRounds {
	l := listedRounds{}
	for _, step := range steps {
		l[step.Alive] = append(l[step.Alive], step.Heard)
	}
	return l
}

// plan picks so many rounds from the list.
func (l listedRounds) plan(rng *rand.Rand, system solvability.System, rounds int, scheduler Scheduler) plan {
	schedulers := SchedulersOf(system.Model)
	chosen := plan{scheduler: cmp.Or(scheduler, schedulers[rng.IntN(len(schedulers))])}
	known, first, gap := ownInputs(system.Processes), rng.IntN(1<<30), rng.IntN(1<<30)
	for round := range rounds {
		options := l[known.alive()]
		var i int
		switch chosen.scheduler {
		case Fixed:
			i = first
		case Alternate:
			i = first + round%2*(1+gap%max(len(options)-1, 1))
		case Starve:
			i = leastTelling(rng, options, known)
		default:
			i = rng.IntN(len(options))
		}
		chosen.rounds = append(chosen.rounds, options[i%len(options)])
		known = known.after(chosen.rounds[round])
	}
	return chosen
}

// maxWeighed is the most schedules that Starve compares in a round.
const maxWeighed = 256

// leastTelling returns the option after which the fewest inputs are known, and any one of several such.
func leastTelling(rng *rand.Rand, options []coloredtask.Schedule, known knowledge) (best int) {
	least := math.MaxInt
	for _, i := range sample(rng, len(options), maxWeighed) {
		total := 0
		for _, seen := range known.after(options[i]) {
			total += seen.Len()
		}
		if total < least {
			best, least = i, total
		}
	}
	return best
}

// sample returns the numbers below n in any order, or only so many random ones if there are more.
func sample(rng *rand.Rand, n, most int) []int {
	if n <= most {
		return rng.Perm(n)
	}
	some := make([]int, most)
	for i := range some {
		some[i] = rng.IntN(n)
	}
	return some
}
