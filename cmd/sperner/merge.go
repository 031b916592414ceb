package main

import (
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"

	"github.com/sperner-topology/sperner/internal/budget"
	"github.com/sperner-topology/sperner/internal/report"
	"github.com/sperner-topology/sperner/solvability/batch"
)

// exports holds the files that a batch or a merge ends in.
type exports struct {
	*output
	out, csv, page *string
}

func (a *app) exports(cmd *cobra.Command) *exports {
	e := &exports{a.output, cmd.Flags().StringP("out", "o", "", "the results `file`, in JSONL"),
		cmd.Flags().String("csv", "", "also write the results to this CSV `file`"),
		cmd.Flags().String("report", "", "also draw the verdicts over processes and faults in this HTML `file`")}
	mandatory(cmd, "out")
	return e
}

func (e *exports) finish(summary *batch.Summary, took time.Duration) error {
	err := distinct(*e.out, *e.csv, *e.page)
	if *e.csv != "" && err == nil {
		err = e.write(*e.csv, func(w io.Writer) error { return batch.WriteCSV(w, *e.out) })
	}
	if *e.page != "" && err == nil {
		err = e.write(*e.page, func(w io.Writer) error { return report.Batch(w, *e.out) })
	}
	if err != nil {
		return err
	}
	return e.answer(summary, func(w io.Writer) {
		if fmt.Fprintf(w, "%s: %s jobs in %v", *e.out, count(summary.Jobs), took.Round(time.Millisecond)); summary.Reused > 0 {
			fmt.Fprintf(w, ", %s of them done before", count(summary.Reused))
		}
		fmt.Fprintln(w)
		for _, outcome := range []batch.Outcome{batch.Solvable, batch.Unsolvable, batch.Unknown, batch.Computed, batch.Failed} {
			if n := summary.Outcomes[outcome]; n > 0 {
				fmt.Fprintf(w, "%10s %s\n", count(n), outcome)
			}
		}
		if summary.Others > 0 {
			fmt.Fprintf(w, "The file also keeps %s rows of other jobs.\n", count(summary.Others))
		}
	})
}

func (a *app) merge() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "merge [SHARD...] --out RESULTS.jsonl",
		Short: "Merge the shards of a batch",
		Long: `Merge the results of all the shards of a batch into the file that one run would have
written. With no SHARD, take those that batch --slurm wrote beside RESULTS.jsonl.
If a shard is missing or unfinished, say which, write nothing and exit 1.`,
		Example: `  sperner batch consensus:values=2..5 --model all --processes 3 --faults 0..1 --shard 1/2 --out one.jsonl
  sperner batch consensus:values=2..5 --model all --processes 3 --faults 0..1 --shard 2/2 --out two.jsonl
  sperner merge one.jsonl two.jsonl --out all.jsonl`,
	}
	e := a.exports(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		start := time.Now()
		budget.Phase(cmd.Context(), "merging")
		summary, err := batch.Merge(cmd.Context(), *e.out, args...)
		if err != nil {
			return err
		}
		return e.finish(summary, time.Since(start))
	}
	return cmd
}
