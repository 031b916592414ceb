// Package guard watches the real memory of the process, and cancels the work that outgrows
// its limit. Package budget refuses work beforehand, from estimates; this catches the rest.
package guard

import (
	"context"
	"errors"
	"math"
	"runtime/debug"
	"sync"
	"time"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/parallel"
)

const (
	// firstLook is late enough that a short run never pays for one.
	firstLook    = 10 * time.Millisecond
	betweenLooks = 2 * time.Millisecond
	// Far from the limit it looks less often, since each look takes a core from the work.
	longestWait   = 20 * time.Millisecond
	fastestGrowth = 32 // bytes a nanosecond
	// collectorSlack keeps the collector from running all the time under a tiny limit.
	collectorSlack = 6e6
	// idleShare is the resident memory of a process that holds no data.
	idleShare = 16e6
	// unlimited leaves room for the margins that are added to a limit.
	unlimited = math.MaxInt64 / 2
)

// Guard holds the real memory of the process to a limit, where the estimates given
// to [budget.Need] fall short. It sets the collector's limit, so only a main package makes one.
type Guard struct {
	// untouched is heap that the collector counts and that is never resident.
	untouched int64
	resident  func() int64
	collectAt func(bytes int64) int64

	// turn is shared by jobs, and held by one that must run alone.
	turn sync.RWMutex

	mu        sync.Mutex
	limit     int64
	collector int64
	jobs      map[*job]bool
	// seats is the most jobs that have run at once. One that has ended leaves garbage, so it keeps its seat.
	seats int
	// base is what the process held, beyond its idle share, when last no job ran.
	base int64
}

// New returns a guard for a process that keeps so many bytes of ballast.
func New(ballast int64) *Guard {
	return &Guard{untouched: ballast, resident: residentMemory, collectAt: debug.SetMemoryLimit, limit: unlimited, jobs: map[*job]bool{}}
}

// SetLimit sets the limit on the whole process.
func (g *Guard) SetLimit(bytes int64) {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.limit = bytes
	g.pace(bytes)
}

type guardKey struct{}

// Watch returns a context that is cancelled when the process outgrows the limit.
// [Cause] then gives an [*budget.Error].
func (g *Guard) Watch(ctx context.Context) context.Context {
	ctx, stop := context.WithCancelCause(context.WithValue(ctx, guardKey{}, g))
	time.AfterFunc(firstLook, func() {
		for ctx.Err() == nil {
			room, err := g.look()
			if err != nil {
				stop(err)
			}
			time.Sleep(min(max(time.Duration(room/fastestGrowth), betweenLooks), longestWait))
		}
	})
	return ctx
}

// look stops the jobs if they hold too much, and returns an error if the process does.
// Otherwise it returns the bytes that are left.
func (g *Guard) look() (room int64, _ error) {
	g.mu.Lock()
	defer g.mu.Unlock()
	held, allowed := g.resident(), g.limit
	for j := range g.jobs {
		allowed = min(allowed, g.base+int64(g.seats)*min(j.limit, unlimited/parallel.MaxThreads))
	}
	g.pace(allowed)
	if held > stopLine(allowed) {
		for j := range g.jobs {
			j.crowded = j.crowded || g.seats > 1
			j.stop(outgrown(j.limit))
		}
	}
	if held > stopLine(g.limit) {
		return 0, outgrown(g.limit)
	}
	return allowed - held, nil
}

// stopLine is short of 15% and the runtime's share, since work takes a moment to stop.
func stopLine(limit int64) int64 { return limit + limit/10 + idleShare + collectorSlack }

func outgrown(limit int64) error { return &budget.Error{What: "the work", Limit: float64(limit)} }

// pace has the collector keep garbage within the limit too.
func (g *Guard) pace(limit int64) {
	if limit != g.collector { // a change stops the world
		g.collector = limit
		g.collectAt(limit + g.untouched + collectorSlack)
	}
}

// Cause returns the limit that cancelled ctx, if err reports that cancellation, and otherwise err.
func Cause(ctx context.Context, err error) error {
	if errors.Is(err, context.Canceled) && Outgrown(ctx) {
		return context.Cause(ctx)
	}
	return err
}

// Outgrown reports whether a [Guard] has cancelled ctx.
func Outgrown(ctx context.Context) bool { return errors.As(context.Cause(ctx), new(*budget.Error)) }

// Watches reports whether ctx comes from [Guard.Watch].
func Watches(ctx context.Context) bool { return ctx.Value(guardKey{}) != nil }
