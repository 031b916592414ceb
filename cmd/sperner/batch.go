package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/slurm"
	"github.com/sperner-topology/sperner/internal/text/argument"
	"github.com/sperner-topology/sperner/simplicial/format"
	"github.com/sperner-topology/sperner/solvability/anycomplex"
	"github.com/sperner-topology/sperner/solvability/anytask"
	"github.com/sperner-topology/sperner/solvability/batch"
)

// numbers is a flag that holds a list such as 1..4,7.
type numbers []int

func (n *numbers) Type() string   { return "list" }
func (n *numbers) String() string { return strings.ReplaceAll(runs(*n), " ", "") }

func (n *numbers) Set(text string) (err error) {
	*n, err = argument.Numbers(text)
	return err
}

// shard is a flag that holds i/n. Counting from 0 works too: 0/n is n/n.
type shard batch.Shard

func (s *shard) Type() string   { return "i/n" }
func (s *shard) String() string { return "" }

func (s *shard) Set(text string) error {
	if _, err := fmt.Sscanf(text+"\n", "%d/%d\n", &s.Index, &s.Count); err != nil || s.Count < 1 {
		return errors.New("write i/n, such as 2/8")
	}
	s.Index = cmp.Or(s.Index, s.Count)
	return nil
}

func (a *app) batch() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "batch SOURCE... --out RESULTS.jsonl [-- SBATCH OPTIONS]",
		Short: "Run many jobs, on this machine or a Slurm cluster",
		Long: `Run many checks, counts of rounds, or homology or connectivity jobs. A SOURCE is a
job list in JSON, a file, a folder, or a family whose numbers may be ranges. Lists
in --model, --processes, --faults, --rounds and -k are swept.

A bad or oversized job becomes an error row. The same command run again does only
what is missing or has changed. --timeout and --max-memory (2GB by default) apply
to each job.`,
		Example: `  sperner batch set-agreement:values=2..4,k=1..3 --model byzantine --processes 2..9 --faults 1..2 --out sweep.jsonl --report sweep.html
  sperner batch consensus --command rounds --model synchronous --processes 2..4 --faults 0..2 --out rounds.jsonl --report rounds.html
  sperner batch chessboard:rows=3..5,columns=5 --command homology --coefficients Z --out boards.jsonl --csv boards.csv`,
		Args: some("SOURCE"),
	}
	var plan batch.Plan
	var options batch.Options
	flags, question, exports, timeout := cmd.Flags(), checkFlags(cmd, new(anytask.Options)), a.exports(cmd), duration(30*time.Second)
	plan.Coefficients = coefficientsFlag(cmd)
	maxDim := maxDimFlag(cmd)
	choose(cmd, &plan.Format, "format", "format", "read the files of complexes as this, whatever they look like", format.Formats()...)
	flags.BoolVar(&plan.Clique, "clique", false, "read graphs and take their clique complexes")
	choose(cmd, &plan.Command, "command", "command", "what to compute (default check)", batch.Check, batch.Rounds, batch.Homology, batch.Connectivity)
	models := flags.String("model", "", "the models, separated by commas, or all for the three asynchronous ones")
	flags.Var((*numbers)(&plan.Processes), "processes", "the numbers of processes, such as 4 or 2..9")
	flags.Var((*numbers)(&plan.Faults), "faults", "the numbers of faults; not needed with --model graphs")
	flags.Var((*numbers)(&plan.Rounds), "rounds", "check the protocols of these numbers of rounds")
	flags.StringVar(&plan.Graphs, "graphs", "", "for --model graphs: a `file` with a list of graphs, each a list of [sender, receiver]")
	flags.VarP((*numbers)(&plan.K), "k", "k", "the connectivities to decide")
	flags.BoolVar(&question.Map, "map", false, "prove solvability by explicit maps")
	flags.Var(&timeout, "timeout", "time limit for each job; 0 for none")
	flags.StringVar(&options.Certificates, "certificates", "", "write the proofs to this `folder`")
	flags.Var((*shard)(&options.Shard), "shard", "run only every n-th job, from the i-th")
	onSlurm := flags.Bool("slurm", false, "submit the shards as a Slurm job array; what follows -- goes to sbatch")
	shards := flags.Int("shards", 8, "with --slurm: the number of shards")
	completeFamilies(cmd, anytask.Families, anycomplex.Families)
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		plan.Models, err = batch.ParseModels(*models)
		if err != nil {
			return err
		}
		if err := exports.check(args); err != nil {
			return err
		}
		if flags.Changed("shards") && !*onSlurm {
			return errors.New("--shards goes with --slurm; to run one shard here, give --shard i/n")
		}
		if flags.Changed("max-dim") {
			plan.MaxDim = maxDim
		}
		plan.Sources, plan.Options, plan.Colored, plan.MaxRounds = args, question.Options, question.Colored, question.MaxRounds
		options.Timeout, options.Memory, options.Exclude = time.Duration(timeout), int64(a.memory), []string{*exports.csv, *exports.page}
		if *onSlurm {
			return a.submit(cmd, plan, *exports.out, options, *shards)
		}
		if a.progress.shown() {
			options.Progress = func(done, total int) { a.progress.advance("jobs", done, total) }
		}
		// Here the flag limits each job, and the machine limits them all.
		whole := max(budget.Memory(context.Background()), options.Memory)
		limitHeap(whole)
		start := time.Now()
		summary, err := batch.Run(budget.With(cmd.Context(), 0, whole), plan, *exports.out, options)
		if err != nil {
			return err
		}
		return exports.finish(summary, time.Since(start))
	}
	return cmd
}

