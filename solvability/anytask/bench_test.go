package anytask_test

import (
	"fmt"
	"testing"

	"github.com/sperner-topology/sperner/internal/testkit"
	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/anytask"
)

func BenchmarkRounds(b *testing.B) {
	for _, q := range []struct {
		task                      string
		model                     solvability.Model
		processes, faults, rounds int
	}{
		{"consensus", solvability.Synchronous, 5, 3, 3},
		{"consensus", solvability.Synchronous, 5, 3, 4},
		{"set-agreement:values=3,k=2", solvability.Synchronous, 5, 2, 1},
		{"set-agreement:values=3,k=2", solvability.Synchronous, 5, 2, 2},
		{"set-agreement:values=4,k=3", solvability.Synchronous, 7, 3, 1},
		{"approximate-agreement:length=6562", solvability.SharedMemory, 2, 1, 8},
		{"approximate-agreement:length=17", solvability.SharedMemory, 3, 2, 4},
		{"approximate-agreement:length=17", solvability.SharedMemory, 3, 2, 5},
		{"renaming", solvability.SharedMemory, 5, 4, 1},
		{"renaming", solvability.SharedMemory, 5, 4, 2},
	} {
		b.Run(fmt.Sprintf("%s-P%d-t%d-R%d", q.task, q.processes, q.faults, q.rounds), func(b *testing.B) {
			system := solvability.System{Model: q.model, Processes: q.processes, Faults: q.faults}
			task := testkit.Must(anytask.Load(b.Context(), "", q.task, system))
			for b.Loop() {
				testkit.Must(anytask.Check(b.Context(), task, system, anytask.Options{Rounds: &q.rounds}))
			}
		})
	}
}
