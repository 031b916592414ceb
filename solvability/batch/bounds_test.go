package batch_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sperner-topology/sperner/internal/testkit"
	"github.com/sperner-topology/sperner/solvability/batch"
)

func TestLooserBoundsNeverReplaceTighterOnes(t *testing.T) {
	t.Chdir(t.TempDir())
	write("jobs.jsonl", `{"id": "a", "task": "consensus", "command": "rounds", "model": "graphs", "processes": 2, "graphs": `+lossyLink+`}`)
	upTo := func(rounds int, out string, options batch.Options) *batch.Summary {
		return run(batch.Plan{Sources: jobList.Sources, MaxRounds: rounds}, out, options)
	}
	options := batch.Options{Certificates: "proofs"}
	upTo(1, "out", options)
	require.Equal(t, 1, upTo(1, "out", options).Reused)
	require.Equal(t, 1, upTo(1, "out", batch.Options{}).Reused)
	require.Zero(t, upTo(3, "out", options).Reused)
	require.Equal(t, []string{"unsolvable 3"}, claims())
	tight := read("out")

	notes := upTo(2, "out", options).Notes
	require.Regexp(t, "kept at least 4 rounds .* gave at least 3 rounds", strings.Join(notes, ""))
	require.Equal(t, []string{"unsolvable 3"}, claims())

	upTo(2, "shard", batch.Options{Shard: batch.Shard{Index: 1, Count: 1}})
	require.Equal(t, 1, testkit.Must(batch.Merge(ctx, "out", "shard")).Kept)
	require.Equal(t, tight, read("out"))
}
