package simulate

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/solvability/internal/checker"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/internal/taskdata"
	"github.com/sperner-topology/sperner/solvability/protocol"
)

// referee knows the task as it was written, and nothing of the protocol.
type referee struct {
	task    *taskdata.Task
	colored bool
	facets  [][]flat.Vertex
}

func newReferee(ctx context.Context, claim checker.Claim) (*referee, error) {
	facets, err := claim.Task.Inputs().Facets(ctx)
	return &referee{claim.Task, claim.Colored() && !claim.Lifted, slices.Collect(facets.All())}, err
}

// drawInputs gives the processes values from one facet: now and then from only a few of its vertices.
func (r *referee) drawInputs(rng *rand.Rand, processes int) []string {
	labels := r.task.Inputs().Labels(r.facets[rng.IntN(len(r.facets))])
	inputs := make([]string, processes)
	if r.colored {
		for _, label := range labels {
			p, value, _ := coloredtask.Split(label)
			inputs[p] = value
		}
		return inputs
	}
	if rng.IntN(3) == 0 {
		rng.Shuffle(len(labels), func(i, j int) { labels[i], labels[j] = labels[j], labels[i] })
		labels = labels[:1+rng.IntN(len(labels))]
	}
	for p := range inputs {
		inputs[p] = labels[rng.IntN(len(labels))]
	}
	return inputs
}

// drawHidden gives a few processes values that no other has, so that their crashes can hide them.
// A colored task has only the input vectors that it lists, and gets any of those.
func (r *referee) drawHidden(rng *rand.Rand, processes int, few []protocol.Process) []string {
	if r.colored {
		return r.drawInputs(rng, processes)
	}
	labels := r.task.Inputs().Labels(r.facets[rng.IntN(len(r.facets))])
	rng.Shuffle(len(labels), func(i, j int) { labels[i], labels[j] = labels[j], labels[i] })
	inputs := slices.Repeat(labels[:1], processes)
	for i, p := range few[:min(len(few), len(labels)-1)] {
		inputs[p] = labels[i+1]
	}
	return inputs
}

// labels returns the vertices at which some processes hold their values, each once.
func (r *referee) labels(values []string, processes protocol.Set) (labels []string) {
	for p, label := range values {
		if r.colored {
			label = coloredtask.Label(protocol.Process(p), label)
		}
		if processes.Has(protocol.Process(p)) && !slices.Contains(labels, label) {
			labels = append(labels, label)
		}
	}
	return labels
}

func (r *referee) checkInputs(inputs []string, processes int) error {
	if len(inputs) != processes {
		return fmt.Errorf("there are %d inputs for %d processes", len(inputs), processes)
	}
	labels := r.labels(inputs, everyone)
	if _, err := taskdata.Find(r.task.Inputs(), labels, "task's inputs"); err != nil {
		return fmt.Errorf("the inputs are %s, but %w", flat.Set(labels), err)
	}
	return nil
}

// judge says what is wrong with the outputs of some processes, given the inputs of some, or returns "".
func (r *referee) judge(inputs []string, counted protocol.Set, outputs []string, deciders protocol.Set) string {
	in, out := r.labels(inputs, counted), r.labels(outputs, deciders)
	input, _ := taskdata.Find(r.task.Inputs(), in, "")
	if output, err := taskdata.Find(r.task.Outputs(), out, ""); err != nil || !r.task.Allows(input, output) {
		return fmt.Sprintf("the outputs %s are not allowed for the inputs %s", flat.Set(out), flat.Set(in))
	}
	return ""
}

// judgeRounds is judge for rounds in lockstep. Δ binds on each input simplex that lacks
// at most so many processes, for the survivors that have heard of no input outside it.
func (r *referee) judgeRounds(inputs, outputs []string, known knowledge, absentees int) string {
	all := protocol.Set(1)<<len(inputs) - 1
	for absent := range all.Subsets(0, absentees) {
		var deciders protocol.Set
		for p, seen := range known {
			if seen != 0 && seen&absent == 0 {
				deciders |= 1 << p
			}
		}
		if deciders == 0 {
			continue
		}
		if wrong := r.judge(inputs, all&^absent, outputs, deciders); wrong != "" {
			return wrong
		}
	}
	return ""
}
