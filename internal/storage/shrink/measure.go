package shrink

import (
	"context"

	"golang.org/x/sync/errgroup"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/observe"
	"github.com/sperner-topology/sperner/internal/resources/parallel"
)

// Measured returns the model that holds through dimension k. Unless that is whole,
// it also returns what Count does.
func Measured(ctx context.Context, d Definition, k int) (model *Model, counts []int, err error) {
	if c, ok := d.(*cliques); ok && parallel.Threads(ctx) > 1 {
		return c.measured(ctx, k)
	}
	model, err = First(d.Models(ctx, k, k))
	if err != nil || model.Whole {
		return model, nil, err
	}
	counts, err = d.Count(ctx, k)
	return model, counts, err
}

// measured counts while it collapses, since collapsing takes only one thread.
func (c *cliques) measured(ctx context.Context, k int) (model *Model, counts []int, _ error) {
	if _, err := c.graph(ctx); err != nil {
		return nil, nil, err
	}
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() (err error) {
		counts, err = c.Count(budget.With(observe.Phases(ctx, nil), parallel.Threads(ctx)-1, 0), k)
		return err
	})
	group.Go(func() (err error) {
		model, err = First(c.Models(ctx, k, k))
		return err
	})
	err := group.Wait()
	return model, counts, err
}
