package protocol

import (
	"fmt"
	"iter"
	"math"
	"math/bits"
	"slices"

	"github.com/sperner-topology/sperner/internal/budget"
	"github.com/sperner-topology/sperner/internal/flat"
	"github.com/sperner-topology/sperner/internal/rounds"
)

// Process numbers a process, from 0.
type Process int

// MaxProcesses is the most processes that a protocol complex may have.
const MaxProcesses = 64

// Set is a set of processes: process p is bit p.
type Set uint64

// Has reports whether p is in the set.
func (s Set) Has(p Process) bool { return s>>p&1 != 0 }

// Len returns the number of processes in the set.
func (s Set) Len() int { return bits.OnesCount64(uint64(s)) }

// Processes lists the set in increasing order.
func (s Set) Processes() []Process {
	var list []Process
	for ; s != 0; s &= s - 1 {
		list = append(list, Process(bits.TrailingZeros64(uint64(s))))
	}
	return list
}

// Subsets yields the subsets of s with least to most members, smallest first.
func (s Set) Subsets(least, most int) iter.Seq[Set] {
	return func(yield func(Set) bool) {
		for k := max(least, 0); k <= min(most, s.Len()); k++ {
			for members := range flat.Subsets(s.Processes(), k) {
				var subset Set
				for _, p := range members {
					subset |= 1 << p
				}
				if !yield(subset) {
					return
				}
			}
		}
	}
}

// Schedule is one way for a round to go. Entry p is the set that process p hears
// from, itself included, or is empty if p does not finish the round.
type Schedule []Set

// Rule says how a round may go.
type Rule struct {
	// Schedules yields each schedule of a round that the alive ones among so many
	// processes start. It may reuse the slice. A schedule has an entry for every
	// process, and names only those alive.
	Schedules func(processes int, alive Set) iter.Seq[Schedule]

	bounded bool // by faults
	faults  int
	// count, if set, returns the number of executions from a full input simplex.
	count func(processes, rounds int) float64
}

// Executions returns the number of ways that so many rounds can go from one input
// facet, or 0 for a caller's own rule.
func (r Rule) Executions(processes, rounds int) float64 {
	if r.count == nil || checkProcesses(processes) != nil || r.faults < 0 || r.faults >= processes || rounds < 0 || rounds > MaxRounds {
		return 0
	}
	return r.count(processes, rounds)
}

// Immediate is the rule of immediate snapshots: processes run in blocks, and each
// hears from its own block and the earlier ones.
func Immediate() Rule {
	return Rule{
		Schedules: func(processes int, alive Set) iter.Seq[Schedule] {
			return func(yield func(Schedule) bool) {
				names, schedule := alive.Processes(), make(Schedule, processes)
				for hearings := range rounds.Immediate(len(names)) {
					for i, h := range hearings {
						schedule[names[i]] = 0
						for j, q := range names {
							schedule[names[i]] |= Set(h.From>>j&1) << q
						}
					}
					if !yield(schedule) {
						return
					}
				}
			}
		},
		count: func(processes, r int) float64 { return math.Pow(rounds.Fubini(processes), float64(r)) },
	}
}

// Async is the rule of asynchronous message passing: each process hears from all but at most faults others.
func Async(faults int) Rule {
	return Rule{bounded: true, faults: faults, Schedules: quorums(faults, false), count: func(processes, r int) float64 {
		choices := 0.0
		for missed := 0; missed <= faults; missed++ {
			choices += budget.Binomial(processes-1, missed)
		}
		return math.Pow(choices, float64(processes)*float64(r))
	}}
}

