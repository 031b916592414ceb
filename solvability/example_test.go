package solvability_test

import (
	"context"
	"fmt"

	"github.com/sperner-topology/sperner/simplicial"
	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/task"
)

// A sweep over a task whose Δ is a Go function: decide one or two neighbouring
// stops of a line, between the first and the last that were proposed.
func ExampleCheck() {
	ctx := context.Background()
	inputs, _ := simplicial.New([][]string{{"a", "c"}})
	outputs, _ := simplicial.New([][]string{{"a", "b"}, {"b", "c"}})
	meet, _ := task.FromFunc(ctx, "meet", inputs, outputs, func(input []string) [][]string {
		if len(input) == 1 {
			return [][]string{input}
		}
		return [][]string{{"a", "b"}, {"b", "c"}}
	})
	for p := 2; p <= 4; p++ {
		system := solvability.System{Model: solvability.Byzantine, Processes: p, Faults: 1}
		result, _ := solvability.Check(ctx, meet, system, solvability.Options{})
		fmt.Println(p, result.Verdict)
	}
	// Output:
	// 2 unsolvable
	// 3 unsolvable
	// 4 solvable
}
