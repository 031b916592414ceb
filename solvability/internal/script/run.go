package script

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"go.starlark.net/starlark"

	"github.com/sperner-topology/sperner/internal/resources/parallel"
	"github.com/sperner-topology/sperner/internal/text/suggest"
	"github.com/sperner-topology/sperner/solvability/internal/place"
)

// mostPrinted is how many printed lines become notes.
const mostPrinted = 20

// expansion is a script whose top level has run. Its globals are frozen, so threads can share them.
type expansion struct {
	*Script
	name              string
	colored           bool
	inputs, outputs   values
	allowed, possible *starlark.Function
	heapBefore        float64
	printed, doubts   []string

	mu sync.Mutex
	// loaded has the complexes by their arguments.
	loaded map[string]loadedComplex
}

// values are those of one side, in the order declared.
type values struct {
	items  []starlark.Value
	labels []string
}

func (s *Script) run(ctx context.Context, processes, faults int) (*expansion, error) {
	e := &expansion{Script: s, name: s.name, heapBefore: heapBytes(), loaded: map[string]loadedComplex{}}
	predeclared := starlark.StringDict{"processes": starlark.MakeInt(processes), "faults": starlark.MakeInt(faults), "param": starlark.NewBuiltin("param", s.param)}
	for name, help := range helpers {
		predeclared[name] = help.builtin(name)
	}
	w := e.newWorker(ctx)
	globals, err := s.program.Init(w.thread, predeclared)
	if err != nil || w.stopped != nil {
		return nil, w.failure(err, "")
	}
	globals.Freeze()
	e.printed = w.printed
	if err := w.readGlobals(globals); err != nil {
		return nil, w.failure(err, "")
	}
	return e, nil
}

func (w *worker) readGlobals(globals starlark.StringDict) (err error) {
	for _, needed := range []string{"inputs", "outputs", "allowed"} {
		if globals[needed] == nil {
			return fmt.Errorf("the script does not define %s%s", needed, didYouMean(needed, globals))
		}
	}
	// A slip in an optional name would silently state another task.
	for _, optional := range []string{"possible", "colored"} {
		if near := suggest.Nearest(optional, globals.Keys()); globals[optional] == nil && near != "" {
			w.doubts = append(w.doubts, fmt.Sprintf("%s is not read; did you mean %s?", near, optional))
		}
	}
	if name, ok := globals["name"].(starlark.String); ok {
		w.name = string(name)
	}
	colored, isBool := globals["colored"].(starlark.Bool)
	if !isBool && globals["colored"] != nil {
		return fmt.Errorf("colored must be True or False, not %s", brief(globals["colored"]))
	}
	w.colored = bool(colored)
	var errs [4]error
	w.inputs, errs[0] = w.readValues("inputs", globals["inputs"])
	w.outputs, errs[1] = w.readValues("outputs", globals["outputs"])
	w.allowed, errs[2] = readFunction("allowed", globals["allowed"])
	w.possible, errs[3] = readFunction("possible", globals["possible"])
	return cmp.Or(errs[:]...)
}

func didYouMean(wanted string, globals starlark.StringDict) string {
	if near := suggest.Nearest(wanted, slices.DeleteFunc(globals.Keys(), func(name string) bool { return name == "inputs" || name == "outputs" })); near != "" {
		return ", though it defines " + near
	}
	return ""
}

func readFunction(name string, v starlark.Value) (*starlark.Function, error) {
	f, ok := v.(*starlark.Function)
	if !ok && v != nil {
		return nil, fmt.Errorf("%s must be a function, not %s", name, brief(v))
	}
	return f, nil
}

func (w *worker) readValues(side string, list starlark.Value) (read values, err error) {
	read.items, err = w.items(list)
	if err != nil {
		return read, fmt.Errorf("%s %w", side, err)
	}
	if len(read.items) == 0 {
		return read, fmt.Errorf("%s has no value", side)
	}
	seen := map[string]starlark.Value{}
	for _, v := range read.items {
		text, err := label(v)
		if err != nil {
			return read, fmt.Errorf("%s: %w", side, err)
		}
		if seen[text] != nil {
			return read, fmt.Errorf("%s has both %s and %s, which are the same label", side, brief(seen[text]), brief(v))
		}
		seen[text] = v
		read.labels = append(read.labels, text)
	}
	return read, nil
}

