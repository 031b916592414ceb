package checker

import (
	"cmp"
	"errors"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/search/proof"
	"github.com/sperner-topology/sperner/internal/storage/flat"
)

// RoundComponents follows what views may decide through a component of the protocol complex,
// until some view has no output left. An output spreads one edge at a step, so it also bounds distances.
type RoundComponents struct {
	Part
	// A step is an execution and two processes. The second keeps only the outputs that Δ allows beside one of the first's.
	Steps [][3]int `json:"steps,omitzero"`
}

// Kind implements [proof.Proof].
func (*RoundComponents) Kind() proof.Kind { return "round-components" }

func (p *RoundComponents) check(k *checker) error {
	outcomes, err := k.replay(&p.Part)
	if err != nil {
		return err
	}
	n := k.task.Outputs().NumVertices()
	if err := budget.Need(k.ctx, float64(len(p.Steps))*float64(100+n), "the outputs of the views"); err != nil {
		return err
	}
	may := map[flat.Vertex][]bool{} // for a view, the vertices of O that it may still decide
	outputsOf := func(view flat.Vertex, process int) []bool {
		if may[view] == nil {
			all := make([]bool, n)
			for w, value := range k.named.Out.ValueOf {
				all[w] = k.named.Out.Vertices[process][value] == flat.Vertex(w)
			}
			may[view] = all
		}
		return may[view]
	}
	for _, step := range p.Steps {
		from, fromErr := outcomes.view(step[0], step[1])
		to, toErr := outcomes.view(step[0], step[2])
		if err := cmp.Or(fromErr, toErr, k.ctx.Err()); err != nil {
			return err
		}
		first, second, kept := outputsOf(from, step[1]), outputsOf(to, step[2]), make([]bool, n)
		for row := range k.named.Generators(outcomes.input(step[0])) {
			if slices.ContainsFunc(row, func(w flat.Vertex) bool { return first[w] }) {
				for _, w := range row {
					kept[w] = second[w]
				}
			}
		}
		if !slices.Contains(kept, true) {
			return nil
		}
		may[to] = kept
	}
	return errors.New("the steps leave every view an output")
}
