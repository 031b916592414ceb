package certificate

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/sperner-topology/sperner/internal/resources/bounded"
	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/text/jsonobject"
	"github.com/sperner-topology/sperner/solvability/internal/adversary"
	"github.com/sperner-topology/sperner/solvability/internal/checker"
	"github.com/sperner-topology/sperner/solvability/internal/taskdata"
	"github.com/sperner-topology/sperner/solvability/internal/taskfile"
	"github.com/sperner-topology/sperner/solvability/model"
	"github.com/sperner-topology/sperner/solvability/protocol"
	"github.com/sperner-topology/sperner/solvability/task"
	"github.com/sperner-topology/sperner/solvability/verdict"
)

// format is the version of the file format that is written, and the newest that is read.
const format = 1

// Certificate is a verdict on a task with its proof. Having one proves nothing
// until [Certificate.Verify] accepts it.
type Certificate checker.Sealed

func (c *Certificate) claim() checker.Claim { return (*checker.Sealed)(c).Open() }

// RejectedError says why a certificate does not prove its verdict. The verdict may still be true.
type RejectedError struct{ Cause error }

func (e *RejectedError) Error() string { return "certificate rejected: " + e.Cause.Error() }
func (e *RejectedError) Unwrap() error { return e.Cause }

// rejected marks an error as a fault of the certificate, unless a limit caused it.
func rejected(err error) error {
	if err == nil || budget.Stopped(err) || errors.Is(err, context.Canceled) {
		return err
	}
	return &RejectedError{err}
}

// file is a certificate as JSON holds it.
type file[T, P any] struct {
	Format int `json:"format"`
	Task   T   `json:"task"`
	// Lifted says that the proof is about the colored form of a colorless task.
	Lifted bool `json:"lifted,omitempty"`
	model.System
	adversary.Saved
	Rounds  *int            `json:"rounds,omitzero"`
	Verdict verdict.Verdict `json:"verdict"`
	Proof   P               `json:"proof"`
}

// Verify returns nil if the proof establishes the verdict, and a [*RejectedError]
// if it does not. Any other error means that a limit stopped the check.
func (c *Certificate) Verify(ctx context.Context) error {
	claim := c.claim()
	if claim.Task != nil {
		if err := taskfile.ValidateColored(ctx, claim.Task, claim.System); err != nil {
			return rejected(err)
		}
	}
	return rejected(checker.Verify(ctx, claim))
}

// MarshalJSON returns the self-contained certificate file.
func (c Certificate) MarshalJSON() ([]byte, error) { return jsonobject.Marshal(c.encode) }

func (c *Certificate) encode(w io.Writer) error {
	p := c.claim()
	if err := p.Task.Usable(); err != nil {
		return err
	}
	whole := file[*taskfile.Document, checker.Argument]{format, taskfile.NewDocument(p.Task), p.Lifted, p.System, adversary.Save(p.Model, p.Steps), p.Rounds, p.Verdict, p.Argument}
	return jsonobject.Write(w, whole, jsonobject.ForHTML)
}

// Write writes the certificate file, without holding it in memory. If [Read] could not
// take it back within the memory limit of ctx, Write returns a [*simplicial.LimitError] and writes nothing.
func (c *Certificate) Write(ctx context.Context, w io.Writer) error {
	var whole, proof tally
	err := c.encode(bounded.Writer(ctx, &whole))
	if err == nil {
		err = jsonobject.Write(bounded.Writer(ctx, &proof), c.claim().Argument, jsonobject.ForHTML)
	}
	if err != nil {
		return err
	}
	size := whole.bytes + len("\n")
	// From a pipe, the file is held twice before it is decoded.
	need := max(decodingBytes(size, proof)+taskfile.ReadingBytes(c.claim().Task), 2*float64(size))
	if err := budget.Need(ctx, need, "reading the certificate back"); err != nil {
		return err
	}
	if err := c.encode(bounded.Writer(ctx, w)); err != nil {
		return err
	}
	_, err = io.WriteString(w, "\n")
	return err
}

// System returns the model and the numbers of processes and faults.
func (c *Certificate) System() model.System { return c.claim().System }

// Rounds returns the number of rounds that the verdict is about, and whether it is about one.
// If it is, unsolvable says nothing of protocols with more rounds.
func (c *Certificate) Rounds() (int, bool) {
	rounds := c.claim().Rounds
	return *cmp.Or(rounds, new(0)), rounds != nil
}

// Verdict returns the verdict that is claimed. See also [Certificate.Rounds].
func (c *Certificate) Verdict() verdict.Verdict { return c.claim().Verdict }

// Rule returns the kind of the proof.
func (c *Certificate) Rule() verdict.Rule { return c.claim().Rule() }

// Name returns the name of the task. Nothing checks it: see [Certificate.IsAbout].
func (c *Certificate) Name() string { return c.claim().Task.Spec().Name }

// Task returns the task, or nil if it is a colored one: colored.TaskOf returns those.
func (c *Certificate) Task() *task.Task {
	if p := c.claim(); p.Lifted || !p.Colored() {
		return (*task.Task)(p.Task)
	}
	return nil
}

// IsAbout returns a [*RejectedError] unless the certificate's task has the same
// inputs, outputs and Δ as t, however the two are written.
func (c *Certificate) IsAbout(ctx context.Context, t *task.Task) error {
	difference, err := taskfile.Difference(ctx, c.claim().Task, (*taskdata.Task)(t))
	if difference != "" {
		return rejected(fmt.Errorf("it is about another task: %s", difference))
	}
	return err
}

// IsUnder returns a [*RejectedError] unless the certificate is for the model graphs or custom, with the same schedules as a rule.
func (c *Certificate) IsUnder(ctx context.Context, rule protocol.Rule) error {
	claim := c.claim()
	steps, err := adversary.List(ctx, claim.System, &rule)
	if err == nil && !adversary.Same(steps, claim.Steps) {
		err = errors.New("it is about other graphs or schedules")
	}
	return rejected(err)
}
