package batch

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"os"

	"github.com/sperner-topology/sperner/internal/resources/bounded"
	"github.com/sperner-topology/sperner/internal/resources/guard"
	"github.com/sperner-topology/sperner/internal/text"
	"github.com/sperner-topology/sperner/internal/text/argument"
	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/anycomplex"
)

// Saved digests depend on every byte that this file writes to work.question.

// load starts the digest of a row afresh, with what the job asks and reads. It returns why reading failed.
func (w *work) load(ctx context.Context, withProof bool) error {
	w.question = sha256.New()
	fmt.Fprintln(w.question, w.settings(), withProof)
	failure := w.tryToRead(ctx)
	if failure != nil {
		fmt.Fprint(w.question, failure)
	}
	return failure
}

func (w *work) tryToRead(ctx context.Context) error {
	_, err := guarded(func() (any, error) { return nil, w.read(ctx) })
	return guard.Cause(ctx, err)
}

// digestNotes ends the digest, so that a row does not keep a note that no longer holds.
func (w *work) digestNotes() {
	for _, note := range w.allNotes() {
		fmt.Fprintln(w.question, note)
	}
}

// digests returns the digest of a settled result, and that of one which higher limits might change.
func (w *work) digests() (settled, limited string) {
	sum := w.question.Sum(nil)
	// Only these fields are spelt, so that a new option leaves the saved digests as they are.
	options := struct {
		Options   solvability.Options
		Colored   bool
		MaxRounds int
	}{w.options.Options, w.options.Colored, w.options.MaxRounds}
	again := sha256.Sum256(fmt.Appendf(sum[:len(sum):len(sum)], "%v %d %+v", w.Timeout, w.Memory, options))
	return hex.EncodeToString(sum[:8]), hex.EncodeToString(again[:8])
}

// read reads enough to tell whether the job has changed: a task whole, and of a complex only its bytes.
func (w *work) read(ctx context.Context) error {
	if w.err != nil {
		return w.err
	}
	if w.command.takesTask() {
		t, err := w.loadTask(ctx)
		if err != nil {
			return err
		}
		w.task = t
		if err := t.WriteJSON(bounded.Writer(ctx, w.question)); err != nil {
			return err
		}
		return w.readGraphs(ctx)
	}
	fmt.Fprintf(w.question, "%q %q", w.arg, w.inline)
	if w.inline != nil {
		return nil
	}
	path, err := argument.Path(w.dir, w.arg, anycomplex.Families())
	if err != nil || path == "" {
		return err
	}
	if _, err := w.digestFile(ctx, path); err != nil {
		return err
	}
	if partner, _ := text.Partner(path); partner != "" {
		size, err := w.digestFile(ctx, partner)
		fmt.Fprintln(w.question, size, err == nil) // whether the partner is needed is for the reader to say
	}
	return ctx.Err()
}

func (w *work) digestFile(ctx context.Context, path string) (size int64, err error) {
	file, err := openRegular(ctx, path)
	if err != nil {
		return 0, err
	}
	defer file.Close()
	return io.Copy(bounded.Writer(ctx, w.question), file)
}

func openRegular(ctx context.Context, path string) (*os.File, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() { // opening a pipe would block
		return nil, fmt.Errorf("%s is not a regular file", path)
	}
	return text.Open(ctx, path)
}
