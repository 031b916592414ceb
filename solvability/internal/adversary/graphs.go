package adversary

import (
	"strings"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/internal/yamltree"
	"github.com/sperner-topology/sperner/solvability/model"
	"github.com/sperner-topology/sperner/solvability/protocol"
)

const graphsLike = "a list of graphs, each a list of [sender, receiver] pairs, as in [[[0, 1]], [[1, 0]]]"

// ReadGraphs reads a list of graphs on so many processes. A process is written as 0 or as p0.
func ReadGraphs(root *yamltree.Node, processes int) ([]protocol.Graph, error) {
	if root.Kind != yamltree.List {
		return nil, root.Errorf("expected %s", graphsLike)
	}
	var graphs []protocol.Graph
	for _, node := range root.Items() {
		if len(graphs) == maxSteps {
			return nil, &budget.Error{What: "the list of graphs", Need: maxSteps + 1, Limit: maxSteps, Unit: "graphs or more"}
		}
		graph, err := readGraph(node, processes)
		if err != nil {
			return nil, err
		}
		graphs = append(graphs, graph)
	}
	if graphs == nil {
		return nil, root.Errorf("there must be at least one graph; [[]] is one in which no message arrives")
	}
	return graphs, nil
}

func readGraph(node *yamltree.Node, processes int) (graph protocol.Graph, _ error) {
	if node.Kind != yamltree.List {
		return nil, node.Errorf("a graph must be a list: expected %s", graphsLike)
	}
	for _, edge := range node.Items() {
		if edge.Kind == yamltree.Scalar {
			return nil, edge.Errorf("%s stands where a [sender, receiver] pair should: if these pairs are one graph, put another [ ] round them all, and if each is a graph, round each",
				flat.Quote(edge.Text))
		}
		ends, err := readProcesses(edge, processes)
		if err != nil {
			return nil, err
		}
		if len(ends) != 2 {
			return nil, edge.Errorf("an edge must be a pair [sender, receiver], and this has %s", budget.Plural(len(ends), "process"))
		}
		graph = append(graph, [2]model.Process(ends))
	}
	return graph, nil
}

func readProcesses(node *yamltree.Node, processes int) (list []model.Process, _ error) {
	if node.Kind != yamltree.List {
		return nil, node.Errorf("expected a list of processes, such as [0, 1]")
	}
	for _, item := range node.Items() {
		number := *item
		number.Text = strings.TrimPrefix(item.Text, "p")
		p, err := number.Int("a process")
		if err != nil {
			return nil, err
		}
		if p < 0 || p >= processes {
			return nil, item.Errorf("there is no process %d: %s are numbered from 0 to %d", p, budget.Plural(processes, "process"), processes-1)
		}
		list = append(list, model.Process(p))
	}
	return list, nil
}

// Graphs returns the graph of each step, without its loops.
func Graphs(steps []coloredtask.Step) []protocol.Graph {
	graphs := make([]protocol.Graph, len(steps))
	for i, step := range steps {
		graphs[i] = protocol.Graph{}
		for receiver, senders := range step.Heard {
			for _, sender := range (senders &^ (1 << receiver)).Processes() {
				graphs[i] = append(graphs[i], [2]model.Process{sender, model.Process(receiver)})
			}
		}
	}
	return graphs
}
