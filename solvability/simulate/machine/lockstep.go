package machine

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/solvability/internal/checker"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/protocol"
)

// EndRound tells a process in lockstep that its round is over: what has not come will
// not count. It returns the messages of the next round, and after the last the process decides.
// If what it heard is not possible in the model, it stops without a decision, as if it had crashed.
//
// In an asynchronous model rounds end by themselves, and EndRound does nothing.
func (m *Machine[D]) EndRound() []Message {
	m.send = m.send[:0]
	if m.medium != lockstep || m.entered == 0 || m.finished {
		return m.send
	}
	if m.Log != nil {
		m.logf("round %d: hears %s", m.entered, showSet(m.rounds[m.entered-1].accepted))
	}
	if v, ok := m.stages[m.entered-1].next(m.rounds); ok {
		m.enter(v)
	} else {
		m.finished = true
		m.logf("stops: no execution of the model has that view")
	}
	return m.send
}

// collect keeps a sender's first valid entry for a round that is not over. A neighbour's clock may be ahead.
func (m *Machine[D]) collect(from protocol.Process, message Message) {
	if m.finished || message.Round < max(m.entered-1, 0) || message.Round >= len(m.rounds) ||
		message.Kind != Send || message.Number != 0 || message.Origin != from || !m.config.knows(from) || from == m.config.Self {
		return
	}
	if r := m.rounds[message.Round]; !r.accepted.Has(from) && m.stages[message.Round].valid(m.rounds, from, message.Value) {
		r.accept(from, message.Value)
	}
}

// inLockstep runs a decision map in rounds that the caller ends. Each process sends its view, as a vertex of the table.
func (p *Protocol) inLockstep(claim checker.Claim) {
	count := len(p.table.levels)
	p.medium, p.name = lockstep, budget.Plural(count, "round")+" of full information in lockstep, then the decision map"
	if count == 0 {
		p.name = "no communication"
	}
	p.input = func(self protocol.Process, value string) (Value, bool) {
		label := coloredtask.Label(self, value)
		v, listed := p.table.vertex[label]
		if claim.Lifted {
			label = value
		}
		_, known := claim.Task.Inputs().Vertex(label)
		return numeral(v), listed && known
	}
	p.stages = func(config Config) []stage {
		stages := make([]stage, count)
		for level := range stages {
			stages[level] = stage{
				valid: func(_ []*round, from protocol.Process, v Value) bool { return p.table.isViewOf(from, level, v) },
				next: func(rounds []*round) (Value, bool) {
					r := rounds[level]
					v := p.view(level, config.Self, r.accepted, func(q protocol.Process) Value { return r.entries[q] })
					return v, v != ""
				},
				show: func(v Value) string { return p.table.showView(level, v, config.Processes) },
			}
		}
		return stages
	}
}

// isViewOf reports whether a value is a vertex of some level that belongs to a process.
func (t *table) isViewOf(owner protocol.Process, level int, v Value) bool {
	if !v.below(t.vertices(level).count) {
		return false
	}
	n, _ := v.number()
	for ; level > 0; level-- {
		row := t.Levels[level-1][n]
		if len(row) == 0 { // the checker looks only at the views that occur
			return false
		}
		n = uint64(row[0])
	}
	p, _, ok := coloredtask.Split(t.Vertices[n])
	return ok && p == owner
}

// showView describes a view that occurs by the inputs that it has heard of.
func (t *table) showView(level int, v Value, processes int) string {
	n, _ := v.number()
	if level == 0 {
		_, value, _ := coloredtask.Split(t.Vertices[n])
		return flat.Quote(value)
	}
	heard := map[int]bool{int(n): true}
	for ; level > 0; level-- {
		below := map[int]bool{}
		for u := range heard {
			for _, w := range t.Levels[level-1][u] {
				below[w] = true
			}
		}
		heard = below
	}
	inputs := make([]string, processes)
	for u := range heard {
		if p, _, ok := coloredtask.Split(t.Vertices[u]); ok && int(p) < processes {
			inputs[p] = flat.Quote(t.Vertices[u])
		}
	}
	return fmt.Sprintf("view %d, which knows %s", n, strings.Join(slices.DeleteFunc(inputs, func(input string) bool { return input == "" }), " "))
}
