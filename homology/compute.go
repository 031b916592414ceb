package homology

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/sperner-topology/sperner/simplicial"
)

// Groups is the unreduced homology of a complex. Each slice has an entry for
// every dimension from 0 to that of the complex.
type Groups struct {
	Coefficients Coefficients `json:"coefficients"`
	// FVector counts the faces.
	FVector []int `json:"f_vector"`
	// Betti holds the ranks.
	Betti []int `json:"betti"`
	// Torsion lists the invariant factors above 1, each dividing the next. It is nil over a field.
	Torsion [][]*big.Int `json:"torsion,omitzero"`
}

// Compute returns the homology of c.
func Compute(ctx context.Context, c *simplicial.Complex, coefficients Coefficients) (*Groups, error) {
	if err := coefficients.check(); err != nil {
		return nil, err
	}
	r, err := reduce(ctx, c)
	if err != nil {
		return nil, err
	}
	return r.groups(ctx, coefficients)
}

func (r *reduction) groups(ctx context.Context, coefficients Coefficients) (*Groups, error) {
	g := &Groups{Coefficients: coefficients, FVector: slices.Clone(r.Chains.Count), Betti: []int{}}
	if coefficients == Z {
		g.Torsion = [][]*big.Int{}
	}
	for d := range g.FVector {
		betti, torsion, err := r.group(ctx, d, coefficients)
		if err != nil {
			return nil, err
		}
		if g.Betti = append(g.Betti, betti); coefficients == Z {
			g.Torsion = append(g.Torsion, append([]*big.Int{}, torsion...))
		}
	}
	return g, nil
}

// Group names the homology group of one dimension, as in "Z^25 + (Z/3)^10".
func (g *Groups) Group(dim int) string {
	switch {
	case dim < 0 || dim >= len(g.Betti):
		return "0"
	case g.Torsion == nil:
		return groupName(g.Coefficients, g.Betti[dim], nil)
	}
	return groupName(g.Coefficients, g.Betti[dim], g.Torsion[dim])
}

func groupName(coefficients Coefficients, betti int, torsion []*big.Int) string {
	var parts []string
	power := func(base string, n int) {
		switch {
		case n == 1:
			parts = append(parts, base)
		case n > 1 && base == "Z":
			parts = append(parts, fmt.Sprintf("Z^%d", n))
		case n > 1:
			parts = append(parts, fmt.Sprintf("(%s)^%d", base, n))
		}
	}
	power(coefficients.String(), betti)
	for len(torsion) > 0 {
		n := 1
		for n < len(torsion) && torsion[n].Cmp(torsion[0]) == 0 {
			n++
		}
		power("Z/"+torsion[0].String(), n)
		torsion = torsion[n:]
	}
	if len(parts) == 0 {
		return "0"
	}
	return strings.Join(parts, " + ")
}
