package report

import (
	"encoding/json"
	"fmt"
	"io"
	"iter"

	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/batch"
)

// maxErrors is the most that a batch page shows.
const maxErrors = 100

// mixed is the outcome of a cell for which tasks of one name have different results.
const mixed batch.Outcome = "mixed"

// marks tell outcomes apart without colour.
var marks = map[batch.Outcome]string{batch.Solvable: "✓", batch.Unsolvable: "✗", batch.Unknown: "?", batch.Failed: "!", mixed: "±"}

// entry is a result about a task, with the further keys of its row that the page needs.
type entry struct {
	*batch.Result
	rowKeys
}

type rowKeys struct {
	RefutedRounds *int `json:"refuted_rounds"`
	Origin        struct {
		Subject, Graphs string
		Rounds          *int
		Files           json.RawMessage
	}
}

func entryOf(r *batch.Result) (*entry, error) {
	e := &entry{Result: r}
	if r.Verdict != "" && r.Rounds == nil && r.Model != solvability.Graphs { // a plain verdict needs none of them
		return e, nil
	}
	return e, json.Unmarshal(r.JSON, &e.rowKeys)
}

// isAboutRounds tells a count of rounds, or a check that was asked about some number of them.
func (e *entry) isAboutRounds() bool {
	return e.Verdict == "" || e.Origin.Rounds != nil || e.Rounds != nil && e.Verdict != solvability.Solvable
}

func (e *entry) hint() string { return fmt.Sprintf("%.300s", e.Reason) }

// verdicts is the tally of the plain checks at a point.
type verdicts struct {
	outcome batch.Outcome
	hint    string
}

func (v verdicts) with(e *entry) verdicts {
	switch v.outcome {
	case "":
		return verdicts{e.Outcome(), fmt.Sprintf("%s: %s", e.Verdict, e.hint())}
	case e.Outcome():
		return v
	}
	return verdicts{mixed, "several jobs have this name, and their verdicts differ"}
}

func (v verdicts) cell() cell { return cell{string(v.outcome), marks[v.outcome], v.hint} }

type batchPage struct {
	Title    string
	Counts   []cell
	Verdicts panels[verdicts]
	Rounds   panels[roundCounts]
	Errors   [][2]string
	Omitted  int
}

// add reports whether the page shows the result.
func (p *batchPage) add(r *batch.Result) (bool, error) {
	if r.Error != "" && len(p.Errors) < maxErrors {
		p.Errors = append(p.Errors, [2]string{r.ID.String(), r.Error})
		return true, nil
	}
	if r.Model == "" {
		return false, nil
	}
	e, err := entryOf(r)
	switch {
	case err != nil:
		return false, err
	case e.isAboutRounds():
		return p.Rounds.add(e), nil
	}
	return p.Verdicts.add(e), nil
}

// Batch writes the page for some results: for each task and model, the verdicts and the least numbers of rounds over processes and faults.
func Batch(w io.Writer, title string, results iter.Seq2[*batch.Result, error]) error {
	page, counts := batchPage{Title: title}, map[batch.Outcome]int{}
	for r, err := range results {
		if err != nil {
			return err
		}
		counts[r.Outcome()]++
		shown, err := page.add(r)
		if err != nil {
			return err
		}
		if !shown {
			page.Omitted++
		}
	}
	for _, outcome := range []batch.Outcome{batch.Solvable, batch.Unsolvable, batch.TooFewRounds, batch.Unknown, batch.Computed, batch.Failed} {
		if counts[outcome] > 0 {
			page.Counts = append(page.Counts, cell{Class: string(outcome), Text: fmt.Sprintf("%s %d %s", marks[outcome], counts[outcome], outcome)})
		}
	}
	return render(w, "batch", page)
}
