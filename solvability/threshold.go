package solvability

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/sperner-topology/sperner/internal/resources/bounded"
	"github.com/sperner-topology/sperner/internal/resources/observe"
	"github.com/sperner-topology/sperner/internal/search/proof"
	"github.com/sperner-topology/sperner/solvability/internal/checker"
	"github.com/sperner-topology/sperner/solvability/internal/prover"
	"github.com/sperner-topology/sperner/solvability/internal/taskdata"
	"github.com/sperner-topology/sperner/solvability/task"
)

// Threshold says how many processes a task needs against some number of faults.
type Threshold struct {
	Faults int `json:"faults"`
	// Sufficient is the least number such that it and every larger one is proved solvable, or 0 if there is none.
	Sufficient int `json:"sufficient,omitempty"`
	// Insufficient is the largest number that is proved unsolvable, or 0 if there is none or Never is set.
	Insufficient int `json:"insufficient,omitempty"`
	// Never says that the task is proved unsolvable with every number of processes.
	Never bool `json:"never"`
	// Open lists the numbers whose verdict is unknown. If Sufficient is 0, the last stands for all larger ones too.
	Open []int `json:"open"`
	// AlsoSolvable lists the numbers below Sufficient that are proved solvable:
	// few processes cannot hold many different inputs.
	AlsoSolvable []int `json:"also_solvable"`
}

// FindThreshold checks each number of processes, up to the one from which the
// verdict no longer changes. If each is positive, it bounds the time of one check.
func FindThreshold(ctx context.Context, t *task.Task, model Model, faults int, each time.Duration, options Options) (*Threshold, error) {
	if err := (System{Model: model, Processes: max(faults, 0) + 1, Faults: faults}).Validate(); err != nil {
		return nil, err
	}
	if err := prover.HasThresholds(model); err != nil {
		return nil, err
	}
	if err := (*taskdata.Task)(t).Usable(); err != nil {
		return nil, err
	}
	found := &Threshold{Faults: faults, Open: []int{}, AlsoSolvable: []int{}}
	top := prover.Enough(model, faults, t.Inputs().Dim()) + 1
	options.Map = false
	for processes := top; processes > faults; processes-- {
		limited, cancel := bounded.Timeout(observe.Within(ctx, fmt.Sprintf("P = %d, t = %d", processes, faults)), each)
		r, err := Check(limited, t, System{Model: model, Processes: processes, Faults: faults}, options)
		cancel()
		switch {
		case err != nil:
			return nil, err
		case r.Verdict == Unknown:
			found.Open = append(found.Open, processes)
		case r.Verdict == Unsolvable && isAboutTheMap(r):
			// The obstruction is in the t-skeleton, whatever P is.
			return &Threshold{Faults: faults, Never: true, Open: []int{}, AlsoSolvable: []int{}}, nil
		case r.Verdict == Unsolvable:
			found.Insufficient = max(found.Insufficient, processes)
		case processes == top || found.Sufficient == processes+1:
			// At the top even a map on few inputs is one on the t-skeleton, which serves every larger P.
			found.Sufficient = processes
		default:
			found.AlsoSolvable = append(found.AlsoSolvable, processes)
		}
	}
	slices.Reverse(found.Open)
	slices.Reverse(found.AlsoSolvable)
	return found, nil
}

// isAboutTheMap reports whether a result is an obstruction to the map on skel^t I.
func isAboutTheMap(r *Result) bool {
	claim := (*checker.Sealed)(r.Certificate).Open()
	_, isObstruction := claim.Proof.(proof.Obstruction)
	return isObstruction && !claim.Lifted
}
