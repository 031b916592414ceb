package main

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/sperner-topology/sperner/cmd/sperner/internal/report"
	"github.com/sperner-topology/sperner/internal/resources/atomicfile"
	"github.com/sperner-topology/sperner/internal/resources/budget"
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
		cmd.Flags().String("report", "", "also draw the verdicts and rounds over processes and faults in this HTML `file`")}
	mandatory(cmd, "out")
	return e
}

// check refuses, before any work, exports that would replace a file of another kind.
func (e *exports) check(sources []string) error {
	if err := distinct("", *e.out, *e.csv, *e.page); err != nil {
		return err
	}
	for _, source := range sources {
		if err := distinct(source, *e.csv, *e.page); err != nil {
			return err
		}
	}
	for extension, path := range map[string]string{".csv": *e.csv, ".htm": *e.page} {
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() && info.Size() > 0 && !atomicfile.IsStream(path) && !strings.HasPrefix(strings.ToLower(filepath.Ext(path)), extension) {
			return fmt.Errorf("%s exists and is not named as an export of its kind; remove it, or write to another file", path)
		}
	}
	return nil
}

func (e *exports) finish(summary *batch.Summary, took time.Duration) (err error) {
	e.noteChanges(summary)
	// Only this run's jobs are exported: the rows after them may be out of date.
	results := func(yield func(*batch.Result, error) bool) {
		left := summary.Jobs
		for r, err := range batch.Results(*e.out) {
			left--
			if left < 0 || !yield(r, err) {
				return
			}
		}
	}
	if *e.csv != "" {
		err = e.write(*e.csv, func(w io.Writer) error { return batch.WriteCSV(w, results) })
	}
	if *e.page != "" && err == nil {
		err = e.write(*e.page, func(w io.Writer) error { return report.Batch(w, filepath.Base(*e.out), results) })
	}
	if err != nil {
		return err
	}
	if err := e.pointToNotes(summary.Jobs); err != nil {
		return err
	}
	return e.answer(summary, func(w io.Writer) {
		fmt.Fprintf(w, "%s: %s in %v", *e.out, budget.Plural(summary.Jobs, "job"), took.Round(time.Millisecond))
		if summary.Reused > 0 {
			fmt.Fprintf(w, ", %s of them done before", count(summary.Reused))
		}
		fmt.Fprintln(w)
		for _, outcome := range []batch.Outcome{batch.Solvable, batch.Unsolvable, batch.TooFewRounds, batch.Unknown, batch.Computed, batch.Failed} {
			if n := summary.Outcomes[outcome]; n > 0 {
				fmt.Fprintf(w, "%10s %s\n", count(n), outcome)
			}
		}
		if summary.Kept > 0 {
			fmt.Fprintf(w, "Kept %s from before, where a later run did worse.\n", budget.Plural(summary.Kept, "result"))
		}
		if summary.Unverified > 0 {
			fmt.Fprintf(w, "Of those, %s may be out of date: the job or its files could not be compared.\n", count(summary.Unverified))
		}
		if summary.Replaced > 0 {
			fmt.Fprintf(w, "Replaced %s whose job or files changed.\n", budget.Plural(summary.Replaced, "result"))
		}
		if summary.Others > 0 {
			fmt.Fprintf(w, "The file also keeps %s of other jobs, after these.\n", budget.Plural(summary.Others, "result"))
		}
	})
}

// noteChanges says which saved results were kept or replaced.
func (e *exports) noteChanges(summary *batch.Summary) {
	for _, note := range summary.Notes {
		e.note("%s", note)
	}
	if more := summary.Kept + summary.Replaced - len(summary.Notes); more > 0 {
		e.note("and %s more were kept or replaced", count(more))
	}
}

// pointToNotes says how many of the first rows have notes, which nobody would otherwise look for.
func (e *exports) pointToNotes(rows int) error {
	file, err := os.Open(*e.out)
	if err != nil {
		return err
	}
	defer file.Close()
	lines, noted := bufio.NewScanner(file), 0
	lines.Buffer(nil, math.MaxInt)
	for ; rows > 0 && lines.Scan(); rows-- {
		if bytes.Contains(lines.Bytes(), []byte(`"notes":[`)) { // inside a string, the quotes would be escaped
			noted++
		}
	}
	if noted > 0 {
		e.note(`something was assumed in reading %s; see "notes" in %s`, budget.Plural(noted, "job"), *e.out)
	}
	return lines.Err()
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
		if err := e.check(args); err != nil {
			return err
		}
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
