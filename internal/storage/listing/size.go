package listing

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/bulk"
	"github.com/sperner-topology/sperner/internal/storage/flat"
)

// CheckSize refuses at once a complex whose boundaries plainly do not fit.
// What passes is still checked dimension by dimension as it is listed.
func CheckSize(ctx context.Context, c *flat.Complex) error {
	// A simplex on w vertices has 2^w - 1 faces, with w/2 boundary entries each on average.
	w := len(c.Rows())
	faces := math.Exp2(float64(w)) - 1
	if err := budget.Need(ctx, 2*float64(w)*faces, "a simplex on %d vertices (%s faces)", w, budget.Count(faces)); err != nil {
		return err
	}
	weights, total := make([]float64, w), 0.0
	for d := range c.Rows() {
		weights[d] = float64(c.Rows().Count(d)) * math.Exp2(float64(d+1))
		total += weights[d]
	}
	if 2*float64(w)*total <= float64(budget.Memory(ctx)) {
		return nil
	}
	// Faces are shared, so estimate how much: a random face of a random
	// generator counts for one over the number of generators that hold it.
	c.Incidence(bulk.Make[int32]) // for Cofaces, which would take small pages
	const samples = 256
	rng := rand.New(rand.NewPCG(1, 1))
	count, bytes := 0.0, 0.0
	for range samples {
		d := 0
		for x := rng.Float64() * total; d < w-1 && x >= weights[d]; d++ {
			x -= weights[d]
		}
		var face []flat.Vertex
		for _, v := range c.Rows()[d][rng.IntN(c.Rows().Count(d))*(d+1):][:d+1] {
			if rng.IntN(2) == 0 {
				face = append(face, v)
			}
		}
		if share := shareOf(c, face); share > 0 {
			count += total / samples * share
			bytes += total / samples * share * 4 * float64(len(face))
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	if bytes/2 <= float64(budget.Memory(ctx)) { // the estimate may be off by a factor of two
		return nil
	}
	return budget.Need(ctx, bytes, "the complex (about %s faces)", budget.Count(count))
}

// shareOf returns one over the number of generators that hold a face, or 0 where that is negligible.
func shareOf(c *flat.Complex, face []flat.Vertex) float64 {
	holders := 0
	for range c.Cofaces(face) {
		holders++
		if holders > 4096 || len(face) == 0 {
			return 0
		}
	}
	return 1 / float64(holders)
}
