package delta

import (
	"context"

	"github.com/sperner-topology/sperner/internal/flat"
	"github.com/sperner-topology/sperner/simplicial"
)

// Images gives Δ as subcomplexes of a skeleton of O. It is for one goroutine.
type Images struct {
	task   *Task
	Faces  *simplicial.Faces
	all    simplicial.Subcomplex
	listed map[*Entry]simplicial.Subcomplex
}

// Images cuts Δ off above dimension dim. A map of a complex of that dimension,
// and connectivity below it, cannot tell. The skeleton keeps O's vertex numbers.
func (t *Task) Images(ctx context.Context, dim int) (*Images, error) {
	skeleton, err := (*simplicial.Complex)(t.outputs).Skeleton(ctx, max(dim, 0))
	if err != nil {
		return nil, err
	}
	faces, err := skeleton.Faces(ctx)
	if err != nil {
		return nil, err
	}
	return &Images{t, faces, faces.All(), map[*Entry]simplicial.Subcomplex{}}, nil
}

// Of returns Δ of an increasing row that is a simplex of I.
func (m *Images) Of(input []flat.Vertex) (image simplicial.Subcomplex) {
	if e := m.task.Listed(input); e != nil {
		return m.entry(e)
	}
	switch m.task.fallback {
	case Any:
		return m.all
	case Inputs:
		return m.Faces.Closure(m.spans(nil, nil, m.task.namesakes(input))...)
	case Faces:
		for e := range m.task.listedFaces(input) {
			image = image.Union(m.entry(e))
		}
	}
	return image
}

func (m *Images) entry(e *Entry) simplicial.Subcomplex {
	image, known := m.listed[e]
	if !known {
		image = m.Closure(e.Allow)
		m.listed[e] = image
	}
	return image
}

// Closure returns the part of the skeleton under some increasing simplices of O.
func (m *Images) Closure(rows [][]flat.Vertex) simplicial.Subcomplex {
	var faces []flat.Face
	for _, row := range rows {
		for subset := range flat.Subsets(row, min(len(row), m.Faces.Complex().Dim()+1)) {
			if f, ok := (*flat.Index)(m.Faces).Find(subset); ok {
				faces = append(faces, f)
			}
		}
	}
	return m.Faces.Closure(faces...)
}

// spans appends the faces that extend a prefix by later vertices.
func (m *Images) spans(faces []flat.Face, prefix, later []flat.Vertex) []flat.Face {
	for i, v := range later {
		row := append(prefix[:len(prefix):len(prefix)], v)
		if f, ok := (*flat.Index)(m.Faces).Find(row); ok {
			faces = m.spans(append(faces, f), row, later[i+1:])
		}
	}
	return faces
}

// On returns Δ on a subcomplex of I, which is known by its labels.
func (t *Task) On(ctx context.Context, k *simplicial.Complex) (*simplicial.CarrierMap, error) {
	images, err := t.Images(ctx, k.Dim())
	if err != nil {
		return nil, err
	}
	faces, err := k.Faces(ctx)
	if err != nil {
		return nil, err
	}
	own := make([]flat.Vertex, k.NumVertices())
	for v := range own {
		own[v], _ = t.inputs.Vertex(k.Label(flat.Vertex(v)))
	}
	var row []flat.Vertex
	return simplicial.NewCarrierMap(ctx, faces, images.Faces, func(f flat.Face) simplicial.Subcomplex {
		row = row[:0]
		for _, v := range (*flat.Index)(faces).Row(f) {
			row = append(row, own[v])
		}
		return images.Of(flat.Normalize(row))
	})
}

// OnSkeleton returns Δ on the simplices of I of dimension at most dim.
func (t *Task) OnSkeleton(ctx context.Context, dim int) (*simplicial.CarrierMap, error) {
	k, err := (*simplicial.Complex)(t.inputs).Skeleton(ctx, dim)
	if err != nil {
		return nil, err
	}
	return t.On(ctx, k)
}
