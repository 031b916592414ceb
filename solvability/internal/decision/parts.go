package decision

import (
	"cmp"
	"context"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/model"
)

// restriction keeps some of the schedules of a round that the alive start.
type restriction func(alive model.Set, block coloredtask.Block, keep func(coloredtask.Block) bool) bool

// part is some of the executions of a protocol complex.
type part struct {
	*coloredtask.Rounds
	// few is how many processes a round may disturb, and mostValues how many values an input may have.
	few, mostValues int
	failed          [methods]bool
	// overHole is the part of it on the values of the task's hole.
	overHole *part
}

func (p *part) on(facets []coloredtask.Assignment) *part {
	task := *p.Task
	task.Facets = facets
	return &part{Rounds: &coloredtask.Rounds{Task: &task, Count: p.Count, Blocks: p.Blocks}, few: p.few, mostValues: p.mostValues}
}

// over keeps the inputs whose values form a simplex of a complex. With names the others may matter too, for their faces.
func (p *part) over(values *flat.Complex) *part {
	return p.on(slices.DeleteFunc(slices.Clone(p.Facets), func(a coloredtask.Assignment) bool {
		var row []flat.Vertex
		for _, v := range a {
			vertex, known := values.Vertex(p.In.Values[v])
			if !known {
				return p.Colorless
			}
			row = append(row, vertex)
		}
		return p.Colorless && !values.Contains(flat.Normalize(row))
	}))
}

// parts lists smaller complexes within the whole. A lower bound seldom needs every execution:
// the classical proofs crash a few processes a round, lose their messages in order, and
// change one input at a time.
func parts(whole *coloredtask.Rounds, rule coloredtask.Rule) (all []*part) {
	var kinds []*part
	add := func(few int, r restriction) {
		kinds = append(kinds, &part{Rounds: &coloredtask.Rounds{Task: whole.Task, Count: whole.Count, Blocks: restrict(whole, r)}, few: few})
	}
	for few := 1; few <= rule.Crashes; few++ {
		add(few, inOrder(fewMissed(few)))
		add(few, fewMissed(few))
	}
	for few := 1; few < whole.Processes && rule.Protocol != coloredtask.Sync; few++ {
		add(few, fewDeprived(few))
	}
	if whole.Count == 0 {
		kinds = kinds[:min(1, len(kinds))]
	}
	sorted := slices.DeleteFunc(slices.Clone(whole.Facets), func(a coloredtask.Assignment) bool { return !slices.IsSorted(a) })
	twoValued := slices.DeleteFunc(slices.Clone(sorted), func(a coloredtask.Assignment) bool { return len(slices.Compact(slices.Clone(a))) > 2 })
	for _, p := range kinds {
		p.mostValues = 2
		if len(twoValued) < len(sorted) {
			all = append(all, p.on(twoValued))
		}
		p.mostValues = whole.Processes
		all = append(all, p.on(sorted))
		// Without names, the sorted inputs over each simplex of I are contractible, and serve as well as all.
		if len(sorted) < len(whole.Facets) && !whole.Colorless {
			all = append(all, p)
		}
	}
	return all
}

const mostBlocks = 1 << 16

func restrict(whole *coloredtask.Rounds, r restriction) func(context.Context, model.Set) ([]coloredtask.Block, error) {
	known := map[model.Set][]coloredtask.Block{}
	return func(ctx context.Context, alive model.Set) ([]coloredtask.Block, error) {
		kept, ok := known[alive]
		if ok {
			return kept, nil
		}
		blocks, err := whole.Blocks(ctx, alive)
		if err != nil {
			return nil, err
		}
		keep := func(block coloredtask.Block) bool {
			kept = append(kept, block)
			return len(kept) < mostBlocks
		}
		for _, block := range blocks {
			if !r(alive, block, keep) {
				return nil, &budget.Error{What: "one round", Need: mostBlocks, Limit: mostBlocks, Unit: "schedules or more"}
			}
		}
		known[alive] = kept
		return kept, nil
	}
}

// fewMissed keeps the blocks in which all but a few processes are heard by every survivor.
func fewMissed(few int) restriction {
	return func(alive model.Set, block coloredtask.Block, keep func(coloredtask.Block) bool) bool {
		var missed model.Set
		for _, options := range block {
			if options[0] != 0 {
				missed |= alive &^ options[0] // the first option of a synchronous round is the least
			}
		}
		return missed.Len() > few || keep(block)
	}
}

// inOrder keeps those of a restriction's schedules in which each survivor hears all that the next one does.
func inOrder(r restriction) restriction {
	return func(alive model.Set, block coloredtask.Block, keep func(coloredtask.Block) bool) bool {
		return r(alive, block, func(block coloredtask.Block) bool {
			schedule := make(coloredtask.Schedule, len(block))
			var from func(p int, within model.Set) bool
			from = func(p int, within model.Set) bool {
				if p == len(block) {
					return keep(schedule.Block())
				}
				for _, schedule[p] = range block[p] {
					if schedule[p]&^within == 0 && !from(p+1, cmp.Or(schedule[p], within)) {
						return false
					}
				}
				return true
			}
			return from(0, alive)
		})
	}
}

// fewDeprived keeps the schedules in which all but a few processes hear everyone.
func fewDeprived(few int) restriction {
	return func(alive model.Set, block coloredtask.Block, keep func(coloredtask.Block) bool) bool {
		var must, may model.Set
		for _, p := range alive.Processes() {
			switch {
			case !slices.Contains(block[p], alive):
				must |= 1 << p
			case len(block[p]) > 1:
				may |= 1 << p
			}
		}
		spare := min(few-must.Len(), may.Len())
		for deprived := range may.Subsets(spare, spare) {
			smaller := slices.Clone(block)
			for _, p := range (may &^ deprived).Processes() {
				smaller[p] = []model.Set{alive}
			}
			if !keep(smaller) {
				return false
			}
		}
		return true
	}
}
