package batch

import (
	"encoding/csv"
	"encoding/json"
	"io"
	"iter"
	"regexp"
	"strconv"
	"strings"
)

var columns = []string{"id", "name", "model", "processes", "faults", "verdict", "rule", "subdivisions", "rounds",
	"coefficients", "f_vector", "betti", "torsion", "k", "connected", "z2_connected", "at_least", "at_most", "reason", "certificate", "error", "omitted", "notes"}

// WriteCSV writes results as a table, with a row for each task or complex.
// Text that a spreadsheet would take for a formula gets an apostrophe before it.
func WriteCSV(w io.Writer, results iter.Seq2[*Result, error]) error {
	table := csv.NewWriter(w)
	if err := table.Write(columns); err != nil {
		return err
	}
	for result, err := range results {
		if err != nil {
			return err
		}
		var fields map[string]json.RawMessage
		var parts []map[string]json.RawMessage
		if err := json.Unmarshal(result.JSON, &fields); err != nil {
			return err
		}
		if json.Unmarshal(fields["complexes"], &parts) != nil {
			parts = append(parts, fields)
			adaptToRounds(result, fields)
		}
		for _, part := range parts {
			cells := make([]string, len(columns))
			part["id"] = fields["id"]
			for i, column := range columns {
				cells[i] = cell(part[column])
			}
			if err := table.Write(cells); err != nil {
				return err
			}
		}
	}
	table.Flush()
	return table.Error()
}

// adaptToRounds fits a result about rounds to the columns. A filter on the verdict
// unsolvable must find what no protocol solves, and nothing that only needs more rounds.
func adaptToRounds(result *Result, fields map[string]json.RawMessage) {
	if outcome := result.Outcome(); outcome == TooFewRounds || outcome == Unsolvable {
		fields["verdict"] = strconv.AppendQuote(nil, string(outcome))
	}
	var names []json.RawMessage
	for _, key := range []string{"lower_certificate", "upper_certificate"} {
		if fields[key] != nil {
			names = append(names, fields[key])
		}
	}
	if names != nil {
		fields["certificate"], _ = json.Marshal(names) // they have just been parsed
	}
}

func cell(value json.RawMessage) string {
	var text string
	var texts []string
	if json.Unmarshal(value, &texts) == nil && len(texts) > 0 {
		text = strings.Join(texts, "\n")
	} else if json.Unmarshal(value, &text) != nil {
		return string(value) // a number, a truth value or a list of numbers
	}
	// Where the list separator is a semicolon, a spreadsheet starts a cell after one too.
	return formulaStart.ReplaceAllString(text, "$1'$2")
}

var formulaStart = regexp.MustCompile(`(^|[;\n\r\t])(\s*[=+\-@]|^[\t\r])`)
