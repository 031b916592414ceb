package decision

import (
	"context"
	"math"

	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/model"
)

// viewsPerStep is how many views are numbered, and have their outputs followed, in a step of effort.
const viewsPerStep = 4

// cost estimates the steps that listing the faces of some size takes. Past the limit it is only some larger number.
func cost(ctx context.Context, r *coloredtask.Rounds, faceSize, limit int) (int, error) {
	type start struct {
		alive model.Set
		left  int
	}
	inputs := float64(max(len(r.Facets), 1))
	known, most := map[start]float64{}, viewsPerStep*float64(limit)/inputs
	var views func(at start) (float64, error)
	views = func(at start) (float64, error) {
		total, ok := known[at]
		if at.left == 0 || ok {
			return total, nil
		}
		blocks, err := r.Blocks(ctx, at.alive)
		for i := 0; i < len(blocks) && total <= most && err == nil; i++ {
			var survivors model.Set
			schedules := 1.0
			for p, options := range blocks[i] {
				schedules *= float64(len(options))
				total += float64(len(options))
				survivors |= options[0] & (1 << p)
			}
			if at.left == 1 && faceSize > 1 {
				total += faces(blocks[i], faceSize)
			}
			var later float64
			later, err = views(start{survivors, at.left - 1})
			total += schedules*later + float64(len(r.Canonical)*r.Processes)/8
		}
		known[at] = total
		return total, err
	}
	each, err := views(start{r.Everyone(), r.Count})
	steps := inputs * (each + float64(r.Processes*len(r.Canonical))) / viewsPerStep
	return int(min(math.Ceil(steps), math.MaxInt/2)), err
}

// faces counts the ways to take an option of so many of the processes that finish a block.
func faces(block coloredtask.Block, size int) float64 {
	ways := make([]float64, size+1)
	ways[0] = 1
	for _, options := range block {
		for taken := size; taken > 0 && options[0] != 0; taken-- {
			ways[taken] += ways[taken-1] * float64(len(options))
		}
	}
	return ways[size]
}
