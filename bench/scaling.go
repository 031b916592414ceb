package main

import (
	"context"
	"fmt"
	"math"
	"strings"

	"github.com/sperner-topology/sperner/internal/budget"
)

// scaling measures how time and memory grow along families of protocol complexes.
func (s *harness) scaling(ctx context.Context, t *table) error {
	t.header("family", "faces", "seconds", "MB", "time for 10x the faces", "memory for 10x the faces")
	for _, series := range []struct {
		pattern string
		rounds  []int
	}{
		{"immediate:processes=3,rounds=%d", []int{5, 6}},
		{"async:processes=3,faults=1,rounds=%d,values=2", []int{3, 4}},
		{"snapshot:processes=4,faults=1,rounds=%d,values=2", []int{3, 4}},
		{"immediate:processes=4,rounds=%d", []int{3, 4}},
	} {
		if !strings.Contains(series.pattern, s.only) {
			continue
		}
		var programs [][]string
		for _, rounds := range series.rounds {
			programs = append(programs, []string{s.sperner, "homology", fmt.Sprintf(series.pattern, rounds), "--json", "--max-memory", "8GB"})
		}
		runs, err := s.race(ctx, programs...)
		if err != nil {
			return err
		}
		before := 0.0
		for i, run := range runs {
			_, faces, err := run.groups()
			if err != nil {
				return err
			}
			time, memory := "", ""
			if i > 0 {
				growth := func(ratio float64) string { return fmt.Sprintf("%.1f", math.Pow(ratio, 1/math.Log10(faces/before))) }
				time, memory = growth(run.seconds/runs[i-1].seconds), growth(run.bytes/runs[i-1].bytes)
			}
			t.row("`"+programs[i][2]+"`", budget.Count(faces), run.time(), megabytes(run.bytes), time, memory)
			before = faces
		}
	}
	return nil
}
