package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/guard"
	"github.com/sperner-topology/sperner/internal/text"
	"github.com/sperner-topology/sperner/simplicial"
	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/anytask"
	"github.com/sperner-topology/sperner/solvability/protocol"
)

// asynchronous lists the models that have verdicts with no rounds in them.
var asynchronous = []solvability.Model{solvability.SharedMemory, solvability.MessagePassing, solvability.Byzantine}

func modelFlag(cmd *cobra.Command, model *solvability.Model, known ...solvability.Model) {
	choose(cmd, model, "model", "model", "how processes communicate and fail", known...)
}

func searchFlags(cmd *cobra.Command, options *solvability.Options) {
	cmd.Flags().Var((*depth)(&options.MaxSubdivisions), "max-subdivisions", "search for maps on at most so many subdivisions (default no bound)")
	solverFlag(cmd, options)
}

func solverFlag(cmd *cobra.Command, options *solvability.Options) {
	cmd.Flags().StringVar(&options.Solver, "solver", "", "run this CaDiCaL program, such as cadical, instead of the embedded SAT solver")
}

// question holds the flags that say what is asked about a task.
type question struct {
	cmd     *cobra.Command
	system  solvability.System
	options anytask.Options
	graphs  string
}

// systemFlags adds the flags for the processes and their rounds.
func systemFlags(cmd *cobra.Command) *question {
	q := &question{cmd: cmd}
	modelFlag(cmd, &q.system.Model, append(slices.Clip(asynchronous), solvability.Synchronous, solvability.Graphs)...)
	cmd.Flags().IntVar(&q.system.Processes, "processes", 0, "the number of processes, P")
	cmd.Flags().IntVar(&q.system.Faults, "faults", 0, "the most that may fail, t; not needed with --model graphs")
	cmd.Flags().StringVar(&q.graphs, "graphs", "", "for --model graphs: a `file` with a list of graphs, each a list of [sender, receiver]")
	return q
}

// checkFlags adds the options of a check, for tasks of both kinds.
func checkFlags(cmd *cobra.Command, options *anytask.Options) *anytask.Options {
	searchFlags(cmd, &options.Options)
	cmd.Flags().BoolVar(&options.Colored, "colored", false, "decide a colorless task by the rules for colored ones")
	cmd.Flags().Var((*depth)(&options.MaxRounds), "max-rounds", "for a colored task, or a model of rounds: search for protocols of at most so many rounds (default no bound)")
	return options
}

// questionFlags adds all the flags of one check.
func questionFlags(cmd *cobra.Command) *question {
	q := systemFlags(cmd)
	checkFlags(cmd, &q.options)
	cmd.Flags().Var(optional{&q.options.Rounds}, "rounds", "ask about the protocols of so many rounds")
	return q
}

// validate checks the flags against each other.
func (q *question) validate() error {
	var missing []string
	for _, name := range []string{"faults", "model", "processes"} {
		if !q.cmd.Flags().Changed(name) && (name != "faults" || q.system.Model != solvability.Graphs) {
			missing = append(missing, strconv.Quote(name))
		}
	}
	switch {
	case missing != nil:
		return fmt.Errorf("required flag(s) %s not set", strings.Join(missing, ", "))
	case q.system.Model == solvability.Graphs && q.graphs == "":
		return errors.New("--model graphs needs --graphs FILE")
	case q.system.Model != solvability.Graphs && q.graphs != "":
		return fmt.Errorf("--graphs goes with --model graphs, not %s", q.system.Model)
	}
	return q.system.Validate()
}

// distinct is the function of that name, for both the files that are read.
func (q *question) distinct(task string, outputs ...string) error {
	if task == "-" && q.graphs == "-" {
		return errors.New("the task and the graphs cannot both come from standard input")
	}
	return cmp.Or(distinct(task, outputs...), distinct(q.graphs, outputs...))
}

// pose reads the task of a question, and its graphs into the options.
func (a *app) pose(ctx context.Context, arg string, q *question) (anytask.Task, error) {
	return punctually(ctx, func() (anytask.Task, error) {
		var notes []string
		if q.graphs != "" {
			var err error
			q.options.Rule, notes, err = readGraphs(ctx, q.graphs, q.system.Processes)
			if err != nil {
				return nil, err
			}
			a.noteAll(notes)
		}
		t, err := a.loadTask(ctx, arg, q.system)
		if err == nil {
			a.notes.set(append(notes, t.Notes()...))
		}
		return t, err
	})
}

func readGraphs(ctx context.Context, arg string, processes int) (*protocol.Rule, []string, error) {
	if arg == "-" {
		return anytask.ReadGraphs(ctx, stdinName, os.Stdin, processes)
	}
	file, err := text.Open(ctx, arg)
	if err != nil {
		return nil, nil, err
	}
	defer file.Close()
	return anytask.ReadGraphs(ctx, arg, file, processes)
}

// stopReason says which limit an error is, or is "" if it is none.
func stopReason(ctx context.Context, err error) string {
	switch {
	case err != nil && guard.Outgrown(ctx):
		return "the memory ran out; raise --max-memory"
	case errors.As(err, new(*simplicial.LimitError)):
		return "the task is too large: " + err.Error()
	case errors.Is(err, context.DeadlineExceeded):
		return "the time ran out; raise --timeout"
	}
	return ""
}

// inRounds qualifies a verdict that is about some number of rounds.
func inRounds(v solvability.Verdict, rounds int) string {
	if v == solvability.Unknown {
		return fmt.Sprintf("%s for %s", v, budget.Plural(rounds, "round"))
	}
	return fmt.Sprintf("%s in %s", v, budget.Plural(rounds, "round"))
}
