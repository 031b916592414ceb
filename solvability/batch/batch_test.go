package batch_test

import (
	"bytes"
	"cmp"
	"context"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sperner-topology/sperner/internal/testkit"
	"github.com/sperner-topology/sperner/simplicial"
	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/batch"
	"github.com/sperner-topology/sperner/solvability/batch/internal/filelock"
	"github.com/sperner-topology/sperner/solvability/certificate"
)

var ctx = context.Background()

var sweep = batch.Plan{Sources: []string{"set-agreement:values=2..3,k=1..2"},
	Models: []solvability.Model{solvability.SharedMemory, solvability.Byzantine}, Processes: []int{2, 4, 5}, Faults: []int{1, 2}}

func read(path string) string { return string(testkit.Must(os.ReadFile(path))) }

func write(path, text string) {
	testkit.Must(0, os.MkdirAll(filepath.Dir(path), 0o777))
	testkit.Must(0, os.WriteFile(path, []byte(text), 0o666))
}

func run(plan batch.Plan, out string, options batch.Options) *batch.Summary {
	return testkit.Must(batch.Run(ctx, plan, out, options))
}

func outcomes() (rows []string) {
	for r, err := range batch.Results("out") {
		rows = append(rows, fmt.Sprintf("%s: %s", testkit.Must(r, err).ID, cmp.Or(r.Error, string(r.Outcome()))))
	}
	return rows
}

func TestResumesFromEveryCut(t *testing.T) {
	t.Chdir(t.TempDir())
	require.Equal(t, 40, run(sweep, "whole", batch.Options{}).Jobs, "points with faults ≥ processes are passed over")
	whole := read("whole")
	for cut := 0; cut < len(whole); cut += 1 + cut/2 {
		write("cut", whole[:cut]+strings.Repeat("\x00", cut%2*9))
		require.Equal(t, strings.Count(whole[:cut], "\n"), run(sweep, "cut", batch.Options{}).Reused)
		require.Equal(t, whole, read("cut"))
	}
	write("cut", strings.TrimSpace(whole))
	require.Equal(t, 40, run(sweep, "cut", batch.Options{}).Reused)
	require.Equal(t, whole, read("cut"))

	stopping, cancel := context.WithCancel(simplicial.WithLimits(ctx, simplicial.Limits{Threads: 5}))
	_, err := batch.Run(stopping, sweep, "stopped", batch.Options{Progress: func(done, _ int) {
		if done == 7 {
			cancel()
		}
	}})
	require.ErrorIs(t, err, context.Canceled)
	require.GreaterOrEqual(t, run(sweep, "stopped", batch.Options{}).Reused, 7)
	require.Equal(t, whole, read("stopped"))
}

func TestBadJobsBecomeErrorRows(t *testing.T) {
	t.Chdir(t.TempDir())
	const system = `"model": "byzantine", "processes": 4, "faults": 1`
	write("in/loop.txt", "1 2\n2 3\n1 3\n")
	write("in/jobs.jsonl", "\ufeff"+strings.Join([]string{
		`{"id": 1, "task": "consensus", ` + system + `},`,
		``,
		`{"id": "inline", "task": {"inputs": [[0]], "outputs": "loop.txt", "default": "any"}, ` + system + `}`,
		`{"id": "1", "task": "consensus", ` + system + `}`,
		`{"id": "cut", "task"`,
		`{"id": "key", "task": "consensus", "modle": "byzantine"}`,
		`{"id": "few", "task": "consensus", "model": "byzantine", "processes": 1, "faults": 1}`,
		`{"id": "huge", "complex": "sphere:dim=199"}`,
		`{"id": "loop", "complex": "loop.txt", "k": "0..1"}`,
		`{"complex": [[1, 2]], "coefficients": "Z"}`,
		`{"id": "colored", "task": "renaming", "model": "shared-memory", "processes": 2, "faults": 1}`,
	}, "\r\n"))
	run(batch.Plan{Sources: []string{"in/jobs.jsonl"}}, "out", batch.Options{})
	rows := outcomes()
	require.Len(t, rows, 11)
	for i, want := range []string{"1: unsolvable", "inline: solvable", `an earlier job has the id "1"`, "in/jobs.jsonl:5: the line is not a JSON object", `did you mean "model"`,
		"must be fewer than processes", "huge: in/jobs.jsonl:8: a simplex on 200 vertices", "loop k=0: computed", "loop k=1: computed", "in/jobs.jsonl:10: computed", "colored: solvable"} {
		require.Contains(t, rows[i], want)
	}
	require.True(t, strings.HasPrefix(read("out"), `{"id":1,`), "a number stays a number")
}

