package checker

import (
	"fmt"

	"github.com/sperner-topology/sperner/internal/search/proof"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
)

// RoundClauses refutes the formula that says that a decision map exists on some simplices of the protocol complex.
type RoundClauses struct {
	Part
	// Each face is an execution, and then the processes whose views are its vertices.
	Faces [][]int `json:"faces,omitzero"`
	Refutation
}

// Kind implements [proof.Proof].
func (*RoundClauses) Kind() proof.Kind { return "round-clauses" }

// ViewName names a view of [Outcomes] in a fact.
func ViewName(view flat.Vertex) string { return fmt.Sprint("view ", view) }

func (p *RoundClauses) check(k *checker) error {
	outcomes, err := k.replay(&p.Part)
	if err != nil {
		return err
	}
	return k.refutesDecisions(p.Refutation, func(d *Deciders) error {
		for _, simplex := range p.Faces {
			if _, err := outcomes.simplex(simplex, max(len(simplex)-2, 0)); err != nil {
				return err
			}
			who, input := make([]string, k.Processes), outcomes.input(simplex[0])
			for _, process := range simplex[1:] {
				who[process] = ViewName(outcomes.Views[simplex[0]][process])
			}
			if err := d.Together(nil, who, func(output coloredtask.Assignment) bool { return k.named.Allows(input, output) }); err != nil {
				return err
			}
		}
		return nil
	})
}
