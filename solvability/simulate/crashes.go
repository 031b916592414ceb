package simulate

import (
	"cmp"
	"math/rand/v2"

	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/protocol"
)

// crash is the end of a process: in some round, counted from 0, its message reaches only some.
type crash struct {
	process protocol.Process
	round   int
	reaches protocol.Set
}

// saboteur chooses the crashes of one synchronous execution.
type saboteur struct {
	rng *rand.Rand
	// order has all the processes, and those that crash come first.
	order          []protocol.Process
	faults, rounds int
	fault          Fault
}

// planCrashes plans so many synchronous rounds.
func planCrashes(rng *rand.Rand, system solvability.System, rounds int, options Options) plan {
	schedulers := SchedulersOf(system.Model)
	if options.Fault == Silent {
		schedulers = []Scheduler{Burst}
	}
	chosen := plan{scheduler: cmp.Or(options.Scheduler, schedulers[rng.IntN(len(schedulers))])}
	if rounds == 0 {
		return chosen
	}
	s := saboteur{rng: rng, faults: system.Faults, rounds: rounds, fault: options.Fault}
	for _, p := range rng.Perm(system.Processes) {
		s.order = append(s.order, protocol.Process(p))
	}
	var crashes []crash
	switch chosen.scheduler {
	case Chain:
		crashes, chosen.hiders = s.chains(1)
	case Chains:
		crashes, chosen.hiders = s.chains(s.width())
	case Burst:
		round := rng.IntN(rounds)
		crashes = s.scatter(s.faults, func() int { return round })
	default:
		crashes = s.scatter(s.count(), func() int { return rng.IntN(rounds) })
	}
	chosen.rounds = schedulesOf(crashes, system.Processes, rounds)
	if options.Fault == Crash {
		letSpeak(chosen.rounds[0], s.order[system.Processes-1])
	}
	return chosen
}

// count is the number of random crashes: most often as many as are allowed.
func (s saboteur) count() int {
	if s.fault == "" && s.rng.IntN(4) == 0 {
		return s.rng.IntN(s.faults + 1)
	}
	return s.faults
}

// width is the number of chains: two or more, if the faults allow. Half the time it is as many as
// can last through all the rounds, as in the lower bound for set agreement.
func (s saboteur) width() int {
	if s.faults < 2 || s.rng.IntN(2) == 0 {
		return max(s.faults/s.rounds, min(s.faults, 2), 1)
	}
	return 2 + s.rng.IntN(s.faults-1)
}

// chains crashes so many processes a round. Each reaches one of the next to crash, and each of the last a survivor of its own.
// It also returns those that crash first.
func (s saboteur) chains(width int) (crashes []crash, heads []protocol.Process) {
	count, first := min(s.faults, width*s.rounds), 0
	if spare := s.rounds - (count+width-1)/width; count > 0 && s.rng.IntN(4) == 0 {
		first = s.rng.IntN(spare + 1)
	}
	for i, p := range s.order[:count] {
		crashes = append(crashes, crash{p, first + i/width, 1 << s.order[min(i+width, len(s.order)-1)]})
	}
	return crashes, s.order[:min(width, count)]
}

// scatter crashes so many processes, each of which reaches any set of the others, or is silent from the start.
func (s saboteur) scatter(count int, round func() int) (crashes []crash) {
	allSilent := s.fault == Silent || s.fault == "" && s.rng.IntN(8) == 0
	for _, p := range s.order[:count] {
		if allSilent {
			crashes = append(crashes, crash{process: p})
		} else {
			crashes = append(crashes, crash{p, round(), protocol.Set(s.rng.Uint64())})
		}
	}
	return crashes
}

// letSpeak has a survivor hear, in the first round, each process that would otherwise be silent.
func letSpeak(first coloredtask.Schedule, survivor protocol.Process) {
	silent := protocol.Set(1)<<len(first) - 1
	for _, heard := range first {
		silent &^= heard
	}
	first[survivor] |= silent
}

// schedulesOf says who hears whom in each round. Survivors hear each other.
func schedulesOf(crashes []crash, processes, rounds int) []coloredtask.Schedule {
	schedules, alive := make([]coloredtask.Schedule, rounds), protocol.Set(1)<<processes-1
	for round := range schedules {
		for _, c := range crashes {
			if c.round == round {
				alive &^= 1 << c.process
			}
		}
		schedules[round] = make(coloredtask.Schedule, processes)
		for _, p := range alive.Processes() {
			schedules[round][p] = alive
			for _, c := range crashes {
				if c.round == round && c.reaches.Has(p) {
					schedules[round][p] |= 1 << c.process
				}
			}
		}
	}
	return schedules
}
