package batch_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/sperner-topology/sperner/internal/testkit"
	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/batch"
	"github.com/sperner-topology/sperner/solvability/certificate"
)

// lossyLink defeats consensus in every number of rounds, but no one graph does: the bounds never meet.
const lossyLink = `[[[0, 1]], [[1, 0]], [[0, 1], [1, 0]]]`

var jobList = batch.Plan{Sources: []string{"jobs.jsonl"}}

func synchronous(command batch.Command, rounds ...int) batch.Plan {
	return batch.Plan{Sources: []string{"consensus"}, Command: command, Rounds: rounds,
		Models: []solvability.Model{solvability.Synchronous}, Processes: []int{3}, Faults: []int{1}}
}

func described() (rows []string) {
	for r, err := range batch.Results("out") {
		rows = append(rows, testkit.Must(r, err).String())
	}
	return rows
}

// claims returns what each file in the folder of proofs says.
func claims() (all []string) {
	for _, path := range testkit.Must(filepath.Glob("proofs/*")) {
		c := testkit.Must(certificate.Read(ctx, path, strings.NewReader(read(path))))
		rounds, _ := c.Rounds()
		all = append(all, fmt.Sprint(c.Verdict(), " ", rounds))
	}
	return all
}

func TestTooFewRoundsIsNotUnsolvable(t *testing.T) {
	t.Chdir(t.TempDir())
	plan := synchronous(batch.Check, 0, 1, 2)
	require.Equal(t, map[batch.Outcome]int{batch.TooFewRounds: 2, batch.Solvable: 1}, run(plan, "out", batch.Options{}).Outcomes)
	require.Equal(t, "consensus model=synchronous processes=3 faults=1 rounds=1: unsolvable in 1 round for 3 processes in synchronous rounds with 1 crash", described()[1])
	again := run(plan, "out", batch.Options{Timeout: time.Hour})
	require.Equal(t, &batch.Summary{Jobs: 3, Reused: 3, Outcomes: map[batch.Outcome]int{batch.TooFewRounds: 2, batch.Solvable: 1}}, again)
}

func TestTheRoundsOfAJobCountInItsDigest(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, c := range [][2]string{{`"rounds": 1`, "too-few-rounds"}, {`"rounds": 2`, "solvable"}, {`"command": "rounds"`, "computed"}, {`"rounds": null`, "solvable"}} {
		write("jobs.jsonl", `{"id": "a", "task": "consensus", "model": "synchronous", "processes": 3, "faults": 1, `+c[0]+`}`)
		require.Zero(t, run(jobList, "out", batch.Options{}).Reused)
		require.Equal(t, []string{"a: " + c[1]}, outcomes())
	}
}

func TestKeysAndDefaultsOfRounds(t *testing.T) {
	t.Chdir(t.TempDir())
	write("jobs.jsonl", `{"id": "count", "task": "consensus"}
{"id": "more", "task": "consensus", "max_rounds": 2}
{"id": "none", "task": "consensus", "max_rounds": 0}
{"id": "never", "task": "consensus", "model": "shared-memory"}
{"id": "check", "task": "consensus", "rounds": "1..2"}
{"id": "complex", "complex": "torus"}
{"id": "both", "task": "consensus", "command": "rounds", "rounds": 1}
{"id": "liars", "task": "consensus", "model": "byzantine"}
{"id": "liars 1", "task": "consensus", "model": "byzantine", "rounds": 1}
{"id": "less", "task": "consensus", "max_rounds": -1}
{"id": "what", "complex": "torus", "command": "rounds"}`)
	plan := synchronous(batch.Rounds)
	plan.Sources, plan.MaxRounds = jobList.Sources, 1
	summary := run(plan, "out", batch.Options{})
	require.Equal(t, map[batch.Outcome]int{batch.Unknown: 2, batch.Computed: 2, batch.Unsolvable: 1, batch.TooFewRounds: 1, batch.Solvable: 1, batch.Failed: 5}, summary.Outcomes)
	rows := described()
	for i, want := range []string{"count: at least 2 rounds", "more: 2 rounds", "none: at least 1 round", "never: unsolvable in any number of rounds",
		"check rounds=1: unsolvable in 1 round", "check rounds=2: solvable", "complex: Betti", `jobs.jsonl:7: "rounds" goes with a check`,
		"jobs.jsonl:8: rounds are not counted under Byzantine faults", "jobs.jsonl:9: rounds are not counted", "max_rounds: write one whole number", `a count of rounds needs a "task"`} {
		require.Contains(t, rows[i], want)
	}
}

func TestBothBoundsAreSaved(t *testing.T) {
	t.Chdir(t.TempDir())
	plan, options := synchronous(batch.Rounds), batch.Options{Certificates: "proofs"}
	run(plan, "out", batch.Options{})
	require.Zero(t, run(plan, "out", options).Reused)
	require.Equal(t, []string{"unsolvable 1", "solvable 2"}, claims())
	require.Equal(t, 1, run(plan, "out", batch.Options{}).Reused)
	var row map[string]any
	require.NoError(t, json.Unmarshal([]byte(read("out")), &row))
	for _, key := range []string{"lower_certificate", "upper_certificate"} {
		require.Equal(t, 1, run(plan, "out", options).Reused)
		require.NoError(t, os.Truncate(filepath.Join("proofs", row[key].(string)), 9))
		require.Zero(t, run(plan, "out", options).Reused)
		require.Equal(t, []string{"unsolvable 1", "solvable 2"}, claims())
	}
}

func TestATimeOutKeepsItsBoundAndProof(t *testing.T) {
	testkit.Heavy(t)
	t.Chdir(t.TempDir())
	write("jobs.jsonl", `{"task": "consensus", "command": "rounds", "model": "graphs", "processes": 2, "graphs": `+lossyLink+`}`)
	options := batch.Options{Certificates: "proofs", Timeout: time.Second}
	require.Equal(t, 1, run(jobList, "out", options).Outcomes[batch.Unknown])
	var row batch.Result
	require.NoError(t, json.Unmarshal([]byte(read("out")), &row))
	require.Nil(t, row.AtMost)
	require.Equal(t, []string{fmt.Sprint("unsolvable ", *row.AtLeast-1)}, claims())
	require.Equal(t, 1, run(jobList, "out", options).Reused)
}

func TestRoundsResumeFromEveryCut(t *testing.T) {
	t.Chdir(t.TempDir())
	run(synchronous(batch.Rounds), "whole", batch.Options{})
	whole := read("whole")
	for cut := 0; cut < len(whole); cut += 1 + cut/2 {
		write("cut", whole[:cut])
		run(synchronous(batch.Rounds), "cut", batch.Options{})
		require.Equal(t, whole, read("cut"))
	}
}
