package colored

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/storage/listing"
	"github.com/sperner-topology/sperner/internal/text/argument"
	"github.com/sperner-topology/sperner/simplicial"
	"github.com/sperner-topology/sperner/simplicial/family"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
)

// Families describes the families that [Load] knows.
func Families() []family.Info { return argument.Describe[family.Info](families) }

var processes = argument.Param{Name: "processes", Doc: "the number of processes; --processes, if left out", Min: 1}

var families = argument.Table[*Task]{
	{Info: argument.Info{Name: "renaming", Doc: "adaptive renaming: k participants take distinct names from 1 to 2k-1", Example: "renaming:processes=3,names=5",
		Params: []argument.Param{processes, {Name: "names", Doc: "the largest name that may be taken", Min: 1, Default: "127"}}},
		Build: func(ctx context.Context, a argument.Args) (*Task, error) {
			return Renaming(ctx, a.Int("processes"), a.Int("names"))
		}},
	{Info: argument.Info{Name: "test-and-set", Doc: "exactly one participant wins", Example: "test-and-set:processes=2", Params: []argument.Param{processes}},
		Build: func(ctx context.Context, a argument.Args) (*Task, error) { return TestAndSet(ctx, a.Int("processes")) }},
	{Info: argument.Info{Name: "condition-consensus", Doc: "consensus on input vectors whose largest value is frequent", Example: "condition-consensus:processes=3,copies=2",
		Params: []argument.Param{processes, {Name: "values", Doc: "the number of input values", Min: 1, Default: "2"},
			{Name: "copies", Doc: "how often the largest input occurs, at least", Min: 1}}},
		Build: func(ctx context.Context, a argument.Args) (*Task, error) {
			return ConditionConsensus(ctx, a.Int("processes"), a.Int("values"), a.Int("copies"))
		}},
	{Info: argument.Info{Name: "hourglass", Doc: "three processes; unsolvable, though it has a continuous map", Example: "hourglass"},
		Build: func(ctx context.Context, _ argument.Args) (*Task, error) { return Hourglass(ctx) }},
}

// onOneInput makes a task whose processes have no input but their names. Each of
// k participants has some options, and legal says which choices go together.
func onOneInput(ctx context.Context, name string, processes int, options func(k int) []string, legal func(chosen []string) bool) (*Task, error) {
	if err := budget.Fit(ctx, math.Pow(float64(len(options(min(max(processes, 1), 64)))+1), float64(processes)), 200, "the task", "outputs"); err != nil {
		return nil, err
	}
	inputs, err := family.Pseudosphere(ctx, processes, 1)
	if err != nil {
		return nil, err
	}
	return FromFunc(ctx, name, processes, inputs, func(input []string) (allow [][]string) {
		values, chosen := options(len(input)), make([]string, len(input))
		for choice := range flat.Tuples(slices.Repeat([]int{len(values)}, len(input))) {
			for i, c := range choice {
				chosen[i] = values[c]
			}
			if ctx.Err() != nil {
				break
			} else if legal(chosen) {
				allow = append(allow, decide(input, chosen))
			}
		}
		return allow
	})
}

// decide gives the processes of an input simplex some values, in turn.
func decide(input, values []string) []string {
	output := make([]string, len(input))
	for i, label := range input {
		p, _, _ := coloredtask.Split(label)
		output[i] = coloredtask.Label(p, values[i])
	}
	return output
}

// Renaming returns adaptive renaming: k participants take distinct names, none above 2k-1 or above names.
func Renaming(ctx context.Context, processes, names int) (*Task, error) {
	if names < processes {
		return nil, fmt.Errorf("%d processes need at least as many names, not %d", processes, names)
	}
	name := fmt.Sprintf("adaptive renaming into %d names", min(names, 2*processes-1))
	return onOneInput(ctx, name, processes, func(k int) (options []string) {
		for n := range min(names, 2*k-1) {
			options = append(options, strconv.Itoa(n+1))
		}
		return options
	}, func(chosen []string) bool {
		return len(slices.Compact(slices.Sorted(slices.Values(chosen)))) == len(chosen)
	})
}

// TestAndSet returns the task in which exactly one of the participants wins.
func TestAndSet(ctx context.Context, processes int) (*Task, error) {
	return onOneInput(ctx, "test-and-set", processes, func(int) []string { return []string{"win", "lose"} },
		func(chosen []string) bool { return strings.Count(strings.Join(chosen, ""), "win") == 1 })
}

// ConditionConsensus returns consensus on the values 0 to values-1, restricted to
// the input vectors whose largest value occurs at least so many times.
func ConditionConsensus(ctx context.Context, processes, values, copies int) (*Task, error) {
	if copies > processes {
		return nil, fmt.Errorf("%d processes cannot hold %d copies of a value", processes, copies)
	}
	if err := budget.Fit(ctx, math.Pow(float64(values+1), float64(processes)), 600, "the task", "input simplices"); err != nil {
		return nil, err
	}
	all, err := family.Pseudosphere(ctx, processes, values)
	if err != nil {
		return nil, err
	}
	var legal flat.Rows
	for row := range (*flat.Complex)(all).Rows().All() {
		counts := make([]int, values)
		for _, v := range row {
			counts[int(v)%values]++
		}
		counts = slices.DeleteFunc(counts, func(n int) bool { return n == 0 })
		if counts[len(counts)-1] >= copies {
			legal.Add(row)
		}
	}
	inputs := (*simplicial.Complex)(listing.Compact(all.NumVertices(), legal, all.Label))
	name := fmt.Sprintf("consensus on %d values when the largest occurs at least %s", values, budget.Plural(copies, "time"))
	return FromFunc(ctx, name, processes, inputs, func(input []string) (allow [][]string) {
		for _, label := range input {
			_, value, _ := coloredtask.Split(label)
			allow = append(allow, decide(input, slices.Repeat([]string{value}, len(input))))
		}
		return allow
	})
}

// Hourglass returns the hourglass task, for three processes. Its outputs are two
// discs pinched together at a vertex. A continuous map is carried by its Δ, and
// yet no wait-free protocol solves it.
func Hourglass(ctx context.Context) (*Task, error) {
	inputs, err := family.Pseudosphere(ctx, 3, 1)
	if err != nil {
		return nil, err
	}
	return FromFunc(ctx, "hourglass", 3, inputs, func(input []string) (allow [][]string) {
		rows := "0"
		switch {
		case len(input) == 3:
			rows = "011 111 102 122 120"
		case len(input) == 2 && input[0] == "p0:0":
			rows = "01 11 10"
		case len(input) == 2:
			rows = "02 22 20"
		}
		for row := range strings.FieldsSeq(rows) {
			allow = append(allow, decide(input, strings.Split(row, "")))
		}
		return allow
	})
}
