package integer

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/sperner-topology/sperner/internal/algebra/modular"
	"github.com/sperner-topology/sperner/internal/algebra/morse"
	"github.com/sperner-topology/sperner/internal/algebra/smith"
	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/parallel"
)

// solution solves [B | N] with B square and invertible.
type solution struct {
	determinant *big.Int
	// scaled is the determinant times B⁻¹·[N | b], for a random b. Its entries are minors.
	scaled [][]*big.Int
}

// rightBits is the size of the entries of b.
const rightBits = 16

// image is a solution modulo a prime.
type image struct {
	prime       uint32
	determinant modular.Residue
	scaled      []modular.Residue
}

// solve takes the matrix of a circuit, with its columns in an order that puts those of B first.
func solve(ctx context.Context, c *morse.Circuit, order []int32, source *primeSource, rng *rand.Rand) (*solution, error) {
	height, width := len(c.Outputs), len(order)-len(c.Outputs)+1
	bits, err := minorBits(ctx, c)
	if err != nil {
		return nil, err
	}
	count := bits/primeBits + 1
	if err := budget.Need(ctx, 8*float64(count+8)*float64(height*width), "the exact kernel of a core of rank %d with %d columns", height, len(order)); err != nil {
		return nil, err
	}
	right := make([]modular.Residue, height)
	for i := range right {
		right[i] = rng.Uint32N(1 << rightBits)
	}
	var images []*image
	matrix := modular.NewMatrix(c)
	for len(images) < count {
		more, err := solveEach(ctx, matrix, order, right, source.take(count-len(images)))
		if err != nil {
			return nil, err
		}
		images = append(images, more...)
	}
	return recoverSolution(ctx, images, height, width)
}

// minorBits bounds, by Hadamard's inequality, twice any largest minor of the matrix with the column b added.
func minorBits(ctx context.Context, c *morse.Circuit) (int, error) {
	m, err := c.ByPlace().Sparse(ctx, smith.Z, len(c.Outputs), len(c.Inputs), nil, 0)
	if err != nil {
		return 0, err
	}
	// Expanding along b leaves minors that lack a row, and no row is shorter than 1.
	product := big.NewInt(1)
	for _, row := range m.Rows {
		square := smith.Int{}
		for _, e := range row {
			square = smith.Z.MulAdd(square, e.Value, e.Value)
		}
		product.Mul(product, square.Big())
	}
	return (product.BitLen()+1)/2 + rightBits + big.NewInt(int64(len(m.Rows))).BitLen() + 1, nil
}

// solveEach works modulo each prime that does not divide the determinant.
func solveEach(ctx context.Context, matrix *modular.Matrix, order []int32, right []modular.Residue, primes []uint32) ([]*image, error) {
	ctx = parallel.Affordable(ctx, 4*float64(len(order)*len(right))+matrix.Bytes())
	images, forks, alone := make([]*image, len(primes)), make([]*modular.Matrix, parallel.Threads(ctx)), budget.With(ctx, 1, 0)
	err := parallel.Each(ctx, len(primes), func(worker, i int) (err error) {
		if forks[worker] == nil {
			forks[worker] = matrix.Fork()
		}
		images[i], err = solveModulo(alone, forks[worker], order, right, modular.Field(primes[i]))
		return err
	})
	return slices.DeleteFunc(images, func(m *image) bool { return m == nil }), err
}

func solveModulo(ctx context.Context, matrix *modular.Matrix, order []int32, right []modular.Residue, field modular.Ring) (*image, error) {
	rows, err := matrix.Rows(ctx, field, order, 1)
	if err != nil {
		return nil, err
	}
	for i, row := range rows {
		row[len(order)] = right[i]
	}
	e := modular.NewEchelon(ctx, field, len(order)+1)
	if err := e.Add(ctx, rows, 1); err != nil {
		return nil, err
	}
	height, width := len(rows), len(order)+1-len(rows)
	if e.Rank() < height || slices.ContainsFunc(e.Pivots(), func(j int32) bool { return int(j) >= height }) {
		return nil, nil
	}
	m := &image{field.Prime, e.Determinant(), make([]modular.Residue, height*width)}
	for i, pivot := range e.Pivots() {
		for j, x := range e.Rest(i) {
			m.scaled[int(pivot)*width+j] = field.Mul(x, m.determinant)
		}
	}
	return m, nil
}

func recoverSolution(ctx context.Context, images []*image, height, width int) (*solution, error) {
	primes := make([]uint32, len(images))
	for i, m := range images {
		primes[i] = m.prime
	}
	r := newRemainders(primes)
	s := &solution{r.recover(func(k int) modular.Residue { return images[k].determinant }), make([][]*big.Int, height)}
	zero := new(big.Int)
	return s, parallel.Each(ctx, height, func(_, i int) error {
		for at := i * width; at < (i+1)*width; at++ {
			entry := zero
			if slices.ContainsFunc(images, func(m *image) bool { return m.scaled[at] != 0 }) {
				entry = r.recover(func(k int) modular.Residue { return images[k].scaled[at] })
			}
			s.scaled[i] = append(s.scaled[i], entry)
		}
		return nil
	})
}

// evaluate runs a circuit on integers of any size, with nil for zero, modulo a number unless that is nil.
func evaluate(ctx context.Context, c *morse.Circuit, inputs []*big.Int, modulus *big.Int) ([]*big.Int, error) {
	bits := 64
	values := make([]*big.Int, c.Nodes())
	for i, x := range inputs {
		values[i] = new(big.Int)
		if x != nil {
			values[i] = x
			bits = max(bits, x.BitLen())
		}
	}
	if err := budget.Need(ctx, float64(len(values))*float64(64+bits/4), "running the core on numbers of %d bits", bits); err != nil {
		return nil, err
	}
	poll := budget.NewPoll(ctx)
	for i := range len(c.Start) - 1 {
		sum := new(big.Int)
		for _, term := range c.Sum(i) {
			if term&1 == 0 {
				sum.Add(sum, values[term>>1])
			} else {
				sum.Sub(sum, values[term>>1])
			}
		}
		if modulus != nil && i >= c.Gates {
			sum.Mod(sum, modulus)
		}
		values[len(inputs)+i] = sum
		if err := poll.Step(bits / 8); err != nil {
			return nil, err
		}
	}
	return values[len(inputs)+c.Gates:], nil
}
