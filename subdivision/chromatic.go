package subdivision

import (
	"context"
	"slices"

	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/storage/listing"
	"github.com/sperner-topology/sperner/internal/storage/rounds"
	"github.com/sperner-topology/sperner/simplicial"
)

// Chromatic returns the standard chromatic subdivision of c, taken the given
// number of times. It has a vertex for each simplex and vertex of that simplex,
// and is the complex of that many rounds of immediate snapshots.
func Chromatic(ctx context.Context, c *simplicial.Complex, times int) (*Subdivision, error) {
	s, err := start(c, times)
	if err != nil {
		return nil, err
	}
	s.chromatic = true
	if times == 0 {
		return s, nil
	}
	facets, err := fitting(ctx, s.base, times, rounds.Fubini)
	if err != nil {
		return nil, err
	}
	patterns := make([]*rounds.Pattern, len(facets)+1)
	pattern := func(row []flat.Vertex) (_ *rounds.Pattern, err error) {
		if patterns[len(row)] == nil {
			patterns[len(row)], err = rounds.NewPattern(ctx, rounds.Immediate(len(row)))
		}
		return patterns[len(row)], err
	}
	for range times {
		var views *rounds.Views
		facets, views, err = rounds.Apply(ctx, facets, pattern)
		if err != nil {
			return nil, err
		}
		s.parents = append(s.parents, views.Of)
		s.counts = append(s.counts, views.Len())
	}
	if err := listing.SortRows(ctx, facets); err != nil {
		return nil, err
	}
	return s.finish(facets), nil
}

// Color returns the vertex of the base whose colour v has, so that the vertices
// of each simplex have distinct colours. Only a chromatic subdivision has colours.
func (s *Subdivision) Color(v simplicial.Vertex) (color simplicial.Vertex, ok bool) {
	if !s.chromatic {
		return 0, false
	}
	for _, parents := range slices.Backward(s.parents) {
		v = parents(v)[0]
	}
	return v, true
}
