package protocol

import (
	"context"
	"slices"

	"github.com/sperner-topology/sperner/internal/algebra/morse"
	"github.com/sperner-topology/sperner/internal/algebra/smith"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/storage/listing"
	"github.com/sperner-topology/sperner/internal/storage/rounds"
	"github.com/sperner-topology/sperner/internal/storage/shrink"
)

// listedFibre is as connected as an acyclic matching on it shows.
func listedFibre(ctx context.Context, pattern *rounds.Pattern, k int) (*fibre, error) {
	index, original, err := indexOf(ctx, pattern, k+1)
	if err != nil {
		return nil, err
	}
	top, matching := min(k, MaxProcesses), morse.NewMatching(listing.ChainsOf(index))
	if err := matching.Settle(ctx, top); err != nil {
		return nil, err
	}
	f := &fibre{pattern: pattern, connected: -1, filler: func() func(shrink.Chain) shrink.Chain { return fillAlong(matching, index, original) }}
	for _, n := range listing.ChainsOf(index).Count {
		f.faces = append(f.faces, float64(n))
	}
	if len(matching.Critical[0]) == 1 {
		f.connected = slices.IndexFunc(matching.Critical[1:top+1], func(cells []int32) bool { return len(cells) > 0 })
		if f.connected < 0 {
			f.connected = k
		}
	}
	return f, nil
}

// indexOf numbers the faces of a skeleton of a pattern, and gives the hearing of each vertex.
func indexOf(ctx context.Context, pattern *rounds.Pattern, dim int) (*flat.Index, []flat.Vertex, error) {
	c, err := pattern.Complex(ctx)
	if err != nil {
		return nil, nil, err
	}
	c, err = listing.Skeleton(ctx, c, dim)
	if err != nil {
		return nil, nil, err
	}
	c, original, err := listing.Renumber(ctx, c)
	if err != nil {
		return nil, nil, err
	}
	index, err := listing.Index(ctx, c)
	return index, original, err
}

// fillAlong fills a cycle by pushing it along a matching that has no critical cell in its dimension.
func fillAlong(matching *morse.Matching, index *flat.Index, original []flat.Vertex) func(shrink.Chain) shrink.Chain {
	number := make([]flat.Vertex, len(original))
	for v, hearing := range original {
		number[hearing] = flat.Vertex(v)
	}
	flows := map[int]*morse.Flow{}
	return func(cycle shrink.Chain) (chain shrink.Chain) {
		if len(cycle) == 0 {
			return nil
		}
		d := len(cycle[0].Row)
		if d == 0 {
			return cycle.Cone(0)
		}
		if flows[d] == nil {
			flows[d] = matching.Flow(d)
		}
		below, _ := index.Range(d - 1)
		var entries []smith.Entry
		for _, t := range cycle.Renamed(shrink.Lookup(number)) {
			face, _ := index.Find(t.Row)
			entries = append(entries, smith.Entry{At: int32(face - below), Value: t.Times})
		}
		fill, _ := flows[d].Push(smith.Z, entries)
		first, _ := index.Range(d)
		for _, e := range fill {
			chain = append(chain, shrink.Term{Row: index.Row(first + flat.Face(e.At)), Times: e.Value})
		}
		return chain.Renamed(shrink.Lookup(original))
	}
}
