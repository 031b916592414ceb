package simulate

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/sperner-topology/sperner/solvability/protocol"
	"github.com/sperner-topology/sperner/solvability/simulate/machine"
)

// splitter forces different views, which FIFO channels make rare by chance.
//
// It runs in lock step, so that all the broadcasts of a round race each other, and
// lets each receiver complete them in an order of its own. Most receivers take the
// entries in one order, so that a bare quorum reports the same small sets. Some
// then hear one member of that quorum last, and certify a larger set first.
type splitter struct {
	rng               *rand.Rand
	processes, quorum int
	channels          []channel
	intrigues         map[int]*intrigue
	plan              []*channel
}

// intrigue is the plan for one round.
type intrigue struct {
	place []int // by origin
	// The contrary take the entries backwards, and the doubters hear the pivot's reports last.
	contrary, doubters protocol.Set
	pivot              protocol.Process
}

func (*splitter) offer(*channel)    {}
func (*splitter) withdraw(*channel) {}

func (s *splitter) pick() *channel {
	for fresh := false; ; s.plan = s.plan[1:] {
		if len(s.plan) == 0 && !fresh {
			fresh = true
			for to := range protocol.Process(s.processes + 1) {
				s.planFor(to)
			}
		}
		if len(s.plan) == 0 {
			return nil
		}
		if c := s.plan[0]; !c.empty() { // an immediate snapshot may have taken the message early
			s.plan = s.plan[1:]
			return c
		}
	}
}

// rank orders the broadcasts as a receiver is to complete them.
func (s *splitter) rank(to protocol.Process, m machine.Message) [4]int {
	in := s.intrigues[m.Round]
	if in == nil {
		in = &intrigue{place: s.rng.Perm(s.processes), doubters: randomSet(s.rng, s.processes, s.processes/2),
			contrary: randomSet(s.rng, s.processes, s.processes-s.quorum)}
		if s.rng.IntN(2) == 0 && m.Round == 0 { // where no quorum has to agree, as in set agreement
			in.contrary = in.doubters
		}
		in.pivot = (^in.contrary).Processes()[s.rng.IntN(s.processes-in.contrary.Len())]
		s.intrigues[m.Round] = in
	}
	place := 0
	if m.Origin >= 0 && int(m.Origin) < s.processes {
		place = in.place[m.Origin]
	}
	switch {
	case m.Number == 0 && in.contrary.Has(to):
		place = -place
	case m.Number > 0 && in.doubters.Has(to) && m.Origin == in.pivot:
		return [4]int{m.Round, 1, m.Number, place}
	}
	return [4]int{m.Round, 0, m.Number, place}
}

// planFor orders all that is now on its way to one receiver. For each broadcast in
// turn it reads just enough channels, just far enough, to complete it.
func (s *splitter) planFor(to protocol.Process) {
	type spot struct{ from, depth int }
	type broadcast struct {
		rank  [4]int
		spots []spot
	}
	var all []*broadcast
	index, read := map[machine.Message]*broadcast{}, make([]int, s.processes+1)
	incoming := func(from int) *channel { return &s.channels[from*(s.processes+1)+int(to)] }
	for from := range read {
		for depth, m := range incoming(from).queue[incoming(from).head:] {
			if index[m] == nil {
				index[m] = &broadcast{rank: s.rank(to, m)}
				all = append(all, index[m])
			}
			index[m].spots = append(index[m].spots, spot{from, depth + 1})
		}
	}
	reach := func(at spot) {
		for ; read[at.from] < at.depth; read[at.from]++ {
			s.plan = append(s.plan, incoming(at.from))
		}
	}
	slices.SortStableFunc(all, func(a, b *broadcast) int { return slices.Compare(a.rank[:], b.rank[:]) })
	for _, b := range all {
		slices.SortStableFunc(b.spots, func(x, y spot) int { return cmp.Compare(x.depth-read[x.from], y.depth-read[y.from]) })
		for _, at := range b.spots[:min(len(b.spots), s.quorum)] {
			reach(at)
		}
	}
	for from := range read {
		reach(spot{from, len(incoming(from).queue) - incoming(from).head})
	}
}
