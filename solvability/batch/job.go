package batch

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/sperner-topology/sperner/homology"
	"github.com/sperner-topology/sperner/internal/text/argument"
	"github.com/sperner-topology/sperner/internal/text/suggest"
	"github.com/sperner-topology/sperner/simplicial/format"
	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/anytask"
)

// Command says what a job computes.
type Command string

// The commands. Rounds finds the least number of rounds that a task needs.
const (
	Check        Command = "check"
	Homology     Command = "homology"
	Connectivity Command = "connectivity"
	Rounds       Command = "rounds"
)

var commands = []string{string(Check), string(Homology), string(Connectivity), string(Rounds)}

// takesTask reports whether the subject is a task, and not a complex. The zero Command is Check.
func (c Command) takesTask() bool { return c == "" || c == Check || c == Rounds }

// noun names a job about a task.
func (c Command) noun() string {
	if c == Rounds {
		return "a count of rounds"
	}
	return "a check"
}

// ID identifies a job. It is written back as it was given, as a string or a number.
type ID struct {
	text   string
	number bool
}

func (id ID) String() string { return id.text }

// MarshalJSON writes the id as it was given.
func (id ID) MarshalJSON() ([]byte, error) {
	if id.number {
		return []byte(id.text), nil
	}
	return json.Marshal(id.text)
}

// UnmarshalJSON reads a string or a number.
func (id *ID) UnmarshalJSON(data []byte) error {
	if _, err := strconv.ParseFloat(string(data), 64); err == nil {
		*id = ID{string(data), true}
		return nil
	}
	*id = ID{}
	return json.Unmarshal(data, &id.text)
}

// job is one row of work.
type job struct {
	id      ID
	command Command
	// The subject is a file or a family, or else is written out in the job list.
	arg    string
	inline []byte
	// place names the job's line, and dir is what its paths are relative to.
	place, dir string
	// list and line are the parts of place, and inlineLine is where inline starts.
	list             string
	line, inlineLine int
	// notes say what was assumed in reading the job itself.
	notes []string

	system       solvability.System
	options      anytask.Options
	graphs       graphs
	coefficients homology.Coefficients
	k, maxDim    *int
	reading      format.Options
	// err is why the job cannot be run.
	err error
}

// settings spells what the job asks of its subject. Saved digests depend on this text.
func (j *job) settings() string {
	text := "connectivity"
	switch {
	case j.command == Rounds:
		return fmt.Sprintf("rounds %s %d %d map=%t", j.system.Model, j.system.Processes, j.system.Faults, j.options.Map)
	case j.command == Check && j.options.Rounds != nil:
		return fmt.Sprintf("check %s %d %d map=%t rounds=%d", j.system.Model, j.system.Processes, j.system.Faults, j.options.Map, *j.options.Rounds)
	case j.command == Check:
		return fmt.Sprintf("check %s %d %d map=%t colored=%t", j.system.Model, j.system.Processes, j.system.Faults, j.options.Map, j.options.Colored)
	case j.command == Homology && j.maxDim != nil:
		text = fmt.Sprintf("homology %s max_dim=%d", j.coefficients.String(), *j.maxDim)
	case j.command == Homology:
		text = "homology " + j.coefficients.String()
	case j.k != nil:
		text = fmt.Sprintf("connectivity %d", *j.k)
	}
	if j.reading != (format.Options{}) {
		text += fmt.Sprintf(" format=%s clique=%t", j.reading.Format, j.reading.Clique)
	}
	return text
}

var jobKeys = []string{"id", "command", "task", "complex", "model", "processes", "faults", "map", "colored", "coefficients", "k", "max_dim", "clique", "format",
	"rounds", "max_rounds", "graphs"}

// parse reads the text of a job over the plan's defaults.
func (j *job) parse(text []byte, s *sweep) error {
	fields, repeated, err := object(text)
	if err != nil {
		return j.malformed(text, err)
	}
	maps.DeleteFunc(fields, func(_ string, value json.RawMessage) bool { return string(value) == "null" })
	if raw := fields["id"]; raw != nil {
		var id ID
		if json.Unmarshal(raw, &id) != nil || id.text == "" {
			return j.errorAt(j.lineOf(text, "id"), fmt.Errorf("id must be a number or a string that is not empty, not %.40s", raw))
		}
		j.id = id
	}
	if repeated != "" {
		return j.errorAt(j.lineOf(text, repeated), fmt.Errorf("key %q is given twice", repeated))
	}
	j.command = j.command.impliedBy(fields)
	if fields["rounds"] != nil {
		j.options.MaxRounds = 0 // the plan's is for the jobs that search
	}
	s.sharedFaults = fields["faults"] == nil
	if raw := fields["complex"]; raw != nil && raw[0] != '"' {
		j.reading.Format = "" // the plan's format is that of its files
	}
	for _, key := range slices.Sorted(maps.Keys(fields)) {
		if err := j.set(key, fields[key], s); err != nil {
			return j.errorAt(j.lineOf(text, key), err)
		}
	}
	if j.inline != nil && j.command.takesTask() {
		j.inlineLine = j.lineOf(text, "task")
	}
	if j.graphs.inline != nil {
		j.graphs.line = j.lineOf(text, "graphs")
	}
	switch {
	case (fields["task"] != nil) != j.command.takesTask() || (fields["complex"] != nil) == j.command.takesTask():
		return fmt.Errorf(`%s needs a "task", and homology or connectivity a "complex"`, j.command.noun())
	case fields["rounds"] != nil && j.command != Check:
		return j.errorAt(j.lineOf(text, "rounds"), errors.New(`"rounds" goes with a check; the command rounds finds the number itself, up to "max_rounds"`))
	case fields["graphs"] != nil && !slices.Contains(s.models, solvability.Graphs):
		return j.errorAt(j.lineOf(text, "graphs"), errors.New(`"graphs" goes with the model graphs`))
	}
	return nil
}

