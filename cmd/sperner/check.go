package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"

	"github.com/sperner-topology/sperner/simplicial"
	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/task"
)

// checked is what check prints.
type checked struct {
	Name string `json:"name"`
	solvability.System
	*solvability.Result
}

func (a *app) check() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check TASK --model M --processes P --faults T",
		Short: "Decide whether a task can be solved",
		Long: `Decide whether P asynchronous processes can solve a task when T of them may fail.

The verdict is solvable or unsolvable only after an independent checker has
accepted its proof. Otherwise it is unknown, with what was tried.`,
		Example: `  sperner check set-agreement:values=3,k=2 --model byzantine --processes 5 --faults 1
  sperner check approximate-agreement:length=9 --model shared-memory --processes 3 --faults 1 --map
  sperner check consensus --model message-passing --processes 3 --faults 1 --certificate proof.json`,
		Args: one("TASK"),
	}
	system, options := systemFlags(cmd), searchFlags(cmd)
	require(cmd, "model", "processes", "faults")
	completeFamilies(cmd, task.Families)
	var certificate string
	var expect solvability.Verdict
	cmd.Flags().BoolVar(&options.Map, "map", false, "prove solvability by an explicit map, on the least subdivision that the search reaches")
	cmd.Flags().StringVar(&certificate, "certificate", "", "write the proof to this `file`")
	choose(cmd, &expect, "expect", "verdict", "exit 1 unless the verdict is this", solvability.Solvable, solvability.Unsolvable, solvability.Unknown)
	return timed(cmd, 30*time.Second, func(ctx context.Context, args []string) error {
		if err := cmp.Or(system.Validate(), distinct(args[0], certificate)); err != nil {
			return err
		}
		c, err := a.decide(ctx, args[0], *system, *options)
		if err != nil {
			return err
		}
		if err := a.answer(c, c.explain); err != nil {
			return err
		}
		if certificate != "" && c.Certificate == nil {
			a.note("there is no proof, so %s was not written", certificate)
		} else if certificate != "" {
			if err := a.write(certificate, func(w io.Writer) error { return writeJSON(w, c.Certificate) }); err != nil {
				return err
			}
		}
		if expect != "" && expect != c.Verdict {
			return failure{fmt.Errorf("expected %s, but the verdict is %s", expect, c.Verdict)}
		}
		return nil
	})
}

// decide loads and checks a task. A limit, even on the loading, gives unknown.
func (a *app) decide(ctx context.Context, arg string, system solvability.System, options solvability.Options) (checked, error) {
	c, err := punctually(ctx, func() (checked, error) {
		t, err := a.loadTask(ctx, arg)
		if err != nil {
			return checked{}, err
		}
		result, err := solvability.Check(ctx, t, system, options)
		return checked{t.Name(), system, result}, err
	})
	var reason string
	switch {
	case errors.As(err, new(*simplicial.LimitError)):
		reason = "the task is too large: " + err.Error()
	case errors.Is(err, context.DeadlineExceeded):
		reason = "the time ran out; raise --timeout"
	default:
		return c, err
	}
	return checked{arg, system, &solvability.Result{Verdict: solvability.Unknown, Reason: reason}}, nil
}

// punctually returns soon after ctx ends even if work has not: it may be blocked
// on a read, or inside one large allocation. The process is about to exit.
func punctually[T any](ctx context.Context, work func() (T, error)) (value T, err error) {
	type outcome struct {
		value T
		err   error
	}
	done := make(chan outcome, 2)
	go func() {
		value, err := work()
		done <- outcome{value, err}
	}()
	defer context.AfterFunc(ctx, func() {
		time.Sleep(600 * time.Millisecond)
		done <- outcome{err: ctx.Err()}
	})()
	first := <-done
	return first.value, first.err
}

func (c checked) explain(w io.Writer) {
	fmt.Fprintf(w, "%s: %s, for %s\n", c.Verdict, c.Name, c.System)
	paragraph(w, "why:", c.Reason+".")
	if c.Basis != "" {
		paragraph(w, "by:", c.Basis+".")
	}
	if c.Minimal != nil && *c.Minimal {
		paragraph(w, "map:", fmt.Sprintf("N = %d is the least number of subdivisions that has one.", *c.Subdivisions))
	} else if c.Minimal != nil {
		paragraph(w, "map:", fmt.Sprintf("N = %d; fewer subdivisions were not ruled out.", *c.Subdivisions))
	}
	label := "tried:"
	for _, line := range c.Tried {
		paragraph(w, label, line)
		label = ""
	}
}
