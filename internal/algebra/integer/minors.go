package integer

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/sperner-topology/sperner/internal/algebra/modular"
	"github.com/sperner-topology/sperner/internal/algebra/morse"
	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/parallel"
)

// errUnlucky says that the prime which found a minor had lowered the rank.
var errUnlucky = errors.New("the rank is higher over the integers")

// ByMinors returns the Smith form of the matrix of a circuit.
func ByMinors(ctx context.Context, circuit *morse.Circuit) (*Smith, error) {
	c, primes := newCore(circuit), new(primeSource)
	for {
		s, err := c.byMinors(ctx, primes)
		if !errors.Is(err, errUnlucky) {
			return s, err
		}
	}
}

func (c core) byMinors(ctx context.Context, primes *primeSource) (*Smith, error) {
	budget.Phase(ctx, "finding a largest minor")
	rows, order, err := c.largestMinor(ctx, modular.Field(primes.take(1)[0]))
	if err != nil {
		return nil, err
	}
	budget.Phase(ctx, "taking determinants")
	rng, s := rand.New(rand.NewPCG(1, 1)), &Smith{Rank: len(rows)}
	solved, err := solve(ctx, c.Select(rows), order, primes, rng)
	if err != nil {
		return nil, err
	}
	denominator, err := c.confirmKernel(ctx, solved, order)
	if err != nil {
		return nil, err
	}
	cyclic, other, err := c.index(ctx, solved, order)
	if err != nil {
		return nil, err
	}
	multiple := new(big.Int).Mul(cyclic, other)
	if _, large := split(denominator); !isOne(gcd(large, multiple)) {
		// The pivot columns alone have primes that the whole need not have.
		second, err := c.anotherMinor(ctx, order, s.Rank, primes, rng)
		if err != nil {
			return nil, err
		}
		multiple = gcd(multiple, second)
	}
	small, large := split(multiple)
	if err := c.includeSmall(ctx, s, small); err != nil {
		return nil, err
	}
	factors := []*big.Int{large}
	if !isOne(gcd(large, new(big.Int).Mul(denominator, other))) {
		factors, err = c.factorsModulo(ctx, large, s.Rank)
	}
	s.include(factors)
	return s, err
}

func gcd(a, b *big.Int) *big.Int { return new(big.Int).GCD(nil, nil, a, b) }

// largestMinor returns rows that are a basis over a field, and the columns with a basis first.
func (c core) largestMinor(ctx context.Context, field modular.Ring) (rows, order []int32, _ error) {
	byColumns, err := c.matrix.Reduce(ctx, field, len(c.Inputs))
	if err != nil {
		return nil, nil, err
	}
	byRows, err := modular.NewMatrix(c.Transpose()).Reduce(ctx, field, byColumns.Rank())
	if err != nil {
		return nil, nil, err
	}
	for _, place := range byRows.Pivots() {
		rows = append(rows, int32(len(c.Outputs)-1)-place) // the transposed circuit runs backwards
	}
	return rows, byColumns.Order, nil
}

// column returns the vector that is a column of the solution on the pivots.
func (s *solution) column(j int, order []int32) []*big.Int {
	x := make([]*big.Int, len(order))
	for i, row := range s.scaled {
		x[order[i]] = new(big.Int).Set(row[j])
	}
	return x
}

// confirmKernel proves the rank: each other column is a rational sum of the pivot
// columns in every row, not only in those of the minor. It returns the common denominator.
func (c core) confirmKernel(ctx context.Context, s *solution, order []int32) (*big.Int, error) {
	rank := len(s.scaled)
	denominators := make([]*big.Int, len(order)-rank)
	err := parallel.Each(ctx, len(denominators), func(_, j int) error {
		x := s.column(j, order)
		x[order[rank+j]] = new(big.Int).Neg(s.determinant)
		divideByContent(x)
		denominators[j] = x[order[rank+j]]
		outputs, err := evaluate(ctx, c.Circuit, x, nil)
		if slices.ContainsFunc(outputs, func(y *big.Int) bool { return y.Sign() != 0 }) {
			return errUnlucky
		}
		return err
	})
	common := big.NewInt(1)
	for i := 0; i < len(denominators) && err == nil; i++ {
		common.Mul(common, new(big.Int).Quo(denominators[i], gcd(common, denominators[i])))
	}
	return common.Abs(common), err
}

// index returns two numbers whose product is a multiple of the index of the rows
// of the pivot columns. At a prime that does not divide the second, the quotient is cyclic, of the order of the first.
//
// With y/s the solution for a random right side, v ↦ v·y maps the quotient by the
// minor's rows onto Z/s, with a kernel of order determinant/s.
func (c core) index(ctx context.Context, s *solution, order []int32) (cyclic, other *big.Int, _ error) {
	y := append(s.column(len(order)-len(s.scaled), order), new(big.Int).Abs(s.determinant))
	other = divideByContent(y)
	cyclic = y[len(order)]
	outputs, err := evaluate(ctx, c.Circuit, y[:len(order)], cyclic)
	for _, value := range outputs {
		cyclic = gcd(cyclic, value)
	}
	return cyclic, other, err
}

// divideByContent makes a vector primitive, and returns the divisor. Nil stands for zero.
func divideByContent(x []*big.Int) *big.Int {
	content := new(big.Int)
	for _, entry := range slices.Backward(x) {
		if entry != nil && entry.Sign() != 0 {
			content.GCD(nil, nil, content, entry)
		}
	}
	for _, entry := range x {
		if entry != nil {
			entry.Quo(entry, content)
		}
	}
	return content
}

// anotherMinor returns a largest minor of the matrix with its other columns added at random to the pivot ones.
func (c core) anotherMinor(ctx context.Context, order []int32, rank int, primes *primeSource, rng *rand.Rand) (*big.Int, error) {
	const mixed = 8
	for {
		sums := make([][]morse.Term, len(order))
		for i, column := range order[:rank] {
			sums[column] = []morse.Term{morse.Term(2 * i)}
		}
		for _, column := range order[rank:] {
			for range mixed {
				sums[column] = append(sums[column], morse.Term(rng.IntN(2*rank)))
			}
		}
		narrow := newCore(c.After(rank, sums))
		rows, columns, err := narrow.largestMinor(ctx, modular.Field(primes.take(1)[0]))
		if err != nil {
			return nil, err
		}
		if len(rows) < rank {
			continue
		}
		s, err := solve(ctx, narrow.Select(rows), columns, primes, rng)
		if err != nil {
			return nil, err
		}
		cyclic, other, err := narrow.index(ctx, s, columns)
		return cyclic.Mul(cyclic, other), err
	}
}
