// Package symmetry finds permutations of the vertices of a complex that keep its faces of one dimension.
//
// It looks only for symmetries that come easily, and checks each on every face.
// Those that it misses leave more orbits, and nothing worse.
package symmetry

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/parallel"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/storage/listing"
	"github.com/sperner-topology/sperner/internal/storage/survey"
)

const (
	// maxVertices bounds the table of pairs of vertices.
	maxVertices = 2048
	// A few random elements nearly always generate a group.
	attempts = 12
	// It stops once so many in a row have joined no orbits.
	patience = 3
)

// Orbits returns a d-face of each orbit under the symmetries that it finds, or nil if those leave more than most.
func Orbits(ctx context.Context, chains *listing.ChainComplex, d, most int) ([]int32, error) {
	vertices, count := chains.Count[0], chains.Count[d]
	if vertices > maxVertices {
		return nil, nil
	}
	if err := budget.Need(ctx, chains.Bytes()+float64(count*(12*d+40)+4*vertices*vertices), "looking for symmetries"); err != nil {
		return nil, err
	}
	rows := listing.Rows(chains, d)
	g, rng := newGraph(vertices, rows, d+1), rand.New(rand.NewPCG(1, 1))
	start := g.refine(ctx, make([]colour, vertices))
	if isDiscrete(start) && count > most {
		return nil, nil
	}
	var faces flat.RowSet
	faces.Reset(d+1, count)
	for row := range slices.Chunk(rows, d+1) {
		faces.Add(row)
	}
	base, orbits, left := g.descend(ctx, start, rng), flat.NewForest(count), count
	for attempt, idle := 0, 0; attempt < attempts && idle < patience && left > 1; attempt++ {
		images, err := act(ctx, &faces, bijection(base, g.descend(ctx, start, rng)))
		if err != nil {
			return nil, err
		}
		idle++
		for face, image := range images {
			if orbits.Join(flat.Vertex(face), flat.Vertex(image)) {
				left--
				idle = 0
			}
		}
	}
	if left > most {
		return nil, nil
	}
	var representatives []int32
	for _, root := range survey.Roots(orbits) {
		representatives = append(representatives, int32(root))
	}
	return representatives, nil
}

// act returns the image of each face, or nil if some image is no face.
func act(ctx context.Context, faces *flat.RowSet, to []flat.Vertex) ([]int32, error) {
	images := make([]int32, faces.Len())
	err := parallel.Ranges(ctx, len(images), 1<<12, func(lo, hi int) {
		var row []flat.Vertex
		for face := lo; face < hi; face++ {
			row = row[:0]
			for _, v := range faces.Row(int32(face)) {
				row = append(row, to[v])
			}
			listing.SortRow(row)
			images[face] = faces.Find(row)
			if images[face] < 0 {
				return
			}
		}
	})
	if slices.Contains(images, -1) {
		return nil, err
	}
	return images, err
}
