package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/sperner-topology/sperner/internal/text/argument"
	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/anytask"
	"github.com/sperner-topology/sperner/solvability/task"
)

func (a *app) threshold() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "threshold TASK --model M --faults 1..4",
		Short: "Find how many processes a task needs",
		Long: `For each number of faults t, find the least number of processes from which on the
task is proved solvable, and the largest for which it is proved unsolvable.
Numbers whose verdict is unknown are shown as open. A script that is colored or
reads processes is another task for each number, so only those tried are shown.`,
		Example: `  sperner threshold set-agreement:values=4,k=3 --model byzantine --faults 1..3`,
		Args:    one("TASK"),
	}
	var model solvability.Model
	modelFlag(cmd, &model, asynchronous...)
	mandatory(cmd, "model")
	completeFamilies(cmd, task.Families, anytask.Catalogue)
	options, each := new(solvability.Options), duration(10*time.Second)
	searchFlags(cmd, options)
	list := cmd.Flags().String("faults", "1..3", "the numbers of faults, such as 2 or 1..4")
	most := cmd.Flags().Int("max-processes", 0, "with a script that depends on the number of processes: the most to try (default 3t+2)")
	cmd.Flags().Var(&each, "timeout", "time limit for reading the task, and for each check; 0 for none")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		faults, err := argument.Numbers(*list)
		if err != nil {
			return fmt.Errorf("--faults: %w", err)
		}
		find, err := a.thresholdsOf(cmd.Context(), args[0], time.Duration(each), *options)
		if err != nil {
			return err
		}
		const row = "%-7s %-13s %-11s %s"
		for i, n := range faults {
			found, err := find(anytask.Sweep{Model: model, Faults: n, MaxProcesses: *most, Each: time.Duration(each)})
			if err != nil {
				return err
			}
			err = a.answer(found, func(w io.Writer) {
				if i == 0 {
					fmt.Fprintf(w, "%s, %s\n"+row+"\n", found.Name, model, "faults", "insufficient", "sufficient", "open")
				}
				insufficient, sufficient, open := describeThreshold(found)
				fmt.Fprintf(w, row+"\n", strconv.Itoa(n), insufficient, sufficient, open)
			})
			if err != nil {
				return err
			}
		}
		return nil
	}
	return cmd
}

// thresholdsOf loads a task once. A script may mean another one for each system, so it is left for later.
func (a *app) thresholdsOf(ctx context.Context, arg string, each time.Duration, options solvability.Options) (func(anytask.Sweep) (*anytask.Threshold, error), error) {
	if _, isScript := anytask.ScriptFile(arg); isScript {
		var noted []string
		return func(sweep anytask.Sweep) (*anytask.Threshold, error) {
			found, err := anytask.FindThreshold(ctx, "", arg, sweep, anytask.Options{Options: options})
			if err == nil && !slices.Equal(found.Notes, noted) {
				noted = found.Notes
				a.noteAll(noted)
			}
			return found, err
		}, nil
	}
	var t *task.Task
	err := a.within(ctx, each, func(ctx context.Context) (err error) {
		t, err = a.loadColorless(ctx, arg)
		return err
	})
	return func(sweep anytask.Sweep) (*anytask.Threshold, error) {
		found, err := solvability.FindThreshold(ctx, t, sweep.Model, sweep.Faults, each, options)
		if err != nil {
			return nil, err
		}
		return &anytask.Threshold{Threshold: *found, Name: t.Name()}, nil
	}, err
}

func describeThreshold(t *anytask.Threshold) (insufficient, sufficient, open string) {
	if t.TriedUpTo > 0 {
		only := func(numbers []int) string { return cmp.Or(strings.TrimSuffix("P = "+runs(numbers), "P = "), "-") }
		return only(t.Unsolvable), only(t.AlsoSolvable), cmp.Or(runs(t.Open[:len(t.Open)-1]), "-") + fmt.Sprintf("   (more than %d were not tried)", t.TriedUpTo)
	}
	insufficient, sufficient, open = "-", "-", cmp.Or(runs(t.Open), "-")
	switch {
	case t.Never:
		insufficient = "every P"
	case t.Sufficient > 0:
		sufficient = fmt.Sprintf("P ≥ %d", t.Sufficient)
	default:
		open += " and up"
	}
	if t.Insufficient > 0 {
		insufficient = fmt.Sprintf("P = %d", t.Insufficient)
	}
	if len(t.AlsoSolvable) > 0 {
		open += "   (also solvable with P = " + runs(t.AlsoSolvable) + ")"
	}
	return insufficient, sufficient, open
}

// runs writes increasing numbers as in "2, 4..6".
func runs(numbers []int) string {
	var parts []string
	for len(numbers) > 0 {
		n := 1
		for n < len(numbers) && numbers[n] == numbers[0]+n {
			n++
		}
		parts = append(parts, strconv.Itoa(numbers[0]))
		if n > 1 {
			parts[len(parts)-1] += ".." + strconv.Itoa(numbers[n-1])
		}
		numbers = numbers[n:]
	}
	return strings.Join(parts, ", ")
}
