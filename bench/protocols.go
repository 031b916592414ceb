package main

import (
	"context"
	"fmt"
)

// protocols times whole runs of the Byzantine protocol for approximate agreement, every execution checked.
func (s *harness) protocols(ctx context.Context, t *table) error {
	const runs = 1000
	t.header("processes", "faults", "seconds for 1,000 executions", "executions a second")
	for faults := 1; faults <= 3; faults++ {
		processes := fmt.Sprint(3*faults + 1)
		m, err := s.race(ctx, []string{s.sperner, "run", "approximate-agreement:length=8", "--model", "byzantine",
			"--processes", processes, "--faults", fmt.Sprint(faults), "--runs", fmt.Sprint(runs)})
		if err != nil {
			return err
		}
		t.row(processes, fmt.Sprint(faults), m[0].time(), m[0].rate(runs))
	}
	return nil
}
