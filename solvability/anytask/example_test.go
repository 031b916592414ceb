package anytask_test

import (
	"context"
	"fmt"
	"iter"
	"log"

	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/anytask"
	"github.com/sperner-topology/sperner/solvability/protocol"
)

func ExampleCheck() {
	ctx := context.Background()
	system := solvability.System{Model: solvability.SharedMemory, Processes: 2, Faults: 1}
	for _, arg := range []string{"consensus", "renaming:names=3"} {
		t, err := anytask.Load(ctx, "", arg, system)
		if err != nil {
			log.Fatal(err)
		}
		answer, err := anytask.Check(ctx, t, system, anytask.Options{})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(arg, answer.Verdict)
	}
	// Output:
	// consensus unsolvable
	// renaming:names=3 solvable
}

// In each round of this model the adversary silences at most one process, and may pick another the next time.
func ExampleFindRounds() {
	oneSilent := protocol.Rule{Schedules: func(processes int, alive protocol.Set) iter.Seq[protocol.Schedule] {
		return func(yield func(protocol.Schedule) bool) {
			for silent := range alive.Subsets(0, 1) {
				heard := make(protocol.Schedule, processes)
				for p := range heard {
					heard[p] = alive&^silent | 1<<p
				}
				if !yield(heard) {
					return
				}
			}
		}
	}}
	ctx, system := context.Background(), solvability.System{Model: solvability.Custom, Processes: 3}
	t, err := anytask.Load(ctx, "", "approximate-agreement:length=4", system)
	if err != nil {
		log.Fatal(err)
	}
	bounds, err := anytask.FindRounds(ctx, t, system, anytask.Options{Rule: &oneSilent, MaxRounds: 4}, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(bounds.Reason)
	// Output: it takes exactly 1 round (a round follows one of the rule's schedules)
}
