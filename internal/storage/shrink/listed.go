package shrink

import (
	"context"
	"errors"
	"iter"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/storage/listing"
	"github.com/sperner-topology/sperner/internal/storage/survey"
)

// listed defines a complex by simplices that generate it.
type listed struct{ *flat.Complex }

// Listed returns the definition of a complex that is at hand.
func Listed(c *flat.Complex) Definition { return listed{c} }

func (l listed) List(context.Context) (*flat.Complex, error) { return l.Complex, nil }

func (l listed) Models(ctx context.Context, least, most int) iter.Seq2[*Model, error] {
	var small *Model
	return Stepwise(least, most, func(k int) (_ *Model, err error) {
		if k == 0 {
			return &Model{Complex: l.Complex, Whole: true}, nil
		}
		if small == nil {
			small, err = reduce(ctx, l.Complex, most)
			if err != nil {
				return nil, err
			}
		}
		cut := *small
		cut.Through = worthwhile(small.Complex, k, most)
		return &cut, nil
	})
}

// Further shrinks a model as a list of simplices.
func Further(ctx context.Context, m *Model) (*Model, error) {
	small, err := reduce(ctx, m.Complex, m.Through)
	if err != nil {
		return nil, err
	}
	return small.Over(m), nil
}

// worthwhile returns the dimension, from k to most, through which to look next.
// A skeleton goes first only if it is much smaller than what most needs.
func worthwhile(c *flat.Complex, k, most int) int {
	size := survey.SkeletonBound(c, min(most+1, c.Dim(), maxSkeleton))
	for k < most && k+1 < c.Dim() && size < 1e8 && 16*cuttingCost(c, k+1) > size {
		k++
	}
	if k+1 >= c.Dim() {
		return All
	}
	return k
}

// cuttingCost counts the subsets of generators that cutting a skeleton visits.
func cuttingCost(c *flat.Complex, dim int) (sum float64) {
	for d := range c.Dim() + 1 {
		if n := c.Rows().Count(d); n > 0 {
			sum += float64(n) * budget.Binomial(d+1, min(dim, d)+1)
		}
	}
	return sum
}

// Count tries intervals first, since wide simplices are few of them, and then lists the faces.
func (l listed) Count(ctx context.Context, most int) ([]int, error) {
	budget.Phase(ctx, "counting faces")
	counts, err := countByIntervals(ctx, l.Complex, most+1)
	if !errors.Is(err, errLaborious) {
		return counts, err
	}
	counts, err = l.countByListing(ctx, most)
	if errors.As(err, new(*budget.Error)) {
		return nil, nil
	}
	return counts, err
}

// quickCut is the most subsets that are visited only to count the low faces of a complex that cannot be listed.
const quickCut = 1 << 22

func (l listed) countByListing(ctx context.Context, most int) ([]int, error) {
	if most < l.Dim() && listing.CheckSize(ctx, l.Complex) != nil && cuttingCost(l.Complex, most) > quickCut {
		return nil, ctx.Err()
	}
	skeleton, err := listing.Skeleton(ctx, l.Complex, most)
	if err != nil {
		return nil, err
	}
	if err := listing.CheckSize(ctx, skeleton); err != nil {
		return nil, err
	}
	local, _, err := listing.Renumber(ctx, skeleton)
	if err != nil {
		return nil, err
	}
	chains, err := listing.Chains(ctx, local)
	if err != nil {
		return nil, err
	}
	return chains.Count, nil
}
