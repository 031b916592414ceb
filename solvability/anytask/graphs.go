package anytask

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/sperner-topology/sperner/solvability/internal/adversary"
	"github.com/sperner-topology/sperner/solvability/internal/yamltree"
	"github.com/sperner-topology/sperner/solvability/model"
	"github.com/sperner-topology/sperner/solvability/protocol"
)

// ReadGraphs reads the rule of the model [solvability.Graphs], for so many processes: in JSON or YAML,
// a list of graphs, each a list of [sender, receiver] pairs. Errors start with name. The notes say
// what was assumed in reading, or is in doubt.
func ReadGraphs(ctx context.Context, name string, r io.Reader, processes int) (_ *protocol.Rule, notes []string, _ error) {
	document, err := yamltree.Read(ctx, name, r)
	if err != nil {
		return nil, nil, err
	}
	graphs, err := adversary.ReadGraphs(document.Root, processes)
	if err != nil {
		return nil, nil, yamltree.Explain(yamltree.In(name, err), document.Notes)
	}
	rule, err := protocol.Graphs(processes, graphs)
	if err != nil {
		return nil, nil, yamltree.In(name, err)
	}
	unnamed := model.Set(1)<<processes - 1
	for _, edge := range slices.Concat(graphs...) {
		unnamed &^= 1<<edge[0] | 1<<edge[1]
	}
	notes = document.Notes
	if unnamed != 0 && processes > 1 {
		notes = append(notes, fmt.Sprintf("%s: no graph names the processes %v, so they never hear or are heard; the %d processes are numbered from 0", name, unnamed.Processes(), processes))
	}
	if processes == 2 && mayBeMatrices(graphs) {
		notes = append(notes, name+": each graph was read as two [sender, receiver] pairs, though it could be an adjacency matrix")
	}
	return &rule, notes, nil
}

// mayBeMatrices reports whether all the graphs have two edges, and one has an edge that adds nothing.
func mayBeMatrices(graphs []protocol.Graph) bool {
	return !slices.ContainsFunc(graphs, func(g protocol.Graph) bool { return len(g) != 2 }) &&
		slices.ContainsFunc(graphs, func(g protocol.Graph) bool { return g[0] == g[1] || g[0][0] == g[0][1] || g[1][0] == g[1][1] })
}
