package report_test

import (
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sperner-topology/sperner/cmd/sperner/internal/report"
	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/batch"
)

// batchPage runs jobs that are by default about 3 synchronous processes with 1 crash.
func batchPage(t *testing.T, jobs string) string {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("jobs.jsonl", []byte(jobs), 0o666))
	plan := batch.Plan{Sources: []string{"jobs.jsonl"}, Models: []solvability.Model{solvability.Synchronous}, Processes: []int{3}, Faults: []int{1}}
	summary, err := batch.Run(t.Context(), plan, "out", batch.Options{})
	require.NoError(t, err)
	require.Zero(t, summary.Outcomes[batch.Failed])
	var page strings.Builder
	require.NoError(t, report.Batch(&page, "title", batch.Results("out")))
	return page.String()
}

// cells returns the class and the text of each cell in the tables of one class.
func cells(page, class string) (all []string) {
	for _, table := range regexp.MustCompile(`(?s)<table class="`+class+`">.*?</table>`).FindAllString(page, -1) {
		for _, td := range regexp.MustCompile(`<td class="([^"]*)" title="[^"]*">([^<]*)<`).FindAllStringSubmatch(table, -1) {
			all = append(all, td[1]+":"+td[2])
		}
	}
	return all
}

func TestTheTableOfRounds(t *testing.T) {
	const (
		hard = `{"name": "a", "inputs": [[0, 1]], "outputs": [[0], [1]], "default": "inputs"}`
		easy = `{"name": "a", "inputs": [[0, 1]], "outputs": [[0], [1]], "default": "any"}`
	)
	for name, c := range map[string]struct {
		jobs string
		want []string
	}{
		"counts":      {`{"task": "consensus", "command": "rounds", "processes": [2, 3], "faults": [1, 2]}`, []string{"solvable:1", "solvable:2", ":", "solvable:2"}},
		"never":       {`{"task": "consensus", "command": "rounds", "model": "shared-memory"}`, []string{"unsolvable:never"}},
		"capped":      {`{"task": "consensus", "command": "rounds", "max_rounds": 1}`, []string{"unknown:≥ 2"}},
		"sweep":       {`{"task": "consensus", "rounds": "0..3"}`, []string{"solvable:2"}},
		"too few":     {`{"task": "consensus", "rounds": "0..1"}`, []string{"unknown:≥ 2"}},
		"to spare":    {`{"task": "consensus", "rounds": 3}`, []string{"between:2 to 3"}},
		"both kinds":  {`{"task": "consensus", "rounds": 3} {"task": "consensus", "command": "rounds", "max_rounds": 1}`, []string{"between:2 to 3"}},
		"one name":    {`{"task": ` + hard + `, "rounds": 1} {"task": ` + easy + `, "rounds": 2}`, []string{"mixed:±"}},
		"each graphs": {`{"task": "consensus", "model": "graphs", "processes": 2, "graphs": [[]], "rounds": 0} {"task": "consensus", "model": "graphs", "processes": 2, "graphs": [[[0, 1]]], "rounds": 1}`, []string{"unknown:≥ 1", "solvable:1"}},
	} {
		t.Run(name, func(t *testing.T) {
			page := batchPage(t, c.jobs)
			require.Equal(t, c.want, cells(page, "rounds"))
			require.Empty(t, cells(page, "regions"))
			require.NotContains(t, page, "not shown")
		})
	}
}

func TestTooFewRoundsLeaveTheRegionsAlone(t *testing.T) {
	page := batchPage(t, `{"task": "consensus", "rounds": 1} {"task": "consensus"}`)
	require.Equal(t, []string{"solvable:✓"}, cells(page, "regions"))
	require.Contains(t, page, "1 too-few-rounds")
	require.NotContains(t, page[strings.Index(page, "<body>"):], "unsolvable")
}

func TestTheNameOfGraphsStaysText(t *testing.T) {
	path := t.TempDir() + "/&lt;'g'"
	require.NoError(t, os.WriteFile(path, []byte("[[]]"), 0o666))
	page := batchPage(t, `{"task": "consensus", "command": "rounds", "model": "graphs", "processes": 2, "graphs": `+strconv.Quote(path)+`}`)
	require.Contains(t, page, "/&amp;lt;&#39;g&#39;")
}
