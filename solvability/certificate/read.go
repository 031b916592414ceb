package certificate

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/text"
	"github.com/sperner-topology/sperner/solvability/internal/adversary"
	"github.com/sperner-topology/sperner/solvability/internal/checker"
	"github.com/sperner-topology/sperner/solvability/internal/taskfile"
	"github.com/sperner-topology/sperner/solvability/internal/yamltree"
)

// Read reads a certificate file. It returns a [*RejectedError] for one that is
// malformed or cut off. Errors name the file as name.
func Read(ctx context.Context, name string, r io.Reader) (*Certificate, error) {
	data, err := text.ReadAll(ctx, name, r)
	if unreadable := new(*fs.PathError); errors.As(err, unreadable) {
		return nil, err
	} else if err != nil {
		return nil, rejected(err)
	}
	claim, err := decode(ctx, data)
	if err != nil {
		return nil, rejected(yamltree.In(name, err))
	}
	return (*Certificate)(checker.Seal(claim)), nil
}

func decode(ctx context.Context, data []byte) (p checker.Claim, err error) {
	var version struct{ Format int }
	if err := json.Unmarshal(data, &version); err != nil {
		return p, located(data, 0, err)
	}
	if version.Format != format {
		return p, fmt.Errorf("it has format %d, and this release reads format %d", version.Format, format)
	}
	// Go's decoder takes the last of repeated keys, in any case of letters. A reader might not.
	root, err := yamltree.ParseJSON(data)
	if err != nil {
		return p, err
	}
	fields, err := root.Fields("a certificate", "format", "task", "model", "processes", "faults", "verdict", "proof", "lifted", "rounds", "graphs", "schedules")
	if err != nil {
		return p, err
	}
	for _, key := range []string{"task", "model", "processes", "faults", "verdict", "proof"} {
		if fields[key] == nil || fields[key].Kind == yamltree.Empty {
			return p, fmt.Errorf("it has no %q", key)
		}
	}
	if err := screen(budget.NewPoll(ctx), fields["proof"]); err != nil {
		return p, err
	}
	var size tally
	start, end := fields["proof"].Span()
	_, _ = size.Write(data[start:end]) // a tally does not fail
	if err := budget.Need(ctx, decodingBytes(len(data), size), "reading the proof"); err != nil {
		return p, err
	}
	f, err := decodeAround(data, fields["task"], fields["proof"], fields["graphs"], fields["schedules"])
	if err != nil {
		return p, err
	}
	p = checker.Claim{Lifted: f.Lifted, System: f.System, Rounds: f.Rounds, Verdict: f.Verdict}
	p.Argument, err = checker.DecodeArgument(data[start:end])
	if err != nil {
		return p, located(data, start, err)
	}
	if err := p.Validate(); err != nil {
		return p, err
	}
	if fields["rounds"] != nil && (p.Rounds == nil || *p.Rounds < 0) {
		return p, fields["rounds"].Errorf("rounds must be a number, 0 or more")
	}
	p.Steps, err = adversary.Load(ctx, p.System, fields["graphs"], fields["schedules"])
	if err != nil {
		return p, err
	}
	if p.Lifted || !fields["task"].Has("processes") {
		p.Task, err = taskfile.Colorless(ctx, fields["task"], nil)
	} else {
		p.Task, err = taskfile.Colored(ctx, fields["task"], nil)
	}
	return p, err
}

// decodeAround decodes all of a file but its large parts, which the decoder would copy twice.
func decodeAround(data []byte, parts ...*yamltree.Node) (f file[json.RawMessage, json.RawMessage], err error) {
	var gaps [][2]int
	for _, part := range parts {
		if part == nil {
			continue
		}
		if start, end := part.Span(); end > start {
			gaps = append(gaps, [2]int{start + 1, end - 1}) // the brackets stay
		}
	}
	slices.SortFunc(gaps, func(a, b [2]int) int { return a[0] - b[0] })
	var kept []byte
	from := 0
	for _, gap := range gaps {
		kept = append(kept, data[from:gap[0]]...)
		from = gap[1]
	}
	err = json.Unmarshal(append(kept, data[from:]...), &f)
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		for _, gap := range gaps {
			if wrong.Offset > int64(gap[0]) {
				wrong.Offset += int64(gap[1] - gap[0])
			}
		}
	}
	return f, located(data, 0, err)
}

// maxDigits bounds a coefficient, since reading one takes quadratic time and cannot be stopped.
const maxDigits = 100_000

// screen refuses the long numbers in a proof, and the keys that another reader might take differently.
func screen(poll *budget.Poll, n *yamltree.Node) error {
	if !n.Quoted && len(n.Text) > maxDigits {
		return n.Errorf("a number has more than %d digits", maxDigits)
	}
	seen := map[string]bool{}
	for i, item := range n.Items() {
		if n.Kind == yamltree.Map && i%2 == 0 {
			if seen[item.Text] || strings.ContainsFunc(item.Text, func(r rune) bool { return r < 'a' || r > 'z' }) {
				return item.Errorf("key %q is repeated, or is not in lower-case letters", item.Text)
			}
			seen[item.Text] = true
		}
		if err := screen(poll, item); err != nil {
			return err
		}
	}
	return poll.Step(1)
}

// located gives the line of a decoder's error in the part of the data from start on.
func located(data []byte, start int, err error) error {
	offset := int64(start)
	if syntax := new(*json.SyntaxError); errors.As(err, syntax) {
		offset += (*syntax).Offset
	} else if wrong := new(*json.UnmarshalTypeError); errors.As(err, wrong) {
		offset += (*wrong).Offset
		err = fmt.Errorf("%q cannot be a %s", (*wrong).Field, (*wrong).Value)
	} else {
		return err
	}
	return &yamltree.Error{Line: 1 + bytes.Count(data[:min(int(offset), len(data))], []byte("\n")), Err: fmt.Errorf("at byte %d: %w", offset, err)}
}
