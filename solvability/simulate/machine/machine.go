package machine

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sperner-topology/sperner/solvability/protocol"
)

// medium is how a machine's entries travel.
type medium uint8

const (
	byzantineChannels medium = iota
	crashChannels
	// plainChannels deliver a sender's first entry as it comes. A liar may tell each process another.
	plainChannels
	// echoChannels deliver an entry once P-t processes have echoed it. A liar can have only a few different ones delivered.
	echoChannels
	// lockstep delivers what comes before the caller ends the round.
	lockstep
	snapshots
	immediateSnapshots
)

// stage is the rule of one round.
type stage struct {
	// ordered says that processes report what they accept, to certify sets.
	ordered bool
	// valid says whether an entry can be accepted yet. Once true it must stay so.
	valid func(rounds []*round, from protocol.Process, v Value) bool
	// next returns the process's entry for the following round, once there is one.
	next func(rounds []*round) (Value, bool)
	// show describes an entry for the log.
	show func(Value) string
}

// Machine is one process running a protocol whose decisions have type D. It is for one goroutine.
type Machine[D any] struct {
	// Log, if set, is told of each thing that the process sends, accepts, certifies and decides.
	Log func(event string)

	config    Config
	medium    medium
	stages    []stage
	broadcast *Broadcast
	rounds    []*round
	// finish turns what the last stage gives, or the input if there is none, into the decision.
	finish func(rounds []*round, v Value) D
	// early, if set, may give the decision sooner.
	early func(rounds []*round) (D, bool)

	input    Value
	entered  int  // the number of rounds in which the process has sent its entry
	finished bool // the last stage is over
	decided  bool
	decision D
	send     []Message
}

func newMachine[D any](config Config, m medium, input Value, stages []stage, finish func([]*round, Value) D) *Machine[D] {
	made := &Machine[D]{config: config, medium: m, input: input, stages: stages, finish: finish,
		broadcast: newBroadcast(config, Bounds{len(stages), config.Processes + 1, maxNumeral})}
	made.broadcast.relay = m == crashChannels
	made.broadcast.plain = m == plainChannels
	made.broadcast.onEchoes = m == echoChannels
	for range stages {
		made.rounds = append(made.rounds, newRound(config.Processes))
	}
	return made
}

// Start returns the process's first messages. Messages may be stepped before it.
// The slice, like that of Step, is valid until the next call.
func (m *Machine[D]) Start() []Message {
	m.send = m.send[:0]
	if m.entered == 0 && !m.finished {
		m.enter(m.input)
		m.advance()
	}
	return m.send
}

// Step takes a message, and returns those to send in turn. In shared memory from does not count.
func (m *Machine[D]) Step(from protocol.Process, message Message) []Message {
	m.send = m.send[:0]
	if m.medium >= snapshots {
		m.scanned(message)
		return m.send
	}
	if m.medium == lockstep {
		m.collect(from, message)
		return m.send
	}
	var delivered bool
	m.send, delivered = m.broadcast.step(m.send, from, message)
	if delivered {
		m.rounds[message.Round].deliver(message)
		// What is certified in one round can make buffered entries of the next valid.
		for r := message.Round; r < len(m.rounds); r++ {
			m.settle(r)
		}
		m.advance()
	}
	return m.send
}

// Decision returns the decision, once there is one.
func (m *Machine[D]) Decision() (D, bool) { return m.decision, m.decided }

// Rounds returns the number of rounds that the process has entered.
func (m *Machine[D]) Rounds() int { return m.entered }

func (m *Machine[D]) logf(format string, args ...any) {
	if m.Log != nil {
		m.Log(fmt.Sprintf(format, args...))
	}
}

func (m *Machine[D]) enter(v Value) {
	if m.entered == len(m.stages) {
		m.finished = true
		if !m.decided {
			m.decide(m.finish(m.rounds, v))
		}
		return
	}
	if m.Log != nil {
		m.logf("round %d: sends %s", m.entered+1, m.stages[m.entered].show(v))
	}
	entry := m.broadcast.Send(m.entered, 0, v)
	m.entered++
	switch m.medium {
	case lockstep:
		m.rounds[entry.Round].accept(entry.Origin, v) // a process hears itself, whatever the transport does
		m.send = append(m.send, entry)
	case snapshots:
		entry.Kind = Write
		m.send = append(m.send, entry, Message{Kind: Scan, Origin: entry.Origin, Round: entry.Round})
	case immediateSnapshots:
		entry.Kind = WriteScan
		fallthrough
	default:
		m.send = append(m.send, entry)
	}
}

func (m *Machine[D]) decide(decision D) {
	m.decision, m.decided = decision, true
	m.logf("decides %v", decision)
}

func (m *Machine[D]) advance() {
	if m.early != nil && m.entered > 0 && !m.decided {
		if decision, ok := m.early(m.rounds); ok {
			m.decide(decision)
		}
	}
	for m.entered > 0 && !m.finished && m.medium != lockstep {
		v, ok := m.stages[m.entered-1].next(m.rounds)
		if !ok {
			return
		}
		m.enter(v)
	}
}

// settle accepts the entries of a round that have become valid, and reports each growth.
func (m *Machine[D]) settle(number int) {
	r, s := m.rounds[number], m.stages[number]
	for _, p := range (r.delivered &^ r.accepted).Processes() {
		if !s.valid(m.rounds, p, r.entries[p]) {
			continue
		}
		r.accepted |= 1 << p
		if s.ordered {
			m.send = append(m.send, m.broadcast.Send(number, r.accepted.Len(), numeral(r.accepted)))
		}
		if m.Log != nil {
			m.logf("round %d: accepts %s from p%d", number+1, s.show(r.entries[p]), p)
		}
	}
	if known := len(r.certified); s.ordered && r.delivered != 0 {
		r.handleReports(m.broadcast.quorum)
		for i := known; m.Log != nil && i < len(r.certified); i++ {
			m.logf("round %d: certifies %s", number+1, showSet(r.certified[i]))
		}
	}
}

// scanned takes the memory's answer. Snapshots of one round form a chain by themselves.
func (m *Machine[D]) scanned(message Message) {
	entries := strings.Split(string(message.Value), ",")
	if message.Kind != Snapshot || m.finished || message.Round != m.entered-1 || m.entered == 0 || len(entries) != m.config.Processes {
		return
	}
	r := m.rounds[message.Round]
	for p, entry := range entries {
		if entry != "" && m.stages[message.Round].valid(m.rounds, protocol.Process(p), Value(entry)) {
			r.accept(protocol.Process(p), Value(entry))
		}
	}
	if !slices.Contains(r.certified, r.accepted) {
		r.certified = append(r.certified, r.accepted)
	}
	m.logf("round %d: sees %s", m.entered, showSet(r.accepted))
	m.advance()
	if len(m.send) == 0 && !m.finished {
		m.send = append(m.send, Message{Kind: Scan, Origin: m.config.Self, Round: message.Round})
	}
}
