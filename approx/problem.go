package approx

import (
	"context"
	"slices"

	"github.com/sperner-topology/sperner/internal/algebra/morse"
	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/search/csp"
	"github.com/sperner-topology/sperner/internal/search/sat"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/storage/listing"
	"github.com/sperner-topology/sperner/simplicial"
)

// problem is an extension problem, with what the rules have learnt and share.
type problem struct {
	phi     *simplicial.CarrierMap
	k, o    *flat.Index
	dim     int
	options Options
	shapes  map[simplicial.Subcomplex]*shape
	held    int
	// points is a choice of a point for each vertex such that paths exist, once one is known.
	points []flat.Vertex
}

func newProblem(phi *simplicial.CarrierMap, options Options) *problem {
	return &problem{phi: phi, k: (*flat.Index)(phi.Domain()), o: (*flat.Index)(phi.Codomain()),
		dim: phi.Domain().Complex().Dim(), options: options, shapes: map[simplicial.Subcomplex]*shape{}}
}

func (p *problem) solver() sat.Solver { return sat.Solver(p.options.Solver) }

// name formats a simplex of K.
func (p *problem) name(f flat.Face) string { return flat.Set(p.k.Labels(f)) }

func (p *problem) newSearch(ctx context.Context, variables int) (*csp.Problem, error) {
	return csp.New(ctx, variables, p.o.Complex().NumVertices())
}

// shape is one distinct image. Each part is computed once, when first needed.
type shape struct {
	simplicial.Subcomplex
	o        *flat.Index
	vertices []flat.Vertex
	relation *csp.Relation

	forest flat.Forest // by position in vertices
	trees  map[flat.Vertex]*tree

	faces    [][]flat.Face // by dimension: the face of O that each local number stands for
	matching *morse.Matching
	flows    []*morse.Flow
	groupoid *morse.Groupoid
}

// image returns the shape of Φ(f).
func (p *problem) image(f flat.Face) *shape {
	image := p.phi.Image(f)
	s := p.shapes[image]
	if s == nil {
		s = &shape{Subcomplex: image, o: p.o}
		for v := range image.OfDim(0) {
			s.vertices = append(s.vertices, flat.Vertex(v))
		}
		s.relation = csp.NewRelation(func(row []flat.Vertex) bool {
			f, ok := p.o.Find(row)
			return ok && image.Has(f)
		})
		p.shapes[image] = s
	}
	return s
}

// hold accounts for memory that stays with the problem, and notices the deadline.
func (p *problem) hold(ctx context.Context, bytes int) error {
	p.held += bytes
	return budget.Need(ctx, float64(p.held+400*len(p.shapes)), "working on %d distinct images", len(p.shapes))
}

// reduced returns the shape of Φ(f) with its matching.
func (p *problem) reduced(ctx context.Context, f flat.Face) (*shape, error) {
	s := p.image(f)
	if s.matching != nil {
		return s, nil
	}
	if err := p.hold(ctx, 1000+64*s.Len()); err != nil {
		return nil, err
	}
	s.faces = make([][]flat.Face, max(s.Dim(), p.dim)+2)
	chains := &listing.ChainComplex{Boundary: make([][]int32, s.Dim()+1)}
	var boundary []flat.Face
	for d := range s.Dim() + 1 {
		s.faces[d] = slices.Collect(s.OfDim(d))
		chains.Count = append(chains.Count, len(s.faces[d]))
		for _, face := range s.faces[d] {
			boundary = p.o.Boundary(boundary[:0], face)
			for _, below := range boundary {
				chains.Boundary[d] = append(chains.Boundary[d], s.local(d-1, below))
			}
		}
	}
	matching := morse.NewMatching(chains)
	if err := matching.Settle(ctx, max(p.dim, 2)); err != nil {
		return nil, err
	}
	s.matching = matching
	s.flows = make([]*morse.Flow, p.dim+1)
	return s, nil
}

// local returns the number within the shape of one of its d-faces.
func (s *shape) local(d int, f flat.Face) int32 {
	i, _ := slices.BinarySearch(s.faces[d], f)
	return int32(i)
}

func (s *shape) flow(d int) *morse.Flow {
	if s.flows[d] == nil {
		s.flows[d] = s.matching.Flow(d)
	}
	return s.flows[d]
}

// critical returns the labels of the i-th critical d-face.
func (s *shape) critical(d int, i int32) []string {
	return s.o.Labels(s.faces[d][s.matching.Critical[d][i]])
}
