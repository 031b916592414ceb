package morse

import (
	"slices"

	"github.com/sperner-topology/sperner/internal/algebra/smith"
	"github.com/sperner-topology/sperner/internal/storage/listing"
)

func places(n int) []int32 {
	all := make([]int32, n)
	for i := range all {
		all[i] = int32(i)
	}
	return all
}

// Tall returns the circuit, or its transpose if that has fewer inputs.
func (c *Circuit) Tall() *Circuit {
	if len(c.Inputs) > len(c.Outputs) {
		return c.Transpose()
	}
	return c
}

// ByPlace returns the circuit with its inputs and outputs indexed by their places.
func (c *Circuit) ByPlace() *Circuit {
	return &Circuit{Inputs: places(len(c.Inputs)), Outputs: places(len(c.Outputs)), Gates: c.Gates, Start: c.Start, Terms: c.Terms}
}

// Select returns the circuit of the outputs at some places. It keeps every input and every gate.
func (c *Circuit) Select(outputs []int32) *Circuit {
	s := &Circuit{Inputs: c.Inputs, Gates: c.Gates, Start: slices.Clone(c.Start[:c.Gates+1]), Terms: slices.Clone(c.Terms[:c.Start[c.Gates]])}
	for _, place := range outputs {
		s.Outputs = append(s.Outputs, c.Outputs[place])
		s.add(c.Sum(c.Gates + int(place))...)
	}
	return s
}

// add appends a node, and returns its term.
func (c *Circuit) add(terms ...Term) Term {
	c.Terms = append(c.Terms, terms...)
	c.Start = append(c.Start, uint32(len(c.Terms)))
	return Term(c.Nodes()-1) << 1
}

// After returns the circuit whose inputs are so many new ones, of which each old input is a sum.
func (c *Circuit) After(inputs int, sums [][]Term) *Circuit {
	a := &Circuit{Inputs: places(inputs), Outputs: c.Outputs, Gates: len(sums) + c.Gates, Start: []uint32{0}}
	for _, sum := range sums {
		a.add(sum...)
	}
	first := uint32(len(a.Terms))
	for _, term := range c.Terms {
		a.Terms = append(a.Terms, term+Term(inputs)<<1)
	}
	for _, end := range c.Start[1:] {
		a.Start = append(a.Start, first+end)
	}
	return a
}

// Laplacian returns the circuit of ∂ᵀ∂ on the d-faces. Its gates are the (d-1)-faces.
func Laplacian(chains *listing.ChainComplex, d int) *Circuit {
	upper, lower, boundary := chains.Count[d], chains.Count[d-1], chains.Boundary[d]
	c := &Circuit{Inputs: places(upper), Outputs: places(upper), Gates: lower, Start: make([]uint32, lower+2, lower+upper+2), Terms: make([]Term, len(boundary), 2*len(boundary))}
	for _, face := range boundary {
		c.Start[face+2]++
	}
	for i := range lower {
		c.Start[i+2] += c.Start[i+1]
	}
	for at, face := range boundary {
		c.Terms[c.Start[face+1]] = Term(at/(d+1))<<1 | Term(at%(d+1))&1
		c.Start[face+1]++
	}
	c.Start = c.Start[:lower+1]
	for column := range slices.Chunk(boundary, d+1) {
		for i, face := range column {
			c.Terms = append(c.Terms, Term(upper+int(face))<<1|Term(i)&1)
		}
		c.add()
	}
	return c
}

// FromMatrix returns a circuit for a matrix of integers, with an output for each row. It doubles each input as often as need be.
func FromMatrix(m smith.Matrix) *Circuit {
	c := &Circuit{Inputs: places(m.Columns), Outputs: places(len(m.Rows)), Start: []uint32{0}}
	powers := make([][]Term, m.Columns)
	sums := make([][]Term, len(m.Rows))
	for i, row := range m.Rows {
		for _, e := range row {
			value, sign := e.Value.Big(), Term(0)
			if value.Sign() < 0 {
				value.Neg(value)
				sign = 1
			}
			if powers[e.At] == nil {
				powers[e.At] = []Term{Term(e.At) << 1}
			}
			for bit := range value.BitLen() {
				if bit == len(powers[e.At]) {
					powers[e.At] = append(powers[e.At], c.add(powers[e.At][bit-1], powers[e.At][bit-1]))
				}
				if value.Bit(bit) != 0 {
					sums[i] = append(sums[i], powers[e.At][bit]|sign)
				}
			}
		}
	}
	c.Gates = len(c.Start) - 1
	for _, sum := range sums {
		c.add(sum...)
	}
	return c
}
