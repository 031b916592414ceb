// Package prover runs the rules on a task of either kind, and has the checker go over what they find.
//
// Start at [Decide], and at rules.go, which says when each rule is tried. A rule about
// processes has the file of its name. The rules about maps are in package approx, and
// continuous.go applies them.
package prover

import (
	"context"
	"errors"
	"fmt"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/search/sat"
	"github.com/sperner-topology/sperner/internal/storage/carrier"
	"github.com/sperner-topology/sperner/solvability/certificate"
	"github.com/sperner-topology/sperner/solvability/internal/adversary"
	"github.com/sperner-topology/sperner/solvability/internal/checker"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/internal/taskdata"
	"github.com/sperner-topology/sperner/solvability/internal/taskfile"
	"github.com/sperner-topology/sperner/solvability/model"
	"github.com/sperner-topology/sperner/solvability/verdict"
)

// Question asks whether a system can solve a task.
type Question struct {
	Task *taskdata.Task
	// Lifted has a colorless task decided as a colored one.
	Lifted bool
	System model.System
	Options
}

// Options joins those of packages solvability and colored.
type Options struct {
	Map, Explain               bool
	MaxSubdivisions, MaxRounds int
	Solver                     string
	// WithinRounds takes no protocol but a decision map, whose rounds MaxRounds bounds.
	WithinRounds bool
	// Rounds, if set, asks about the protocols of so many rounds.
	Rounds *int
	// Steps has the rounds of the models graphs and custom.
	Steps []coloredtask.Step
	// hidesRounds says that the numbers of rounds that are refuted will not be reported.
	hidesRounds bool
}

// Result has the fields of solvability.Result, and converts to it.
type Result struct {
	Verdict      verdict.Verdict
	Reason       string
	Rule         verdict.Rule
	Basis        string
	Subdivisions *int
	Minimal      *bool
	Tried        []string
	Steps        []string
	Certificate  *certificate.Certificate
}

// Answer adds the further fields of colored.Result.
type Answer struct {
	Result
	Rounds, RefutedRounds *int
}

// question is one check, with what its rules have learnt and share.
type question struct {
	// The rules work on task, which is asked less the outputs that retraction moves.
	asked, task *taskdata.Task
	retraction  []checker.Move
	lifted      bool
	model.System
	options Options

	skeleton *carrier.Map // Δ on skel^t I, once built
	mapHolds bool
	areas    areaSearch

	// named is the task as a colored one. crash is its dual under Byzantine faults, and otherwise named itself.
	named, crash *coloredtask.Task
	refuted      int // no decision map has fewer rounds than this
}

// Decide answers a question. At the deadline of ctx, or at its limit on memory, the
// verdict is unknown; an error means bad arguments or that ctx was cancelled.
func Decide(ctx context.Context, asked Question) (*Answer, error) {
	if err := asked.validate(); err != nil {
		return nil, err
	}
	q := newQuestion(asked)
	if asked.Rounds != nil || q.round().Protocol.IsLockstep() {
		return decideInRounds(ctx, asked)
	}
	if err := q.prepare(ctx); budget.Stopped(err) {
		return &Answer{Result: *q.unknown(ctx, []string{err.Error()})}, nil
	} else if err != nil {
		return nil, err
	}
	result, err := q.settle(ctx)
	if err != nil {
		return nil, err
	}
	return q.answer(result), nil
}

func (asked Question) validate() error {
	if err := errors.Join(asked.Task.Usable(), asked.System.Validate(), sat.Solver(asked.Solver).Check()); err != nil {
		return err
	}
	if asked.Steps == nil && adversary.NeedsRule(asked.System.Model) {
		return fmt.Errorf("the model %s needs its rounds: give them to package anytask as Options.Rule", asked.System.Model)
	}
	return nil
}

func newQuestion(asked Question) *question {
	return &question{asked: asked.Task, task: asked.Task, lifted: asked.Lifted, System: asked.System, options: asked.Options}
}

func (q *question) isColored() bool { return q.lifted || q.asked.Spec().Owners != nil }

// prepare puts the task in the form that its rules take.
func (q *question) prepare(ctx context.Context) error {
	if q.isColored() {
		return q.color(ctx)
	}
	if !q.hasWideOutputs() {
		return nil
	}
	// At a limit the rules get the whole task, and say how far they came.
	if err := q.retract(ctx); !budget.Stopped(err) {
		return err
	}
	return nil
}

func (q *question) color(ctx context.Context) (err error) {
	if err := taskfile.ValidateColored(ctx, q.task, q.System); err != nil {
		return err
	}
	q.named, err = coloredtask.New(ctx, q.task, q.Processes, coloredtask.Absentees(q.System))
	switch {
	case err != nil:
	case q.Model == model.Byzantine:
		q.crash, err = q.named.Dual(ctx)
	default:
		q.crash = q.named
	}
	return err
}

// settle runs the rules until one has a proof that the checker accepts.
func (q *question) settle(ctx context.Context) (*Result, error) {
	rules := runner(q.withinRounds(q.attempts()))
	if err := rules.Run(ctx); err != nil {
		return nil, err
	}
	tried := rules.Notes()
	if rules.Answer == nil {
		if q.named != nil {
			tried = append(tried, q.nextComplex())
		}
		return q.unknown(ctx, tried), nil
	}
	result, err := q.certify(ctx, rules.Answer)
	if budget.Stopped(err) {
		return q.unknown(ctx, append(tried, err.Error())), nil
	}
	if err == nil && q.options.Map && result.Verdict == verdict.Solvable {
		return q.withMap(ctx, rules.Answer, result)
	}
	return result, err
}

func (q *question) answer(result *Result) *Answer {
	a := &Answer{Result: *result}
	if q.refuted > 0 {
		a.RefutedRounds = new(q.refuted - 1)
	}
	if q.isColored() && result.Rule == verdict.DecisionMap {
		claim := (*checker.Sealed)(result.Certificate).Open()
		a.Rounds = new(len(claim.Proof.(*checker.DecisionMap).Levels))
	}
	return a
}