func isPipe(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir() && !info.Mode().IsRegular()
}

// submit hands this same command to Slurm, once for each shard.
func (a *app) submit(cmd *cobra.Command, plan batch.Plan, out string, options batch.Options, shards int) error {
	args := plan.Sources
	var sbatch []string
	if at := cmd.ArgsLenAtDash(); at >= 0 {
		args, sbatch = args[:at], args[at:]
	}
	switch changed := cmd.Flags().Changed; {
	case shards < 1 || shards > batch.MaxShards:
		return fmt.Errorf("--shards must be from 1 to %d, not %d", batch.MaxShards, shards)
	case len(args) == 0 || slices.Contains(args, "-") || slices.ContainsFunc(args, isPipe):
		return errors.New("--slurm needs sources that the nodes can read: files, folders or families")
	case changed("shard") || changed("csv") || changed("report"):
		return errors.New("--slurm chooses the shards itself, and --csv and --report go with the merge that follows")
	}
	plan.Sources = args
	if err := batch.Validate(cmd.Context(), plan, out, options); err != nil {
		return err
	}
	self, err := os.Executable()
	dir, lost := os.Getwd()
	if _, absent := os.Stat(filepath.Dir(out)); cmp.Or(err, lost, absent) != nil {
		return cmp.Or(err, lost, absent)
	}
	path := out + strings.Replace(batch.Shard{Count: shards}.Path(""), "0", slurm.Index, 1)
	command := []string{self, "batch", fmt.Sprintf("--shard=%s/%d", slurm.Index, shards), "--out=" + path}
	cmd.Flags().Visit(func(f *pflag.Flag) {
		if !slices.Contains([]string{"slurm", "shards", "out"}, f.Name) {
			command = append(command, "--"+f.Name+"="+f.Value.String())
		}
	})
	array := slurm.Array{Dir: dir, Command: slices.Concat(command, []string{"--"}, args), Count: shards, Log: path + ".log", Options: sbatch}
	id, err := array.Submit(cmd.Context(), out)
	if err != nil {
		return err
	}
	return a.answer(map[string]any{"job": id, "shards": shards}, func(w io.Writer) {
		fmt.Fprintf(w, "submitted job array %s, of %d shards. When it has ended:\n  sperner merge --out %s\n", id, shards, slurm.Quote(out))
	})
}
