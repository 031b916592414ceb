package format

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"unsafe"

	"github.com/sperner-topology/sperner/internal/budget"
	"github.com/sperner-topology/sperner/internal/flat"
	"github.com/sperner-topology/sperner/internal/text"
)

// ReadFile reads the complexes of a file. Without an error there is at least one.
func ReadFile(ctx context.Context, path string, opts Options) ([]Entry, error) {
	data, err := text.ReadFile(ctx, path)
	if err != nil {
		return nil, err
	}
	return parse(ctx, path, data, opts)
}

// Read is [ReadFile] for a stream. The name stands for the path in errors and entries.
func Read(ctx context.Context, name string, r io.Reader, opts Options) ([]Entry, error) {
	data, err := text.ReadAll(ctx, name, r)
	if err != nil {
		return nil, err
	}
	return parse(ctx, name, data, opts)
}

// parse takes ownership of data. Results must not alias it, or they would pin the whole file.
func parse(ctx context.Context, name string, data []byte, opts Options) ([]Entry, error) {
	f, err := ParseFormat(string(opts.Format))
	if err != nil {
		return nil, err
	}
	if f != Plain {
		blankFence(data)
	}
	s := &source{ctx: ctx, name: name, text: unsafe.String(unsafe.SliceData(data), len(data)), poll: budget.NewPoll(ctx)}
	if err := s.read(f); err != nil {
		return nil, err
	}
	if len(s.entries) == 0 {
		return nil, s.errorAt(len(s.text), "the file holds no simplex; write [] for the empty complex")
	}
	s.entries[0].Notes = append(s.notes, s.entries[0].Notes...)
	for i := range s.entries {
		e := &s.entries[i]
		if e.Name == "" {
			if e.Name = filepath.Base(name); i > 0 {
				e.Name += fmt.Sprintf("#%d", i+1)
			}
		}
		if opts.Clique {
			if e.Complex, err = s.cliqueComplex((*flat.Complex)(e.Complex)); err != nil {
				return nil, err
			}
		}
	}
	return s.entries, ctx.Err()
}

// blankFence erases a Markdown code fence round the whole text, keeping every offset.
func blankFence(data []byte) {
	fence := []byte("```")
	body := bytes.TrimSpace(data)
	if first, rest, _ := bytes.Cut(body, []byte("\n")); bytes.HasPrefix(first, fence) && bytes.HasSuffix(rest, []byte("\n```")) {
		copy(first, bytes.Repeat([]byte(" "), len(first)))
		copy(body[len(body)-len(fence):], "   ")
	}
}

func (s *source) read(f Format) error {
	if f == "" {
		if f = detect(s.name, s.text); f == "" {
			return s.readTable(table{})
		}
		if f == Graph6 && !declaresGraph6(s.name, s.text) {
			s.note("read as graph6; use --format plain if each line is a vertex")
		}
	}
	switch f {
	case Plain:
		return s.readTable(table{literal: true})
	case CSV:
		return s.readTable(csvTable(s.text))
	case Edges:
		return s.readTable(table{edges: true})
	case JSON:
		return s.readJSON()
	case Polymake:
		return s.readPolymake()
	case OFF:
		return s.readOFF()
	case Graph6:
		return s.readGraph6()
	}
	return s.readBrackets()
}
