package batch

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/guard"
	"github.com/sperner-topology/sperner/solvability/anytask"
	"github.com/sperner-topology/sperner/solvability/colored"
)

// boundProofs names the files of the proofs of a rounds job.
type boundProofs struct {
	LowerCertificate string `json:"lower_certificate,omitempty"`
	UpperCertificate string `json:"upper_certificate,omitempty"`
}

// countRounds searches within the job's limits. The proofs are written under
// those of the run, since a search whose bounds do not meet has used up the job's.
func (w *work) countRounds(ctx, limited context.Context) (any, error) {
	bounds, err := w.findBounds(limited)
	if err != nil {
		return nil, err
	}
	body := struct {
		*anytask.Bounds
		notes
		boundProofs
	}{Bounds: bounds, notes: notes{w.allNotes()}}
	lower := "never"
	if bounds.AtLeast != nil {
		lower = fmt.Sprint("at-least-", *bounds.AtLeast)
	}
	body.LowerCertificate, err = w.saveBound(ctx, bounds.Lower, lower)
	if err == nil && bounds.AtMost != nil {
		body.UpperCertificate, err = w.saveBound(ctx, bounds.Upper, fmt.Sprint("at-most-", *bounds.AtMost))
	}
	return body, err
}

// findBounds keeps what was proved before a limit that ends the search with an error.
func (w *work) findBounds(ctx context.Context) (*anytask.Bounds, error) {
	var latest *anytask.Bounds
	bounds, err := anytask.FindRounds(ctx, w.task, w.system, w.options, func(b *anytask.Bounds) { latest = b })
	err = guard.Cause(ctx, err)
	if latest == nil || !budget.Stopped(err) {
		return bounds, err
	}
	if errors.Is(err, context.DeadlineExceeded) {
		err = w.errTimeout()
	}
	latest.Reason += "; " + err.Error()
	return latest, nil
}

// saveBound names the file for its claim, so that a rerun which proves less writes over no proof of a row that is kept.
func (w *work) saveBound(ctx context.Context, bound *colored.Result, claim string) (name string, _ error) {
	if w.Certificates == "" || bound == nil {
		return "", nil
	}
	settled, _ := w.digests()
	name = strings.TrimSuffix(w.certificateName(settled), ".json") + "-" + claim + ".json"
	return name, w.saveProof(ctx, name, bound.Certificate)
}

// countsRounds tells the result of a rounds job, the only one with a system and no verdict.
func (r *Result) countsRounds() bool { return r.Model != "" && r.Verdict == "" }

// span returns the bounds of a rounds job, with the largest int for null.
func (r *Result) span() (atLeast, atMost int) {
	atLeast, atMost = math.MaxInt, math.MaxInt
	if r.AtLeast != nil {
		atLeast = *r.AtLeast
	}
	if r.AtMost != nil {
		atMost = *r.AtMost
	}
	return atLeast, atMost
}

// isLooserThan reports whether both results bound rounds, and the other proves all that this does and more.
func (r *Result) isLooserThan(other *Result) bool {
	low, high := r.span()
	otherLow, otherHigh := other.span()
	return r.countsRounds() && other.countsRounds() && low <= otherLow && otherHigh <= high && (low < otherLow || otherHigh < high)
}

func (r *Result) describeBounds() string {
	switch {
	case r.AtLeast == nil:
		return "unsolvable in any number of rounds"
	case r.AtMost == nil:
		return "at least " + budget.Plural(*r.AtLeast, "round")
	case *r.AtLeast == *r.AtMost:
		return budget.Plural(*r.AtMost, "round")
	}
	return fmt.Sprintf("%d to %s", *r.AtLeast, budget.Plural(*r.AtMost, "round"))
}
