// Package morse reduces a complex to its critical cells by an acyclic matching.
//
// The matching is found by peeling the boundary matrices and needs no arithmetic,
// so it serves every coefficient ring and the fundamental group alike. The
// boundary between critical cells comes as a [Circuit], which callers evaluate
// in the ring they want.
package morse

import (
	"context"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/bulk"
	"github.com/sperner-topology/sperner/internal/storage/listing"
)

// Pair matches a face with a coface. Each is numbered within its dimension.
type Pair struct{ Face, Coface int32 }

// Matching is an acyclic matching, built from the bottom dimension up.
type Matching struct {
	Chains *listing.ChainComplex
	// Pairs[d] matches (d-1)-faces with d-faces. Every other face of a coface is
	// critical, or matched downwards, or in an earlier pair.
	Pairs [][]Pair
	// Critical[d] lists the unmatched d-faces in increasing order. There is one
	// critical vertex in each component.
	Critical [][]int32

	taken []uint8 // the faces of the next dimension that are matched downwards
}

// NewMatching returns a matching that has settled no dimension yet.
func NewMatching(chains *listing.ChainComplex) *Matching {
	return &Matching{Chains: chains, Pairs: [][]Pair{nil}}
}

// Settle extends the matching until Critical[dim] and Pairs[dim+1] are known.
// Above the top dimension they are empty.
func (m *Matching) Settle(ctx context.Context, dim int) error {
	for d := len(m.Critical); d <= dim; d++ {
		if d == 0 && m.Chains.Dim() >= 0 {
			m.taken = make([]uint8, m.Chains.Count[0])
		}
		if d >= m.Chains.Dim() {
			var critical []int32
			for j, taken := range m.taken {
				if taken == 0 {
					critical = append(critical, int32(j))
				}
			}
			m.Critical = append(m.Critical, critical)
			m.Pairs = append(m.Pairs, nil)
			m.taken = nil
			continue
		}
		rows, columns := m.Chains.Count[d], m.Chains.Count[d+1]
		if err := budget.Need(ctx, m.Bytes()+float64(17*rows+(4*d+13)*columns), "peeling the boundary matrix of dimension %d", d+1); err != nil {
			return err
		}
		p := &peeler{width: d + 2, boundary: m.Chains.Boundary[d+1], dead: m.taken, live: bulk.Make[uint8](columns)}
		p.pairs = bulk.Make[Pair](min(rows-len(m.Pairs[d]), columns) + 1)[:0]
		if d == 0 {
			p.dead[0] = 1
			p.deferred = []int32{0} // a start for the sweeps
		}
		if err := p.run(ctx); err != nil {
			return err
		}
		slices.Reverse(p.collapsed)
		slices.Sort(p.deferred)
		for c, n := range p.live {
			p.live[c] = n >> 7
		}
		m.Critical = append(m.Critical, p.deferred)
		m.Pairs = append(m.Pairs, append(p.pairs, p.collapsed...))
		m.taken = p.live
	}
	return nil
}

// Bytes returns the memory that the matching and its complex hold.
func (m *Matching) Bytes() float64 {
	bytes := m.Chains.Bytes()
	for _, pairs := range m.Pairs {
		bytes += 8 * float64(len(pairs))
	}
	return bytes
}
