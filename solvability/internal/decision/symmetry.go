package decision

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/model"
)

// naming says how much a decision may depend on the numbers of the processes.
type naming uint8

const (
	// anonymous views are multisets.
	anonymous naming = iota
	// ranked views also know their place among those that they hear and that look the same.
	ranked
	// ordered views know the order of those that they hear, and their own place in it.
	ordered
	named
)

// symmetry is a guess at the shape of a decision map. Its failure proves nothing.
type symmetry struct {
	naming naming
	// The map is to commute with these.
	relabelings []relabeling
}

// relabeling permutes the input values and the output values.
type relabeling struct{ in, out permutation }

func (s symmetry) isTrivial() bool { return s.naming == named && s.relabelings == nil }

// symmetries lists those that the task and its rounds have, from the strongest to the trivial one.
func (c *protocolComplex) symmetries(ctx context.Context, rule coloredtask.Rule) ([]symmetry, error) {
	namings := []naming{named}
	if alike, err := c.processesAreAlike(ctx, rule); err != nil {
		return nil, err
	} else if alike {
		namings = []naming{anonymous, ranked, ordered, named}
	}
	var relabelings []relabeling
	for _, r := range candidateRelabelings(c.In.Values, c.Out.Values) {
		if keeps, err := c.keepsDelta(ctx, r.in.apply, r.out.apply); err != nil {
			return nil, err
		} else if keeps {
			relabelings = append(relabelings, r)
		}
	}
	var all []symmetry
	for _, n := range namings {
		if relabelings != nil {
			all = append(all, symmetry{n, relabelings})
		}
		all = append(all, symmetry{naming: n})
	}
	return all, nil
}

// permutation sends each value to its entry.
type permutation []coloredtask.Value

func (p permutation) apply(a coloredtask.Assignment) coloredtask.Assignment {
	moved := slices.Clone(a)
	for i, v := range a {
		if v != coloredtask.Absent {
			moved[i] = p[v]
		}
	}
	return moved
}

// candidateRelabelings has each exchange of two successive inputs, and of the outputs with their labels; and the reversal of both.
func candidateRelabelings(in, out []string) (candidates []relabeling) {
	for i := 1; i < len(in); i++ {
		r := relabeling{flat.Identity(len(in)), flat.Identity(len(out))}
		r.in[i-1], r.in[i] = r.in[i], r.in[i-1]
		if x, y := slices.Index(out, in[i-1]), slices.Index(out, in[i]); x >= 0 && y >= 0 {
			r.out[x], r.out[y] = r.out[y], r.out[x]
		}
		candidates = append(candidates, r)
	}
	if len(in) > 1 {
		candidates = append(candidates, relabeling{reversal(in), reversal(out)})
	}
	return candidates
}

func reversal(labels []string) permutation {
	sorted, p := slices.SortedFunc(slices.Values(flat.Identity(len(labels))), numericOrder(labels)), make(permutation, len(labels))
	for i, v := range sorted {
		p[v] = sorted[len(sorted)-1-i]
	}
	return p
}

// processesAreAlike tries an exchange and a rotation, which generate every permutation.
func (c *protocolComplex) processesAreAlike(ctx context.Context, rule coloredtask.Rule) (bool, error) {
	steps := map[string]bool{}
	for _, step := range rule.Steps {
		steps[scheduleKey(append(slices.Clip(step.Heard), step.Alive))] = true
	}
	for _, length := range []int{min(2, c.Processes), c.Processes} {
		rotateSet := func(s model.Set) model.Set {
			moving := s & (1<<length - 1)
			return s&^moving | moving>>1 | moving&1<<(length-1)
		}
		for _, step := range rule.Steps {
			moved := append(rotate(step.Heard, length), step.Alive)
			for i, set := range moved {
				moved[i] = rotateSet(set)
			}
			if !steps[scheduleKey(moved)] {
				return false, nil
			}
		}
		if c.Colorless {
			continue
		}
		move := func(a coloredtask.Assignment) coloredtask.Assignment { return rotate(a, length) }
		if keeps, err := c.keepsDelta(ctx, move, move); !keeps {
			return false, err
		}
	}
	return true, nil
}

// rotate returns a copy in which each of the first few entries has moved down by one.
func rotate[S ~[]E, E any](s S, length int) S { return slices.Concat(s[1:length], s[:1], s[length:]) }

// keepsDelta reports whether moving the inputs and the outputs leaves what is forbidden as it was.
func (k *kinds) keepsDelta(ctx context.Context, in, out func(coloredtask.Assignment) coloredtask.Assignment) (bool, error) {
	same := func(a coloredtask.Assignment) coloredtask.Assignment { return a }
	for of, input := range k.inputs {
		image, known := k.numbers[k.key(in(input))]
		if !known {
			return false, nil
		}
		moved, err := k.forbiddenSet(ctx, kind(of), out)
		if err != nil {
			return false, err
		}
		there, err := k.forbiddenSet(ctx, image, same)
		if err != nil || !maps.Equal(moved, there) {
			return false, err
		}
	}
	return true, nil
}

func (k *kinds) forbiddenSet(ctx context.Context, of kind, move func(coloredtask.Assignment) coloredtask.Assignment) (map[string]bool, error) {
	prohibitions, err := k.prohibitions(ctx, of)
	set := map[string]bool{}
	for _, forbidden := range prohibitions {
		output := coloredtask.Empty(k.task.Processes)
		for values := range slices.Chunk(forbidden.values, len(forbidden.processes)) {
			for i, p := range forbidden.processes {
				output[p] = values[i]
			}
			set[flat.Key(move(output))] = true
		}
	}
	return set, cmp.Or(err, ctx.Err())
}
