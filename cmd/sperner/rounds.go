package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"sync/atomic"
	"time"

	"github.com/spf13/cobra"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/solvability/anytask"
	"github.com/sperner-topology/sperner/solvability/colored"
)

func (a *app) rounds() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "rounds TASK --model M --processes P --faults T",
		Short: "Find how many rounds a task needs",
		Long: `Find the least number of rounds in which P processes can solve a task, despite T
crashes or an adversary that picks each round's messages from some graphs.
Both bounds are proved, and have been checked. At a limit it gives those that it has.
They are about the rounds of the model, which the answer describes.`,
		Example: `  sperner rounds consensus --model synchronous --processes 4 --faults 2
  sperner rounds approximate-agreement:length=27 --model shared-memory --processes 2 --faults 1
  sperner rounds set-agreement:values=3,k=2 --model synchronous --processes 5 --faults 2 --lower lower.json --upper upper.json`,
		Args: one("TASK"),
	}
	q := systemFlags(cmd)
	completeFamilies(cmd, anytask.Families)
	solverFlag(cmd, &q.options.Options)
	cmd.Flags().Var((*depth)(&q.options.MaxRounds), "max-rounds", "search at most so many rounds (default no bound)")
	cmd.Flags().BoolVar(&q.options.Explain, "explain", false, "give the argument for each bound in numbered steps")
	cmd.Flags().BoolVar(&q.options.Colored, "colored", false, "changes nothing: rounds are always counted on the colored form of a task")
	lower := cmd.Flags().String("lower", "", "write the certificate of the lower bound to this `file`")
	upper := cmd.Flags().String("upper", "", "write the certificate of the upper bound, which is the protocol, to this `file`")
	return a.timed(cmd, 30*time.Second, func(ctx context.Context, args []string) error {
		if err := cmp.Or(q.validate(), q.distinct(args[0], *lower, *upper)); err != nil {
			return err
		}
		searching, _, cancel := shareTime(cmd.Context(), ctx, *lower != "" || *upper != "")
		defer cancel()
		b, err := a.bounds(searching, args[0], q)
		if err != nil {
			return err
		}
		if err := a.answer(b, func(w io.Writer) { describeBounds(w, b) }); err != nil {
			return err
		}
		return cmp.Or(a.saveBound(*lower, b.Lower), a.saveBound(*upper, b.Upper))
	})
}

// bounds loads a task and counts its rounds. A limit, even on the loading, gives the bounds that were proved before it.
func (a *app) bounds(ctx context.Context, arg string, q *question) (*anytask.Bounds, error) {
	var latest atomic.Pointer[anytask.Bounds]
	latest.Store(&anytask.Bounds{Name: arg, System: q.system, AtLeast: new(0), Reason: "nothing was proved"})
	var found *anytask.Bounds
	t, err := a.pose(ctx, arg, q)
	if err == nil {
		found, err = punctually(ctx, func() (*anytask.Bounds, error) { return anytask.FindRounds(ctx, t, q.system, q.options, latest.Store) })
	}
	reason := stopReason(ctx, err)
	if reason == "" {
		return found, err
	}
	stopped := *latest.Load()
	stopped.Reason += "; " + reason
	return &stopped, nil
}

func (a *app) saveBound(path string, bound *colored.Result) error {
	if path == "" {
		return nil
	}
	if bound == nil {
		a.note("there is no such bound to prove, so %s was not written", path)
		return nil
	}
	return a.write(path, func(w io.Writer) error { return bound.Certificate.Write(a.writing, w) })
}

func describeBounds(w io.Writer, b *anytask.Bounds) {
	var headline string
	switch {
	case b.AtLeast == nil:
		headline = "unsolvable"
	case b.AtMost == nil:
		headline = "at least " + budget.Plural(*b.AtLeast, "round")
	case *b.AtLeast == *b.AtMost:
		headline = budget.Plural(*b.AtMost, "round")
	default:
		headline = fmt.Sprintf("%d to %s", *b.AtLeast, budget.Plural(*b.AtMost, "round"))
	}
	fmt.Fprintf(w, "%s: %s, for %s\n", headline, b.Name, b.System)
	paragraph(w, "bound:", b.Reason+".")
	for _, side := range []struct {
		label string
		*colored.Result
	}{{"lower:", b.Lower}, {"upper:", b.Upper}} {
		if side.Result != nil {
			paragraph(w, side.label, fmt.Sprintf("%s (rule: %s).", side.Reason, side.Rule))
			printSteps(w, side.Steps)
		}
	}
	printTried(w, b.Tried)
}
