// Package profile measures work by the phases that it reports.
package profile

import (
	"context"
	"fmt"
	"os"
	"runtime/debug"
	"runtime/metrics"
	"slices"
	"time"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/observe"
)

// Phase sums the time of the phases of one name, and keeps the most memory held at the end of one.
type Phase struct {
	Name    string  `json:"name"`
	Seconds float64 `json:"seconds"`
	Bytes   uint64  `json:"bytes"`
}

// Report is the measurement of one run.
type Report struct {
	Seconds float64 `json:"seconds"`
	Bytes   uint64  `json:"peak_bytes"`
	Phases  []Phase `json:"phases"`
}

// Run measures work. Its first phase counts from the start.
func Run(ctx context.Context, work func(context.Context) error) (*Report, error) {
	debug.FreeOSMemory() // what earlier work left would count against this
	r, current, since := &Report{}, "", time.Now()
	enter := func(name string) {
		if current == "" {
			current = name
			return
		}
		i := slices.IndexFunc(r.Phases, func(p Phase) bool { return p.Name == current })
		if i < 0 {
			i = len(r.Phases)
			r.Phases = append(r.Phases, Phase{Name: current})
		}
		p, seconds := &r.Phases[i], max(time.Since(since), 1).Seconds()
		p.Seconds, p.Bytes = p.Seconds+seconds, max(p.Bytes, held())
		r.Seconds, r.Bytes = r.Seconds+seconds, max(r.Bytes, p.Bytes)
		current, since = name, time.Now()
	}
	err := work(observe.Phases(ctx, func(name string) {
		enter(name)
		budget.Phase(ctx, name)
	}))
	enter("")
	return r, err
}

// held returns the resident memory. Where the system does not say, it returns
// what the runtime has taken and not given back, which is more.
func held() uint64 {
	var size, resident uint64
	if statm, err := os.ReadFile("/proc/self/statm"); err == nil {
		if _, err := fmt.Sscan(string(statm), &size, &resident); err == nil {
			return resident * uint64(os.Getpagesize())
		}
	}
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	return samples[0].Value.Uint64() - samples[1].Value.Uint64()
}
