// Package retract finds outputs that a colorless task can do without, by strong
// collapses of all the images of Δ at once. It lists no faces.
package retract

import (
	"context"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/storage/listing"
	"github.com/sperner-topology/sperner/solvability/internal/taskdata"
)

// generators lists increasing rows of outputs that generate one image.
type generators = [][]flat.Vertex

// search is the images, less the outputs that have gone so far.
type search struct {
	poll   *budget.Poll
	images []generators
	// pinned marks the outputs that the default "inputs" may allow.
	pinned []bool
	// to is the output that dominated each one when it went, or else the output itself.
	to []flat.Vertex
	// effort is how many more steps may be spent. What is left undone stays correct.
	effort int
}

// Find returns a map r on the outputs with r∘r = r that sends each Δ(σ) into itself.
func Find(ctx context.Context, task *taskdata.Task) ([]flat.Vertex, error) {
	s := newSearch(ctx, task.Spec())
	entries := len(s.to)
	for _, rows := range s.images {
		for _, row := range rows {
			entries += len(row)
		}
	}
	if err := budget.Fit(ctx, float64(entries), 64, "collapsing the outputs", "entries"); err != nil {
		return nil, err
	}
	s.effort = 1<<24 + 256*entries
	for changed := true; changed && s.effort > 0; {
		stars, facets, err := s.incidence(ctx)
		if err != nil {
			return nil, err
		}
		changed, err = s.collapse(stars, facets)
		if err != nil {
			return nil, err
		}
	}
	return s.composite(), nil
}

func newSearch(ctx context.Context, task taskdata.Spec) *search {
	n := task.Outputs.NumVertices()
	s := &search{poll: budget.NewPoll(ctx), pinned: make([]bool, n), to: flat.Identity(n)}
	for _, e := range task.Entries {
		s.images = append(s.images, e.Allow)
	}
	switch task.Default {
	case taskdata.Any:
		s.images = append(s.images, slices.Collect(task.Outputs.Rows().All()))
	case taskdata.Inputs:
		for v := range s.pinned {
			_, s.pinned[v] = task.Inputs.Vertex(task.Outputs.Label(flat.Vertex(v)))
		}
	}
	return s
}

func (s *search) gone(v flat.Vertex) bool { return s.to[v] != v }

func (s *search) spend(steps int) error {
	s.effort -= steps
	return s.poll.Step(steps)
}

// incidence lists the facets of all the images, and for each output the increasing numbers of those that hold it.
func (s *search) incidence(ctx context.Context) (stars [][]int32, facets generators, err error) {
	stars = make([][]int32, len(s.to))
	for i, rows := range s.images {
		s.images[i], err = s.maximal(ctx, rows)
		if err != nil {
			return nil, nil, err
		}
		for _, row := range s.images[i] {
			for _, v := range row {
				stars[v] = append(stars[v], int32(len(facets)))
			}
			facets = append(facets, row)
		}
	}
	return stars, facets, s.spend(8 * len(stars))
}

// maximal returns the facets of what is left of an image.
func (s *search) maximal(ctx context.Context, image generators) (generators, error) {
	var left flat.Rows
	for _, row := range image {
		if rest := slices.DeleteFunc(slices.Clone(row), s.gone); len(rest) > 0 {
			left.Add(rest)
		}
	}
	if err := s.spend(256 + 32*left.Entries()); err != nil || left.Len() < 2 {
		return slices.Collect(left.All()), err
	}
	c, old := listing.Restrict(len(s.to), left, flat.Numeral)
	facets, err := c.Facets(ctx)
	var rows generators
	for facet := range facets.All() {
		row := make([]flat.Vertex, len(facet))
		for i, v := range facet {
			row[i] = old[v]
		}
		rows = append(rows, row)
	}
	return rows, err
}

// collapse removes each output whose facets all hold one other that is still there.
func (s *search) collapse(stars [][]int32, facets generators) (changed bool, err error) {
	// Any output dominates one that no image holds.
	anchor := flat.Vertex(slices.IndexFunc(stars, func(star []int32) bool { return len(star) > 0 }))
	// The last go first, so that of equal outputs the first stays.
	for v := flat.Vertex(len(stars) - 1); v >= 0 && s.effort > 0; v-- {
		if s.gone(v) || s.pinned[v] {
			continue
		}
		candidates := []flat.Vertex{s.last(max(anchor, 0))}
		if len(stars[v]) > 0 {
			candidates = facets[slices.MinFunc(stars[v], func(f, g int32) int { return len(facets[f]) - len(facets[g]) })]
		}
		for _, w := range candidates {
			if w == v || s.gone(w) {
				continue
			}
			shared := sharedPrefix(stars[v], stars[w])
			if err := s.spend(4 + 4*shared); err != nil {
				return false, err
			}
			if shared == len(stars[v]) {
				s.to[v], changed = w, true
				break
			}
		}
	}
	return changed, nil
}

// sharedPrefix counts the first items of a that the increasing list b holds.
func sharedPrefix(a, b []int32) int {
	for i, item := range a {
		if _, found := slices.BinarySearch(b, item); !found {
			return i
		}
	}
	return len(a)
}

// last follows an output to where it has ended up, and shortens the way.
func (s *search) last(v flat.Vertex) flat.Vertex {
	for s.gone(v) {
		s.to[v] = s.to[s.to[v]]
		v = s.to[v]
	}
	return v
}

func (s *search) composite() []flat.Vertex {
	for v := range s.to {
		s.to[v] = s.last(flat.Vertex(v))
	}
	return s.to
}
