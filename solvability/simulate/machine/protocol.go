package machine

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/search/proof"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/certificate"
	"github.com/sperner-topology/sperner/solvability/internal/adversary"
	"github.com/sperner-topology/sperner/solvability/internal/checker"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/protocol"
	"github.com/sperner-topology/sperner/solvability/verdict"
)

// Barycentric says how Theorem 5.8's protocol does a round of barycentric agreement.
type Barycentric string

const (
	// ByOrderedViews takes one round of ordered views. It is the default.
	ByOrderedViews Barycentric = "views"
	// ByApproximation goes through approximate agreement, as in Appendix B.
	ByApproximation Barycentric = "approximate"
)

// Options chooses among protocols. The zero value is ready.
type Options struct {
	Barycentric Barycentric
	// Search is used if the certificate has no explicit map, to construct one.
	Search solvability.Options
}

// ErrNoMap reports a solvable task whose protocol needs a map that is too large to construct.
var ErrNoMap = errors.New("the task is solvable, but the explicit map that its protocol needs is too large to construct")

// Protocol makes the machines that solve a task in a system. It is safe for concurrent use.
type Protocol struct {
	certificate *certificate.Certificate
	system      solvability.System
	name        string
	medium      medium
	table       *table
	// stages makes the rounds for one process, and input turns its label into its first entry.
	stages func(Config) []stage
	input  func(self protocol.Process, label string) (Value, bool)
	// finish, if set, turns what the last stage gives into a vertex of the last level.
	finish func(self protocol.Process, rounds []*round, v Value) Value
	// decide gives the output of a process with some input, from what the last stage gives.
	decide func(self protocol.Process, input string, rounds []*round, v Value) string
	// early, if set, may give the output sooner. The process still goes through the stages, for the others' sake.
	early func(self protocol.Process, input string, rounds []*round) (string, bool)
	// quorum is the number of processes that a broadcast or a report waits for.
	quorum int
}

// New verifies a certificate of solvability, and returns the protocol that it promises.
func New(ctx context.Context, c *certificate.Certificate, options Options) (*Protocol, error) {
	p, err := build(ctx, c, options)
	if !errors.Is(err, errNeedsMap) {
		return p, err
	}
	options.Search.Map = true
	r, err := solvability.Check(ctx, c.Task(), c.System(), options.Search)
	if err != nil {
		return nil, err
	}
	if r.Verdict == solvability.Solvable {
		p, err = build(ctx, r.Certificate, options)
	}
	if r.Verdict != solvability.Solvable || errors.Is(err, errNeedsMap) {
		return nil, fmt.Errorf("%w within the limits (%s)", ErrNoMap, strings.Join(r.Tried, "; "))
	}
	return p, err
}

func build(ctx context.Context, c *certificate.Certificate, options Options) (*Protocol, error) {
	if err := c.Verify(ctx); err != nil {
		return nil, err
	}
	claim := (*checker.Sealed)(c).Open()
	if claim.Verdict != solvability.Solvable && claim.Rounds != nil {
		return nil, fmt.Errorf("the task is %s in %s for %s, so there is no protocol of so many rounds", claim.Verdict, budget.Plural(*claim.Rounds, "round"), claim.System)
	}
	if claim.Verdict != solvability.Solvable {
		return nil, fmt.Errorf("the task is %s for %s, so there is no protocol", claim.Verdict, claim.System)
	}
	if err := (Config{Processes: claim.Processes, Faults: claim.Faults}).check(1); err != nil {
		return nil, err
	}
	p := &Protocol{certificate: c, system: claim.System, quorum: claim.Processes - claim.Faults}
	p.medium = map[solvability.Model]medium{solvability.MessagePassing: crashChannels, solvability.SharedMemory: snapshots}[claim.Model]
	err := p.follow(ctx, claim, options.Barycentric)
	switch {
	case err != nil:
		return nil, err
	case options.Barycentric != "" && options.Barycentric != ByOrderedViews && claim.Rule() != verdict.Map:
		return nil, fmt.Errorf("the protocol here (%s) has no barycentric agreement to do by %q", p.name, options.Barycentric)
	}
	return p, nil
}

// errNeedsMap says that a proof shows a map to exist without giving one.
var errNeedsMap = errors.New("the proof has no explicit map")

// follow makes p the protocol of a proof.
func (p *Protocol) follow(ctx context.Context, claim checker.Claim, how Barycentric) error {
	switch evidence := claim.Proof.(type) {
	case *checker.NamedMaps:
		return p.namedMaps(ctx, claim, evidence)
	case *checker.OneFault:
		return p.oneFault(ctx, claim, evidence)
	case *checker.FirstHeard:
		return p.firstHeard(ctx, claim, evidence)
	case *checker.OneExchange:
		return p.oneExchange(ctx, claim, evidence)
	case *checker.DecisionTables:
		return p.decisionTables(ctx, claim, evidence)
	}
	return p.followTable(ctx, claim, how)
}

// followTable is follow for the protocols that end in looking up an output.
func (p *Protocol) followTable(ctx context.Context, claim checker.Claim, how Barycentric) error {
	p.table = tableOf(claim.Proof)
	if p.table == nil {
		return errNeedsMap
	}
	p.input = func(_ protocol.Process, label string) (Value, bool) {
		_, known := claim.Task.Inputs().Vertex(label)
		return numeral(p.table.vertex[label]), known
	}
	p.decide = func(self protocol.Process, _ string, rounds []*round, v Value) string {
		if p.finish != nil {
			v = p.finish(self, rounds, v)
		}
		return p.table.decide(v)
	}
	switch evidence := claim.Proof.(type) {
	case *checker.NoCommunication:
		p.name = "no communication"
		p.stages = func(Config) []stage { return nil }
	case *proof.Map:
		return p.theorem(claim, how)
	case *checker.SafeAreas:
		p.safeAreas(claim.Task)
	case *checker.DecisionMap:
		if adversary.IsLockstep(claim.Model) {
			p.inLockstep(claim)
			return nil
		}
		t, err := coloredtask.New(ctx, claim.Task, claim.Processes, claim.Faults)
		if err != nil {
			return err
		}
		p.constrainedExecution(t, evidence.Protocol)
	}
	return nil
}

// Name says which protocol this is.
func (p *Protocol) Name() string { return p.name }

// Certificate returns the proof that the protocol was made from.
func (p *Protocol) Certificate() *certificate.Certificate { return p.certificate }

// System returns the system that the protocol runs in.
func (p *Protocol) System() solvability.System { return p.system }

// Rounds returns the number of rounds before a decision. It may be fewer than the certificate allows.
func (p *Protocol) Rounds() int { return len(p.stages(p.config(0))) }

func (p *Protocol) config(self protocol.Process) Config {
	return Config{self, p.system.Processes, p.system.Faults}
}

// Machine returns a process with the given input value. It decides an output
// value. In a colored task, those are the labels without their process.
func (p *Protocol) Machine(self protocol.Process, input string) (*Machine[string], error) {
	config := p.config(self)
	if err := config.check(1); err != nil {
		return nil, err
	}
	entry, ok := p.input(self, input)
	if !ok {
		return nil, fmt.Errorf("%s is not an input of process %d", flat.Quote(input), self)
	}
	m := newMachine(config, p.medium, entry, p.stages(config), func(rounds []*round, v Value) string {
		return p.decide(self, input, rounds, v)
	})
	if p.early != nil {
		m.early = func(rounds []*round) (string, bool) { return p.early(self, input, rounds) }
	}
	m.broadcast.quorum = p.quorum
	return m, nil
}
