package anytask

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/sperner-topology/sperner/internal/resources/bounded"
	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/observe"
	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/internal/prover"
	"github.com/sperner-topology/sperner/solvability/internal/script"
)

// Sweep says which systems [FindThreshold] checks.
type Sweep struct {
	Model  solvability.Model
	Faults int
	// MaxProcesses is the most that are tried, if the task depends on their number. Zero means 3t+2.
	MaxProcesses int
	// Each bounds the time of loading the task, and that of one check, if it is positive.
	Each time.Duration
}

// Threshold is a [solvability.Threshold] with what was learnt in loading the task.
type Threshold struct {
	solvability.Threshold
	// TriedUpTo is set if the task depends on the number of processes. Nothing is claimed of more than
	// that: Sufficient and Never are not set, AlsoSolvable has all that are solvable, and Open ends with the next number.
	TriedUpTo int `json:"tried_up_to,omitempty"`
	// Unsolvable lists the numbers that are proved so, if TriedUpTo is set.
	Unsolvable []int `json:"unsolvable,omitempty"`
	// Name and Notes are those of the task.
	Name  string   `json:"-"`
	Notes []string `json:"-"`
}

// FindThreshold is [solvability.FindThreshold] for the script that arg names, as in [Load].
// One that is colored or reads the number of processes is expanded for each.
func FindThreshold(ctx context.Context, dir, arg string, sweep Sweep, options Options) (*Threshold, error) {
	system := solvability.System{Model: sweep.Model, Processes: max(sweep.Faults, 0) + 1, Faults: sweep.Faults}
	if err := cmp.Or(system.Validate(), prover.HasThresholds(sweep.Model)); err != nil {
		return nil, err
	}
	s, err := script.Open(ctx, dir, arg)
	switch {
	case err != nil:
		return nil, err
	case s == nil:
		return nil, fmt.Errorf("%s is not a script", arg)
	case s.ReadsProcesses():
		return sweep.eachNumber(ctx, s, system, options)
	}
	limited, cancel := bounded.Timeout(ctx, sweep.Each)
	defer cancel()
	t, err := expand(limited, s, system)
	if err != nil {
		return nil, err
	}
	found, err := solvability.FindThreshold(ctx, t.Colorless(), sweep.Model, sweep.Faults, sweep.Each, options.Options)
	if err != nil {
		return nil, err
	}
	return &Threshold{Threshold: *found, Name: t.Name(), Notes: t.Notes()}, nil
}

func (w Sweep) eachNumber(ctx context.Context, s *script.Script, system solvability.System, options Options) (*Threshold, error) {
	found := &Threshold{TriedUpTo: cmp.Or(w.MaxProcesses, 3*w.Faults+2), Name: s.Name(),
		Threshold: solvability.Threshold{Faults: w.Faults, Open: []int{}, AlsoSolvable: []int{}}}
	if found.TriedUpTo <= w.Faults {
		return nil, fmt.Errorf("the most processes (%d) must be more than the faults (%d)", found.TriedUpTo, w.Faults)
	}
	for ; system.Processes <= found.TriedUpTo; system.Processes++ {
		v, err := w.verdict(observe.Within(ctx, fmt.Sprintf("P = %d, t = %d", system.Processes, w.Faults)), s, system, options, found)
		switch {
		case err != nil:
			return nil, fmt.Errorf("%w (for %s)", err, budget.Plural(system.Processes, "process"))
		case v == solvability.Solvable:
			found.AlsoSolvable = append(found.AlsoSolvable, system.Processes)
		case v == solvability.Unsolvable:
			found.Unsolvable = append(found.Unsolvable, system.Processes)
			found.Insufficient = system.Processes
		default:
			found.Open = append(found.Open, system.Processes)
		}
	}
	found.Open = append(found.Open, found.TriedUpTo+1)
	return found, nil
}

// verdict is unknown also if the task is too large for the limits. It adds the task's notes to found.
func (w Sweep) verdict(ctx context.Context, s *script.Script, system solvability.System, options Options, found *Threshold) (solvability.Verdict, error) {
	limited, cancel := bounded.Timeout(ctx, w.Each)
	defer cancel()
	t, err := expand(limited, s, system)
	if budget.Stopped(err) {
		return solvability.Unknown, ctx.Err()
	} else if err != nil {
		return "", err
	}
	for _, note := range t.Notes() {
		if !slices.Contains(found.Notes, note) {
			found.Notes = append(found.Notes, note)
		}
	}
	answer, err := Check(limited, t, system, options)
	if err != nil {
		return "", err
	}
	return answer.Verdict, nil
}
