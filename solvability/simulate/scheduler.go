package simulate

import (
	"math/rand/v2"
	"slices"

	"github.com/sperner-topology/sperner/solvability/protocol"
	"github.com/sperner-topology/sperner/solvability/simulate/machine"
)

// Scheduler names a way of ordering deliveries. All of them deliver every message in the end.
type Scheduler string

const (
	// Random delivers from any channel, with speeds that differ widely and change.
	Random Scheduler = "random"
	// Starve holds back all that some processes send or receive for as long as anything else can happen.
	Starve Scheduler = "starve"
	// Partition cuts the processes in two, and lets a message across only when both sides are stuck.
	Partition Scheduler = "partition"
	// Split holds back, from each process, the message that would complete a quorum
	// for the broadcasts of some others, so that processes hear different quorums.
	Split Scheduler = "split"
)

// Schedulers lists the schedulers.
func Schedulers() []Scheduler { return []Scheduler{Random, Starve, Partition, Split} }

// tiers is the number of speeds. The last tier is served only when the others are empty.
const tiers = 4

// scheduler files each channel that has a message under a speed.
type scheduler struct {
	kind              Scheduler
	rng               *rand.Rand
	processes, quorum int
	waiting           [tiers][]*channel

	// The plan is drawn again after a random number of deliveries.
	countdown int
	speed     []int // by channel
	group     protocol.Set
	shunned   []protocol.Set // by receiver
	counts    map[quorumKey]int
}

// quorumKey names the echoes or the readies that one process has had for one broadcast.
type quorumKey struct {
	to, origin, kind uint8
	number           uint8
	round            int32
}

func keyOf(to protocol.Process, m machine.Message) quorumKey {
	return quorumKey{uint8(to), uint8(m.Origin), uint8(m.Kind), uint8(m.Number), int32(m.Round)}
}

func newScheduler(kind Scheduler, rng *rand.Rand, processes, faults int) *scheduler {
	s := &scheduler{kind: kind, rng: rng, processes: processes, quorum: processes - faults,
		speed: make([]int, (processes+1)*(processes+1)), shunned: make([]protocol.Set, processes+1), counts: map[quorumKey]int{}}
	s.plan()
	return s
}

func randomSet(rng *rand.Rand, processes, size int) (set protocol.Set) {
	for _, p := range rng.Perm(processes)[:min(size, processes)] {
		set |= 1 << p
	}
	return set
}

func (s *scheduler) plan() {
	faults := max(s.processes-s.quorum, 1)
	s.countdown = 1 + s.rng.IntN(s.processes*s.processes*s.processes<<s.rng.IntN(6))
	switch s.kind {
	case Random:
		for i := range s.speed {
			s.speed[i] = s.rng.IntN(tiers - 1)
		}
	case Starve:
		s.group = randomSet(s.rng, s.processes, 1+s.rng.IntN(faults))
	case Partition:
		if s.countdown *= 16; s.group == 0 || s.rng.IntN(2) == 0 {
			s.group = randomSet(s.rng, s.processes, (s.processes+s.rng.IntN(2))/2)
		}
	case Split:
		for p := range s.shunned {
			s.shunned[p] = randomSet(s.rng, s.processes, faults)
		}
	}
}

func (s *scheduler) tier(c *channel) int {
	m, held := c.queue[c.head], false
	switch s.kind {
	case Random:
		return s.speed[int(c.from)*(s.processes+1)+int(c.to)]
	case Starve:
		held = s.group.Has(c.from) || s.group.Has(c.to)
	case Partition:
		held = s.group.Has(c.from) != s.group.Has(c.to)
	case Split:
		// Without echoes to count, as with crashes, any message from the shunned is held.
		shunned := m.Origin >= 0 && s.shunned[c.to].Has(m.Origin) && m.Origin != c.to
		held = shunned && (m.Kind != machine.Echo && m.Kind != machine.Ready && s.rng.IntN(4) == 0 || s.counts[keyOf(c.to, m)] >= s.quorum-1 && s.counts[keyOf(c.to, m)] < s.quorum)
	}
	if held {
		return tiers - 1
	}
	return 0
}

// offer files a channel by its first message.
func (s *scheduler) offer(c *channel) {
	c.tier = s.tier(c)
	c.place, s.waiting[c.tier] = len(s.waiting[c.tier]), append(s.waiting[c.tier], c)
}

func (s *scheduler) remove(c *channel) {
	list := s.waiting[c.tier]
	last := list[len(list)-1]
	list[c.place], last.place = last, c.place
	s.waiting[c.tier] = list[:len(list)-1]
}

// withdraw notes that a channel's first message is delivered.
func (s *scheduler) withdraw(c *channel, m machine.Message) {
	if s.remove(c); s.kind == Split {
		s.counts[keyOf(c.to, m)]++
	}
}

// pick returns the channel to deliver from, or nil if all are empty.
func (s *scheduler) pick() *channel {
	if s.countdown--; s.countdown == 0 {
		s.plan()
		for _, c := range slices.Concat(s.waiting[:]...) {
			s.remove(c)
			s.offer(c)
		}
	}
	for {
		// Each tier is eight times as slow as the one before.
		weights := [...]int{64 * len(s.waiting[0]), 8 * len(s.waiting[1]), len(s.waiting[2])}
		total := weights[0] + weights[1] + weights[2]
		if held := s.waiting[tiers-1]; total == 0 && len(held) == 0 {
			return nil
		} else if total == 0 {
			return held[s.rng.IntN(len(held))]
		}
		tier := 0
		for x := s.rng.IntN(total); x >= weights[tier]; tier++ {
			x -= weights[tier]
		}
		c := s.waiting[tier][s.rng.IntN(len(s.waiting[tier]))]
		if s.kind != Split {
			return c
		}
		// Its message may have become the one that completes a quorum.
		s.remove(c)
		if s.offer(c); c.tier == 0 {
			return c
		}
	}
}
