package simulate

import (
	"math/rand/v2"
	"slices"

	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/protocol"
)

// Scheduler names a way of ordering deliveries. In an asynchronous model all of them deliver every
// message in the end. In lockstep they choose who hears whom; see [SchedulersOf].
type Scheduler string

const (
	// Random delivers from any channel, with speeds that differ widely and change.
	Random Scheduler = "random"
	// Starve holds back all that some processes send or receive for as long as anything else can happen.
	Starve Scheduler = "starve"
	// Partition cuts the processes in two, and lets a message across only when both sides are stuck.
	Partition Scheduler = "partition"
	// Split has processes complete the same broadcasts in different orders, so that they act on different quorums.
	Split Scheduler = "split"
)

// The schedulers of rounds in lockstep. There Random draws each crash or graph by itself,
// and Starve takes the graph after which the processes have heard of the fewest inputs.
const (
	// Chain crashes one process in each round, whose message reaches only the next to crash. So a value stays hidden.
	Chain Scheduler = "chain"
	// Chains runs several such chains side by side.
	Chains Scheduler = "chains"
	// Burst has all the crashes in one round, each with its own audience.
	Burst Scheduler = "burst"
	// Fixed keeps to one graph.
	Fixed Scheduler = "fixed"
	// Alternate takes two graphs in turn.
	Alternate Scheduler = "alternate"
)

// Schedulers lists the schedulers of the asynchronous models.
func Schedulers() []Scheduler { return []Scheduler{Random, Starve, Partition, Split} }

// SchedulersOf lists the schedulers of a model.
func SchedulersOf(model solvability.Model) []Scheduler {
	switch model {
	case solvability.Synchronous:
		return []Scheduler{Random, Chain, Chains, Burst}
	case solvability.Graphs, solvability.Custom:
		return []Scheduler{Random, Starve, Fixed, Alternate}
	}
	return Schedulers()
}

// tiers is the number of speeds. The last tier is served only when the others are empty.
const tiers = 4

// scheduler chooses the next delivery. It is offered each channel whose first
// message is new, and told when that message is taken.
type scheduler interface {
	offer(*channel)
	withdraw(*channel)
	// pick returns the channel to deliver from, or nil if all are empty.
	pick() *channel
}

func newScheduler(kind Scheduler, rng *rand.Rand, system solvability.System, channels []channel) scheduler {
	if kind == Split {
		return &splitter{rng: rng, processes: system.Processes, quorum: system.Processes - system.Faults, channels: channels, intrigues: map[int]*intrigue{}}
	}
	d := &delayer{kind: kind, rng: rng, System: system, speed: make([]int, len(channels))}
	d.plan()
	return d
}

// delayer files each channel that has a message under a speed.
type delayer struct {
	kind Scheduler
	rng  *rand.Rand
	solvability.System
	waiting [tiers][]*channel

	// The plan is drawn again after a random number of deliveries.
	countdown int
	speed     []int // by channel
	group     protocol.Set
}

func randomSet(rng *rand.Rand, processes, size int) (set protocol.Set) {
	for _, p := range rng.Perm(processes)[:min(size, processes)] {
		set |= 1 << p
	}
	return set
}

func (d *delayer) plan() {
	d.countdown = 1 + d.rng.IntN(d.Processes*d.Processes*d.Processes<<d.rng.IntN(6))
	switch d.kind {
	case Starve:
		d.group = randomSet(d.rng, d.Processes, 1+d.rng.IntN(max(d.Faults, 1)))
	case Partition:
		d.countdown *= 16
		if d.group == 0 || d.rng.IntN(2) == 0 {
			d.group = randomSet(d.rng, d.Processes, (d.Processes+d.rng.IntN(2))/2)
		}
	default:
		for i := range d.speed {
			d.speed[i] = d.rng.IntN(tiers - 1)
		}
	}
}

func (d *delayer) offer(c *channel) {
	c.tier = d.speed[int(c.from)*(d.Processes+1)+int(c.to)]
	if from, to := d.group.Has(c.from), d.group.Has(c.to); d.kind == Starve && (from || to) || d.kind == Partition && from != to {
		c.tier = tiers - 1
	}
	c.place, d.waiting[c.tier] = len(d.waiting[c.tier]), append(d.waiting[c.tier], c)
}

func (d *delayer) withdraw(c *channel) {
	list := d.waiting[c.tier]
	last := list[len(list)-1]
	list[c.place], last.place = last, c.place
	d.waiting[c.tier] = list[:len(list)-1]
}

func (d *delayer) pick() *channel {
	d.countdown--
	if d.countdown == 0 {
		d.plan()
		for _, c := range slices.Concat(d.waiting[:]...) {
			d.withdraw(c)
			d.offer(c)
		}
	}
	// Each tier is eight times as slow as the one before.
	weights := [...]int{64 * len(d.waiting[0]), 8 * len(d.waiting[1]), len(d.waiting[2])}
	tier := tiers - 1
	if total := weights[0] + weights[1] + weights[2]; total > 0 {
		tier = 0
		for x := d.rng.IntN(total); x >= weights[tier]; tier++ {
			x -= weights[tier]
		}
	}
	if len(d.waiting[tier]) == 0 {
		return nil
	}
	return d.waiting[tier][d.rng.IntN(len(d.waiting[tier]))]
}
