package subdivision

import (
	"context"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/bulk"
	"github.com/sperner-topology/sperner/internal/resources/parallel"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/storage/listing"
	"github.com/sperner-topology/sperner/simplicial"
)

// Barycentric returns the barycentric subdivision of c, taken the given number
// of times. The vertices of each level are the faces of the one before, under the
// same numbers as in [simplicial.Faces].
func Barycentric(ctx context.Context, c *simplicial.Complex, times int) (*Subdivision, error) {
	s, err := start(c, times)
	if err != nil || times == 0 {
		return s, err
	}
	facets, err := fitting(ctx, s.base, times, budget.Factorial)
	if err != nil {
		return nil, err
	}
	level := s.base
	for range times {
		index, err := listing.Index(ctx, level)
		if err != nil {
			return nil, err
		}
		facets, err = flags(ctx, index, facets)
		if err != nil {
			return nil, err
		}
		s.parents = append(s.parents, func(v flat.Vertex) []flat.Vertex { return index.Row(flat.Face(v)) })
		s.counts = append(s.counts, index.Len())
		level = flat.New(index.Len(), facets, flat.Numeral)
	}
	return s.finish(facets), nil
}

// flags lists the maximal chains of faces under each facet.
func flags(ctx context.Context, index *flat.Index, facets flat.Rows) (flat.Rows, error) {
	out, chains := make(flat.Rows, len(facets)), listing.ChainsOf(index)
	for d, table := range facets {
		if len(table) == 0 {
			continue
		}
		each := int(budget.Factorial(d+1)) * (d + 1)
		out[d] = bulk.Make[flat.Vertex](facets.Count(d) * each)
		err := parallel.Ranges(ctx, facets.Count(d), 1+(1<<16)/each, func(lo, hi int) {
			chain, rows := make([]flat.Vertex, d+1), out[d][lo*each:lo*each]
			var down func(k int, j int32)
			down = func(k int, j int32) {
				first, _ := index.Range(k)
				chain[k] = flat.Vertex(first) + flat.Vertex(j)
				if k == 0 {
					rows = append(rows, chain...)
					return
				}
				if k > 6 && ctx.Err() != nil {
					return
				}
				for _, face := range chains.Column(k, j) {
					down(k-1, face)
				}
			}
			first, _ := index.Range(d)
			for i := lo; i < hi; i++ {
				top, _ := index.Find(table[i*(d+1) : (i+1)*(d+1)])
				down(d, int32(top-first))
			}
		})
		if err != nil {
			return nil, err
		}
	}
	return out, ctx.Err()
}
