package prover

import (
	"context"
	"errors"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/search/effort"
	"github.com/sperner-topology/sperner/internal/storage/carrier"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/storage/survey"
	"github.com/sperner-topology/sperner/solvability/internal/checker"
	"github.com/sperner-topology/sperner/solvability/internal/views"
)

// safeArea is one distinct area, with what the carrier lemma asks of it.
type safeArea struct {
	carrier.Subcomplex
	// extra is the most that a view with the area exceeds P-t by, but no more than telling(area).
	extra int
	// at names it in the proof. view is a view that has it, if one is known.
	at, view string
}

// telling bounds the dimension of the chains that tell anything about an area: if it is
// connected up to its own dimension, it is contractible. Reductions have fillings only from 3 up.
func (q *question) telling(area carrier.Subcomplex) int {
	return min(q.Faults, max(survey.Dim(area), 2)+1)
}

func areaKey(area carrier.Subcomplex) string { return flat.Key(slices.Collect(area.Faces())) }

// viewCases divides the views by limits on how many entries lie in sets of values, until each case has one safe area.
type viewCases struct {
	*question
	*views.Areas
	ctx  context.Context
	poll *budget.Poll
	left int

	tree     []checker.Branch // of the facet in hand
	held     int
	leaves   flat.Vertex
	distinct []*safeArea
	byFaces  map[string]*safeArea
}

// divideViews finds the distinct safe areas without listing the views. It gives up at an empty one.
func (q *question) divideViews(ctx context.Context, steps int) (areaList, []checker.Cases, error) {
	areas, err := views.NewAreas(ctx, q.task, q.Faults)
	if err != nil {
		return areaList{}, nil, err
	}
	facets, err := q.task.Inputs().Facets(ctx)
	if err != nil {
		return areaList{}, nil, err
	}
	s := &viewCases{question: q, Areas: areas, ctx: ctx, poll: budget.NewPoll(ctx), left: steps, byFaces: map[string]*safeArea{}}
	var cases []checker.Cases
	for facet := range facets.All() {
		s.tree = nil
		if err := s.divide(areas.Start(facet, q.Processes)); err != nil {
			return areaList{}, nil, err
		}
		cases = append(cases, checker.Cases{Facet: q.task.Inputs().Labels(facet), Tree: s.tree})
	}
	return areaList{areas.Faces, s.distinct}, cases, areas.Err()
}

func (s *viewCases) spend(steps int) error {
	s.left -= steps
	if s.left < 0 {
		return effort.ErrSpent
	}
	return s.poll.Step(64 * steps)
}

// relax ends the branch if no counts are within its limits, even in fractions.
func (s *viewCases) relax(limits []views.Limit) (counts []int64, denominator int64, err error) {
	values := s.task.Inputs().NumVertices()
	counts, denominator, weights, err := relax(limits, values, s.spend)
	if weights != nil {
		s.tree = append(s.tree, checker.Branch{Weights: weights})
	}
	s.held += 64 + 2*len(limits) + 8*values
	if err != nil {
		return nil, 0, err
	}
	return counts, denominator, budget.Need(s.ctx, float64(s.held), "dividing the views into cases")
}

// split adds a node to the tree, and returns the limits of its children.
func (s *viewCases) split(limits []views.Limit, values []flat.Vertex, most int) (within, beyond []views.Limit) {
	s.tree = append(s.tree, checker.Branch{Values: s.task.Inputs().Labels(values), Most: uint32(most)})
	limits = slices.Clip(limits)
	return append(limits, views.Limit{Values: values, Most: most}), append(limits, views.Limit{Values: values, Most: most, Exceeded: true})
}

func (s *viewCases) divide(limits []views.Limit) error {
	if counts, _, err := s.relax(limits); counts == nil || err != nil {
		return err
	}
	if err := s.spend(len(limits) * (1 + s.task.Inputs().NumVertices()/32)); err != nil {
		return err
	}
	area, doubt, err := s.Within(limits, func() error { return s.spend(1) })
	if err != nil {
		return err
	}
	if doubt == nil {
		return s.settleCase(limits, area)
	}
	// A largest set in doubt settles all its subsets with it.
	for _, v := range s.Outside(doubt) {
		if larger := flat.Normalize(append(slices.Clone(doubt), v)); s.Narrow(area, larger) != area {
			doubt = larger
		}
		if err := s.spend(1 + len(doubt)*len(doubt)/16); err != nil { // a default may go through its listed faces
			return err
		}
	}
	within, beyond := s.split(limits, s.Outside(doubt), s.Faults)
	if err := s.divide(within); err != nil {
		return err
	}
	return s.divide(beyond)
}

// settleCase ends a branch whose views have one area. It asks no more of the area than its largest view does.
func (s *viewCases) settleCase(limits []views.Limit, area carrier.Subcomplex) error {
	if err := s.spend(1 + area.Len()/16); err != nil {
		return err
	}
	key, all, quorum := areaKey(area), s.Outside(nil), s.Processes-s.Faults
	known := s.byFaces[key]
	if known == nil {
		known = &safeArea{Subcomplex: area, extra: -1}
	}
	for mark := len(s.tree); known.extra < s.telling(area); {
		larger := limits
		if known.extra >= 0 {
			_, larger = s.split(limits, all, quorum+known.extra)
			s.tree = append(s.tree, checker.Branch{})
		}
		view, err := s.findView(larger, new(64*len(all)))
		switch {
		case errors.Is(err, errNoViewYet): // asking too much of an area is safe
			known.extra++
		case err != nil:
			return err
		case view == nil && known.extra < 0:
			return nil
		case view == nil:
			s.count(key, known)
			return nil
		default:
			known.view = views.Label(s.task.Inputs(), view)
			known.extra = min(entries(view)-quorum, s.telling(area))
		}
		if area.Len() == 0 && view != nil {
			return &emptyArea{known.view}
		}
		s.tree = s.tree[:mark]
	}
	s.tree = append(s.tree, checker.Branch{})
	s.count(key, known)
	return nil
}

// count records a leaf that has an area.
func (s *viewCases) count(key string, area *safeArea) {
	if area.at == "" {
		area.at = checker.CaseLabel(s.leaves)
		s.byFaces[key] = area
		s.distinct = append(s.distinct, area)
		s.held += 512 + 6*area.Len()
	}
	s.leaves++
}

func entries(counts []flat.Vertex) (total int) {
	for _, count := range counts {
		total += int(count)
	}
	return total
}

var errNoViewYet = errors.New("no view was found within the limits, nor shown not to exist")

// findView returns whole counts within some limits, or else adds a subtree that shows that there are none.
func (s *viewCases) findView(limits []views.Limit, tries *int) ([]flat.Vertex, error) {
	counts, denominator, err := s.relax(limits)
	if counts == nil || err != nil {
		return nil, err
	}
	v := slices.IndexFunc(counts, func(count int64) bool { return count%denominator != 0 })
	if v < 0 {
		view := make([]flat.Vertex, len(counts))
		for v, count := range counts {
			view[v] = flat.Vertex(count / denominator)
		}
		return view, nil
	}
	*tries--
	if *tries < 0 {
		return nil, errNoViewYet
	}
	within, beyond := s.split(limits, []flat.Vertex{flat.Vertex(v)}, int(counts[v]/denominator))
	if view, err := s.findView(within, tries); view != nil || err != nil {
		return view, err
	}
	return s.findView(beyond, tries)
}
