package tree

import (
	"bytes"
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"
)

// MaxYAML is the largest document that is read as YAML, in bytes. JSON has no such limit.
const MaxYAML = 32 << 20

var yamlPlace = regexp.MustCompile(`^yaml: (?:line (\d+): )?`)

func parseYAML(data []byte) (*Node, error) {
	if len(data) > MaxYAML {
		return nil, errors.New("it is not valid JSON, and YAML is read only up to 32 MiB")
	}
	data, unclosed := tidy(data)
	decoder := yaml.NewDecoder(bytes.NewReader(data))
	var document, second yaml.Node
	err := decoder.Decode(&document)
	if errors.Is(err, io.EOF) {
		return nil, errors.New("the file is empty")
	}
	if err == nil {
		if err = decoder.Decode(&second); errors.Is(err, io.EOF) {
			err = nil
		} else if err == nil && second.Content[0].Tag != "!!null" {
			return nil, &Error{Line: second.Line, Err: errors.New("a second document starts here; a file holds one")}
		}
	}
	if err != nil && unclosed > 0 {
		return nil, &Error{Line: unclosed, Err: errors.New("the bracket opened here is never closed; is the file cut off?")}
	} else if err != nil {
		place := yamlPlace.FindStringSubmatch(err.Error())
		if place == nil {
			return nil, err
		}
		line, _ := strconv.Atoi(place[1])
		return nil, &Error{Line: max(line, 1), Err: errors.New("not valid YAML or JSON: " + err.Error()[len(place[0]):])}
	}
	room := 16*len(data) + 1<<20
	n, err := convert(document.Content[0], 0, &room)
	return &n, err
}

// convert expands aliases, in at most room nodes.
func convert(y *yaml.Node, depth int, room *int) (Node, error) {
	n := Node{Line: y.Line}
	if *room--; depth > MaxDepth || *room < 0 {
		return n, n.Errorf("nesting is deeper than %d, or aliases expand to over 16 nodes a byte", MaxDepth)
	}
	switch y.Kind {
	case yaml.AliasNode:
		return convert(y.Alias, depth, room)
	case yaml.SequenceNode:
		n.Kind = List
	case yaml.MappingNode:
		n.Kind = Map
	default:
		if n.Text, n.Quoted = y.Value, y.Style != 0; n.Quoted || n.Text != "" && (depth > 1 || y.Tag != "!!null") {
			n.Kind = Scalar
		} else {
			n.Text = ""
		}
	}
	for _, child := range y.Content {
		item, err := convert(child, depth+1, room)
		if err != nil {
			return n, err
		}
		n.Items = append(n.Items, item)
	}
	return n, nil
}

// tidy turns semicolons and leading no-break spaces between brackets, outside quotes and
// comments, into commas and spaces. It also returns the line of a bracket left open.
func tidy(data []byte) (clean []byte, unclosed int) {
	var open []int
	last, line := byte('\n'), 1 // last is the latest byte that is not a blank
	for i := 0; i < len(data); i++ {
		c, from := data[i], i
		starts := strings.IndexByte("\n:-,[{", last) >= 0 // a value may start here
		switch {
		case c == '#' && (i == 0 || data[i-1] <= ' '):
			for i+1 < len(data) && data[i+1] != '\n' {
				i++
			}
		case (c == '"' || c == '\'') && (starts || last == '\''):
			for i++; i < len(data) && data[i] != c; i++ {
				if c == '"' && data[i] == '\\' {
					i++
				}
			}
			i = min(i, len(data)-1)
		case (c == '[' || c == '{') && starts:
			open = append(open, line)
		case len(open) == 0:
		case c == ']' || c == '}':
			open = open[:len(open)-1]
		case c == ';':
			clean, last = append(clean, ','), ','
			continue
		case bytes.HasPrefix(data[i:], []byte("\u00a0")) && starts:
			clean, i = append(clean, ' '), i+1
			continue
		}
		clean, line = append(clean, data[from:i+1]...), line+bytes.Count(data[from:i+1], []byte("\n"))
		if c != ' ' && c != '\t' {
			last = c
		}
	}
	if len(open) > 0 {
		unclosed = open[len(open)-1]
	}
	return clean, unclosed
}
