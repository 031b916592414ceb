package morse

import (
	"context"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/bulk"
)

// Term is a node of a circuit with a sign: twice the node, plus one if negated.
type Term = uint32

// Circuit computes a matrix by additions and subtractions alone. Nodes are
// numbered inputs first, then gates, then outputs; each one past the inputs is a
// sum of earlier gates and inputs. It is far smaller than the matrix when that is dense.
type Circuit struct {
	// Inputs and Outputs give the index in the matrix of each input and output.
	// Those that the matrix has only zeros for may be left out.
	Inputs, Outputs []int32
	Gates           int
	// Node len(Inputs)+i sums Terms[Start[i]:Start[i+1]].
	Start []uint32
	Terms []Term
}

// Nodes returns the number of nodes.
func (c *Circuit) Nodes() int { return len(c.Inputs) + len(c.Start) - 1 }

// Sum returns the terms of the i-th node past the inputs.
func (c *Circuit) Sum(i int) []Term { return c.Terms[c.Start[i]:c.Start[i+1]] }

// Boundary returns the boundary from the critical d-faces, as outputs, to the
// critical (d-1)-faces, as inputs. Dimension d must be settled.
func (m *Matching) Boundary(ctx context.Context, d int) (*Circuit, error) {
	c := &Circuit{Start: []uint32{0}}
	if d <= 1 || len(m.Critical[d-1]) == 0 || len(m.Critical[d]) == 0 {
		return c, nil
	}
	if err := budget.Need(ctx, m.Bytes()+float64(8*m.Chains.Count[d-1]+(4*d+12)*(len(m.Pairs[d])+len(m.Critical[d]))), "the reduced boundary of dimension %d", d); err != nil {
		return nil, err
	}
	// Node 0 stands for zero until the circuit is pruned.
	value := bulk.Make[Term](m.Chains.Count[d-1])
	for i, face := range m.Critical[d-1] {
		value[face] = Term(i+1) << 1
	}
	next, poll := Term(len(m.Critical[d-1])+1), budget.NewPoll(ctx)
	for _, pair := range m.Pairs[d] {
		column, from := m.Chains.Column(d, pair.Coface), len(c.Terms)
		if allZero(column, value) {
			continue
		}
		// The coface's boundary is zero, so the face is minus the rest of it.
		c.gather(column, value, Term(slices.Index(column, pair.Face)+1))
		switch len(c.Terms) - from {
		case 0:
		case 1:
			value[pair.Face] = c.Terms[from]
			c.Terms = c.Terms[:from]
		default:
			value[pair.Face] = next << 1
			c.Start = append(c.Start, uint32(len(c.Terms)))
			next++
		}
		if err := poll.Step(1); err != nil {
			return nil, err
		}
	}
	c.Gates = len(c.Start) - 1
	for i, coface := range m.Critical[d] {
		from := len(c.Terms)
		c.gather(m.Chains.Column(d, coface), value, 0)
		if len(c.Terms) > from {
			c.Outputs = append(c.Outputs, int32(i))
			c.Start = append(c.Start, uint32(len(c.Terms)))
		}
	}
	c.prune(len(m.Critical[d-1]) + 1)
	return c, ctx.Err()
}

func allZero(column []int32, value []Term) bool {
	union := Term(0)
	for _, face := range column {
		union |= value[face]
	}
	return union == 0
}

// gather appends the non-zero terms of a column, negated if flip is odd. Opposite terms cancel.
func (c *Circuit) gather(column []int32, value []Term, flip Term) {
	from := len(c.Terms)
	for i, face := range column {
		if value[face] == 0 {
			continue
		}
		term := value[face] ^ (Term(i)^flip)&1
		if k := slices.Index(c.Terms[from:], term^1); k >= 0 {
			last := len(c.Terms) - 1
			c.Terms[from+k] = c.Terms[last]
			c.Terms = c.Terms[:last]
		} else {
			c.Terms = append(c.Terms, term)
		}
	}
}

// prune drops the gates and inputs that no output depends on. Gates start at node first.
func (c *Circuit) prune(first int) {
	sums := len(c.Start) - 1
	to := make([]Term, first+sums) // 1 if needed; then the new number
	for i := sums - 1; i >= 0; i-- {
		if i >= c.Gates || to[first+i] != 0 {
			to[first+i] = 1
			for _, term := range c.Sum(i) {
				to[term>>1] = 1
			}
		}
	}
	next, terms, start := Term(0), c.Terms[:0], []uint32{0}
	for node, needed := range to {
		if needed == 0 {
			continue
		}
		to[node] = next
		next++
		if node < first {
			c.Inputs = append(c.Inputs, int32(node-1))
			continue
		}
		for _, term := range c.Sum(node - first) {
			terms = append(terms, to[term>>1]<<1|term&1)
		}
		start = append(start, uint32(len(terms)))
	}
	c.Start = start
	c.Terms = terms
	c.Gates = len(start) - 1 - len(c.Outputs)
}

// Transpose returns the circuit of the transposed matrix, by reversing every wire.
func (c *Circuit) Transpose() *Circuit {
	t := &Circuit{Inputs: slices.Clone(c.Outputs), Outputs: slices.Clone(c.Inputs), Gates: c.Gates, Terms: make([]Term, len(c.Terms))}
	slices.Reverse(t.Inputs)
	slices.Reverse(t.Outputs)
	// Node n becomes node last-n, whose sum is number sums-1-n.
	sums := len(c.Inputs) + c.Gates
	last := sums + len(c.Outputs) - 1
	start := make([]uint32, sums+2)
	for _, term := range c.Terms {
		start[sums+1-int(term>>1)]++
	}
	for i := 2; i < len(start); i++ {
		start[i] += start[i-1]
	}
	for i := range len(c.Start) - 1 {
		for _, term := range c.Sum(i) {
			next := &start[sums-int(term>>1)]
			t.Terms[*next] = Term(last-len(c.Inputs)-i)<<1 | term&1
			*next++
		}
	}
	t.Start = start[:sums+1]
	return t
}
