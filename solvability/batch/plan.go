package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/sperner-topology/sperner/homology"
	"github.com/sperner-topology/sperner/internal/text/argument"
	"github.com/sperner-topology/sperner/internal/text/suggest"
	"github.com/sperner-topology/sperner/simplicial/family"
	"github.com/sperner-topology/sperner/simplicial/format"
	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/anycomplex"
	"github.com/sperner-topology/sperner/solvability/anytask"
)

// Plan says which jobs there are. All but Sources are defaults, for jobs that do
// not say; a list of several values makes a job for each.
type Plan struct {
	// Sources holds job lists in JSONL or JSON, task or complex files, folders of those, and
	// families and scripts, whose numbers may be ranges: "set-agreement:values=2..6,k=1..4".
	// "-" is a job list on standard input.
	Sources []string
	// Command is Check unless it is set.
	Command Command

	Models            []solvability.Model
	Processes, Faults []int
	solvability.Options
	// Colored and MaxRounds are as in [anytask.Options].
	Colored   bool
	MaxRounds int
	// Rounds makes each check one about the protocols of so many rounds.
	Rounds []int
	// Graphs is the file that [anytask.ReadGraphs] reads for the model [solvability.Graphs].
	// That model has one job for all the Faults, which it does not need.
	Graphs string

	// Coefficients is Z/2 if it is nil.
	Coefficients *homology.Coefficients
	// K lists the connectivities to decide. With none, a job gives the bounds.
	K []int
	// MaxDim is the highest dimension of homology, or nil for all.
	MaxDim *int
	// Format and Clique say how to read a complex, as in [format.Options].
	Format format.Format
	Clique bool
}

// modelNames lacks the model custom, whose rule no job can give.
var modelNames = []string{string(solvability.SharedMemory), string(solvability.MessagePassing), string(solvability.Byzantine),
	string(solvability.Synchronous), string(solvability.Graphs)}

// ParseModels reads model names separated by commas, as a job or a [Plan] lists them.
// "all" stands for the three asynchronous models.
func ParseModels(list string) (models []solvability.Model, err error) {
	if list == "all" {
		return []solvability.Model{solvability.SharedMemory, solvability.MessagePassing, solvability.Byzantine}, nil
	}
	for name := range strings.FieldsFuncSeq(list, func(r rune) bool { return r == ',' || r == ' ' }) {
		models = append(models, solvability.Model(name))
		if !slices.Contains(modelNames, name) {
			err = cmp.Or(err, suggest.Unknown("model", name, modelNames))
		}
	}
	return models, err
}

// lister walks a plan.
type lister struct {
	*Plan
	// own reports the files that the run itself writes.
	own   func(path string) bool
	ctx   context.Context
	yield func(job) bool
}

var (
	taskFamilies = sync.OnceValue(anytask.Families)
	allFamilies  = sync.OnceValue(func() []family.Info { return slices.Concat(taskFamilies(), anycomplex.Families()) })
)

func isScript(arg string) bool {
	_, is := anytask.ScriptFile(arg)
	return is
}

var errStop = errors.New("stop")

func (l *lister) start(id string) (job, sweep) {
	if !utf8.ValidString(id) { // a file name can be any bytes, and JSON cannot
		id = strings.Trim(strconv.Quote(id), `"`)
	}
	return job{id: ID{text: id}, command: cmp.Or(l.Command, Check), coefficients: *cmp.Or(l.Coefficients, new(homology.Z2)),
			maxDim: l.MaxDim, reading: format.Options{Format: l.Format, Clique: l.Clique},
			options: anytask.Options{Options: l.Options, Colored: l.Colored, MaxRounds: l.MaxRounds}, graphs: graphsFile("", l.Graphs)},
		l.sweep()
}

func (p *Plan) sweep() sweep {
	return sweep{models: p.Models, processes: p.Processes, faults: p.Faults, rounds: p.Rounds, k: p.K}
}

// locate returns the file of a source, or "" for a family or standard input.
func (l *lister) locate(arg string) (string, error) {
	families := anycomplex.Families()
	if l.Command.takesTask() {
		families = taskFamilies()
	}
	if arg == "-" {
		return "", nil
	}
	path, err := argument.Path("", arg, families)
	if file, isScript := anytask.ScriptFile(arg); isScript && l.Command.takesTask() {
		path, err = file, nil
	}
	if err != nil && argument.Among(arg, anycomplex.Families()) {
		err = fmt.Errorf("%s is a complex, not a task; give --command homology or --command connectivity", arg)
	}
	if err == nil && path != "" {
		_, err = os.Stat(path)
	}
	return path, err
}

