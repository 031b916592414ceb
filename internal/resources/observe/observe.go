// Package observe watches the phases that a computation reports with [budget.Phase].
package observe

import (
	"context"

	"github.com/sperner-topology/sperner/internal/resources/budget"
)

// Phases returns a context whose work calls phase, from one goroutine at a
// time, with the name of each phase as it starts.
func Phases(ctx context.Context, phase func(name string)) context.Context {
	return context.WithValue(ctx, budget.ObserverKey{}, phase)
}

// Within returns a context whose phases are reported as parts of a larger one.
func Within(ctx context.Context, outer string) context.Context {
	phase, _ := ctx.Value(budget.ObserverKey{}).(func(string))
	if phase == nil {
		return ctx
	}
	return Phases(ctx, func(name string) { phase(outer + ": " + name) })
}
