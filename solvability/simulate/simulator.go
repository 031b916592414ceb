package simulate

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/parallel"
	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/internal/checker"
	"github.com/sperner-topology/sperner/solvability/protocol"
	"github.com/sperner-topology/sperner/solvability/simulate/machine"
)

// Execution is the record of one run.
type Execution struct {
	Setting
	// Inputs has each process's own input, whatever it told the others.
	Inputs []string `json:"inputs"`
	// Outputs is nil for a faulty process, and for one that did not decide.
	Outputs []*string `json:"outputs"`
	// Rounds is the most that an honest process entered.
	Rounds int `json:"rounds"`
	// Heard is set for rounds in lockstep. For each round it has whom each process heard from: none, if it did not finish.
	Heard [][][]protocol.Process `json:"heard,omitempty"`
	// Split says that honest processes decided different values.
	Split bool `json:"split"`
	// Violation says how the execution failed the task, if it did.
	Violation string   `json:"violation,omitempty"`
	Trace     []string `json:"trace,omitempty"`
}

// Simulator runs one protocol. It is safe for concurrent use.
type Simulator struct {
	protocol *machine.Protocol
	referee  *referee
	options  Options
	// listed has the rounds of the models graphs and custom.
	listed listedRounds
}

// New returns a simulator, or says what is wrong with the options.
func New(ctx context.Context, p *machine.Protocol, options Options) (*Simulator, error) {
	claim := (*checker.Sealed)(p.Certificate()).Open()
	r, err := newReferee(ctx, claim)
	if err == nil && options.Inputs != nil {
		err = r.checkInputs(options.Inputs, p.System().Processes)
	}
	if err == nil {
		err = options.check(p.System().Model)
	}
	if err == nil {
		err = budget.Need(ctx, footprint(p), "one execution of %s", p.System())
	}
	if err != nil {
		return nil, err
	}
	options.Inputs = slices.Clone(options.Inputs)
	return &Simulator{p, r, options, listRounds(claim.Steps)}, nil
}

// footprint estimates the memory of one execution. In a round each process makes up
// to P broadcasts, and under Byzantine faults each of those is 2P² messages.
func footprint(p *machine.Protocol) float64 {
	n := float64(p.System().Processes)
	if p.System().Model == solvability.Byzantine && p.Rounds() > 1 {
		return n * n * n * (200*n + 150*float64(p.Rounds()))
	}
	return n * n * n * 200 * float64(p.Rounds())
}

// Run runs and checks the execution with the given seed.
func (s *Simulator) Run(ctx context.Context, seed uint64) (*Execution, error) {
	if isLockstep(s.protocol.System()) {
		return s.runInLockstep(ctx, seed)
	}
	setting := draw(s.protocol.System(), seed, s.options)
	rng, processes := newRand(seed, 3), s.protocol.System().Processes
	stories := [][]string{s.referee.drawInputs(rng, processes), s.referee.drawInputs(rng, processes), s.referee.drawInputs(rng, processes)}
	if s.options.Inputs != nil {
		stories[0] = slices.Clone(s.options.Inputs)
	}
	return s.run(ctx, setting, stories)
}

// run takes the true inputs, and then those that faulty processes may pretend to.
func (s *Simulator) run(ctx context.Context, setting *Setting, stories [][]string) (*Execution, error) {
	system := s.protocol.System()
	e := &Execution{Inputs: stories[0], Outputs: make([]*string, system.Processes)}
	var memory *machine.Memory
	if system.Model == solvability.SharedMemory {
		memory = s.protocol.Memory()
	}
	machines := make([]*machine.Machine[string], system.Processes)
	spoke, err := setting.play(ctx, system, memory, func(p protocol.Process, story int) Node {
		m, _ := s.protocol.Machine(p, stories[story][p]) // the referee has checked the inputs
		machines[p] = m
		if s.options.Trace && !setting.faulty().Has(p) {
			m.Log = e.log(p)
		}
		return m
	})
	if err != nil {
		return nil, err
	}
	e.Setting = *setting
	s.check(e, machines, spoke)
	return e, nil
}

// check holds an execution to the task. Under crashes, the inputs that count are
// those of the processes that took part; under Byzantine faults, the honest ones.
func (s *Simulator) check(e *Execution, machines []*machine.Machine[string], spoke protocol.Set) {
	good := (protocol.Set(1)<<len(machines) - 1) &^ e.faulty()
	outputs, stuck := e.record(machines, good)
	if stuck != 0 {
		e.Violation = fmt.Sprintf("deadlock: every message has been delivered, and %s cannot decide", names(stuck))
		return
	}
	counted := good
	if s.protocol.System().Model != solvability.Byzantine {
		counted |= spoke
	}
	e.Violation = s.referee.judge(e.Inputs, counted, outputs, good)
}

// record notes what the good processes decided, and returns that with those that did not.
func (e *Execution) record(machines []*machine.Machine[string], good protocol.Set) (outputs []string, stuck protocol.Set) {
	outputs = make([]string, len(machines))
	for _, p := range good.Processes() {
		var decided bool
		outputs[p], decided = machines[p].Decision()
		if decided {
			e.Outputs[p] = &outputs[p]
		} else {
			stuck |= 1 << p
		}
		e.Rounds = max(e.Rounds, machines[p].Rounds())
	}
	e.Split = stuck == 0 && slices.ContainsFunc(good.Processes(), func(p protocol.Process) bool { return outputs[p] != outputs[good.Processes()[0]] })
	return outputs, stuck
}

// log returns a function that adds the events of a process to the trace.
func (e *Execution) log(p protocol.Process) func(event string) {
	return func(event string) { e.Trace = append(e.Trace, fmt.Sprintf("p%d %s", p, event)) }
}

func names(set protocol.Set) string {
	var list []string
	for _, p := range set.Processes() {
		list = append(list, fmt.Sprint("p", p))
	}
	return strings.Join(list, ", ")
}

// Runs yields, in order, the executions with so many seeds from the first. It runs
// them on all the threads that ctx allows, and ends at the first error.
func (s *Simulator) Runs(ctx context.Context, first uint64, count int) iter.Seq2[*Execution, error] {
	return func(yield func(*Execution, error) bool) {
		size := footprint(s.protocol) + 1
		ctx := budget.With(ctx, max(1, int(min(float64(parallel.Threads(ctx)), float64(budget.Memory(ctx))/size))), 0)
		for done := 0; done < count; {
			wave := make([]*Execution, min(count-done, int(min(32, 1+2e7/size))*parallel.Threads(ctx)))
			err := parallel.Each(ctx, len(wave), func(_, i int) (err error) {
				wave[i], err = s.Run(ctx, first+uint64(done+i))
				return err
			})
			if err != nil {
				yield(nil, err)
				return
			}
			for _, e := range wave {
				done++
				if !yield(e, nil) {
					return
				}
			}
		}
	}
}
