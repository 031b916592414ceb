package checker

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/search/proof"
	"github.com/sperner-topology/sperner/internal/storage/carrier"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/internal/taskdata"
)

// RoundChains is Sperner's lemma on a protocol complex. It maps the chains of some small complex into the
// protocol complex, modulo 2. A decision map would carry them on to output values, which the cochains refute.
type RoundChains struct {
	Part
	Fillings []ViewChain     `json:"fillings,omitzero"`
	Cochains []proof.Cochain `json:"cochains,omitzero"`
}

// ViewChain is the image of a simplex of the small complex.
type ViewChain struct {
	At proof.Simplex `json:"at"`
	// Each simplex is an execution, and then the processes whose views are its vertices.
	Chain [][]int `json:"chain"`
}

// Kind implements [proof.Proof].
func (*RoundChains) Kind() proof.Kind { return "round-chains" }

func (p *RoundChains) check(k *checker) error {
	outcomes, err := k.replay(&p.Part)
	if err != nil {
		return err
	}
	phi, err := p.Carrier(k.ctx, k.named, outcomes)
	if err != nil {
		return err
	}
	return k.chains(phi, &proof.Chains{Modulus: 2, Cochains: p.Cochains})
}

// Carrier checks that the fillings are a chain map. It gives each of their simplices the
// sets of output values that are allowed in the executions of its chain, or of its faces' chains.
func (p *RoundChains) Carrier(ctx context.Context, task *coloredtask.Task, outcomes *Outcomes) (*carrier.Map, error) {
	var b flat.Builder
	for _, filling := range p.Fillings {
		if err := b.Add(filling.At); err != nil {
			return nil, err
		}
	}
	source, err := b.Complex().Index(ctx)
	if err != nil {
		return nil, err
	}
	listed := make([][][]int, source.Len())
	for _, filling := range p.Fillings {
		f, _, err := oriented(source, filling.At)
		if err != nil {
			return nil, err
		}
		listed[f] = filling.Chain
	}
	chains, inputs := make([]parity, source.Len()), make([][]int, source.Len())
	var entries []*taskdata.Entry
	var allowed flat.Rows
	for f := range flat.Face(source.Len()) {
		chain, excess := parity{}, parity{}
		for _, simplex := range listed[f] {
			views, err := outcomes.simplex(simplex, source.Dim(f))
			if err := cmp.Or(err, ctx.Err()); err != nil {
				return nil, err
			}
			chain.flip(flat.Key(views))
			for i := range views {
				excess.flip(flat.Key(flat.Without(views, i)))
			}
			inputs[f] = append(inputs[f], outcomes.inputOf[simplex[0]])
		}
		if source.Dim(f) == 0 { // its boundary is the empty simplex
			excess.flip("")
		}
		for _, face := range source.Boundary(nil, f) {
			for simplex := range chains[face] {
				excess.flip(simplex)
			}
			inputs[f] = append(inputs[f], inputs[face]...)
		}
		if len(excess) > 0 {
			return nil, fmt.Errorf("the boundary of the chain at %s is not the sum of the chains at its faces", flat.Set(source.Labels(f)))
		}
		chains[f] = chain
		inputs[f] = slices.Compact(slices.Sorted(slices.Values(inputs[f])))
		entry := &taskdata.Entry{Input: source.Row(f)}
		for _, input := range inputs[f] {
			for row := range task.Generators(outcomes.inputs[input]) {
				entry.Allow = append(entry.Allow, apply(task.Out.ValueOf, row))
				allowed.Add(entry.Allow[len(entry.Allow)-1])
			}
			if err := budget.Need(ctx, 64*float64(allowed.Entries()), "the allowed outputs"); err != nil {
				return nil, err
			}
		}
		entries = append(entries, entry)
	}
	for v := range flat.Vertex(len(task.Out.Values)) {
		allowed.Add([]flat.Vertex{v})
	}
	target := flat.New(len(task.Out.Values), allowed, func(v flat.Vertex) string { return task.Out.Values[v] })
	return taskdata.New(taskdata.Spec{Inputs: source.Complex(), Outputs: target, Entries: entries}).On(ctx, source.Complex())
}

// parity is a chain modulo 2: the keys of its simplices.
type parity map[string]bool

func (c parity) flip(key string) {
	c[key] = !c[key]
	if !c[key] {
		delete(c, key)
	}
}
