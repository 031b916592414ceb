package batch

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/sperner-topology/sperner/solvability/anytask"
	"github.com/sperner-topology/sperner/solvability/internal/yamltree"
	"github.com/sperner-topology/sperner/solvability/model"
	"github.com/sperner-topology/sperner/solvability/protocol"
)

// graphs is where a job of the model graphs gets them: a file, or a list written out in the job.
type graphs struct {
	// name is the path as it was given, or the list in short.
	name string
	path string
	// inline starts at that line of the job list.
	inline []byte
	line   int
}

func (g graphs) given() bool { return g.name != "" }

func graphsFile(dir, arg string) graphs {
	g := graphs{name: strings.ToValidUTF8(filepath.ToSlash(arg), "\ufffd"), path: arg}
	if dir != "" && !filepath.IsAbs(arg) {
		g.path = filepath.Join(dir, arg)
	}
	return g
}

// parseGraphs reads the value of the key in a job, whose paths are relative to dir.
func parseGraphs(dir string, raw json.RawMessage) (graphs, error) {
	var arg string
	if json.Unmarshal(raw, &arg) == nil && arg != "" {
		return graphsFile(dir, arg), nil
	}
	var compact bytes.Buffer
	if raw[0] != '[' || json.Compact(&compact, raw) != nil {
		return graphs{}, fmt.Errorf("write the path of a file, or a list of graphs, not %.40s", raw)
	}
	const longest = 60
	name := compact.String()
	if len(name) > longest {
		name = fmt.Sprintf("%.*s… %s", longest-digestLength, name, shortDigest("%s", name))
	}
	return graphs{name: name, inline: raw}, nil
}

// readGraphs gives the job its rule, and digests the schedules, which no comment or layout changes.
func (w *work) readGraphs(ctx context.Context) (err error) {
	if !w.graphs.given() {
		return nil
	}
	if err := w.system.Validate(); err != nil {
		return err
	}
	w.options.Rule, w.graphNotes, err = w.loadGraphs(ctx)
	if err != nil {
		return err
	}
	everyone := model.Set(1)<<w.system.Processes - 1
	for schedule := range w.options.Rule.Schedules(w.system.Processes, everyone) {
		fmt.Fprintf(w.question, "%d", schedule)
	}
	return nil
}

func (w *work) loadGraphs(ctx context.Context) (*protocol.Rule, []string, error) {
	if w.graphs.inline != nil {
		document, err := yamltree.ParsePart(ctx, w.list, w.graphs.line, w.graphs.inline)
		if err != nil {
			return nil, nil, err
		}
		return anytask.ReadGraphs(ctx, w.list, document, w.system.Processes)
	}
	file, err := openRegular(ctx, w.graphs.path)
	if err != nil {
		return nil, nil, err
	}
	defer file.Close()
	return anytask.ReadGraphs(ctx, w.graphs.path, file, w.system.Processes)
}
