package prover

import (
	"cmp"
	"context"
	"errors"
	"math"

	"github.com/sperner-topology/sperner/internal/search/effort"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/solvability/model"
)

// liftedSteps is the most effort that a colorless question spends on its colored form, whose search has no end of its own.
const liftedSteps = 1 << 24

// liftedAttempts lists the colored rules that can settle a colorless task where its own do not.
// With messages, the search for a decision map is complete in the limit.
func (q *question) liftedAttempts() []attempt {
	if q.Processes > model.SetSize || q.Faults < 2 && q.mapSuffices() { // in dimension 1 the map is decided exactly
		return nil
	}
	lifted := newQuestion(Question{Task: q.asked, Lifted: true, System: q.System,
		Options: Options{MaxRounds: cmp.Or(q.options.MaxRounds, q.options.MaxSubdivisions), Solver: q.options.Solver, Explain: q.options.Explain, hidesRounds: true}})
	all := []attempt{{asColored + "decision map", lifted.oncePosed(lifted.decisionMap)}}
	if q.Model == model.Byzantine && !q.mapSuffices() { // under crashes these say no more than the map does
		all = append(all, attempt{asColored + "outputs for all", lifted.oncePosed(lifted.noOutput)},
			attempt{asColored + "necessary map", lifted.oncePosed(lifted.necessaryMap)})
	}
	return all
}

// oncePosed holds back a rule until the effort covers listing the colored inputs. It
// sits out the first round, in which the colorless rules settle nearly all questions.
func (q *question) oncePosed(start func() rule) rule {
	var started rule
	return func(ctx context.Context, steps int) (*finding, error) {
		size := q.liftedSize()
		switch {
		case size > liftedSteps:
			return nil, effort.GiveUp("")
		case size > float64(steps) || steps == effort.First:
			return nil, effort.ErrNotStarted
		case q.crash == nil:
			if err := q.color(ctx); err != nil {
				return nil, err
			}
		}
		if started == nil {
			started = start()
		}
		f, err := started(ctx, steps)
		if f != nil {
			f.lifted = true
			f.Reason = asColored + f.Reason
		}
		stuck, isStuck := errors.AsType[*effort.Stuck](err)
		if steps >= liftedSteps && (isStuck && stuck.Again || errors.Is(err, effort.ErrSpent)) {
			return nil, effort.GiveUp("%v; %s", err, goesFurther)
		}
		return f, err
	}
}

const (
	asColored   = "as a colored task, "
	goesFurther = "--colored searches further"
)

// liftedSize estimates the steps that the colored rules take to go through the outputs of each colored input.
func (q *question) liftedSize() float64 {
	colorings := func(c *flat.Complex) (count float64) {
		for d := range c.Rows() {
			count += float64(c.Rows().Count(d)) * math.Pow(float64(d+2), float64(q.Processes))
		}
		return min(count, math.Pow(float64(c.NumVertices()+1), float64(q.Processes)))
	}
	return colorings(q.task.Inputs()) * colorings(q.task.Outputs()) / 4
}
