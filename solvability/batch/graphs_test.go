package batch_test

import (
	"fmt"
	"os"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/batch"
)

// With oneWay a process knows which graph came, and with silence it may never hear anything.
const (
	oneWay  = `[[[0, 1]], [[1, 0]]]`
	silence = `[[], [[0, 1]]]`
)

func TestGraphsReachOnlyTheirModel(t *testing.T) {
	t.Chdir(t.TempDir())
	write("tasks/g.json", oneWay)
	write("tasks/t.yaml", "inputs: [[0, 1]]\noutputs: [[0], [1]]\ndefault: inputs\n")
	plan := batch.Plan{Sources: []string{"tasks"}, Graphs: "tasks/g.json",
		Models: []solvability.Model{solvability.Graphs, solvability.SharedMemory}, Processes: []int{2}, Faults: []int{1, 2, 0}}
	run(plan, "out", batch.Options{})
	require.Equal(t, []string{"tasks/t.yaml model=graphs processes=2: solvable",
		"tasks/t.yaml model=shared-memory processes=2 faults=1: unsolvable", "tasks/t.yaml model=shared-memory processes=2 faults=0: solvable"}, outcomes())
	write("tasks/g.json", silence)
	require.Equal(t, 2, run(plan, "out", batch.Options{}).Reused)
	require.Equal(t, "tasks/t.yaml model=graphs processes=2: unsolvable", outcomes()[0])
}

func TestGraphsInJobs(t *testing.T) {
	t.Chdir(t.TempDir())
	write("in/g.yaml", oneWay)
	write("in/jobs.jsonl", `{"id": "file", "task": "consensus", "graphs": "g.yaml"}
{"id": "inline", "task": "consensus", "graphs": `+silence+`}
{"id": "lacking", "task": "consensus"}
{"id": "crash", "task": "consensus", "graphs": "g.yaml", "faults": 1}
{"id": "other", "task": "consensus", "graphs": "g.yaml", "model": "synchronous"}
{"id": "number", "task": "consensus", "graphs": 3}
{"id": "folder", "task": "consensus", "graphs": "."}
{"id": "stranger", "task": "consensus",
 "graphs": [[[0, 1]],
            [[0, 2]]]}`)
	run(batch.Plan{Sources: []string{"in/jobs.jsonl"}, Models: []solvability.Model{solvability.Graphs}, Processes: []int{2}, Faults: []int{1}}, "out", batch.Options{})
	rows := outcomes()
	require.Len(t, rows, 8)
	for i, want := range []string{"file: solvable", "inline: unsolvable", `jobs.jsonl:3: the model graphs needs "graphs"`, "faults must be 0, not 1",
		`"graphs" goes with the model graphs`, "graphs: write the path of a file", "is not a regular file", "jobs.jsonl:10: there is no process 2"} {
		require.Contains(t, rows[i], want)
	}
	require.Contains(t, read("out"), `"graphs":"[[],[[0,1]]]"`)
}

func TestGraphsAreTrackedAsTasksAre(t *testing.T) {
	t.Chdir(t.TempDir())
	rerun := func(graphs string) [3]int {
		write("jobs.jsonl", `{"id": "a", "task": "consensus", "model": "graphs", "processes": 2, "graphs": `+graphs+`}`)
		summary := run(jobList, "out", batch.Options{Certificates: "proofs"})
		return [3]int{summary.Reused, summary.Kept, summary.Replaced}
	}
	reused, kept, replaced := [3]int{1, 0, 0}, [3]int{0, 1, 0}, [3]int{0, 0, 1}
	write("g.yaml", oneWay)
	rerun(`"g.yaml"`)
	write("g.yaml", "# a comment\n"+oneWay)
	require.Equal(t, reused, rerun(`"g.yaml"`))
	require.NoError(t, os.Remove("g.yaml"))
	require.Equal(t, kept, rerun(`"g.yaml"`))
	write("g.yaml", silence)
	require.Equal(t, replaced, rerun(`"g.yaml"`))
	require.Equal(t, []string{"unsolvable 0"}, claims())
	require.Equal(t, reused, rerun(silence))
	require.NotContains(t, read("out"), "g.yaml")
	require.Equal(t, replaced, rerun(`[[[0, 7]]]`), "other graphs are another job, even if they fail")
}

func TestShardsOfOtherGraphsDoNotMerge(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, inline := range []bool{false, true} {
		shard := func(i int, graphs string) {
			write("g.json", graphs)
			if !inline {
				graphs = `"g.json"`
			}
			write("jobs.jsonl", `{"task": "consensus", "model": "graphs", "processes": 2, "rounds": [0, 1], "graphs": `+graphs+`}`)
			run(jobList, fmt.Sprint("s", i), batch.Options{Shard: batch.Shard{Index: i, Count: 2}})
		}
		shard(1, oneWay)
		shard(2, silence)
		_, err := batch.Merge(ctx, "out", "s1", "s2")
		require.ErrorContains(t, err, "other files")
		shard(2, oneWay)
		_, err = batch.Merge(ctx, "out", "s1", "s2")
		require.NoError(t, err)
		require.Equal(t, []string{"jobs.jsonl:1 rounds=0: too-few-rounds", "jobs.jsonl:1 rounds=1: solvable"}, outcomes())
	}
}
