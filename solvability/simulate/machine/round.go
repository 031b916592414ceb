package machine

import (
	"slices"

	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/solvability/protocol"
)

// round is what one process knows of one round. Reliable broadcast gives each
// sender one entry, so a set of entries is a set of senders.
type round struct {
	entries []Value
	// An entry is delivered first, and buffered until it is valid. Then it is accepted.
	delivered, accepted protocol.Set

	// reports[p][n-1] is p's n-th report, if bit n-1 of heard[p] is set.
	reports [][]protocol.Set
	heard   []protocol.Set
	handled []int
	last    []protocol.Set
	votes   map[protocol.Set]int
	// certified lists the sets that a quorum has reported exactly. Two quorums share
	// an honest reporter, so those of all processes together form a chain.
	certified []protocol.Set
}

func newRound(processes int) *round {
	return &round{entries: make([]Value, processes), reports: make([][]protocol.Set, processes), heard: make([]protocol.Set, processes),
		handled: make([]int, processes), last: make([]protocol.Set, processes), votes: map[protocol.Set]int{}}
}

func (r *round) deliver(m Message) {
	if m.Number == 0 {
		r.entries[m.Origin] = m.Value
		r.delivered |= 1 << m.Origin
		return
	}
	if r.reports[m.Origin] == nil {
		r.reports[m.Origin] = make([]protocol.Set, len(r.entries))
	}
	r.reports[m.Origin][m.Number-1] = m.Value.senders()
	r.heard[m.Origin] |= 1 << (m.Number - 1)
}

// accept takes an entry that needs no broadcast.
func (r *round) accept(from protocol.Process, v Value) {
	r.entries[from] = v
	r.accepted |= 1 << from
}

// handleReports takes each reporter's reports in order. It holds one until its
// entries are accepted here, and ignores one that does not extend the last.
func (r *round) handleReports(quorum int) {
	for p := range r.reports {
		for ; r.heard[p]>>r.handled[p]&1 != 0; r.handled[p]++ {
			set := r.reports[p][r.handled[p]]
			if set&^r.accepted != 0 {
				break
			}
			if set != r.last[p] && set&r.last[p] == r.last[p] {
				r.last[p] = set
				r.votes[set]++
				if r.votes[set] == quorum {
					r.certified = append(r.certified, set)
				}
			}
		}
	}
}

// numbers returns the entries of some senders, in increasing order. They must be valid numbers.
func (r *round) numbers(senders protocol.Set) []flat.Vertex {
	values := make([]flat.Vertex, 0, senders.Len())
	for _, p := range senders.Processes() {
		n, _ := r.entries[p].number()
		values = append(values, flat.Vertex(n))
	}
	flat.SortRow(values)
	return values
}

// frequent returns the distinct entries of some senders that occur more than so many times.
func (r *round) frequent(senders protocol.Set, times int) (values []flat.Vertex) {
	all := r.numbers(senders)
	for i := 0; i+times < len(all); i++ {
		if all[i] == all[i+times] {
			values = append(values, all[i])
		}
	}
	return slices.Compact(values)
}

// latest returns what f makes of the most recently certified set that it accepts.
func latest[T any](r *round, f func(protocol.Set) (T, bool)) (result T, ok bool) {
	for i := len(r.certified) - 1; i >= 0 && !ok; i-- {
		result, ok = f(r.certified[i])
	}
	return result, ok
}
