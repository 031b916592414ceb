// Package parallel shares work among the threads that a budget allows.
package parallel

import (
	"context"
	"runtime"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/sperner-topology/sperner/internal/resources/budget"
)

// Threads returns how many goroutines may compute at once.
func Threads(ctx context.Context) int {
	if threads, _ := budget.Asked(ctx); threads > 0 {
		return min(threads, MaxThreads)
	}
	return runtime.GOMAXPROCS(0)
}

// MaxThreads bounds the per-thread scratch that a mistyped limit can ask for.
const MaxThreads = 256

// Each runs job(worker, i) for every i below n, where worker is below
// Threads(ctx) and no two jobs share a worker at once. It stops at the first
// error, or when ctx ends.
func Each(ctx context.Context, n int, job func(worker, i int) error) error {
	var next atomic.Int64
	run := func(worker int) error {
		for {
			i := int(next.Add(1)) - 1
			if i >= n {
				return nil
			}
			err := ctx.Err()
			if err == nil {
				err = job(worker, i)
			}
			if err != nil {
				next.Store(int64(n))
				return err
			}
		}
	}
	workers := min(Threads(ctx), n)
	if workers <= 1 {
		return run(0)
	}
	var group errgroup.Group
	for worker := range workers {
		group.Go(func() error { return run(worker) })
	}
	return group.Wait()
}

// Ranges runs job on consecutive pieces of [0, n), each at most grain long.
func Ranges(ctx context.Context, n, grain int, job func(lo, hi int)) error {
	return Each(ctx, (n+grain-1)/grain, func(_, i int) error {
		job(i*grain, min(n, (i+1)*grain))
		return nil
	})
}

// Affordable returns a context with no more threads than can each hold so many bytes
// in half the memory. Workers are dropped rather than refused, so that no outcome depends on them.
func Affordable(ctx context.Context, each float64) context.Context {
	return budget.With(ctx, int(max(1, min(float64(Threads(ctx)), float64(budget.Memory(ctx))/2/max(each, 1)))), 0)
}