// items lists a list, tuple, set, dict or range.
func (w *worker) items(v starlark.Value) ([]starlark.Value, error) {
	list, ok := v.(starlark.Iterable)
	if !ok {
		return nil, fmt.Errorf("must be a list of values, not %s", brief(v))
	}
	return slices.Collect(starlark.Elements(list)), w.stopped
}

// label writes a value as Python's str does.
func label(v starlark.Value) (string, error) {
	switch v := v.(type) {
	case starlark.String:
		if v == "" || !utf8.ValidString(string(v)) {
			return "", fmt.Errorf("%s cannot be a label", brief(v))
		}
		return string(v), nil
	case starlark.Int, starlark.Float, starlark.Bool, starlark.NoneType:
		return v.String(), nil
	case starlark.Tuple:
		return tupleLabel(v)
	}
	return "", fmt.Errorf("a value must be a number, a string, None or a tuple of those, not the %s %s", v.Type(), brief(v))
}

func tupleLabel(tuple starlark.Tuple) (string, error) {
	parts := make([]string, len(tuple))
	for i, item := range tuple {
		var err error
		if text, ok := item.(starlark.String); ok {
			parts[i] = "'" + strings.NewReplacer(`\`, `\\`, `'`, `\'`).Replace(string(text)) + "'"
		} else {
			parts[i], err = label(item)
		}
		if err != nil {
			return "", err
		}
	}
	if len(parts) == 1 {
		return "(" + parts[0] + ",)", nil
	}
	return "(" + strings.Join(parts, ", ") + ")", nil
}

func brief(v starlark.Value) string {
	text := []rune(v.String())
	if len(text) > 200 {
		return string(text[:200]) + "…"
	}
	return string(text)
}

// argumentOf makes an argument of a call. It may be asked again for an error, since a function can change what it is given.
type argumentOf func() starlark.Value

// ask calls allowed or possible. A function that is not defined always agrees.
func (w *worker) ask(f *starlark.Function, arguments ...argumentOf) (bool, error) {
	if f == nil {
		return true, nil
	}
	args := make(starlark.Tuple, len(arguments))
	for i, build := range arguments {
		args[i] = build()
	}
	result, err := starlark.Call(w.thread, f, args, nil)
	answer, isBool := result.(starlark.Bool)
	if isBool && w.stopped == nil {
		return bool(answer), nil
	}
	on := "ins = " + brief(arguments[0]())
	if len(arguments) > 1 {
		on += " and outs = " + brief(arguments[1]())
	}
	if err == nil {
		err = fmt.Errorf("%s must return True or False, but returned %s", f.Name(), brief(result))
	}
	err = w.failure(err, on)
	if at, ok := errors.AsType[*place.Error](err); ok {
		at.Line = cmp.Or(at.Line, int(f.Position().Line))
	}
	return false, err
}

// each runs jobs on all threads. The error and the printed lines are those that one thread would give.
func (e *expansion) each(ctx context.Context, count int, job func(w *worker, i int) error) error {
	workers := make([]*worker, parallel.Threads(ctx))
	var mu sync.Mutex
	var first error
	failed, printed := count, map[int][]string{}
	err := parallel.Each(ctx, count, func(n, i int) error {
		if workers[n] == nil {
			workers[n] = e.newWorker(ctx)
		}
		w := workers[n]
		before := len(w.printed)
		err := job(w, i)
		if err == nil && len(w.printed) == before {
			return nil
		}
		mu.Lock()
		defer mu.Unlock()
		printed[i] = w.printed[before:]
		if err != nil && i < failed {
			first, failed = err, i
		}
		return err
	})
	for _, i := range slices.Sorted(maps.Keys(printed)) {
		e.printed = append(e.printed, printed[i]...)
	}
	return cmp.Or(first, err)
}

func (e *expansion) allNotes() []string {
	notes := slices.Clone(e.notes)
	for _, arg := range slices.Sorted(maps.Keys(e.loaded)) {
		for _, note := range e.loaded[arg].notes {
			notes = append(notes, arg+": "+note)
		}
	}
	for _, line := range slices.Concat(e.doubts, e.printed[:min(len(e.printed), mostPrinted)]) {
		notes = append(notes, e.file+": "+line)
	}
	if slices.ContainsFunc(e.outputs.items, func(v starlark.Value) bool { return v.Type() == starlark.None.Type() }) {
		notes = append(notes, e.file+": None is a decision like any other: every correct process must decide, and waiting for ever is not an output")
	}
	return notes
}
