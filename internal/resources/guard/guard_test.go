package guard

import (
	"context"
	"io"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/bulk"
)

// watched returns a context under a guard that takes the process to hold what the test says.
func watched(t *testing.T, limit int64) (ctx context.Context, held, collector *atomic.Int64) {
	held, collector = new(atomic.Int64), new(atomic.Int64)
	held.Store(idleShare)
	g := New(0)
	g.resident, g.collectAt = held.Load, collector.Swap
	g.SetLimit(limit)
	t.Cleanup(func() { time.Sleep(time.Second) }) // for the watcher to see that the test has ended
	return g.Watch(t.Context()), held, collector
}

func TestAGuardStopsTheProcessPastItsLimit(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, held, collector := watched(t, 200e6)
		require.EqualValues(t, 200e6+collectorSlack, collector.Load())
		held.Store(220e6)
		time.Sleep(time.Second)
		require.NoError(t, ctx.Err())
		held.Store(1.15*200e6 + 30e6)
		time.Sleep(2 * betweenLooks)
		require.EqualError(t, Cause(ctx, ctx.Err()), "the work needs more than the limit of 200 MB of memory")
		require.Equal(t, io.EOF, Cause(ctx, io.EOF))
	})
}

func TestAnInterruptIsNoLimit(t *testing.T) {
	ctx, cancel := context.WithCancelCause(t.Context())
	cancel(io.EOF)
	require.Equal(t, context.Canceled, Cause(ctx, ctx.Err()))
}

// hold runs a job, limited to 100 MB, that holds some bytes for a moment. It returns how its last attempt ended.
func hold(ctx context.Context, held *atomic.Int64, bytes int64) (attempts int, err error) {
	Job(budget.With(ctx, 0, 100e6), func(ctx context.Context) {
		attempts++
		held.Add(bytes)
		defer held.Add(-bytes)
		select {
		case <-ctx.Done():
		case <-time.After(20 * betweenLooks):
		}
		err = Cause(ctx, ctx.Err())
	})
	return attempts, err
}

func TestOnlyTheJobThatIsTooLargeFails(t *testing.T) {
	// A goroutine that waits for a mutex would stop the clock of synctest.
	held := new(atomic.Int64)
	g := New(0)
	g.resident, g.collectAt = held.Load, func(int64) int64 { return 0 }
	ctx := budget.With(context.WithValue(t.Context(), guardKey{}, g), 0, 100e6)
	var jobs, started sync.WaitGroup
	started.Add(2)
	outcomes := make([]error, 2)
	for i, bytes := range []int64{50e6, 300e6} {
		meet := sync.OnceFunc(func() {
			started.Done()
			started.Wait()
		})
		var looked sync.Once
		jobs.Go(func() {
			Job(ctx, func(ctx context.Context) {
				held.Add(bytes)
				defer held.Add(-bytes)
				meet()
				_, _ = g.look() // the process has no limit
				looked.Do(func() { <-ctx.Done() })
				outcomes[i] = Cause(ctx, ctx.Err())
			})
		})
	}
	jobs.Wait()
	require.NoError(t, outcomes[0])
	require.EqualError(t, outcomes[1], "the work needs more than the limit of 100 MB of memory")
}

func TestAJobIsBlamedOnlyForItsOwnMemory(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, held, _ := watched(t, 1e9)
		attempts, err := hold(ctx, held, 300e6)
		require.True(t, budget.Stopped(err))
		require.Equal(t, 1, attempts)

		held.Add(300e6)
		attempts, err = hold(ctx, held, 50e6)
		require.NoError(t, err)
		require.Equal(t, 2, attempts)
		require.NoError(t, ctx.Err())
	})
}

func TestRealMemoryIsSeen(t *testing.T) {
	block := bulk.Make[byte](64 << 20)
	for i := 0; i < len(block); i += 1 << 10 {
		block[i] = 1
	}
	require.Greater(t, residentMemory(), int64(len(block)))
	require.Greater(t, runtimeMemory(), int64(len(block)))
	runtime.KeepAlive(block)
}

// Package budget allows 1 GB in a control group of 1180 MB.
func TestWorkStopsBeforeAControlGroupKillsIt(t *testing.T) {
	require.Less(t, stopLine(1e9), int64(1180e6))
}
