package main

import (
	"context"
	"fmt"
	"os"
	"runtime"
	"runtime/metrics"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sperner-topology/sperner/homology"
	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/text/argument"
	"github.com/sperner-topology/sperner/simplicial"
	"github.com/sperner-topology/sperner/simplicial/family"
	"github.com/sperner-topology/sperner/simplicial/format"
	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/anycomplex"
	"github.com/sperner-topology/sperner/solvability/anytask"
	"github.com/sperner-topology/sperner/solvability/colored"
	"github.com/sperner-topology/sperner/solvability/protocol"
	"github.com/sperner-topology/sperner/solvability/task"
)

const stdinName = "standard input"

// reader reads the COMPLEX arguments of a command.
type reader struct {
	*output
	options format.Options
}

func (a *app) reader(cmd *cobra.Command) *reader {
	r := &reader{output: a.output}
	choose(cmd, &r.options.Format, "format", "format", "read the file as this, whatever it looks like", format.Formats()...)
	cmd.Flags().BoolVar(&r.options.Clique, "clique", false, "read a graph and take its clique complex")
	completeFamilies(cmd, anycomplex.Families)
	return r
}

// completeFamilies has a shell offer families, and files where none matches.
func completeFamilies(cmd *cobra.Command, lists ...func() []family.Info) {
	cmd.ValidArgsFunction = func(_ *cobra.Command, _ []string, prefix string) (names []string, _ cobra.ShellCompDirective) {
		for _, list := range lists {
			for _, f := range list() {
				if prefix != "" && strings.HasPrefix(f.Name, prefix) {
					names = append(names, f.Name+"\t"+f.Doc)
				}
			}
		}
		return names, cobra.ShellCompDirectiveNoSpace
	}
}

func (r *reader) read(ctx context.Context, arg string) (entries []format.Entry, err error) {
	if arg == "-" {
		entries, err = format.Read(ctx, stdinName, os.Stdin, r.options)
	} else {
		entries, err = anycomplex.Load(ctx, "", arg, r.options)
	}
	r.show(entries)
	return entries, err
}

func (r *reader) show(entries []format.Entry) {
	for _, e := range entries {
		for _, note := range e.Notes {
			r.note("%s: %s", e.Name, note)
		}
	}
	r.notes.set(fileNotes(entries))
}

// fileNotes gathers the notes on a file. If it has several complexes, each note names its own.
func fileNotes(entries []format.Entry) []string {
	if len(entries) == 1 {
		return entries[0].Notes
	}
	var notes []string
	for _, e := range entries {
		for _, note := range e.Notes {
			notes = append(notes, e.Name+": "+note)
		}
	}
	return notes
}

// headings returns the names and the notes, as entries with no complex.
func headings(defined []anycomplex.Defined) []format.Entry {
	entries := make([]format.Entry, len(defined))
	for i, d := range defined {
		entries[i] = format.Entry{Name: d.Name, Notes: d.Notes}
	}
	return entries
}

// define is read for a command that can do without the list of facets.
func (r *reader) define(ctx context.Context, arg string) (defined []anycomplex.Defined, err error) {
	if arg == "-" {
		budget.Phase(ctx, "reading")
		defined, err = anycomplex.DefineFrom(ctx, stdinName, os.Stdin, r.options)
	} else {
		defined, err = anycomplex.Define(ctx, "", arg, r.options)
	}
	r.show(headings(defined))
	collectText()
	return defined, err
}

// collectText frees the text of a large file once it is parsed, so that the next
// phase takes over its pages instead of faulting in new ones.
func collectText() {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample)
	if held := int64(sample[0].Value.Uint64()); held > ballastSize+4<<20 && held < 1<<30 {
		runtime.GC()
	}
}

// each calls do with every complex of every argument.
func (r *reader) each(ctx context.Context, args []string, do func(name string, space homology.Space) error) error {
	for _, arg := range args {
		defined, err := r.define(ctx, arg)
		if err != nil {
			return err
		}
		err = r.inTurn(headings(defined), func(i int) error { return do(defined[i].Name, homology.Of(defined[i].Definition)) })
		if err != nil {
			return err
		}
	}
	return nil
}

// eachListed is each for a command that needs the facets.
func (r *reader) eachListed(ctx context.Context, args []string, do func(format.Entry) error) error {
	for _, arg := range args {
		entries, err := r.read(ctx, arg)
		if err != nil {
			return err
		}
		if err := r.inTurn(entries, func(i int) error { return do(entries[i]) }); err != nil {
			return err
		}
	}
	return nil
}

// inTurn answers on each complex of a file under its own notes. Errors name the complex.
func (r *reader) inTurn(entries []format.Entry, do func(i int) error) error {
	for i, e := range entries {
		r.notes.set(e.Notes)
		if err := do(i); err != nil {
			return fmt.Errorf("%s: %w", e.Name, err)
		}
	}
	r.notes.set(fileNotes(entries)) // for an answer on the whole file
	return nil
}

// one reads an argument that must hold exactly one complex.
func (r *reader) one(ctx context.Context, arg string) (format.Entry, error) {
	entries, err := r.read(ctx, arg)
	if err != nil {
		return format.Entry{}, err
	}
	return argument.OneComplex(arg, entries)
}

func isProtocol(arg string) bool { return argument.Among(arg, protocol.Families()) }

// protocol builds a protocol family, on a complex of input values if one is named.
func (r *reader) protocol(ctx context.Context, arg, inputs string) (*protocol.Complex, error) {
	values, err := r.inputValues(ctx, arg, inputs)
	if err != nil {
		return nil, err
	}
	budget.Phase(ctx, "building")
	return protocol.Parse(ctx, arg, values)
}

// inputValues returns the complex that inputs names for a protocol family, or nil.
func (r *reader) inputValues(ctx context.Context, arg, inputs string) (*simplicial.Complex, error) {
	if !isProtocol(arg) {
		return nil, fmt.Errorf("%s is not a protocol family, such as async:processes=3,faults=1,values=2", arg)
	}
	if inputs == "" {
		return nil, nil
	}
	values, err := r.one(ctx, inputs)
	return values.Complex, err
}

// loadTask reads a task of either kind. A script or a colored family takes its numbers from the system, if need be.
func (a *app) loadTask(ctx context.Context, arg string, system solvability.System) (t anytask.Task, err error) {
	if arg != "-" {
		budget.Phase(ctx, "reading the task")
		t, err = anytask.Load(ctx, "", arg, system)
	} else {
		t, err = anytask.Read(ctx, stdinName, os.Stdin)
	}
	if err != nil {
		return nil, err
	}
	a.noteAll(t.Notes())
	return t, nil
}

func (a *app) noteAll(notes []string) {
	for _, note := range notes {
		a.note("%s", note)
	}
	a.notes.set(notes)
}

func (a *app) loadColorless(ctx context.Context, arg string) (*task.Task, error) {
	var system solvability.System
	if argument.Among(arg, colored.Families()) {
		system.Processes = 2 // any number will do, to be refused below
	}
	t, err := a.loadTask(ctx, arg, system)
	if err != nil {
		return nil, err
	}
	if t.Colorless() == nil {
		return nil, fmt.Errorf("%s is a colored task, and this command takes a colorless one", arg)
	}
	return t.Colorless(), nil
}
