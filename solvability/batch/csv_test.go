package batch_test

import (
	"bytes"
	"encoding/csv"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sperner-topology/sperner/internal/testkit"
	"github.com/sperner-topology/sperner/solvability/batch"
)

// csvColumn returns one column of the table of the results.
func csvColumn(name string) (cells []string) {
	var text bytes.Buffer
	testkit.Must(0, batch.WriteCSV(&text, batch.Results("out")))
	rows := testkit.Must(csv.NewReader(&text).ReadAll())
	for _, row := range rows[1:] {
		cells = append(cells, row[slices.Index(rows[0], name)])
	}
	return cells
}

func TestRoundsInTheTable(t *testing.T) {
	t.Chdir(t.TempDir())
	write("jobs.jsonl", `{"task": "consensus", "rounds": [1, 2]}
{"id": "=n", "task": "consensus", "model": ["synchronous", "shared-memory"]}`)
	plan := synchronous(batch.Rounds)
	plan.Sources = jobList.Sources
	run(plan, "out", batch.Options{Certificates: "proofs"})
	require.Equal(t, []string{"too-few-rounds", "solvable", "", "unsolvable"}, csvColumn("verdict"))
	require.Equal(t, []string{"1", "2", "", ""}, csvColumn("rounds"))
	require.Equal(t, []string{"", "", "2", ""}, csvColumn("at_least"))
	require.Equal(t, []string{"", "", "2", ""}, csvColumn("at_most"))
	require.Regexp(t, `^'=n.*-at-least-2\.json\n'=n.*-at-most-2\.json$`, csvColumn("certificate")[2])
}