func TestOnlyWhatChangedIsRedone(t *testing.T) {
	t.Chdir(t.TempDir())
	const system = " model=shared-memory processes=2 faults=1"
	const text = "inputs: [[0, 1]]\noutputs: outputs.txt\ndefault: inputs\n"
	write("tasks/a.yaml", text)
	write("tasks/b.yaml", strings.Replace(text, "outputs.txt", "[[0], [1]]", 1))
	write("tasks/outputs.txt", "0\n1\n")
	plan := batch.Plan{Sources: []string{"tasks"}, Models: sweep.Models[:1], Processes: []int{2}, Faults: []int{1}}
	options := batch.Options{Certificates: "tasks/proofs"}
	run(plan, "out", options)
	write("tasks/outputs.txt", "0 1\n")
	require.Equal(t, 1, run(plan, "out", options).Reused)
	require.Equal(t, []string{"tasks/a.yaml" + system + ": solvable", "tasks/b.yaml" + system + ": unsolvable"}, outcomes())

	proofs := testkit.Must(filepath.Glob("tasks/proofs/*"))
	require.Len(t, proofs, 2)
	require.Equal(t, solvability.Solvable, testkit.Must(certificate.Read(ctx, "", strings.NewReader(read(proofs[0])))).Verdict())
	require.NoError(t, os.Remove(proofs[1]))
	require.Equal(t, 1, run(plan, "out", options).Reused, "a lost certificate is made again")

	big := batch.Plan{Sources: []string{"torus", "matching:n=9"}, Command: batch.Homology}
	require.Equal(t, 1, run(big, "out", batch.Options{Memory: 20000}).Outcomes[batch.Failed])
	require.Equal(t, &batch.Summary{Jobs: 2, Reused: 1, Others: 2, Outcomes: map[batch.Outcome]int{batch.Computed: 2}}, run(big, "out", batch.Options{}))
}

func TestNothingElseIsOverwritten(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, text := range []string{"my notes", `{"id": "a job", "task": "consensus"}` + "\n", `{"id":"x","format":2,"digest":"0123456789abcdef"}`,
		`{"id":"b","task":"consensus","processes":[3,4]}`, `{"id":"b","task":"cons`, `{"id": 1`, `{"id":1,"name":"Ann","age":3`, `{"id":1,"error":"x"}{"id":2`, `{"id":1,"error":oops`} {
		write("mine", text)
		_, err := batch.Run(ctx, sweep, "mine", batch.Options{})
		require.ErrorContains(t, err, "mine:1:")
		require.Equal(t, text, read("mine"))
	}
	defer testkit.Must(filelock.Lock("busy"))()
	_, err := batch.Run(ctx, sweep, "busy", batch.Options{})
	require.ErrorContains(t, err, "being written by another run")
}

func TestMergedShardsEqualOneRun(t *testing.T) {
	t.Chdir(t.TempDir())
	run(sweep, "whole", batch.Options{})
	shard := func(i int) batch.Options { return batch.Options{Shard: batch.Shard{Index: i, Count: 3}} }
	run(sweep, shard(1).Shard.Path("merged"), shard(1))
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	_, err := batch.Run(cancelled, sweep, shard(3).Shard.Path("merged"), shard(3))
	require.Error(t, err)
	_, err = batch.Merge(ctx, "merged")
	require.Equal(t, &batch.IncompleteError{Count: 3, Missing: []int{2}, Unfinished: []int{3}}, err)
	require.NoFileExists(t, "merged")

	other := sweep
	other.Faults = []int{0}
	run(sweep, shard(2).Shard.Path("merged"), shard(2))
	run(other, shard(3).Shard.Path("merged"), shard(3))
	_, err = batch.Merge(ctx, "merged")
	require.ErrorContains(t, err, "another job list")

	run(sweep, shard(3).Shard.Path("merged"), shard(3))
	for range 2 {
		require.Equal(t, 40, testkit.Must(batch.Merge(ctx, "merged")).Jobs)
		require.Equal(t, read("whole"), read("merged"))
	}
}

