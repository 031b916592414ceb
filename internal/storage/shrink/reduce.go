package shrink

import (
	"context"
	"math"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/storage/listing"
)

// pricing says how much work a simplex is, by its number of vertices: the faces
// that a model through some dimension lists of it, up to a ceiling that keeps sums finite.
type pricing struct {
	through int
	known   map[int]float64
}

func (p pricing) of(width int) float64 {
	if width <= p.through+2 {
		return math.Ldexp(1, min(width, 900)) * float64(max(1, width-899))
	}
	price, ok := p.known[width]
	if !ok {
		for size := range min(p.through, maxSkeleton) + 3 {
			price += min(budget.Binomial(width, size), math.Ldexp(1, 900))
		}
		p.known[width] = price
	}
	return price
}

func (p pricing) ofComplex(c *flat.Complex) (sum float64) {
	for d := range c.Dim() + 1 {
		if n := c.Rows().Count(d); n > 0 {
			sum += float64(n) * p.of(d+1)
		}
	}
	return sum
}

// Shrinking takes a few passes over the vertices of the generators. It is tried
// only where listing takes so many steps for each of those, and so many in all.
var (
	leastPriceEach = 40.0
	leastPrice     = 16384.0
)

// reduce returns a homotopy equivalent complex that is cheaper to list through some dimension.
func reduce(ctx context.Context, c *flat.Complex, through int) (*Model, error) {
	whole := &Model{Complex: c, Through: All, Whole: true}
	price := pricing{through, map[int]float64{}}
	before := price.ofComplex(c)
	if before < max(leastPrice, leastPriceEach*float64(c.Rows().Entries())) || !hasRoomToShrink(ctx, c) {
		return whole, nil
	}
	small, err := shrinkFacets(ctx, c, price)
	if err != nil {
		return nil, err
	}
	// The whole complex gives its f-vector for nothing.
	if small == nil || price.ofComplex(small.Complex) > before/2 && listing.CheckSize(ctx, c) == nil {
		return whole, nil
	}
	return small, nil
}

func hasRoomToShrink(ctx context.Context, c *flat.Complex) bool {
	return float64(24*c.Rows().Entries()+64*(c.Rows().Len()+c.NumVertices())) <= float64(budget.Memory(ctx))
}

// shrinkFacets returns nil if nothing could be removed.
func shrinkFacets(ctx context.Context, c *flat.Complex, price pricing) (*Model, error) {
	budget.Phase(ctx, "collapsing facets")
	model := &Model{Complex: c, Through: All, Whole: true}
	apply := func(name string, step func(*hypergraph) (*Model, error)) error {
		smaller, err := step(newHypergraph(ctx, model.Complex))
		if smaller != nil {
			Report(ctx, func() Step { return Step{name, new(SizeOf(model.Complex)), SizeOf(smaller.Complex)} })
			model = smaller.Over(model)
		}
		return err
	}
	if err := apply("strong collapses", (*hypergraph).core); err != nil {
		return nil, err
	}
	if err := apply("the nerve", func(h *hypergraph) (*Model, error) { return h.nerve(price) }); err != nil {
		return nil, err
	}
	if err := apply("collapses of wide facets", func(h *hypergraph) (*Model, error) { return h.trim(price) }); err != nil || model.Whole {
		return nil, err
	}
	return model, nil
}
