package simulate

import (
	"math/rand/v2"
	"strconv"
	"strings"

	"github.com/sperner-topology/sperner/solvability/protocol"
	"github.com/sperner-topology/sperner/solvability/simulate/machine"
)

// Fault names what a faulty process does.
type Fault string

const (
	// Crash runs correctly and then stops, perhaps halfway through a broadcast.
	Crash Fault = "crash"
	// Silent never sends anything.
	Silent Fault = "silent"
	// Lie runs correctly on a false input.
	Lie Fault = "lie"
	// Equivocate runs on two inputs, and shows each to some of the others.
	Equivocate Fault = "equivocate"
	// Invent broadcasts entries that it did not compute: wrong ones, and ones outside the inputs.
	Invent Fault = "invent"
	// Forge reports sets of entries that it did not accept.
	Forge Fault = "forge"
	// Replay resends old messages, its own and others', and malformed ones.
	Replay Fault = "replay"
	// Collude equivocates in step with the other faulty processes, and backs
	// whatever each process is about to believe.
	Collude Fault = "collude"
)

// Faults lists the faults. Only Crash and Silent apply in the crash models, and none in graphs or custom.
func Faults() []Fault { return []Fault{Crash, Silent, Lie, Equivocate, Invent, Forge, Replay, Collude} }

// adversary makes the faulty processes of one execution.
type adversary struct {
	rng       *rand.Rand
	processes int
	faulty    protocol.Set
	// node returns a correct process: on its true input for story 0, and otherwise on a false one.
	node func(self protocol.Process, story int) Node
	// half is the audience of the colluders' first story.
	half protocol.Set
}

func (a *adversary) actor(self protocol.Process, fault Fault) actor {
	switch fault {
	case Crash:
		return &crasher{honest{a.node(self, 0)}, a, a.rng.IntN(4 << a.rng.IntN(7))}
	case Silent:
		return &crasher{left: -1}
	case Lie:
		return honest{a.node(self, 1)}
	case Equivocate:
		return &twins{self: self, nodes: [2]Node{a.node(self, 1), a.node(self, 2)}, half: randomSet(a.rng, a.processes, a.processes/2)}
	case Collude:
		return &twins{self: self, nodes: [2]Node{a.node(self, 1), a.node(self, 2)}, half: a.half, allies: a.faulty, backed: map[backing]bool{}}
	}
	return &meddler{honest: honest{a.node(self, a.rng.IntN(2))}, adversary: a, fault: fault, replays: 50 * a.processes}
}

// crasher sends so many broadcasts whole, the next to only some, and then none.
type crasher struct {
	honest
	*adversary
	left int
}

func (c *crasher) limit(out outbox) outbox {
	return func(to protocol.Set, m machine.Message) {
		c.left--
		if c.left >= 0 {
			out(to, m)
		} else if c.left == -1 {
			out(randomSet(c.rng, c.processes, c.rng.IntN(c.processes)), m)
		}
	}
}

func (c *crasher) start(out outbox) {
	if c.left >= 0 {
		c.honest.start(c.limit(out))
	}
}

func (c *crasher) step(from protocol.Process, m machine.Message, out outbox) {
	if c.left >= 0 {
		c.honest.step(from, m, c.limit(out))
	}
}

// twins is two correct processes under one name. Each talks to its own audience.
type twins struct {
	self   protocol.Process
	nodes  [2]Node
	half   protocol.Set
	allies protocol.Set
	backed map[backing]bool
}

type backing struct {
	to protocol.Process
	m  machine.Message
}

// say sends one twin's messages to its audience, and gives them to that twin itself.
func (t *twins) say(i int, messages []machine.Message, out outbox) {
	audience := t.half
	if i == 1 {
		audience = ^t.half
	}
	for queue := append([]machine.Message(nil), messages...); len(queue) > 0; queue = queue[1:] {
		out(audience&^(1<<t.self), queue[0])
		queue = append(queue, t.nodes[i].Step(t.self, queue[0])...)
	}
}

func (t *twins) start(out outbox) {
	for i, node := range t.nodes {
		t.say(i, node.Start(), out)
	}
}

func (t *twins) step(from protocol.Process, m machine.Message, out outbox) {
	if m.Kind == machine.Echo && t.allies != 0 && !t.allies.Has(from) && !t.backed[backing{from, m}] {
		t.backed[backing{from, m}] = true
		ready := m
		ready.Kind = machine.Ready
		broadcast([]machine.Message{m, ready}, 1<<from, out)
	}
	for i, node := range t.nodes {
		t.say(i, node.Step(from, m), out)
	}
}

// meddler runs correctly but for one kind of message.
type meddler struct {
	honest
	*adversary
	fault   Fault
	heard   []machine.Message
	replays int
}

func (d *meddler) start(out outbox) { d.honest.start(d.tamper(out)) }

func (d *meddler) step(from protocol.Process, m machine.Message, out outbox) {
	d.honest.step(from, m, d.tamper(out))
	if d.fault != Replay || d.replays == 0 {
		return
	}
	d.heard = append(d.heard, m)
	if d.rng.IntN(4) == 0 {
		old := d.heard[d.rng.IntN(len(d.heard))]
		switch d.rng.IntN(8) {
		case 0:
			old.Round += d.rng.IntN(5) - 2
		case 1:
			old.Number += d.rng.IntN(2*d.processes) - d.processes
		case 2:
			old.Origin = protocol.Process(d.rng.IntN(d.processes+4) - 2)
		case 3:
			old.Kind = machine.Kind(d.rng.IntN(10))
		case 4:
			old.Value = d.junk()
		}
		d.replays--
		out(protocol.Set(d.rng.Uint64()), old)
	}
}

func (d *meddler) tamper(out outbox) outbox {
	return func(to protocol.Set, m machine.Message) {
		switch {
		case m.Kind != machine.Send:
		case d.fault == Invent && m.Number == 0 && d.rng.IntN(4) == 0:
			m.Value = d.junk()
		case d.fault == Invent && m.Number == 0:
			m.Value = machine.Value(strconv.Itoa(d.rng.IntN(2 << d.rng.IntN(6))))
		case d.fault == Forge && m.Number > 0 && d.rng.IntN(2) == 0:
			m.Value = machine.Value(strconv.FormatUint(uint64(randomSet(d.rng, d.processes, m.Number+d.rng.IntN(2))), 10))
		}
		out(to, m)
	}
}

func (d *meddler) junk() machine.Value {
	junk := []string{"", "-1", "00", "NaN", "1e300", "4294967296", "18446744073709551615", strings.Repeat("9", 5000)}
	return machine.Value(junk[d.rng.IntN(len(junk))])
}
