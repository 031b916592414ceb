package flat

import (
	"context"
	"fmt"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/budget"
)

// Skeleton returns the faces of dimension at most k, without listing any above.
// For k ≥ 0 the vertices keep their numbers.
func (c *Complex) Skeleton(ctx context.Context, k int) (*Complex, error) {
	switch {
	case k >= c.Dim():
		return c, nil
	case k < 0:
		return New(0, nil, c.label), nil
	case k == 0:
		return New(c.vertices, Rows{Identity(c.vertices)}, c.label), nil
	}
	what, each := fmt.Sprintf("the %d-skeleton", k), 8*float64(k+3)
	if err := budget.Fit(ctx, c.atLeast(func(later int) float64 { return budget.Binomial(later, k) }), each, what, "faces"); err != nil {
		return nil, err
	}
	var set RowSet
	set.Reset(k+1, c.rows.Count(k))
	poll := budget.NewPoll(ctx)
	for row := range c.rows.All() {
		for subset := range Subsets(row, k+1) {
			err := poll.Step(k)
			if _, isNew := set.Add(subset); isNew && set.Len()&0xfff == 0 {
				err = budget.Fit(ctx, float64(set.Len()), each, what, "faces or more")
			}
			if err != nil {
				return nil, err
			}
		}
	}
	return New(c.vertices, append(slices.Clone(c.rows[:k]), set.rows), c.label), nil
}
