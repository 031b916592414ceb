package modular

import (
	"context"
	"math/rand/v2"

	"github.com/sperner-topology/sperner/internal/algebra/morse"
	"github.com/sperner-topology/sperner/internal/resources/bulk"
	"github.com/sperner-topology/sperner/internal/resources/parallel"
)

// Lanes is the values of one node of a circuit in several runs: a cache line.
type Lanes [LaneCount]Residue

// LaneCount is the number of runs in one pass over a circuit.
const LaneCount = 16

// Evaluate sets each value past the inputs, with a modulus for each lane, and returns the outputs.
func Evaluate(c *morse.Circuit, values []Lanes, moduli *Lanes) []Lanes {
	sum(values, len(c.Inputs), c.Start, c.Terms, moduli)
	return values[len(c.Inputs)+c.Gates : c.Nodes()]
}

func sumPortable(values []Lanes, inputs int, start []uint32, terms []morse.Term, moduli *Lanes) {
	for i := range len(start) - 1 {
		var total Lanes
		for _, term := range terms[start[i]:start[i+1]] {
			for k, x := range &values[term>>1] {
				if term&1 != 0 {
					x = moduli[k] - x
				}
				x += total[k]
				total[k] = min(x, x-moduli[k])
			}
		}
		values[inputs+i] = total
	}
}

// Matrix is a circuit as a matrix, with a row for each output and a column for
// each input, numbered by their places. It is for one goroutine.
type Matrix struct {
	circuit, transposed *morse.Circuit
	values              [][]Lanes // by worker
}

// NewMatrix returns the matrix of a circuit.
func NewMatrix(c *morse.Circuit) *Matrix { return &Matrix{circuit: c, transposed: c.Transpose()} }

// Fork returns the same matrix for another goroutine.
func (m *Matrix) Fork() *Matrix { return &Matrix{circuit: m.circuit, transposed: m.transposed} }

// Size returns the numbers of rows and columns.
func (m *Matrix) Size() (rows, columns int) { return len(m.circuit.Outputs), len(m.circuit.Inputs) }

// Bytes returns the memory that one pass over the circuit takes.
func (m *Matrix) Bytes() float64 { return 64 * float64(m.circuit.Nodes()) }

// run makes a pass over a circuit for each batch, in parallel. Load must set every input.
func (m *Matrix) run(ctx context.Context, c *morse.Circuit, r Ring, batches int, load func(batch int, inputs []Lanes), store func(batch int, outputs []Lanes) error) error {
	ctx = parallel.Affordable(ctx, m.Bytes())
	m.values = append(m.values, make([][]Lanes, max(0, parallel.Threads(ctx)-len(m.values)))...)
	var moduli Lanes
	for k := range moduli {
		moduli[k] = r.Modulus
	}
	return parallel.Each(ctx, batches, func(worker, batch int) error {
		if m.values[worker] == nil {
			m.values[worker] = bulk.Make[Lanes](c.Nodes())
		}
		load(batch, m.values[worker][:len(c.Inputs)])
		return store(batch, Evaluate(c, m.values[worker], &moduli))
	})
}

// combine returns so many sums of rows, with their columns in the given order and
// room for some more. Load sets the weights of a batch of sums, from the last row to the first.
func (m *Matrix) combine(ctx context.Context, r Ring, count int, order []int32, spare int, load func(batch int, weights []Lanes)) ([][]Residue, error) {
	width := len(order) + spare
	rows, room := make([][]Residue, count), bulk.Make[Residue](count*width)
	for i := range rows {
		rows[i] = room[i*width:][:width:width]
	}
	return rows, m.run(ctx, m.transposed, r, (count+LaneCount-1)/LaneCount, load, func(batch int, sums []Lanes) error {
		own := rows[batch*LaneCount : min(count, (batch+1)*LaneCount)]
		for j, column := range order {
			for k, x := range sums[len(sums)-1-int(column)][:len(own)] { // the transposed circuit runs backwards
				own[k][j] = x
			}
		}
		return nil
	})
}

// Rows returns all the rows, with their columns in the given order and room for some more.
func (m *Matrix) Rows(ctx context.Context, r Ring, order []int32, spare int) ([][]Residue, error) {
	count, _ := m.Size()
	return m.combine(ctx, r, count, order, spare, func(batch int, weights []Lanes) {
		clear(weights)
		for k := range min(LaneCount, count-batch*LaneCount) {
			weights[count-1-batch*LaneCount-k][k] = 1
		}
	})
}

// randomRows returns so many random sums of rows. They depend on the seed alone.
func (m *Matrix) randomRows(ctx context.Context, r Ring, count int, order []int32, seed uint64) ([][]Residue, error) {
	return m.combine(ctx, r, count, order, 0, func(batch int, weights []Lanes) {
		// Drawing from a pool spares most of the random numbers.
		random := rand.NewPCG(seed, uint64(batch))
		var pool [256]Lanes
		for i := range pool {
			for k := range pool[i] {
				pool[i][k] = r.Reduce(random.Uint64())
			}
		}
		var draws uint64
		for i := range weights {
			if i%8 == 0 {
				draws = random.Uint64()
			}
			weights[i] = pool[uint8(draws)]
			draws >>= 8
		}
	})
}