func TestStaleShardsDoNotMerge(t *testing.T) {
	t.Chdir(t.TempDir())
	write("t.yaml", "inputs: [[0, 1]]\noutputs: o.txt\ndefault: inputs\n")
	plan := batch.Plan{Sources: []string{"t.yaml"}, Models: sweep.Models, Processes: []int{4}, Faults: []int{1}}
	shard := func(i int, outputs string) {
		write("o.txt", outputs)
		run(plan, fmt.Sprint("s", i), batch.Options{Shard: batch.Shard{Index: i, Count: 2}})
	}
	shard(1, "0 1")
	shard(2, "0\n1")
	_, err := batch.Merge(ctx, "merged", "s1", "s2")
	require.ErrorContains(t, err, "other files")
	shard(1, "0\n1")
	run(sweep, "s2", batch.Options{})
	_, err = batch.Merge(ctx, "merged", "s1", "s2")
	require.ErrorContains(t, err, "s2 has changed")
	require.NoFileExists(t, "merged")
}

func TestJobListsAsScriptsAndEditorsWriteThem(t *testing.T) {
	t.Chdir(t.TempDir())
	write("jobs.jsonl", "{\"id\": \"caf\xe9\", \"complex\": \"torus\"}\r{\"id\": \"caf\xe8\", \"complex\": \"torus\", \"k\": 1, \"k\": 2}\r"+
		`{"id": "x", "task": "consensus", "model": ["byzantine"], "processes": [10.0, 5], "faults": 1.0}`+"\nbroken")
	plan := batch.Plan{Sources: []string{"jobs.jsonl"}}
	run(plan, "out", batch.Options{})
	want := []string{"café: computed", `cafè: jobs.jsonl:2: key "k" is given twice`, "x processes=10: unsolvable", "x processes=5: unsolvable"}
	require.Equal(t, want, outcomes()[:4])
	write("jobs.jsonl", strings.TrimSuffix(read("jobs.jsonl"), "broken"))
	require.Equal(t, 4, run(plan, "out", batch.Options{}).Reused)
	require.Equal(t, want, outcomes(), "the error of a line that is gone goes too")
}

func TestCSVHoldsNoFormula(t *testing.T) {
	t.Chdir(t.TempDir())
	write("jobs.jsonl", `{"id": "=1+1", "task": {"name": " @SUM(A1), \"x\";-2", "inputs": [[0]], "outputs": [[0]], "default": "any"}, "model": "byzantine", "processes": 1, "faults": 0}
{"id": "k", "complex": "torus", "k": -1}`)
	run(batch.Plan{Sources: []string{"jobs.jsonl"}}, "out", batch.Options{})
	var text bytes.Buffer
	require.NoError(t, batch.WriteCSV(&text, batch.Results("out")))
	rows := testkit.Must(csv.NewReader(&text).ReadAll())
	require.Equal(t, []string{"'=1+1", `' @SUM(A1), "x";'-2`, "byzantine", "1", "0", "solvable"}, rows[1][:6])
	require.Contains(t, rows[2], "-1")
}

func TestSavedResultsOpenWhole(t *testing.T) {
	saved, out := "../../testdata/format-1/", filepath.Join(t.TempDir(), "out")
	write(out, read(saved+"results.jsonl"))
	summary := run(batch.Plan{Sources: []string{saved + "jobs.jsonl"}}, out, batch.Options{})
	require.Equal(t, 5, summary.Reused, "the digests of settled results still match")
	require.Equal(t, strings.SplitAfter(read(saved+"results.jsonl"), "\n")[:5], strings.SplitAfter(read(out), "\n")[:5])
	require.Equal(t, map[batch.Outcome]int{batch.Solvable: 3, batch.Unsolvable: 1, batch.Computed: 2}, summary.Outcomes, "the saved error was for a model that is now known")
}
