// Package listing lists the faces of large complexes as fast as it can: it numbers the vertices
// so that faces that meet lie near each other, and then packs each face into one word.
package listing

import (
	"context"

	"github.com/sperner-topology/sperner/internal/resources/bulk"
	"github.com/sperner-topology/sperner/internal/storage/flat"
)

// Chains lists the faces from the top dimension down and keeps only their
// boundaries. The numbering depends on the rows alone, not on the thread count.
// It is fastest after Renumber.
func Chains(ctx context.Context, c *flat.Complex) (*ChainComplex, error) {
	return chainsIn(ctx, c, fieldWidth(c.Rows()))
}

// chainsIn packs the faces into words from the dimension at which fields of the given width fit.
func chainsIn(ctx context.Context, c *flat.Complex, field uint) (*ChainComplex, error) {
	top := c.Dim() // of the packed faces
	for top >= 1 && (field == 64 || uint(min(top+1, c.Dim()))*field > 64) {
		top--
	}
	chains, _, above, err := listDownTo(ctx, c, max(top, 0)+1, false)
	if err != nil || top < 1 {
		return chains, err
	}
	packed := packLevel(above, top+2, field)
	for d := top; d >= 1; d-- {
		var boundary []int32
		packed, boundary, err = descendPacked(ctx, c.NumVertices(), d, field, packed, c.Rows()[d], chains.Bytes()+4*float64(c.Rows().Entries()))
		if err != nil {
			return nil, err
		}
		chains.Count[d] = len(packed.keys)
		if d < c.Dim() {
			chains.Boundary[d+1] = boundary
		}
	}
	chains.Boundary[1] = packed.ends()
	return chains, nil
}

// listDownTo lists the faces from the top dimension down to lowest, which is at least 1, and returns the
// last of them too. Only with lowest 1 are the chains whole. If indexed is set it orders the faces
// lexicographically and returns them all. The numbering does not depend on the thread count.
func listDownTo(ctx context.Context, c *flat.Complex, lowest int, indexed bool) (chains *ChainComplex, faces flat.Rows, last level, err error) {
	if err := CheckSize(ctx, c); err != nil {
		return nil, nil, last, err
	}
	chains = &ChainComplex{Count: make([]int, len(c.Rows())), Boundary: make([][]int32, len(c.Rows()))}
	if len(c.Rows()) == 0 {
		return chains, nil, last, nil
	}
	chains.Count[0] = c.NumVertices()
	if indexed {
		faces = make(flat.Rows, len(c.Rows()))
		faces[0] = flat.Identity(c.NumVertices())
	}
	for d := c.Dim(); d >= lowest; d-- {
		var boundary []int32
		last, boundary, err = descend(ctx, c.NumVertices(), d, last, c.Rows()[d], indexed, chains.Bytes()+4*float64(c.Rows().Entries()+faces.Entries()))
		if err != nil {
			return nil, nil, last, err
		}
		chains.Count[d] = len(last.Rows) / (d + 1)
		if d < c.Dim() {
			chains.Boundary[d+1] = boundary
		}
		if indexed {
			faces[d] = last.Rows
		}
	}
	if lowest == 1 && c.Dim() >= 1 {
		chains.Boundary[1] = bulk.Make[int32](len(last.Rows))
		for i, v := range last.Rows {
			chains.Boundary[1][i^1] = int32(v)
		}
	}
	return chains, faces, last, nil
}
