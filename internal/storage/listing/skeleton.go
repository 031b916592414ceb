package listing

import (
	"context"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/bulk"
	"github.com/sperner-topology/sperner/internal/resources/parallel"
	"github.com/sperner-topology/sperner/internal/storage/flat"
)

// Skeleton is [flat.Complex.Skeleton] on all threads, with the new rows in order of least vertex.
func Skeleton(ctx context.Context, c *flat.Complex, k int) (*flat.Complex, error) {
	if k <= 0 || k >= c.Dim() {
		return c.Skeleton(ctx, k)
	}
	what, each := fmt.Sprintf("the %d-skeleton", k), 8*float64(k+1)
	if err := budget.Fit(ctx, budget.Binomial(len(c.Rows()), k+1), each, what, "faces"); err != nil {
		return nil, err
	}
	in := c.Incidence(bulk.Make[int32])
	cuts := cut(c.NumVertices(), func(v int) int { return len(in.Of(flat.Vertex(v))) * len(c.Rows()) })
	pieces := make([][]flat.Vertex, len(cuts)-1)
	var total atomic.Int64
	err := parallel.Each(ctx, len(pieces), func(_, i int) error {
		set, tails, poll := newWorkerSet(), map[string]bool{}, budget.NewPoll(ctx)
		for v := flat.Vertex(cuts[i]); v < flat.Vertex(cuts[i+1]); v++ {
			set.Reset(k, min(len(in.Of(v)), 1<<10))
			clear(tails)
			for _, id := range in.Of(v) {
				row := in.Row(id)
				tail := row[slices.Index(row, v)+1:]
				if len(tail) > k+2 { // many subsets: worth asking whether this tail is a repeat
					key := flat.Key(tail)
					if tails[key] {
						continue
					}
					tails[key] = true
				}
				for subset := range flat.Subsets(tail, k) {
					if _, isNew := set.Add(subset); isNew && set.count&0xffff == 0 {
						if err := budget.Fit(ctx, float64(total.Load())+float64(set.count), 3*each, what, "faces or more"); err != nil {
							return err
						}
					}
					if err := poll.Step(k); err != nil {
						return err
					}
				}
			}
			for id := range set.count {
				pieces[i] = append(append(pieces[i], v), set.Row(id)...)
			}
		}
		return budget.Fit(ctx, float64(total.Add(int64(len(pieces[i])/(k+1)))), each, what, "faces or more")
	})
	if err != nil {
		return nil, err
	}
	return flat.New(c.NumVertices(), append(slices.Clone(c.Rows()[:k]), slices.Concat(pieces...)), c.Label), nil
}
