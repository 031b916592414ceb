package delta

import (
	"bufio"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
)

// Document is a task as its file holds it, with nothing left to resolve.
type Document struct {
	Name string `json:"name,omitempty"`
	// Processes is set in a colored task.
	Processes int             `json:"processes,omitempty"`
	Inputs    [][]string      `json:"inputs"`
	Outputs   [][]string      `json:"outputs"`
	Delta     []documentEntry `json:"delta"`
	Default   Default         `json:"default,omitempty"`
}

type documentEntry struct {
	Input []string   `json:"input"`
	Allow [][]string `json:"allow"`
}

// Document spells the task out in labels.
func (t *Task) Document() *Document {
	d := &Document{Name: t.name, Inputs: Spell(t.inputs), Outputs: Spell(t.outputs), Delta: []documentEntry{}, Default: t.fallback}
	if t.owners != nil {
		d.Processes = t.owners.Processes
	}
	for _, e := range t.entries {
		allow := make([][]string, len(e.Allow))
		for i, row := range e.Allow {
			allow[i] = t.outputs.Labels(row)
		}
		d.Delta = append(d.Delta, documentEntry{t.inputs.Labels(e.Input), allow})
	}
	return d
}

// WriteYAML writes the document for a person to edit, with one entry a line.
func (d *Document) WriteYAML(w io.Writer) error {
	out := bufio.NewWriter(w)
	if d.Name != "" {
		fmt.Fprintf(out, "name: %s\n", strconv.Quote(d.Name))
	}
	if d.Processes > 0 {
		fmt.Fprintf(out, "processes: %d\n", d.Processes)
	}
	for i, simplices := range [][][]string{d.Inputs, d.Outputs} {
		if line := yamlSimplices(simplices); len(line) < 90 {
			fmt.Fprintf(out, "%s: %s\n", Keys[i], line)
			continue
		}
		fmt.Fprintf(out, "%s:\n", Keys[i])
		for _, simplex := range simplices {
			fmt.Fprintf(out, "  - %s\n", yamlSimplex(simplex))
		}
	}
	// Delta goes last and in brackets, so that a file that is cut off in it does not parse.
	if d.Default != None {
		fmt.Fprintf(out, "default: %s\n", d.Default)
	}
	fmt.Fprint(out, "delta: [")
	for _, e := range d.Delta {
		fmt.Fprintf(out, "\n  {input: %s, allow: %s},", yamlSimplex(e.Input), yamlSimplices(e.Allow))
	}
	if len(d.Delta) > 0 {
		fmt.Fprint(out, "\n  ")
	}
	fmt.Fprintln(out, "]")
	return out.Flush()
}

// bare matches the labels that every YAML reader takes as written.
var bare = regexp.MustCompile(`^(0|[1-9][0-9]{0,8}|[a-z]+[0-9]\w*)$`)

func yamlSimplex(labels []string) string {
	words := make([]string, len(labels))
	for i, label := range labels {
		if words[i] = label; !bare.MatchString(label) {
			words[i] = strconv.Quote(label)
		}
	}
	return "[" + strings.Join(words, ", ") + "]"
}

func yamlSimplices(simplices [][]string) string {
	words := make([]string, len(simplices))
	for i, labels := range simplices {
		words[i] = yamlSimplex(labels)
	}
	return "[" + strings.Join(words, ", ") + "]"
}
