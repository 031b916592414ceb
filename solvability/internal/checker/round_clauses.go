package checker

import (
	"github.com/sperner-topology/sperner/internal/search/cnf"
	"github.com/sperner-topology/sperner/internal/search/proof"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/model"
)

// RoundClauses refutes the formula that says that a decision map exists on some executions.
type RoundClauses struct {
	Part
	Refutation
}

// Kind implements [proof.Proof].
func (*RoundClauses) Kind() proof.Kind { return "round-clauses" }

// Decides names the fact that a view, as [Outcomes] numbers it, decides a value.
const Decides = "view %d decides %s"

func (p *RoundClauses) check(k *checker) error {
	outcomes, err := k.replay(&p.Part)
	if err != nil {
		return err
	}
	return k.refutes(p.Refutation, func(c Conditions) (err error) {
		facts, forbidden := map[flat.Vertex][]cnf.Literal{}, make([][]coloredtask.Assignment, len(outcomes.inputs))
		for i, views := range outcomes.Views {
			var present model.Set
			for process, view := range views {
				if view == noView {
					continue
				}
				present |= 1 << process
				for _, value := range k.named.Out.Values[len(facts[view]):] {
					facts[view] = append(facts[view], c.Fact(Decides, view, value))
				}
				if err := c.Require("a view decides", facts[view]...); err != nil {
					return err
				}
			}
			input := outcomes.inputOf[i]
			if forbidden[input] == nil {
				forbidden[input], err = k.named.LeastForbidden(k.ctx, outcomes.inputs[input])
			}
			if err != nil {
				return err
			}
			for _, output := range forbidden[input] {
				if output.Names()&^present != 0 {
					continue
				}
				var clause []cnf.Literal
				for _, process := range output.Names().Processes() {
					clause = append(clause, -facts[views[process]][output[process]])
				}
				if err := c.Require("the output is not allowed", clause...); err != nil {
					return err
				}
			}
		}
		return nil
	})
}
