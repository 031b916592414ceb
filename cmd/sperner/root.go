package main

import (
	"fmt"
	"sync"

	"github.com/spf13/cobra"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/simplicial"
)

// app holds what all commands share.
type app struct {
	*output
	threads int
	memory  size
	// abandoning lets one limit end the process.
	abandoning sync.Once
}

func newApp() *app { return &app{output: newOutput()} }

func (a *app) root() *cobra.Command {
	root := &cobra.Command{
		Use:   "sperner",
		Short: "Solvability of distributed tasks, and homology of large complexes",
		Long: `sperner decides whether processes can solve a task despite crash or Byzantine
faults, and in how many rounds, with a proof that can be checked. It also
measures how connected simplicial complexes are.

A TASK or COMPLEX is a file, - for standard input, or a family such as
set-agreement:values=3,k=2 or sphere:dim=3. "sperner families" lists them.

Exit status: 0 an answer, unknown included; 1 a failed --expect, a rejected
certificate or a violated task; 2 bad usage or input; 3 a limit on size, memory
or time stopped a command that has no unknown to give.`,
		Example: `  sperner check set-agreement:values=3,k=2 --model byzantine --processes 5 --faults 1
  sperner homology chessboard:rows=5,columns=5 --coefficients Z`,
		Version:       version(),
		SilenceUsage:  true,
		SilenceErrors: true,
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error {
			if a.threads < 0 {
				return fmt.Errorf("--threads must be 0 or more, not %d", a.threads)
			}
			ctx := simplicial.WithLimits(cmd.Context(), simplicial.Limits{Threads: a.threads, Memory: int64(a.memory)})
			limitHeap(budget.Memory(ctx))
			cmd.SetContext(a.progress.watch(memoryGuard.Watch(ctx)))
			return nil
		},
		PersistentPostRunE: func(*cobra.Command, []string) error { return a.showNotes() },
	}
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see %q", err, cmd.CommandPath()+" --help")
	})
	flags := root.PersistentFlags()
	flags.BoolVar(&a.json, "json", false, "print one JSON object a line, and nothing else")
	flags.IntVar(&a.threads, "threads", 0, "threads to compute with (default all cores)")
	flags.Var(&a.memory, "max-memory", "memory limit, such as 8GB (default 3/4 of the machine's)")
	for _, group := range []struct {
		title    string
		commands []*cobra.Command
	}{
		{"Tasks:", []*cobra.Command{a.check(), a.rounds(), a.verify(), a.run(), a.threshold(), a.dual(), a.dimacs(), a.schema()}},
		{"Complexes:", []*cobra.Command{a.homology(), a.connectivity(), a.group(), a.subdivide(), a.convert(), a.draw(), a.bench()}},
		{"Both:", []*cobra.Command{a.families(), a.generate(), a.batch(), a.merge()}},
	} {
		root.AddGroup(&cobra.Group{ID: group.title, Title: group.title})
		for _, cmd := range group.commands {
			cmd.GroupID = group.title
			a.guarded(cmd)
			root.AddCommand(cmd)
		}
	}
	root.AddCommand(a.version())
	return root
}

// one accepts exactly one argument, which the usage line calls name.
func one(name string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) != 1 {
			return fmt.Errorf("%s takes one %s, and got %d arguments; see %q", cmd.Name(), name, len(args), cmd.CommandPath()+" --help")
		}
		return nil
	}
}

// some accepts one argument or more.
func some(name string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 {
			return fmt.Errorf("%s needs a %s; see %q", cmd.Name(), name, cmd.CommandPath()+" --help")
		}
		return nil
	}
}
