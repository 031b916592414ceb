package integer

import (
	"context"
	"math/big"
	"slices"

	"github.com/sperner-topology/sperner/internal/algebra/modular"
	"github.com/sperner-topology/sperner/internal/algebra/morse"
	"github.com/sperner-topology/sperner/internal/algebra/symmetry"
	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/bulk"
	"github.com/sperner-topology/sperner/internal/storage/listing"
)

// The method is given up beyond so many orbits of faces, or eigenvalues at one face.
const (
	maxOrbits = 24
	maxDegree = 96
)

// ByValence returns the Smith form of the core of the boundary ∂ from dimension d,
// or nil if the method does not apply.
//
// Let Δ = ∂ᵀ∂, and let g(Δ) send a face e into the kernel of ∂. Then g(0)·e lies in
// the kernel plus the image of ∂ᵀ. If that holds of every face, g(0) kills the
// torsion. A symmetry of the faces commutes with Δ, so one face of each orbit is enough.
func ByValence(ctx context.Context, chains *listing.ChainComplex, d int, circuit *morse.Circuit) (*Smith, error) {
	budget.Phase(ctx, "looking for symmetries")
	faces, err := symmetry.Orbits(ctx, chains, d, maxOrbits)
	if err != nil || faces == nil {
		return nil, err
	}
	budget.Phase(ctx, "finding the valence")
	l, err := newLaplacian(ctx, chains, d)
	if err != nil {
		return nil, err
	}
	valence := big.NewInt(1)
	for _, face := range faces {
		own, err := l.valence(ctx, face)
		if own == nil {
			return nil, err
		}
		valence.Mul(valence, own.Quo(own, gcd(valence, own)))
	}
	small, large := split(valence)
	if !isOne(large) {
		return nil, nil
	}
	c := newCore(circuit)
	e, err := c.matrix.Reduce(ctx, modular.Field(leastPrimeBeyond(small)), len(c.Inputs))
	if err != nil {
		return nil, err
	}
	s := &Smith{Rank: e.Rank()}
	return s, c.includeSmall(ctx, s, small)
}

// leastPrimeBeyond returns the least prime that is not among some. It divides no torsion, so it keeps the rank.
func leastPrimeBeyond(powers []primePower) uint32 {
	for p := uint32(2); ; p++ {
		if big.NewInt(int64(p)).ProbablyPrime(0) && !slices.ContainsFunc(powers, func(x primePower) bool { return x.prime == p }) {
			return p
		}
	}
}

// laplacian applies ∂ᵀ∂ modulo a prime in each lane.
type laplacian struct {
	*morse.Circuit
	values []modular.Lanes
	// norm bounds every eigenvalue.
	norm int64
}

func newLaplacian(ctx context.Context, chains *listing.ChainComplex, d int) (*laplacian, error) {
	upper, lower := chains.Count[d], chains.Count[d-1]
	if err := budget.Need(ctx, chains.Bytes()+float64(72*(2*upper+lower)+16*len(chains.Boundary[d])), "the Laplacian of dimension %d", d); err != nil {
		return nil, err
	}
	c := morse.Laplacian(chains, d)
	cofaces := 0
	for i := range lower {
		cofaces = max(cofaces, len(c.Sum(i)))
	}
	return &laplacian{c, bulk.Make[modular.Lanes](c.Nodes()), int64(cofaces) * int64(d+1)}, nil
}

// valence returns the lowest coefficient that is not zero of a polynomial f with f(Δ)·face = 0, or nil.
func (l *laplacian) valence(ctx context.Context, face int32) (*big.Int, error) {
	var source primeSource
	var primes []uint32
	var images []polynomial
	for degree := maxDegree; ; {
		moduli := modular.Lanes(source.take(modular.LaneCount))
		found, err := l.annihilators(ctx, face, &moduli, degree)
		if found == nil || len(images) > 0 && len(found[0]) != len(images[0]) {
			return nil, err
		}
		primes = append(primes, moduli[:]...)
		images = append(images, found...)
		degree = len(found[0]) - 1
		// The square of the length of f(Δ)·face is a multiple of every prime. It is zero if it must be below their product.
		r, length := newRemainders(primes), new(big.Int)
		var lowest *big.Int
		for k := degree; k >= 0; k-- {
			coefficient := r.recover(func(i int) modular.Residue { return images[i][k] })
			length.Add(length.Mul(length, big.NewInt(l.norm)), coefficient.Abs(coefficient))
			if coefficient.Sign() != 0 {
				lowest = coefficient
			}
		}
		if length.Mul(length, length).Cmp(r.modulus()) < 0 {
			return lowest, nil
		}
		if len(primes)*primeBits > 2*degree*big.NewInt(2*l.norm).BitLen()+64 { // enough for any true minimal polynomial
			return nil, nil
		}
	}
}

// annihilators returns, for each lane, the first orthogonal polynomial whose square
// has no weight at the face. They must have one degree, of at most most.
func (l *laplacian) annihilators(ctx context.Context, face int32, moduli *modular.Lanes, most int) ([]polynomial, error) {
	var runs [modular.LaneCount]*lanczos
	x := l.values[:len(l.Inputs)]
	clear(x)
	for k, p := range moduli {
		runs[k] = newLanczos(modular.Field(p))
		x[face][k] = 1
	}
	for range most {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		next := modular.Evaluate(l.Circuit, l.values, moduli)
		odd, even := products(x, next, runs)
		var found []polynomial
		for k, run := range runs {
			if f := run.step(odd[k], even[k]); f != nil {
				found = append(found, f)
			}
		}
		if len(found) == len(runs) {
			return found, nil
		}
		if len(found) > 0 {
			break
		}
		copy(x, next)
	}
	return nil, nil
}

// products returns x·y and y·y in each lane.
func products(x, y []modular.Lanes, runs [modular.LaneCount]*lanczos) (xy, yy modular.Lanes) {
	const terms = 255 // that fit a word beside a residue
	for first := 0; first < len(x); first += terms {
		var odd, even [modular.LaneCount]uint64
		for i := first; i < min(first+terms, len(x)); i++ {
			for k, b := range &y[i] {
				odd[k] += uint64(x[i][k]) * uint64(b)
				even[k] += uint64(b) * uint64(b)
			}
		}
		for k, run := range runs {
			xy[k], yy[k] = run.Reduce(odd[k]+uint64(xy[k])), run.Reduce(even[k]+uint64(yy[k]))
		}
	}
	return xy, yy
}
