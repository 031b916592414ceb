package dense

import (
	"context"
	"math/big"

	"github.com/sperner-topology/sperner/internal/budget"
	"github.com/sperner-topology/sperner/internal/morse"
)

// batch is how many vectors one pass over the circuit makes.
const batch = 32

// field packs residues several to a word, with spare bits so that many
// multiples can be added before any lane has to be reduced.
type field struct {
	p     uint64
	bits  int
	slack int // additions that cannot overflow a lane
}

func newField(p uint64) field {
	for bits := 16; ; bits *= 2 {
		if slack := (^uint64(0)>>(64-bits) - p) / ((p - 1) * (p - 1)); bits == 64 || p < 1<<bits && slack >= 64 {
			return field{p, bits, int(min(slack, 1<<30))}
		}
	}
}

func (f field) get(v []uint64, i int) uint64 {
	return v[i*f.bits/64] >> (i * f.bits % 64) << (64 - f.bits) >> (64 - f.bits) % f.p
}

// scale multiplies by q and reduces every lane.
func (f field) scale(v []uint64, q uint64) {
	for i := range v {
		var word uint64
		for lane := range 64 / f.bits {
			word |= f.get(v[i:], lane) * q % f.p << (lane * f.bits)
		}
		v[i] = word
	}
}

// echelon is a vector whose first non-zero entry is a 1.
type echelon struct {
	lead  int
	words []uint64
}

// reduce clears the leads of the basis from each vector. The lanes must be reduced, and are left so.
func (f field) reduce(ctx context.Context, vectors [][]uint64, basis []echelon) error {
	for k, b := range basis {
		from := b.lead * f.bits / 64
		for _, v := range vectors {
			if q := f.get(v, b.lead); q != 0 {
				addMultiple(v[from:], f.p-q, b.words[from:])
			}
			if (k+1)%f.slack == 0 || k == len(basis)-1 {
				f.scale(v, 1)
			}
		}
		if k&0xf == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return nil
}

func addMultiple(v []uint64, q uint64, b []uint64) {
	for len(v) >= 4 && len(b) >= 4 {
		v[0], v[1], v[2], v[3] = v[0]+q*b[0], v[1]+q*b[1], v[2]+q*b[2], v[3]+q*b[3]
		v, b = v[4:], b[4:]
	}
	for i := range v {
		v[i] += q * b[i]
	}
}

// RankPrime finds a largest invertible submatrix modulo a prime below 2^31. It
// streams the longer side of the matrix and holds only a basis of what it has seen.
func RankPrime(ctx context.Context, c *morse.Circuit, p uint32) (Minor, error) {
	if len(c.Inputs) < len(c.Outputs) {
		minor, err := RankPrime(ctx, c.Transpose(), p)
		return minor.transpose(), err
	}
	const wave = 4 // batches between two serial steps
	f, length, nodes := newField(uint64(p)), len(c.Outputs), len(c.Inputs)+len(c.Start)-1
	var minor Minor
	var basis []echelon
	values, vectors := make([][][batch]uint32, wave), make([][][]uint64, wave)
	for first := 0; first < len(c.Inputs) && len(basis) < length; first += wave * batch {
		need := float64(len(basis)+wave*batch)*float64(length*f.bits/8) + wave*batch*4*float64(nodes)
		if err := budget.Need(ctx, need, "the dense core (%d by %d, of rank %d or more)", len(c.Inputs), length, len(basis)); err != nil {
			return Minor{}, err
		}
		err := budget.Each(ctx, wave, func(worker, k int) error {
			if values[worker] == nil {
				values[worker] = make([][batch]uint32, nodes)
			}
			vectors[k] = f.evaluate(c, values[worker], first+k*batch)
			return f.reduce(ctx, vectors[k], basis)
		})
		if err != nil {
			return Minor{}, err
		}
		known := len(basis)
		for k := range wave {
			for i, v := range vectors[k] {
				if err := f.reduce(ctx, [][]uint64{v}, basis[known:]); err != nil {
					return Minor{}, err
				}
				if b, ok := f.normalize(v); ok {
					basis = append(basis, b)
					minor.Inputs, minor.Outputs = append(minor.Inputs, c.Inputs[first+k*batch+i]), append(minor.Outputs, c.Outputs[b.lead])
				}
			}
		}
	}
	return minor, nil
}

func (f field) normalize(v []uint64) (echelon, bool) {
	for i, word := range v {
		for lead := i * 64 / f.bits; word != 0; lead++ {
			if q := f.get(v, lead); q != 0 {
				f.scale(v, new(big.Int).ModInverse(big.NewInt(int64(q)), big.NewInt(int64(f.p))).Uint64())
				return echelon{lead, v}, true
			}
		}
	}
	return echelon{}, false
}

// evaluate returns the outputs of the circuit for each of a batch of unit inputs.
func (f field) evaluate(c *morse.Circuit, values [][batch]uint32, first int) [][]uint64 {
	vectors := make([][]uint64, max(0, min(batch, len(c.Inputs)-first)))
	if len(vectors) == 0 {
		return nil
	}
	clear(values[:len(c.Inputs)])
	for i := range vectors {
		values[first+i][i], vectors[i] = 1, make([]uint64, (len(c.Outputs)*f.bits+63)/64)
	}
	p := uint32(f.p)
	for i := range len(c.Start) - 1 {
		var sum [batch]uint32
		for _, term := range c.Sum(i) {
			if operand := &values[term>>1]; term&1 == 0 {
				for k := range sum {
					x := sum[k] + operand[k]
					sum[k] = min(x, x-p)
				}
			} else {
				for k := range sum {
					x := sum[k] - operand[k]
					sum[k] = min(x, x+p)
				}
			}
		}
		values[len(c.Inputs)+i] = sum
	}
	for j, output := range values[len(c.Inputs)+c.Gates:] {
		for i, v := range vectors {
			v[j*f.bits/64] |= uint64(output[i]) << (j * f.bits % 64)
		}
	}
	return vectors
}
