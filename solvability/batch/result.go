package batch

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"math/big"
	"os"

	"github.com/sperner-topology/sperner/homology"
	"github.com/sperner-topology/sperner/solvability"
)

// resultFormat is the version of the rows that are written, and the newest that is read.
const resultFormat = 1

// stamp follows the answer in every row. The digest tells a later run whether the job has changed.
type stamp struct {
	Format int    `json:"format"`
	Digest string `json:"digest"`
}

// Result holds the main fields of a row. Which are set depends on the job.
type Result struct {
	ID    ID     `json:"id"`
	Name  string `json:"name"`
	Error string `json:"error"`

	solvability.System
	Verdict solvability.Verdict `json:"verdict"`
	Rule    solvability.Rule    `json:"rule"`
	Reason  string              `json:"reason"`
	Tried   []string            `json:"tried"`
	// Rounds, in a solvable check, is a number of rounds that is enough. Any other verdict that has
	// it is only about the protocols of so many rounds: [Result.Outcome] tells that from plain Unsolvable.
	Rounds *int `json:"rounds"`
	// AtLeast and AtMost bound the rounds, or the connectivity. Either is nil if it is infinite.
	AtLeast *int `json:"at_least"`
	AtMost  *int `json:"at_most"`

	FVector   []int           `json:"f_vector"`
	Betti     []int           `json:"betti"`
	Torsion   [][]*big.Int    `json:"torsion"`
	Connected homology.Answer `json:"connected"`
	// Omitted says what homology left out. FVector is nil if the faces were too many to count.
	Omitted string `json:"omitted"`
	// Complexes has a result for each complex of a file that holds several.
	Complexes []Result `json:"complexes"`

	// JSON is the whole row.
	JSON json.RawMessage `json:"-"`
}

// Outcome sums a result up.
type Outcome string

// The outcomes. Computed is that of homology, of connectivity that is not unknown, and of
// bounds on rounds that meet. TooFewRounds is that of a check which refutes the protocols
// of some number of rounds, and says nothing of longer ones.
const (
	Solvable     Outcome = "solvable"
	Unsolvable   Outcome = "unsolvable"
	TooFewRounds Outcome = "too-few-rounds"
	Unknown      Outcome = "unknown"
	Computed     Outcome = "computed"
	Failed       Outcome = "error"
)

// Outcome sums the result up.
func (r *Result) Outcome() Outcome {
	switch {
	case r.Error != "":
		return Failed
	case r.Connected == homology.Unknown:
		return Unknown
	case r.Verdict == solvability.Unsolvable && r.Rounds != nil:
		return TooFewRounds
	case r.countsRounds() && r.AtLeast == nil:
		return Unsolvable
	case r.countsRounds() && (r.AtMost == nil || *r.AtMost != *r.AtLeast):
		return Unknown
	}
	return cmp.Or(Outcome(r.Verdict), Computed)
}

// row is a line of a results file.
type row struct {
	Result
	stamp
	// Certificate names the file of the proof.
	Certificate string `json:"certificate"`
	boundProofs
	Origin *origin `json:"origin"`
	offset int64
}

// errTorn marks a last line that a kill or a full disk cut short.
var errTorn = errors.New("the last line is cut off")

// rows reads a results file. It ends with an error at the first line that is not a result.
func rows(name string, r io.Reader) iter.Seq2[*row, error] {
	return func(yield func(*row, error) bool) {
		lines, offset := bufio.NewReaderSize(r, 1<<16), int64(0)
		for number := 1; ; number++ {
			line, err := lines.ReadBytes('\n')
			last := errors.Is(err, io.EOF)
			body := bytes.TrimLeft(line, "\ufeff \t\r\n")
			one := &row{offset: offset + int64(len(line)-len(body))}
			one.JSON, offset = bytes.TrimSpace(body), offset+int64(len(line))
			if last || err == nil {
				err = one.decode(one.JSON)
			}
			if last && err != nil && isTorn(one.JSON) {
				err = errTorn
			}
			if err != nil {
				yield(one, fmt.Errorf("%s:%d: %w", name, number, err))
				return
			}
			if len(one.JSON) > 0 && !yield(one, nil) || last {
				return
			}
		}
	}
}

func (r *row) decode(line []byte) error {
	if len(line) == 0 {
		return nil
	}
	err := json.Unmarshal(line, r)
	switch {
	case r.Format > resultFormat:
		return fmt.Errorf("the result has format %d, and this release reads format %d", r.Format, resultFormat)
	case err != nil || r.Format < 1 || len(r.Digest) != digestLength || r.ID.text == "":
		return errors.New("this is not a batch result; if the file is one that was damaged, delete the line")
	}
	return nil
}

// Results reads a results file, in order. It ends at the first error.
func Results(path string) iter.Seq2[*Result, error] {
	return func(yield func(*Result, error) bool) {
		file, err := os.Open(path)
		if err != nil {
			yield(nil, err)
			return
		}
		defer file.Close()
		for one, err := range rows(path, file) {
			if !yield(&one.Result, err) {
				return
			}
		}
	}
}
