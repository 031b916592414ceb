package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os/exec"
	"strings"
	"time"

	"github.com/sperner-topology/sperner/homology"
	"github.com/sperner-topology/sperner/internal/resources/budget"
)

// measurement is the fastest run of a whole process.
type measurement struct {
	seconds float64
	bytes   float64 // the highest peak of all the runs
	// capped says that it ran out of time, or out of memory if it is exhausted too.
	capped, exhausted bool
	stdout, stderr    string
}

func (m measurement) time() string {
	if m.exhausted {
		return fmt.Sprintf("out of memory (%.3g)", m.seconds)
	}
	if m.capped {
		return fmt.Sprintf("capped (%.0f)", m.seconds)
	}
	return fmt.Sprintf("%.3g", m.seconds)
}

func (m measurement) rate(items int) string {
	if m.capped {
		return "-"
	}
	return budget.Count(float64(items) / m.seconds)
}

func (m measurement) memory() string {
	if m.capped {
		return "-"
	}
	return fmt.Sprintf("%.1f", m.bytes/1e6)
}

func megabytes(bytes float64) string { return fmt.Sprintf("%.0f", bytes/1e6) }

// race runs the programs in turn, several times over, so that a slow spell of the
// machine falls on all of them.
func (s *harness) race(ctx context.Context, programs ...[]string) ([]measurement, error) {
	best, spent := make([]measurement, len(programs)), make([]float64, len(programs))
	for round := range max(s.repeat, 1) {
		for i, program := range programs {
			if spent[i] > 8 || best[i].capped {
				continue
			}
			m, err := s.measure(ctx, program)
			if err != nil {
				return nil, err
			}
			peak := max(m.bytes, best[i].bytes)
			spent[i] += m.seconds
			if round == 0 || m.seconds < best[i].seconds {
				best[i] = m
			}
			best[i].bytes = peak
		}
	}
	return best, nil
}

func (s *harness) measure(ctx context.Context, program []string) (measurement, error) {
	limited, cancel := context.WithTimeout(ctx, s.limit)
	defer cancel()
	var stdout, stderr bytes.Buffer
	if s.launcher != "" {
		program = append([]string{s.launcher}, program...)
	}
	cmd := exec.CommandContext(limited, program[0], program[1:]...)
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = &stdout, &stderr, time.Second
	start := time.Now()
	err := cmd.Run()
	m := measurement{seconds: time.Since(start).Seconds(), stdout: stdout.String(), stderr: stderr.String()}
	switch {
	case ctx.Err() != nil:
		return m, ctx.Err()
	case err != nil && limited.Err() != nil:
		m.seconds, m.capped = s.limit.Seconds(), true
	case err != nil && strings.Contains(m.stderr, "std::bad_alloc"):
		m.capped, m.exhausted = true, true
	case err != nil && strings.HasPrefix(m.stdout, "s "): // a SAT solver's exit status is its answer
	case err != nil:
		return m, fmt.Errorf("%v: %w\n%s", program, err, &stderr)
	}
	m.bytes = peakMemory(cmd.ProcessState)
	err = m.readLauncher()
	return m, err
}

// groups reads what "sperner homology --json" printed, and counts the faces.
func (m measurement) groups() (g homology.Groups, faces float64, err error) {
	if m.capped {
		return g, 0, fmt.Errorf("sperner did not finish in %.0f s", m.seconds)
	}
	err = json.Unmarshal([]byte(m.stdout), &g)
	for _, n := range g.FVector {
		faces += float64(n)
	}
	return g, faces, err
}
