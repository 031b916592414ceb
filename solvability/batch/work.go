package batch

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"hash"
	"regexp"
	"slices"
	"strings"

	"github.com/sperner-topology/sperner/homology"
	"github.com/sperner-topology/sperner/internal/resources/guard"
	"github.com/sperner-topology/sperner/internal/text/jsonobject"
	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/anycomplex"
	"github.com/sperner-topology/sperner/solvability/anytask"
	"github.com/sperner-topology/sperner/solvability/internal/yamltree"
)

// fatal is a failure of the run, not of one job.
type fatal struct{ error }

// work runs one job.
type work struct {
	job
	*Options
	// question digests all that a settled answer depends on.
	question hash.Hash
	task     anytask.Task
	// graphNotes say what was assumed in reading the graphs.
	graphNotes []string
	// entries are the complexes, once they are read.
	entries []anycomplex.Defined
}

// doOnce is do, with the context of the run and that of the job.
func (w *work) doOnce(ctx, limited context.Context) (*row, error) {
	failure := w.load(limited, w.wantsProof(w.job))
	w.digestNotes()
	settled, unsettled := w.digests()
	var body any
	if failure == nil {
		body, failure = guarded(func() (any, error) { return w.compute(ctx, limited) })
		failure = guard.Cause(limited, failure)
	}
	var stop fatal
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case errors.As(failure, &stop):
		return nil, stop.error
	case errors.Is(failure, context.DeadlineExceeded):
		failure = w.errTimeout()
	}
	if failure != nil {
		body = struct {
			Error string `json:"error"`
			notes
		}{w.placed(failure), notes{w.allNotes()}}
	}
	fields, err := json.Marshal(body)
	one := &row{stamp: stamp{resultFormat, settled}}
	err = cmp.Or(err, json.Unmarshal(fields, &one.Result))
	if err != nil {
		return nil, err
	}
	if one.Outcome() == Failed || one.Outcome() == Unknown || w.options.Map && len(one.Tried) > 0 {
		one.Digest = unsettled
	}
	one.JSON, err = jsonobject.Join(map[string]ID{"id": w.id}, json.RawMessage(fields), one.stamp)
	return one, err
}

func (o *Options) errTimeout() error {
	return fmt.Errorf("stopped at the time limit of %v; raise --timeout", o.Timeout)
}

// guarded keeps a bug that one job meets from ending the others.
func guarded(f func() (any, error)) (value any, err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("no result, because of a bug: %v", r)
		}
	}()
	return f()
}

func (w *work) loadTask(ctx context.Context) (anytask.Task, error) {
	if w.inline == nil {
		return anytask.Load(ctx, w.dir, w.arg, w.system)
	}
	document, err := yamltree.ParsePart(ctx, w.list, w.inlineLine, w.inline)
	if err != nil {
		return nil, err
	}
	return anytask.Read(ctx, w.place, document)
}

// allNotes returns the notes on the job and on all that has been read for it.
func (w *work) allNotes() []string {
	if w.task != nil {
		return slices.Concat(w.notes, w.task.Notes(), w.graphNotes)
	}
	if len(w.entries) == 1 {
		return slices.Concat(w.notes, w.entries[0].Notes)
	}
	all := slices.Clone(w.notes)
	for _, e := range w.entries {
		for _, note := range e.Notes {
			all = append(all, e.Name+": "+note)
		}
	}
	return all
}

func (w *work) compute(ctx, limited context.Context) (any, error) {
	switch w.command {
	case Check:
		return w.check(limited)
	case Rounds:
		return w.countRounds(ctx, limited)
	}
	return w.measure(limited)
}

// measure answers a job about complexes.
func (w *work) measure(ctx context.Context) (any, error) {
	var entries []anycomplex.Defined
	var err error
	if w.inline != nil {
		entries, err = anycomplex.DefineFrom(ctx, w.place, bytes.NewReader(w.inline), w.reading)
	} else {
		entries, err = anycomplex.Define(ctx, w.dir, w.arg, w.reading)
	}
	w.entries = entries
	var bodies []json.RawMessage
	for i := 0; i < len(entries) && err == nil; i++ {
		var answer any
		switch space := homology.Of(entries[i].Definition); {
		case w.command == Homology:
			answer, err = space.Compute(ctx, w.coefficients, *cmp.Or(w.maxDim, new(homology.Infinite)))
		case w.k != nil:
			answer, err = space.Connected(ctx, *w.k)
		default:
			answer, err = space.ConnectivityBounds(ctx)
		}
		bodies = append(bodies, nil)
		if err == nil {
			bodies[i], err = jsonobject.Join(map[string]string{"name": entries[i].Name}, answer, cut(witnessOf(answer)), notes{slices.Concat(w.notes, entries[i].Notes)})
		}
	}
	if len(bodies) == 1 {
		return bodies[0], err
	}
	return map[string][]json.RawMessage{"complexes": bodies}, err
}

type notes struct {
	Notes []string `json:"notes,omitempty"`
}

func (w *work) check(ctx context.Context) (any, error) {
	answer, err := anytask.Check(ctx, w.task, w.system, w.options)
	if err != nil {
		return nil, err
	}
	body := struct {
		*anytask.Answer
		notes
		File string `json:"certificate,omitempty"`
	}{Answer: answer, notes: notes{w.allNotes()}}
	if w.Certificates != "" && answer.Verdict != solvability.Unknown {
		settled, _ := w.digests()
		body.File = w.certificateName(settled)
		err = w.saveProof(ctx, body.File, answer.Certificate)
	}
	return body, err
}

var unsafeInName = regexp.MustCompile(`[^A-Za-z0-9=_]+`)

// certificateName is a plain file name whatever the id, and differs for different ids and questions.
func (w *work) certificateName(digest string) string {
	sum := sha256.Sum256([]byte(digest + w.id.text))
	return strings.TrimLeft(fmt.Sprintf("%.80s-%x.json", unsafeInName.ReplaceAllString(w.id.text, "-"), sum[:8]), "-")
}
