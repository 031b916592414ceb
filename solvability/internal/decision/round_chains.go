package decision

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/sperner-topology/sperner/approx"
	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/search/effort"
	"github.com/sperner-topology/sperner/internal/search/proof"
	"github.com/sperner-topology/sperner/internal/search/sealed"
	"github.com/sperner-topology/sperner/internal/storage/carrier"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/simplicial"
	"github.com/sperner-topology/sperner/solvability/internal/checker"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/internal/taskdata"
)

// hole is an obstruction modulo 2 to a map from the sets of input values to the sets of output values that they allow.
// It bounds the rounds for as long as the protocol complex can fill the simplices that it names.
type hole struct {
	*proof.Chains
	// support has those simplices. Its vertices are labelled as the input values are.
	support *flat.Index
}

// holes looks for a hole on one skeleton after another. Those of dimension 1 are left to the components.
type holes struct {
	task   *coloredtask.Task
	dim    int
	solver *approx.Solver
	// spent is the effort that the solver has had.
	spent int
	found *hole
}

// within returns a hole, or nil if none is found with some effort. At a limit on size it stops looking.
func (h *holes) within(ctx context.Context, steps int) (*hole, error) {
	found, err := h.search(ctx, steps)
	if isSize(err) {
		h.dim = math.MaxInt
		return nil, nil
	}
	return found, err
}

func (h *holes) search(ctx context.Context, steps int) (*hole, error) {
	for h.found == nil && h.dim < min(h.task.Processes, len(h.task.In.Values)) {
		if h.solver == nil {
			phi, err := byValues(ctx, h.task, h.dim)
			if err != nil {
				return nil, err
			}
			h.solver, h.spent = approx.NewSolver((*simplicial.CarrierMap)(phi), approx.Options{MaxSubdivisions: -1}), 0
		}
		for !h.solver.Done() {
			next := max(8*h.spent, effort.First)
			if next > steps {
				return nil, nil
			}
			h.spent = next
			if err := h.solver.Step(ctx); err != nil {
				return nil, err
			}
		}
		if err := h.take(ctx, h.solver.Result()); err != nil {
			return nil, err
		}
		h.solver = nil
		h.dim++
	}
	return h.found, nil
}

func (h *holes) take(ctx context.Context, result *approx.Result) error {
	if result.Proof == nil {
		return nil
	}
	chains, ok := (*sealed.Proof)(result.Proof).Open().(*proof.Chains)
	if !ok || chains.Modulus != 2 {
		return nil
	}
	var b flat.Builder
	for _, labels := range chains.Support() {
		_ = b.Add(labels) // it is a simplex
	}
	support, err := b.Complex().Index(ctx)
	if err == nil {
		h.found = &hole{chains, support}
	}
	return err
}

// byValues forgets the names of the processes: a set of input values allows the sets of
// output values that some canonical simplex with no other inputs does.
func byValues(ctx context.Context, task *coloredtask.Task, dim int) (*carrier.Map, error) {
	simplices, err := task.Simplices(ctx)
	if err != nil {
		return nil, err
	}
	var inputs, outputs flat.Rows
	own, seen := map[string][][]flat.Vertex{}, map[string]bool{}
	for _, sigma := range simplices {
		values := flat.Normalize(sigma.Present())
		key := flat.Key(values)
		if _, known := own[key]; len(values) > dim+1 || known && task.Colorless {
			continue
		} else if !known {
			own[key] = nil
			inputs.Add(values)
		}
		for row := range task.Generators(sigma) {
			output := make([]flat.Vertex, len(row))
			for i, w := range row {
				output[i] = task.Out.ValueOf[w]
			}
			output = flat.Normalize(output)
			if both := flat.Key(slices.Concat(values, []flat.Vertex{none}, output)); !seen[both] {
				seen[both] = true
				own[key] = append(own[key], output)
				outputs.Add(output)
			}
		}
		if err := budget.Need(ctx, 200*float64(len(seen)), "the task on sets of values"); err != nil {
			return nil, err
		}
	}
	source, err := valueComplex(task.In, inputs).Index(ctx)
	if err != nil {
		return nil, err
	}
	var entries []*taskdata.Entry
	for f := range flat.Face(source.Len()) {
		entry := &taskdata.Entry{Input: source.Row(f)}
		for size := range len(entry.Input) {
			for face := range flat.Subsets(entry.Input, size+1) {
				entry.Allow = append(entry.Allow, own[flat.Key(face)]...)
			}
		}
		entries = append(entries, entry)
	}
	return taskdata.New(taskdata.Spec{Inputs: source.Complex(), Outputs: valueComplex(task.Out, outputs), Entries: entries}).On(ctx, source.Complex())
}

// valueComplex has some sets of values, and every single one.
func valueComplex(side coloredtask.Side, rows flat.Rows) *flat.Complex {
	for v := range flat.Vertex(len(side.Values)) {
		rows.Add([]flat.Vertex{v})
	}
	return flat.New(len(side.Values), rows, func(v flat.Vertex) string { return side.Values[v] })
}

// fill gives each simplex of a hole a chain of views that have heard only of its values, bounded by the chains
// of its faces. It returns nil if the chains that it chose for the faces bound nothing.
func (c *protocolComplex) fill(ctx context.Context, h *hole, steps int) (*Result, error) {
	budget.Phase(ctx, "chains")
	chains, executions := make([][][]view, h.support.Len()), c.newWitness()
	found := new(checker.RoundChains)
	for f := range flat.Face(h.support.Len()) {
		over, err := c.skeletonOver(ctx, h.support.Labels(f))
		if err != nil {
			return nil, err
		}
		var cycle [][]view
		for _, face := range h.support.Boundary(nil, f) {
			cycle = append(cycle, chains[face]...)
		}
		chain, ok, err := over.bound(ctx, cycle, steps)
		if !ok {
			return nil, err
		}
		filling := checker.ViewChain{At: h.support.Labels(f), Chain: [][]int{}}
		for _, simplex := range chain {
			listed, err := executions.simplex(ctx, over.demandOf(simplex), simplex)
			if err != nil {
				return nil, err
			}
			filling.Chain = append(filling.Chain, listed)
		}
		chains[f] = chain
		found.Fillings = append(found.Fillings, filling)
	}
	found.Part = executions.Part
	if err := c.restrictCochains(ctx, found, h.Cochains); err != nil {
		return nil, err
	}
	values := h.support.Complex().Labels(flat.Identity(h.support.Complex().NumVertices()))
	return &Result{Refutation: found, Part: &found.Part, Reason: fmt.Sprintf("the views of %s fill a %d-dimensional chain over the inputs %s, and the outputs forced on its "+
		"boundary wrap round a hole in the allowed outputs (by a parity count, as in Sperner's lemma)",
		budget.Plural(len(found.Executions), "execution"), h.support.Complex().Dim(), flat.List(values))}, nil
}

// restrictCochains gives a proof the terms on those outputs that its executions allow, since the checker knows no others.
func (c *protocolComplex) restrictCochains(ctx context.Context, p *checker.RoundChains, cochains []proof.Cochain) error {
	outcomes, err := p.Replay(ctx, c.Rounds)
	if err != nil {
		return err
	}
	phi, err := p.Carrier(ctx, c.Task, outcomes)
	if err != nil {
		return err
	}
	for _, cochain := range cochains {
		cochain.Terms = slices.DeleteFunc(slices.Clone(cochain.Terms), func(term proof.Term) bool {
			_, err := taskdata.Find(phi.Codomain().Complex(), term.Simplex, "outputs")
			return err != nil
		})
		p.Cochains = append(p.Cochains, cochain)
	}
	return nil
}
