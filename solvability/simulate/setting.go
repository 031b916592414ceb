package simulate

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/protocol"
	"github.com/sperner-topology/sperner/solvability/simulate/machine"
)

// Options fixes parts of an execution. What is left at zero, the seed decides.
type Options struct {
	// Inputs has a value for each process, and must be a simplex of the task's inputs.
	Inputs    []string
	Scheduler Scheduler
	// Fault is what all the faulty processes do.
	Fault Fault
	// Trace records what each process sends, accepts and decides.
	Trace bool
}

// Setting is the adversary's part in one execution.
type Setting struct {
	Seed      uint64    `json:"seed"`
	Scheduler Scheduler `json:"scheduler"`
	// Faulty lists the faulty processes, and Faults what each does.
	Faulty []protocol.Process `json:"faulty"`
	Faults []Fault            `json:"faults"`
	// Messages counts those between two processes, or to and from the memory.
	Messages int `json:"messages"`
}

func (s *Setting) faulty() (set protocol.Set) {
	for _, p := range s.Faulty {
		set |= 1 << p
	}
	return set
}

// newRand gives each use of a seed its own stream, so that fixing one choice leaves the others alone.
func newRand(seed, use uint64) *rand.Rand {
	return rand.New(rand.NewPCG((seed+1)*0x9E3779B97F4A7C15, use))
}

// faultsOf lists what a faulty process can do in a model.
func faultsOf(model solvability.Model) []Fault {
	switch model {
	case solvability.Byzantine:
		return Faults()
	case solvability.Graphs, solvability.Custom:
		return nil
	}
	return []Fault{Crash, Silent}
}

// check refuses a fault or a scheduler that the model does not have.
func (o Options) check(model solvability.Model) error {
	faults, schedulers := faultsOf(model), SchedulersOf(model)
	switch {
	case o.Fault != "" && faults == nil:
		return fmt.Errorf("in the %s model the adversary only picks the messages of each round, so no process can be told to do %q; choose a scheduler from %v", model, o.Fault, schedulers)
	case o.Fault != "" && !slices.Contains(faults, o.Fault):
		return fmt.Errorf("in the %s model a faulty process can do one of %v, not %q", model, faults, o.Fault)
	case o.Scheduler != "" && !slices.Contains(schedulers, o.Scheduler):
		return fmt.Errorf("in the %s model the scheduler must be one of %v, not %q", model, schedulers, o.Scheduler)
	case o.Fault == Silent && (o.Scheduler == Chain || o.Scheduler == Chains):
		return fmt.Errorf("the scheduler %q passes a value from crash to crash, and a silent process sends nothing", o.Scheduler)
	}
	return nil
}

// draw chooses the scheduler and the faults of an asynchronous execution: most often as many as are allowed.
func draw(system solvability.System, seed uint64, options Options) *Setting {
	faults := faultsOf(system.Model)
	rng := newRand(seed, 1)
	s := &Setting{Seed: seed, Scheduler: cmp.Or(options.Scheduler, Schedulers()[rng.IntN(4)]), Faulty: []protocol.Process{}, Faults: []Fault{}}
	count, common := system.Faults, faults[rng.IntN(len(faults))]
	if rng.IntN(4) == 0 && options.Fault == "" {
		count = rng.IntN(count + 1)
	}
	together := rng.IntN(2) == 0
	for _, p := range randomSet(rng, system.Processes, count).Processes() {
		if !together {
			common = faults[rng.IntN(len(faults))]
		}
		s.Faulty = append(s.Faulty, p)
		s.Faults = append(s.Faults, cmp.Or(options.Fault, common))
	}
	return s
}

// play runs nodes in a setting, and returns the processes that took part.
func (s *Setting) play(ctx context.Context, system solvability.System, memory *machine.Memory, node func(protocol.Process, int) Node) (protocol.Set, error) {
	rng := newRand(s.Seed, 2)
	a := &adversary{rng: rng, processes: system.Processes, faulty: s.faulty(), node: node, half: randomSet(rng, system.Processes, system.Processes/2)}
	actors := make([]actor, system.Processes)
	for p := range protocol.Process(system.Processes) {
		if i := slices.Index(s.Faulty, p); i >= 0 {
			actors[p] = a.actor(p, s.Faults[i])
		} else {
			actors[p] = honest{node(p, 0)}
		}
	}
	n := newNetwork(actors, memory, rng, s.Scheduler, system)
	err := n.run(ctx)
	s.Messages = n.messages
	return n.spoke, err
}

// RunNodes runs nodes of the caller's own over channels, until no message is left,
// and checks nothing. node is called once with story 0 for each honest process. For
// a faulty one it is called for any stories from 0 to 2; those above 0 should have false inputs.
func RunNodes(ctx context.Context, system solvability.System, seed uint64, options Options, node func(self protocol.Process, story int) Node) (*Setting, error) {
	if err := system.Validate(); err != nil {
		return nil, err
	}
	if system.Model == solvability.SharedMemory || system.Processes > protocol.MaxProcesses {
		return nil, fmt.Errorf("nodes pass messages, and there are at most %d", protocol.MaxProcesses)
	}
	if isLockstep(system) {
		return nil, fmt.Errorf("nodes are not told when a round ends, so they cannot run in the %s model", system.Model)
	}
	if err := options.check(system.Model); err != nil {
		return nil, err
	}
	s := draw(system, seed, options)
	_, err := s.play(ctx, system, nil, node)
	return s, err
}
