package integer

import (
	"context"
	"math/big"
	"slices"

	"github.com/sperner-topology/sperner/internal/algebra/smith"
	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/parallel"
)

// factorsModulo returns the greatest common divisor of each invariant factor with
// a modulus of any size. It needs no primes, and is slow: it serves for a large
// prime that divides several factors, and for a power too high for a word.
func (c core) factorsModulo(ctx context.Context, modulus *big.Int, rank int) ([]*big.Int, error) {
	height, width := len(c.Outputs), len(c.Inputs)
	if err := budget.Need(ctx, float64(height)*float64(width)*float64(96+modulus.BitLen()/3), "a Smith form of %d by %d modulo a number of %d bits", height, width, modulus.BitLen()); err != nil {
		return nil, err
	}
	sparse, err := c.ByPlace().Sparse(ctx, smith.Z, height, width, nil, 0)
	if err != nil {
		return nil, err
	}
	m := residues{modulus, make([][]big.Int, height)}
	for i, row := range sparse.Rows {
		m.rows[i] = make([]big.Int, width)
		for _, e := range row {
			m.rows[i][e.At].Mod(e.Value.Big(), modulus)
		}
	}
	diagonal := slices.Repeat([]*big.Int{modulus}, width)
	for k := 0; m.raisePivot(); k++ {
		diagonal[k], err = m.clearPivot(ctx)
		if err != nil {
			return nil, err
		}
	}
	return divisorChain(diagonal)[:rank], nil
}

// residues is what is left of a matrix modulo a number.
type residues struct {
	modulus *big.Int
	rows    [][]big.Int
}

// raisePivot drops the zero rows on top, and brings an entry that is not zero to the corner.
func (m *residues) raisePivot() bool {
	for ; len(m.rows) > 0; m.rows = m.rows[1:] {
		if j := slices.IndexFunc(m.rows[0], func(x big.Int) bool { return x.Sign() != 0 }); j >= 0 {
			for _, row := range m.rows {
				row[0], row[j] = row[j], row[0]
			}
			return true
		}
	}
	return false
}

// clearPivot removes the first row and column, and returns the divisor of the modulus that they leave.
func (m *residues) clearPivot(ctx context.Context) (*big.Int, error) {
	top := m.rows[0]
	divisor := gcd(&top[0], m.modulus)
	// Each step makes the divisor smaller, until it divides its row and its column.
	for settled := isOne(divisor); !settled; {
		before := divisor
		for _, row := range m.rows[1:] {
			divisor = m.absorb(divisor, len(top), func(j int) (a, b *big.Int) { return &top[j], &row[j] })
		}
		for j := 1; j < len(top); j++ {
			divisor = m.absorb(divisor, len(m.rows), func(i int) (a, b *big.Int) { return &m.rows[i][0], &m.rows[i][j] })
		}
		settled = divisor == before
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	inverse := new(big.Int).Quo(&top[0], divisor)
	inverse.ModInverse(inverse, new(big.Int).Quo(m.modulus, divisor))
	m.rows = m.rows[1:]
	return divisor, parallel.Each(ctx, len(m.rows), func(_, i int) error {
		row := m.rows[i]
		var factor, product big.Int
		factor.Mod(factor.Mul(factor.Quo(&row[0], divisor), inverse), m.modulus)
		for j := 1; j < len(row) && factor.Sign() != 0; j++ {
			row[j].Mod(product.Sub(&row[j], product.Mul(&factor, &top[j])), m.modulus)
		}
		m.rows[i] = row[1:]
		return nil
	})
}

// absorb mixes the pivot's line with another, given as pairs of entries, unless
// the divisor already divides the first entry of that. It returns the new divisor.
func (m *residues) absorb(divisor *big.Int, length int, pair func(k int) (a, b *big.Int)) *big.Int {
	a, b := pair(0)
	if new(big.Int).Mod(b, divisor).Sign() == 0 {
		return divisor
	}
	// With sa + tb = g, the matrix [s t; -b/g a/g] has determinant 1.
	var s, t, x, y, product big.Int
	g := new(big.Int).GCD(&s, &t, a, b)
	u, v := new(big.Int).Quo(b, g), new(big.Int).Quo(a, g)
	for k := range length {
		a, b := pair(k)
		x.Add(x.Mul(&s, a), product.Mul(&t, b))
		y.Sub(y.Mul(v, b), product.Mul(u, a))
		a.Mod(&x, m.modulus)
		b.Mod(&y, m.modulus)
	}
	return gcd(g, m.modulus)
}

// divisorChain returns orders of cyclic groups with the same sum, each dividing the next.
func divisorChain(orders []*big.Int) []*big.Int {
	slices.SortFunc(orders, (*big.Int).Cmp)
	for i := 1; i < len(orders); i++ {
		for j := i; j > 0 && new(big.Int).Mod(orders[j], orders[j-1]).Sign() != 0; j-- {
			g := gcd(orders[j-1], orders[j])
			orders[j-1], orders[j] = g, new(big.Int).Mul(new(big.Int).Quo(orders[j-1], g), orders[j])
		}
	}
	return orders
}