// Snapshot is [Async] with the views of each round ordered by containment.
func Snapshot(faults int) Rule {
	return Rule{bounded: true, faults: faults, Schedules: quorums(faults, true), count: func(processes, r int) float64 {
		// ways[n][k]: chains whose last view is a given n-set, with k of its members given a view so far.
		ways := make([][]float64, processes+1)
		for n := range ways {
			ways[n] = make([]float64, processes+1)
			if ways[0][0] = 1; n < processes-faults {
				continue
			}
			for m := range n {
				for k, before := range ways[m] {
					for more := 1; k+more <= n; more++ {
						ways[n][k+more] += before * budget.Binomial(n, m) * budget.Binomial(n-k, more)
					}
				}
			}
		}
		return math.Pow(ways[processes][processes], float64(r))
	}}
}

func quorums(faults int, nested bool) func(int, Set) iter.Seq[Schedule] {
	return func(processes int, alive Set) iter.Seq[Schedule] {
		return choose(processes, alive, func(p Process, before Schedule) iter.Seq[Set] {
			return func(yield func(Set) bool) {
				for missed := range (alive &^ (1 << p)).Subsets(0, alive.Len()-processes+faults) {
					view := alive &^ missed
					crossing := func(other Set) bool { return view&other != view && view&other != other }
					if (!nested || !slices.ContainsFunc(before, crossing)) && !yield(view) {
						return
					}
				}
			}
		})
	}
}

// Sync is the rule of synchronous rounds with at most faults crashes in all.
// Survivors hear from each other, and from any of those that crash in the round.
func Sync(faults int) Rule {
	return Rule{bounded: true, faults: faults,
		Schedules: func(processes int, alive Set) iter.Seq[Schedule] {
			return func(yield func(Schedule) bool) {
				for crashing := range alive.Subsets(0, alive.Len()-processes+faults) {
					survivors := alive &^ crashing
					for schedule := range choose(processes, survivors, func(Process, Schedule) iter.Seq[Set] {
						return func(yield func(Set) bool) {
							crashing.Subsets(0, faults)(func(heard Set) bool { return yield(survivors | heard) })
						}
					}) {
						if !yield(schedule) {
							return
						}
					}
				}
			}
		},
		count: func(processes, r int) (total float64) {
			crashed := make([]float64, faults+1)
			crashed[0] = 1
			for range r {
				for now := faults; now > 0; now-- {
					for before := range now {
						crashed[now] += crashed[before] * budget.Binomial(processes-before, now-before) * math.Exp2(float64((now-before)*(processes-now)))
					}
				}
			}
			for _, n := range crashed {
				total += n
			}
			return total
		}}
}

// choose yields every way to give each survivor, in turn, one of its options.
func choose(processes int, survivors Set, options func(p Process, before Schedule) iter.Seq[Set]) iter.Seq[Schedule] {
	return func(yield func(Schedule) bool) {
		schedule := make(Schedule, processes)
		var next func(rest []Process) bool
		next = func(rest []Process) bool {
			if len(rest) == 0 {
				return yield(schedule)
			}
			for schedule[rest[0]] = range options(rest[0], schedule[:rest[0]]) {
				if !next(rest[1:]) {
					return false
				}
			}
			return true
		}
		next(survivors.Processes())
	}
}

// hearings checks a schedule and restates it by position among the alive.
func (s Schedule) hearings(to []rounds.Hearing, processes int, alive Set) ([]rounds.Hearing, error) {
	if len(s) != processes {
		return nil, fmt.Errorf("the rule gave a schedule of %d entries for %d processes", len(s), processes)
	}
	position := func(p int) int { return (alive & (1<<p - 1)).Len() }
	for p, heard := range s {
		if heard == 0 {
			continue
		}
		if !heard.Has(Process(p)) || heard&^alive != 0 {
			return nil, fmt.Errorf("the rule has process %d hear from %v: that must include itself, and only %v are alive",
				p, heard.Processes(), alive.Processes())
		}
		h := rounds.Hearing{Position: position(p)}
		for ; heard != 0; heard &= heard - 1 {
			h.From |= 1 << position(bits.TrailingZeros64(uint64(heard)))
		}
		to = append(to, h)
	}
	return to, nil
}
