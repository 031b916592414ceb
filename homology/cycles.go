package homology

import (
	"context"
	"math/big"
	"slices"

	"github.com/sperner-topology/sperner/internal/budget"
	"github.com/sperner-topology/sperner/internal/flat"
	"github.com/sperner-topology/sperner/internal/smith"
	"github.com/sperner-topology/sperner/simplicial"
)

// Cycle represents a homology class.
type Cycle struct {
	Dim int `json:"dim"`
	// Order is that of a torsion class over Z, and nil for any other.
	Order *big.Int `json:"order,omitempty"`
	Terms []Term   `json:"terms"`
}

// Term is a multiple of a simplex, which is oriented by the order of its labels.
type Term struct {
	Simplex     []string `json:"simplex"`
	Coefficient *big.Int `json:"coefficient"`
}

// Cycles returns the homology of c with a cycle for each cyclic summand, by
// dimension. Over Z the torsion classes of a dimension come first, in the order of Torsion.
func Cycles(ctx context.Context, c *simplicial.Complex, coefficients Coefficients) (*Groups, []Cycle, error) {
	if err := coefficients.check(); err != nil {
		return nil, nil, err
	}
	r, err := reduce(ctx, c)
	if err != nil {
		return nil, nil, err
	}
	groups, err := r.groups(ctx, coefficients)
	if err != nil {
		return nil, nil, err
	}
	cycles, terms := []Cycle{}, 0
	for d, betti := range groups.Betti {
		if betti == 0 && (coefficients != Z || len(groups.Torsion[d]) == 0) {
			continue
		}
		classes, err := r.classes(ctx, d, coefficients, false)
		if err != nil {
			return nil, nil, err
		}
		budget.Phase(ctx, "tracing cycles")
		lift := r.lifter(c, d, coefficients)
		for _, class := range classes {
			cycles = append(cycles, lift(class))
			terms += len(cycles[len(cycles)-1].Terms)
			if err := budget.Need(ctx, r.Bytes()+float64(terms)*float64(200+48*d), "the first %d cycles", len(cycles)); err != nil {
				return nil, nil, err
			}
		}
	}
	return groups, cycles, nil
}

// classes returns generators of the homology as chains of critical faces. If one
// is enough, it may return fewer.
func (r *reduction) classes(ctx context.Context, d int, coefficients Coefficients, one bool) ([]smith.Generator, error) {
	ring := coefficients.ring()
	candidates, err := r.moduloBoundaries(ctx, d, coefficients)
	if err != nil {
		return nil, err
	}
	// A torsion element is a cycle already: a multiple of it is, and chains are free.
	var classes []smith.Generator
	var free []smith.Vector
	for _, g := range candidates {
		if g.Order != nil && g.Order.Sign() != 0 {
			classes = append(classes, g)
		} else {
			free = append(free, g.Vector)
		}
	}
	out, err := r.core(ctx, d, coefficients)
	if err != nil {
		return nil, err
	}
	if one {
		free = free[:min(len(free), len(out.minor.Inputs)+1)]
	}
	boundary := smith.Matrix{Ring: ring, Rows: make([]smith.Vector, len(free))}
	if len(out.minor.Inputs) > 0 {
		// The other columns depend on those of the minor, so they have no say in the kernel.
		keep := make([]bool, len(r.Critical[d-1]))
		for _, i := range out.minor.Inputs {
			keep[i] = true
		}
		if coefficients == Z {
			keep = nil
		}
		circuit, err := r.Boundary(ctx, d)
		if err != nil {
			return nil, err
		}
		all, err := circuit.Sparse(ctx, ring, len(r.Critical[d]), len(r.Critical[d-1]), keep, 0)
		if err != nil {
			return nil, err
		}
		for i, v := range free {
			boundary.Rows[i], boundary.Columns = ring.Combine(v, all.Rows), all.Columns
		}
	}
	form, err := smith.Diagonalize(ctx, boundary, smith.Options{Track: true})
	if err != nil {
		return nil, err
	}
	kernel, err := form.Kernel(ctx)
	for _, x := range kernel {
		classes = append(classes, smith.Generator{Vector: ring.Combine(x, free)})
	}
	return classes, err
}

// moduloBoundaries returns generators of the critical d-chains modulo boundaries.
func (r *reduction) moduloBoundaries(ctx context.Context, d int, coefficients Coefficients) ([]smith.Generator, error) {
	in, err := r.core(ctx, d+1, coefficients)
	if err != nil {
		return nil, err
	}
	if coefficients == Z && len(in.minor.Inputs) > 0 {
		matrix, err := r.Matrix(ctx, smith.Z, d+1, 0)
		if err != nil {
			return nil, err
		}
		form, err := smith.Diagonalize(ctx, matrix, smith.Options{Track: true})
		if err != nil {
			return nil, err
		}
		return form.Cokernel(ctx)
	}
	var generators []smith.Generator
	pivots := slices.Sorted(slices.Values(in.minor.Inputs))
	for i := range int32(len(r.Critical[d])) {
		if _, found := slices.BinarySearch(pivots, i); !found {
			generators = append(generators, smith.Generator{Vector: smith.Unit(i)})
		}
	}
	return generators, nil
}

// lifter returns a function from classes of dimension d to cycles in the labels of c.
func (r *reduction) lifter(c *simplicial.Complex, d int, coefficients Coefficients) func(smith.Generator) Cycle {
	ring, flow := coefficients.ring(), r.Flow(max(d, 1))
	return func(class smith.Generator) Cycle {
		chain := smith.Unit(r.Critical[d][class.Vector[0].At])
		if d > 0 {
			chain = flow.Lift(ring, class.Vector)
		}
		type term struct {
			row   []flat.Vertex
			value smith.Int
		}
		terms := make([]term, len(chain))
		for i, e := range chain {
			row, swaps := r.Chains.Vertices(d, e.At), 0
			for j, v := range row {
				row[j] = r.original[v]
				for _, u := range row[:j] {
					if u > row[j] {
						swaps++
					}
				}
			}
			terms[i] = term{flat.Normalize(row), ring.MulAdd(smith.Int{}, smith.Sign(swaps), e.Value)}
		}
		slices.SortFunc(terms, func(a, b term) int { return slices.Compare(a.row, b.row) })
		cycle := Cycle{Dim: d, Order: class.Order}
		for _, t := range terms {
			cycle.Terms = append(cycle.Terms, Term{(*flat.Complex)(c).Labels(t.row), t.value.Big()})
		}
		return cycle
	}
}
