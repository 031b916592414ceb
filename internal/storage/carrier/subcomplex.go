// Package carrier holds the subcomplexes of an indexed complex, as bitmaps of face
// numbers, and the monotone maps from faces to them.
package carrier

import (
	"iter"
	"slices"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/sperner-topology/sperner/internal/storage/flat"
)

// Subcomplex is a set of faces of one complex that is closed under taking faces.
// The zero value is the empty subcomplex of any complex. Subcomplexes that are
// combined or compared must come from the same index.
type Subcomplex struct {
	of  *flat.Index
	set *roaring.Bitmap
}

// All returns the whole complex as a subcomplex.
func All(x *flat.Index) Subcomplex {
	set := roaring.New()
	set.AddRange(0, uint64(x.Len()))
	return Subcomplex{x, set}
}

// Closure returns the least subcomplex that holds the given faces.
func Closure(x *flat.Index, faces ...flat.Face) Subcomplex {
	set, stack := roaring.New(), slices.Clone(faces)
	for len(stack) > 0 {
		f := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if set.CheckedAdd(uint32(f)) {
			stack = x.Boundary(stack, f)
		}
	}
	return Subcomplex{x, set}
}

// Of returns the faces that s is part of, or nil for the zero value.
func (s Subcomplex) Of() *flat.Index { return s.of }

// Len returns the number of faces.
func (s Subcomplex) Len() int { return int(s.bits().GetCardinality()) }

// Has reports whether f is a face of s.
func (s Subcomplex) Has(f flat.Face) bool { return s.bits().Contains(uint32(f)) }

// Faces yields the faces in increasing order.
func (s Subcomplex) Faces() iter.Seq[flat.Face] {
	return func(yield func(flat.Face) bool) {
		s.bits().Iterate(func(f uint32) bool { return yield(flat.Face(f)) })
	}
}

// OfDim yields the faces of dimension d in increasing order.
func (s Subcomplex) OfDim(d int) iter.Seq[flat.Face] {
	return func(yield func(flat.Face) bool) {
		if s.set == nil {
			return
		}
		lo, hi := s.of.Range(d)
		faces := s.set.Iterator()
		faces.AdvanceIfNeeded(uint32(lo))
		for faces.HasNext() {
			if f := flat.Face(faces.Next()); f >= hi || !yield(f) {
				return
			}
		}
	}
}

// SubsetOf reports whether every face of s is in t.
func (s Subcomplex) SubsetOf(t Subcomplex) bool {
	return s.set == t.set || s.bits().AndCardinality(t.bits()) == s.bits().GetCardinality()
}

// Equal reports whether s and t have the same faces.
func (s Subcomplex) Equal(t Subcomplex) bool { return s.Len() == t.Len() && s.SubsetOf(t) }

// Union returns the faces in s or t.
func (s Subcomplex) Union(t Subcomplex) Subcomplex {
	switch {
	case t.SubsetOf(s):
		return s
	case s.SubsetOf(t):
		return t
	}
	return Subcomplex{s.of, roaring.Or(s.set, t.set)}
}

// Intersect returns the faces in both s and t.
func (s Subcomplex) Intersect(t Subcomplex) Subcomplex {
	switch {
	case s.SubsetOf(t):
		return s
	case t.SubsetOf(s):
		return t
	}
	return Subcomplex{s.of, roaring.And(s.set, t.set)}
}

// outside returns a face of s that is not in t. There must be one.
func (s Subcomplex) outside(t Subcomplex) flat.Face {
	return flat.Face(roaring.AndNot(s.set, t.bits()).Minimum())
}

// hash depends on the faces alone, unlike a checksum of the bitmap's containers.
func (s Subcomplex) hash() (h uint64) {
	for f := range s.Faces() {
		h = (h ^ h>>31 + uint64(f) + 1) * 0x9E3779B97F4A7C15
	}
	return h
}

// noBits is never written to.
var noBits = roaring.New()

func (s Subcomplex) bits() *roaring.Bitmap {
	if s.set == nil {
		return noBits
	}
	return s.set
}