// validate refuses, before any work, what would make every job fail.
func (l *lister) validate() error {
	if l.MaxDim != nil && *l.MaxDim < 0 {
		return fmt.Errorf("the highest dimension must be 0 or more, not %d", *l.MaxDim)
	}
	if _, err := format.ParseFormat(string(l.Format)); err != nil {
		return err
	}
	if err := l.validateGraphs(); err != nil {
		return err
	}
	for _, arg := range l.Sources {
		path, err := l.locate(arg)
		switch {
		case err != nil:
			return err
		case path != "" && l.own(path):
			return fmt.Errorf("%s is also an output; write to another file", path)
		case arg != "-" && !isJobList(path):
			if err := l.validateFor(arg); err != nil {
				return err
			}
		}
	}
	return nil
}

// validateFor checks the plan as the whole question about a source that is no job list.
func (p *Plan) validateFor(arg string) error {
	onGraphs := p.Command.takesTask() && slices.Contains(p.Models, solvability.Graphs)
	switch {
	case p.Command.takesTask() && !p.sweep().hasSystems():
		return fmt.Errorf("%s is not a job list, so --model, --processes and --faults must be given", arg)
	case onGraphs && p.Graphs == "":
		return errors.New("--model graphs needs --graphs FILE")
	case len(p.Rounds) > 0 && cmp.Or(p.Command, Check) != Check:
		return errors.New("--rounds goes with checks; --command rounds finds the number itself, up to --max-rounds")
	case len(p.Rounds) > 0 && p.MaxRounds != 0:
		return errors.New("give --rounds or --max-rounds, not both")
	case !onGraphs && p.Graphs != "" && !slices.ContainsFunc(p.Sources, func(arg string) bool { return arg == "-" || isJobList(arg) }):
		return errors.New("--graphs goes with --model graphs")
	}
	return nil
}

func (l *lister) validateGraphs() error {
	if l.Graphs == "" {
		return nil
	}
	info, err := os.Stat(l.Graphs)
	switch {
	case l.Graphs == "-" || err == nil && !info.Mode().IsRegular():
		return fmt.Errorf("each job reads the graphs again, so they must be in a regular file, and %s is not one", l.Graphs)
	case l.own(l.Graphs):
		return fmt.Errorf("%s is also an output; write to another file", l.Graphs)
	}
	return err
}

func (l *lister) walk() error {
	for _, arg := range l.Sources {
		path, err := l.locate(arg)
		switch {
		case err != nil:
		case arg == "-":
			err = l.list("standard input", "", os.Stdin)
		case path == "" || isScript(arg):
			err = l.subject(arg)
		case isJobList(path):
			err = l.listFile(path)
		default:
			err = l.files(path)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (l *lister) listFile(path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	return cmp.Or(l.list(path, filepath.Dir(path), file), file.Close())
}

// files takes a file, or those below a folder: for tasks, the ones named as YAML, JSON or scripts.
func (l *lister) files(root string) error {
	if info, err := os.Stat(root); err == nil && !info.IsDir() {
		return l.subject(root)
	}
	return filepath.WalkDir(root+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
		hidden := err == nil && filepath.Clean(path) != filepath.Clean(root) && (strings.HasPrefix(entry.Name(), ".") || l.own(path) || l.Graphs != "" && isSameFile(path, l.Graphs))
		isTask := slices.Contains([]string{".yaml", ".yml", ".json", ".star"}, strings.ToLower(filepath.Ext(path)))
		switch {
		case hidden && entry.IsDir():
			return fs.SkipDir
		case err != nil || hidden || entry.IsDir() || !isTask && l.Command.takesTask():
			return err
		}
		j, s := l.start(filepath.ToSlash(path))
		j.arg = path
		if !filepath.IsAbs(path) { // never to be taken for a family
			j.arg = "." + string(filepath.Separator) + path
		}
		return l.emit(j, s)
	})
}

func (l *lister) subject(arg string) error {
	j, s := l.start(arg)
	j.arg = arg
	return l.emit(j, s)
}

var numberRange = regexp.MustCompile(`=(\d+(?:\.0+)?\.\.\d+(?:\.0+)?)(,|$)`)

// emit yields a job for each value of the ranges in its family, and each point of the sweep.
func (l *lister) emit(j job, s sweep) error {
	if !strings.Contains(j.arg, "..") || !argument.Among(j.arg, allFamilies()) && !isScript(j.arg) || j.err != nil || !numberRange.MatchString(j.arg) {
		if !j.expand(s, l.yield) {
			return errStop
		}
		return nil
	}
	at := numberRange.FindStringSubmatchIndex(j.arg)
	values, err := argument.Numbers(j.arg[at[2]:at[3]])
	if err != nil {
		j.err = err
		return l.emit(j, s)
	}
	for _, value := range values {
		one := j
		one.arg = fmt.Sprint(j.arg[:at[2]], value, j.arg[at[3]:])
		if strings.HasSuffix(j.id.text, j.arg) {
			one.id = ID{text: strings.TrimSuffix(j.id.text, j.arg) + one.arg}
		} else {
			one.id = ID{text: j.id.text + " " + one.arg}
		}
		if err := l.emit(one, s); err != nil {
			return err
		}
	}
	return nil
}
