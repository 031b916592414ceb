package machine

import "github.com/sperner-topology/sperner/solvability/protocol"

// WithSmallQuorum returns the protocol with one process too few in every quorum.
func (p *Protocol) WithSmallQuorum() *Protocol {
	broken := *p
	broken.quorum--
	return &broken
}

// WithoutValidation returns the safe-area protocol accepting any view in round 2.
func (p *Protocol) WithoutValidation() *Protocol {
	broken := *p
	broken.stages = func(config Config) []stage {
		stages := p.stages(config)
		stages[1].valid = p.table.vertices(0).valid
		return stages
	}
	return &broken
}

// Held counts what a machine keeps of the messages that it has had.
func (m *Machine[D]) Held() (items int) {
	for _, s := range m.broadcast.slots {
		for i := 0; s != nil && i < len(s.tallies); i++ {
			items += 1 + len(s.tallies[i].value)
		}
	}
	for _, r := range m.rounds {
		items += len(r.votes)
	}
	return items
}

// SafePoint is safePoint for all the points.
func SafePoint(points [][]float64, faults int) ([]float64, bool) {
	return safePoint(points, protocol.Set(1)<<len(points)-1, faults, 2)
}
