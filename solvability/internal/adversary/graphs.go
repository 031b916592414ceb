package adversary

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/internal/yamltree"
	"github.com/sperner-topology/sperner/solvability/model"
	"github.com/sperner-topology/sperner/solvability/protocol"
)

const graphsLike = "a list of graphs, each a list of [sender, receiver] pairs, as in [[[0, 1]], [[1, 0]]]"

// ReadGraphs reads a list of graphs on so many processes. A process is written as 0 or as p0, and an edge may be a Python tuple.
func ReadGraphs(root *yamltree.Node, processes int) ([]protocol.Graph, error) {
	if root.Kind != yamltree.List {
		return nil, root.Errorf("expected %s, and found %s", graphsLike, found(root))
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

func found(node *yamltree.Node) string {
	if node.Kind != yamltree.Scalar {
		return node.Kind.String()
	}
	return fmt.Sprintf("the text %.40q", node.Text)
}

func readGraph(node *yamltree.Node, processes int) (graph protocol.Graph, _ error) {
	if node.Kind != yamltree.List {
		return nil, node.Errorf("a graph must be a list: expected %s", graphsLike)
	}
	var opened *yamltree.Node // YAML reads (0, 1) as the texts "(0" and "1)"
	for _, edge := range node.Items() {
		var ends []model.Process
		var err error
		switch {
		case opened != nil:
			ends, err = readTuple(*opened, *edge, processes)
			opened = nil
		case strings.HasPrefix(edge.Text, "("):
			opened = new(*edge)
			continue
		case flat.IsNumeral(edge.Text):
			err = edge.Errorf("%s stands where a [sender, receiver] pair should: if these pairs are one graph, put another [ ] round them all, and if each is a graph, round each", edge.Text)
		default:
			ends, err = readProcesses(edge, processes)
		}
		if err != nil {
			return nil, err
		}
		if len(ends) != 2 {
			return nil, edge.Errorf("an edge must be a pair [sender, receiver], and this has %s", budget.Plural(len(ends), "process"))
		}
		graph = append(graph, [2]model.Process(ends))
	}
	if opened != nil {
		return nil, opened.Errorf("%s is not a pair (sender, receiver)", opened.Text)
	}
	return graph, nil
}

func readTuple(first, second yamltree.Node, processes int) ([]model.Process, error) {
	var closed bool
	first.Text = strings.TrimSpace(first.Text[1:])
	second.Text, closed = strings.CutSuffix(second.Text, ")")
	if !closed {
		return nil, second.Errorf("an edge must be a pair (sender, receiver), and this goes on")
	}
	sender, senderErr := readProcess(first, processes)
	receiver, receiverErr := readProcess(second, processes)
	return []model.Process{sender, receiver}, cmp.Or(senderErr, receiverErr)
}

func readProcesses(node *yamltree.Node, processes int) (list []model.Process, _ error) {
	if node.Kind != yamltree.List {
		return nil, node.Errorf("expected a list of processes, such as [0, 1], and found %s", found(node))
	}
	for _, item := range node.Items() {
		p, err := readProcess(*item, processes)
		if err != nil {
			return nil, err
		}
		list = append(list, p)
	}
	return list, nil
}

func readProcess(node yamltree.Node, processes int) (model.Process, error) {
	node.Text = strings.TrimPrefix(strings.TrimSpace(node.Text), "p")
	p, err := node.Int("a process")
	if err != nil {
		return 0, err
	}
	if p < 0 || p >= processes {
		return 0, node.Errorf("there is no process %d: %s are numbered from 0 to %d", p, budget.Plural(processes, "process"), processes-1)
	}
	return model.Process(p), nil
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
