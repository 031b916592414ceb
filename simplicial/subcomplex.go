package simplicial

import (
	"iter"

	"github.com/sperner-topology/sperner/internal/storage/carrier"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/storage/listing"
	"github.com/sperner-topology/sperner/internal/storage/survey"
)

// Subcomplex is a set of faces of one complex that is closed under taking faces.
// The zero value is the empty subcomplex of any complex. Subcomplexes that are
// combined or compared must come from the same [Faces].
type Subcomplex carrier.Subcomplex

func (s Subcomplex) inner() carrier.Subcomplex { return carrier.Subcomplex(s) }

// All returns the whole complex as a subcomplex.
func (x *Faces) All() Subcomplex { return Subcomplex(carrier.All(x.flat())) }

// Closure returns the least subcomplex that holds the given faces.
func (x *Faces) Closure(faces ...Face) Subcomplex {
	return Subcomplex(carrier.Closure(x.flat(), faces...))
}

// Len returns the number of faces.
func (s Subcomplex) Len() int { return s.inner().Len() }

// Dim returns the largest dimension of a face, or -1 if there is none.
func (s Subcomplex) Dim() int { return survey.Dim(s.inner()) }

// Has reports whether f is a face of s.
func (s Subcomplex) Has(f Face) bool { return s.inner().Has(f) }

// Faces yields the faces in increasing order.
func (s Subcomplex) Faces() iter.Seq[Face] { return s.inner().Faces() }

// OfDim yields the faces of dimension d in increasing order.
func (s Subcomplex) OfDim(d int) iter.Seq[Face] { return s.inner().OfDim(d) }

// SubsetOf reports whether every face of s is in t.
func (s Subcomplex) SubsetOf(t Subcomplex) bool { return s.inner().SubsetOf(t.inner()) }

// Equal reports whether s and t have the same faces.
func (s Subcomplex) Equal(t Subcomplex) bool { return s.inner().Equal(t.inner()) }

// Union returns the faces in s or t.
func (s Subcomplex) Union(t Subcomplex) Subcomplex { return Subcomplex(s.inner().Union(t.inner())) }

// Intersect returns the faces in both s and t.
func (s Subcomplex) Intersect(t Subcomplex) Subcomplex {
	return Subcomplex(s.inner().Intersect(t.inner()))
}

// Complex returns s as a complex of its own. Vertices keep their labels and their order.
func (s Subcomplex) Complex() *Complex {
	of := s.inner().Of()
	if of == nil {
		return new(Complex)
	}
	var rows flat.Rows
	for f := range s.Faces() {
		rows.Add(of.Row(f))
	}
	return (*Complex)(listing.Compact(of.Complex().NumVertices(), rows, of.Complex().Label))
}
