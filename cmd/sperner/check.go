package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"

	"github.com/sperner-topology/sperner/cmd/sperner/internal/report"
	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/anytask"
	"github.com/sperner-topology/sperner/solvability/verdict"
)

func (a *app) check() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check TASK --model M --processes P --faults T",
		Short: "Decide whether a task can be solved",
		Long: `Decide whether P processes can solve a task when T of them may fail.

The verdict is solvable or unsolvable only after an independent checker has
accepted its proof. Otherwise it is unknown, with what was tried.

With --rounds the verdict is about the protocols of so many rounds; see also "sperner rounds".`,
		Example: `  sperner check set-agreement:values=3,k=2 --model byzantine --processes 5 --faults 1
  sperner check approximate-agreement:length=9 --model shared-memory --processes 3 --faults 1 --map
  sperner check renaming:names=3 --model shared-memory --processes 2 --faults 1
  sperner check consensus --model message-passing --processes 3 --faults 1 --certificate proof.json
  sperner check consensus --model synchronous --processes 4 --faults 2 --rounds 2`,
		Args: one("TASK"),
	}
	q := questionFlags(cmd)
	completeFamilies(cmd, anytask.Families)
	var certificate, page string
	var showSteps bool
	var expect solvability.Verdict
	cmd.Flags().BoolVar(&q.options.Map, "map", false, "prove solvability by an explicit map, on the least subdivision that the search reaches")
	cmd.Flags().BoolVar(&showSteps, "explain", false, "give the argument in numbered steps, from a smallest obstruction")
	cmd.Flags().StringVar(&certificate, "certificate", "", "write the proof to this `file`")
	cmd.Flags().StringVar(&page, "report", "", "write the verdict, with pictures, to this HTML `file`")
	choose(cmd, &expect, "expect", "verdict", "exit 1 unless the verdict is this", solvability.Solvable, solvability.Unsolvable, solvability.Unknown)
	return a.timed(cmd, 30*time.Second, func(ctx context.Context, args []string) error {
		if err := cmp.Or(q.validate(), q.distinct(args[0], certificate, page)); err != nil {
			return err
		}
		deciding, drawing, cancel := shareTime(cmd.Context(), ctx, page != "")
		defer cancel()
		q.options.Explain = showSteps || page != ""
		t, c, err := a.decide(deciding, args[0], q)
		if err != nil {
			return err
		}
		printed := *c
		if !showSteps {
			printed.Steps = nil
		}
		if err := a.answer(&printed, func(w io.Writer) { explain(w, &printed, q.options.Rounds) }); err != nil {
			return err
		}
		if certificate != "" && c.Certificate == nil {
			a.note("there is no proof, so %s was not written", certificate)
		} else if certificate != "" {
			if err := a.write(certificate, func(w io.Writer) error { return c.Certificate.Write(a.writing, w) }); err != nil {
				return err
			}
		}
		if page != "" && t == nil {
			a.note("the task was not loaded, so %s was not written", page)
		} else if page != "" {
			drawing, cancel := context.WithTimeout(drawing, drawingTime)
			defer cancel()
			if err := a.write(page, func(w io.Writer) error { return report.Check(drawing, w, t, c) }); err != nil {
				return err
			}
		}
		if expect != "" && expect != c.Verdict {
			return failure{fmt.Errorf("expected %s, but the verdict is %s", expect, c.Verdict)}
		}
		return nil
	})
}

// drawingTime is the most that the pictures of a report take.
const drawingTime = 10 * time.Second

// shareTime keeps a tenth of the time for pictures or other output, if there is any: a search may use all that it gets.
func shareTime(untimed, timed context.Context, output bool) (deciding, drawing context.Context, cancel func()) {
	deadline, ok := timed.Deadline()
	if !ok || !output {
		return timed, timed, func() {}
	}
	deciding, endDeciding := context.WithDeadline(timed, deadline.Add(-min(time.Until(deadline)/10, drawingTime)))
	drawing, endDrawing := context.WithDeadline(untimed, deadline.Add(windUp))
	return deciding, drawing, func() { endDeciding(); endDrawing() }
}

// decide loads and checks a task. A limit, even on the loading, gives unknown; the task may then be nil.
func (a *app) decide(ctx context.Context, arg string, q *question) (anytask.Task, *anytask.Answer, error) {
	t, answer, err := a.attempt(ctx, arg, q)
	if t != nil {
		arg = t.Name()
	}
	reason := stopReason(ctx, err)
	if reason == "" {
		return t, answer, err
	}
	answer = &anytask.Answer{Name: arg, System: q.system}
	answer.Verdict = solvability.Unknown
	answer.Reason = reason
	answer.Rounds = q.options.Rounds
	return t, answer, nil
}

// attempt is decide, but returns the limit that stops it as an error.
func (a *app) attempt(ctx context.Context, arg string, q *question) (anytask.Task, *anytask.Answer, error) {
	t, err := a.pose(ctx, arg, q)
	if err != nil {
		return nil, nil, err
	}
	answer, err := punctually(ctx, func() (*anytask.Answer, error) { return anytask.Check(ctx, t, q.system, q.options) })
	return t, answer, err
}

func explain(w io.Writer, c *anytask.Answer, rounds *int) {
	headline := string(c.Verdict)
	if rounds != nil {
		headline = inRounds(c.Verdict, *rounds)
	}
	fmt.Fprintf(w, "%s: %s, for %s\n", headline, c.Name, c.System)
	paragraph(w, "why:", c.Reason+".")
	if c.Basis != "" {
		paragraph(w, "by:", c.Basis+".")
	}
	if c.Minimal != nil && *c.Minimal {
		paragraph(w, "map:", fmt.Sprintf("N = %d is the least number of subdivisions that has one.", *c.Subdivisions))
	} else if c.Minimal != nil {
		paragraph(w, "map:", fmt.Sprintf("N = %d; fewer subdivisions were not ruled out.", *c.Subdivisions))
	}
	if c.Rule == verdict.DecisionMap && c.RefutedRounds != nil {
		paragraph(w, "fewer:", fmt.Sprintf("there is no such map if the rounds are cut to %d.", *c.RefutedRounds))
	}
	printSteps(w, c.Steps)
	printTried(w, c.Tried)
}

func printSteps(w io.Writer, steps []string) {
	for i, step := range steps {
		paragraph(w, fmt.Sprintf("%4d.", i+1), step)
	}
}

func printTried(w io.Writer, tried []string) {
	label := "tried:"
	for _, line := range tried {
		paragraph(w, label, line)
		label = ""
	}
}