// impliedBy returns the command of a job that names none, where c is the plan's.
func (c Command) impliedBy(fields map[string]json.RawMessage) Command {
	switch {
	case fields["task"] != nil && c == Rounds && fields["rounds"] == nil:
		return Rounds
	case fields["task"] != nil:
		return Check
	case fields["k"] != nil:
		return Connectivity
	case c.takesTask():
		return Homology
	}
	return c
}

// object splits a JSON object into its fields, and names a key that repeats.
func object(line []byte) (fields map[string]json.RawMessage, repeated string, err error) {
	if err := json.Unmarshal(line, &fields); err != nil {
		return nil, "", err
	}
	size := 1 // of the object, if it has no blanks and no repeats
	for key, value := range fields {
		size += len(key) + len(value) + 4
	}
	seen, decoder := map[json.Token]bool{}, json.NewDecoder(bytes.NewReader(line))
	for _, err = decoder.Token(); size+5 <= len(line) && err == nil && decoder.More(); err = decoder.Decode(new(json.RawMessage)) {
		key, _ := decoder.Token() // the line is valid JSON
		if seen[key] {
			return fields, fmt.Sprint(key), nil
		}
		seen[key] = true
	}
	return fields, "", err
}

// asList spells a value as a flag would have it: [4.0, "5..6"] becomes 4,5..6.
func asList(raw json.RawMessage) string {
	var text string
	var items []json.RawMessage
	switch {
	case raw[0] == '"' && json.Unmarshal(raw, &text) == nil:
		return text
	case raw[0] != '[' || bytes.Count(raw, []byte("[")) > maxNesting || json.Unmarshal(raw, &items) != nil:
		return argument.Whole(string(raw))
	}
	words := make([]string, len(items))
	for i, item := range items {
		words[i] = asList(item)
	}
	return strings.Join(words, ",")
}

func (j *job) set(key string, raw json.RawMessage, s *sweep) (err error) {
	if key == "task" || key == "complex" {
		if raw[0] == '"' {
			return json.Unmarshal(raw, &j.arg)
		}
		j.inline = raw
		if key == "complex" && bytes.IndexByte(raw, '\n') >= 0 { // its reader would count lines from its start
			j.inline, err = json.Marshal(raw)
		}
		return err
	}
	var text string
	if key != "graphs" {
		text = asList(raw)
	}
	switch key {
	case "id":
	case "command":
		j.command = Command(text)
		if !slices.Contains(commands, text) {
			return suggest.Unknown("command", text, commands)
		}
	case "model":
		s.models, err = ParseModels(text)
	case "processes":
		s.processes, err = argument.Numbers(text)
	case "faults":
		s.faults, err = argument.Numbers(text)
	case "rounds":
		s.rounds, err = argument.Numbers(text)
	case "max_rounds":
		j.options.MaxRounds, err = parseMaxRounds(text)
	case "graphs":
		j.graphs, err = parseGraphs(j.dir, raw)
	case "k":
		s.k = []int{-1}
		if argument.Whole(text) != "-1" {
			s.k, err = argument.Numbers(text)
		}
	case "map":
		j.options.Map, err = strconv.ParseBool(text)
	case "colored":
		j.options.Colored, err = strconv.ParseBool(text)
	case "coefficients":
		j.coefficients, err = homology.ParseCoefficients(argument.Whole(text))
	case "max_dim":
		j.maxDim, err = parseCount(text)
	case "clique":
		j.reading.Clique, err = strconv.ParseBool(text)
	case "format":
		j.reading.Format, err = format.ParseFormat(text)
	default:
		return suggest.Unknown("key", key, jobKeys)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", key, err)
	}
	return nil
}

func parseCount(text string) (*int, error) {
	count, err := strconv.Atoi(argument.Whole(text))
	if err != nil || count < 0 {
		return nil, fmt.Errorf("write one whole number, 0 or more, not %.40q", text)
	}
	return &count, nil
}

// parseMaxRounds spells 0 as the library does, where zero is no bound.
func parseMaxRounds(text string) (int, error) {
	most, err := parseCount(text)
	if err != nil {
		return 0, err
	}
	return cmp.Or(*most, -1), nil
}
