// Package simplicial provides finite simplicial complexes and the maps between them.
//
// A [Complex] has text labels and stores only simplices that generate it, so a
// simplex on a hundred vertices is small. A [Simplex] is a set of vertices of one
// complex. [Complex.Faces] numbers every face; a [Subcomplex] is a set of those
// numbers, which makes union, intersection and containment cheap. A [Map] sends
// vertices to vertices, and a [CarrierMap] sends faces to subcomplexes.
//
// All values are immutable and safe for concurrent use. Work that can be long
// takes a context, which also carries its [Limits]; work that would exceed them
// returns a [*LimitError] before it allocates.
package simplicial
