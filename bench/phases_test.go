package main

import (
	"bytes"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/sperner-topology/sperner/homology"
	"github.com/sperner-topology/sperner/internal/resources/observe"
	"github.com/sperner-topology/sperner/internal/testkit"
	"github.com/sperner-topology/sperner/simplicial/format"
)

// BenchmarkPhases times each phase of Z/2 homology on each workload.
func BenchmarkPhases(b *testing.B) {
	for _, w := range workloads {
		b.Run(w.name, func(b *testing.B) {
			ctx, s := b.Context(), &harness{out: b.TempDir()}
			require.NoError(b, s.write(ctx, w.name))
			text := testkit.Must(os.ReadFile(s.file(w.name)))
			var watch stopwatch
			ctx = observe.Phases(ctx, watch.start)
			for b.Loop() {
				watch.start("reading")
				entries := testkit.Must(format.Read(ctx, w.name, bytes.NewReader(text), format.Options{}))
				watch.start("preparing")
				testkit.Must(homology.Compute(ctx, entries[0].Complex, homology.Z2))
				watch.start("")
			}
			for phase, spent := range watch.spent {
				b.ReportMetric(1000*spent.Seconds()/float64(b.N), strings.ReplaceAll(phase, " ", "-")+"-ms/op")
			}
		})
	}
}

// stopwatch adds up the time of each phase.
type stopwatch struct {
	spent map[string]time.Duration
	phase string
	since time.Time
}

// start ends the phase that runs, and starts another unless that is "".
func (s *stopwatch) start(phase string) {
	if s.spent == nil {
		s.spent = map[string]time.Duration{}
	}
	if s.phase != "" {
		s.spent[s.phase] += time.Since(s.since)
	}
	s.phase = phase
	s.since = time.Now()
}

func TestShuffledWorkloadIsTheSameComplex(t *testing.T) {
	s := &harness{out: t.TempDir()}
	require.NoError(t, s.write(t.Context(), "random-2-complex"))
	var groups []*homology.Groups
	for _, name := range []string{"random-2-complex", "random-2-complex-shuffled"} {
		entries := testkit.Must(format.ReadFile(t.Context(), s.file(name), format.Options{}))
		groups = append(groups, testkit.Must(homology.Compute(t.Context(), entries[0].Complex, homology.Z2)))
	}
	require.Equal(t, []int{400, 79800, 90000}, groups[0].FVector)
	require.Equal(t, groups[0], groups[1])
}

func TestComparison(t *testing.T) {
	require.True(t, agree([]int{1, 0, 2}, "1 0 2 \n"))
	require.False(t, agree([]int{1, 0, 2}, "1 0 \n"))
	c := comparison{"x", 1000, []measurement{{seconds: 2, bytes: 5e6}, {seconds: 60, capped: true, bytes: 1e6}, {seconds: 30, bytes: 9e6, stderr: "12.5\n"}}}
	require.Equal(t, []string{"x", "1,000", "2", "capped (60)", "30", "15.0", "12.5", "5", "9"}, c.cells())
}
