package simulate

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/protocol"
	"github.com/sperner-topology/sperner/solvability/simulate/machine"
)

func isLockstep(system solvability.System) bool {
	return coloredtask.RuleOf(system, nil).Protocol.IsLockstep()
}

// plan is all that the adversary does in one execution in lockstep.
type plan struct {
	scheduler Scheduler
	rounds    []coloredtask.Schedule
	// hiders are the processes whose inputs the plan keeps from most others.
	hiders []protocol.Process
}

// knowledge has, for each process, those whose inputs it has heard of. One that has crashed has none.
type knowledge []protocol.Set

func ownInputs(processes int) knowledge {
	k := make(knowledge, processes)
	for p := range k {
		k[p] = 1 << p
	}
	return k
}

func (k knowledge) after(round coloredtask.Schedule) knowledge {
	next := make(knowledge, len(k))
	for p, heard := range round {
		for _, q := range heard.Processes() {
			next[p] |= k[q]
		}
	}
	return next
}

func (k knowledge) alive() protocol.Set { return coloredtask.Schedule(k).Survivors() }

// runInLockstep is Run for the models whose rounds the adversary can plan in advance, since the processes are deterministic.
func (s *Simulator) runInLockstep(ctx context.Context, seed uint64) (*Execution, error) {
	system, rounds := s.protocol.System(), s.protocol.Rounds()
	var chosen plan
	if system.Model == solvability.Synchronous {
		chosen = planCrashes(newRand(seed, 1), system, rounds, s.options)
	} else {
		chosen = s.listed.plan(newRand(seed, 1), system, rounds, s.options.Scheduler)
	}
	e := &Execution{
		Setting: Setting{Seed: seed, Scheduler: chosen.scheduler, Faulty: []protocol.Process{}, Faults: []Fault{}},
		Inputs:  s.inputsFor(seed, chosen),
		Outputs: make([]*string, system.Processes),
	}
	l, err := s.start(e)
	if err != nil {
		return nil, err
	}
	for number, round := range chosen.rounds {
		l.play(number, round)
	}
	for p := range protocol.Process(system.Processes) {
		if fault, failed := l.faults[p]; failed {
			e.Faulty = append(e.Faulty, p)
			e.Faults = append(e.Faults, fault)
		}
	}
	if outputs, stuck := e.record(l.machines, l.known.alive()); stuck != 0 {
		e.Violation = fmt.Sprintf("deadlock: the last round is over, and %s cannot decide", names(stuck))
	} else {
		e.Violation = s.referee.judgeRounds(e.Inputs, outputs, l.known, coloredtask.Absentees(system))
	}
	return e, ctx.Err()
}

func (s *Simulator) inputsFor(seed uint64, chosen plan) []string {
	rng, processes := newRand(seed, 3), s.protocol.System().Processes
	switch {
	case s.options.Inputs != nil:
		return slices.Clone(s.options.Inputs)
	case len(chosen.hiders) > 0 && rng.IntN(2) == 0:
		return s.referee.drawHidden(rng, processes, chosen.hiders)
	}
	return s.referee.drawInputs(rng, processes)
}

// lockstep is the transport of one execution.
type lockstep struct {
	*Execution
	traced   bool
	machines []*machine.Machine[string]
	// sent has each process's messages of the current round.
	sent   [][]machine.Message
	known  knowledge
	faults map[protocol.Process]Fault
}

func (s *Simulator) start(e *Execution) (*lockstep, error) {
	l := &lockstep{Execution: e, traced: s.options.Trace, known: ownInputs(len(e.Inputs)), faults: map[protocol.Process]Fault{}}
	for p := range protocol.Process(len(e.Inputs)) {
		m, err := s.protocol.Machine(p, e.Inputs[p])
		if err != nil {
			return nil, err
		}
		if l.traced {
			m.Log = e.log(p)
		}
		l.machines = append(l.machines, m)
		l.sent = append(l.sent, slices.Clone(m.Start()))
	}
	return l, nil
}

// play delivers the messages of a round, and ends it for those that survive.
func (l *lockstep) play(number int, round coloredtask.Schedule) {
	heard, reached := make([][]protocol.Process, len(round)), make([]protocol.Set, len(round))
	for p, senders := range round {
		heard[p] = append([]protocol.Process{}, senders.Processes()...)
		for _, from := range (senders &^ (1 << p)).Processes() {
			reached[from] |= 1 << p
			l.Messages += len(l.sent[from])
			for _, m := range l.sent[from] {
				l.machines[p].Step(from, m)
			}
		}
	}
	l.Heard = append(l.Heard, heard)
	for _, p := range (l.known.alive() &^ round.Survivors()).Processes() {
		l.crash(p, number, reached[p])
	}
	l.known = l.known.after(round)
	l.endRound()
}

// endRound tells the survivors. The trace gets what all of them heard before what any does next.
func (l *lockstep) endRound() {
	var next []string
	for _, p := range l.known.alive().Processes() {
		heard := len(l.Trace) + 1
		l.sent[p] = slices.Clone(l.machines[p].EndRound())
		if len(l.Trace) > heard {
			next = append(next, l.Trace[heard:]...)
			l.Trace = l.Trace[:heard]
		}
	}
	l.Trace = append(l.Trace, next...)
}

func (l *lockstep) crash(p protocol.Process, number int, reached protocol.Set) {
	l.faults[p] = Crash
	if number == 0 && reached == 0 {
		l.faults[p] = Silent
	}
	if l.traced {
		l.log(p)(fmt.Sprintf("round %d: crashes, and is heard by %s", number+1, cmp.Or(names(reached), "none")))
	}
}
