package simplicial

import (
	"context"
	"iter"

	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/storage/listing"
)

// Face numbers a non-empty simplex of one complex, from 0: by dimension, then in
// lexicographic order. So vertex v is face v. It is an integer type with no
// methods, whose underlying type is uint32.
type Face = flat.Face

// Faces numbers all the non-empty simplices of a complex.
type Faces flat.Index

func (x *Faces) flat() *flat.Index { return (*flat.Index)(x) }

// Faces lists every face. The result is kept, so later calls are free and return the same pointer.
func (c *Complex) Faces(ctx context.Context) (*Faces, error) {
	if !c.flat().Indexed() { // the estimate refuses sooner than Index, where facets overlap
		if err := listing.CheckSize(ctx, c.flat()); err != nil {
			return nil, err
		}
	}
	index, err := c.flat().Index(ctx)
	return (*Faces)(index), err
}

// Complex returns the complex whose faces these are.
func (x *Faces) Complex() *Complex { return (*Complex)(x.flat().Complex()) }

// Len returns the number of faces.
func (x *Faces) Len() int { return x.flat().Len() }

// FVector returns the number of faces of each dimension.
func (x *Faces) FVector() []int { return listing.ChainsOf(x.flat()).Count }

// OfDim yields the faces of dimension d in order.
func (x *Faces) OfDim(d int) iter.Seq[Face] {
	return func(yield func(Face) bool) {
		lo, hi := x.flat().Range(d)
		for lo < hi && yield(lo) {
			lo++
		}
	}
}

// Simplex returns the vertices of f, which must be below Len.
func (x *Faces) Simplex(f Face) Simplex { return NewSimplex(x.flat().Row(f)...) }

// Find returns the number of s, if it is a face.
func (x *Faces) Find(s Simplex) (Face, bool) { return x.flat().Find(s.Vertices()) }
