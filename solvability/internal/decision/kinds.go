package decision

import (
	"context"
	"iter"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/model"
)

// kinds holds what is known of Δ on the input simplices of a task, for all its complexes.
type kinds struct {
	task *coloredtask.Task
	// inputs has one simplex of each kind. In a colorless task it has all the processes.
	inputs    []coloredtask.Assignment
	numbers   map[string]kind
	neighbors map[pairing][][]coloredtask.Value
	forbidden map[kind][]prohibition
	lists     map[string]int32
}

func newKinds(task *coloredtask.Task) *kinds {
	return &kinds{task: task, numbers: map[string]kind{}, neighbors: map[pairing][][]coloredtask.Value{},
		forbidden: map[kind][]prohibition{}, lists: map[string]int32{}}
}

func (k *kinds) key(sigma coloredtask.Assignment) string {
	if k.task.Colorless {
		return flat.Key(flat.Normalize(sigma.Present()))
	}
	return flat.Key(sigma)
}

func (k *kinds) kindOf(sigma coloredtask.Assignment) kind {
	key := k.key(sigma)
	number, known := k.numbers[key]
	if known {
		return number
	}
	input := slices.Clone(sigma)
	for p, v := range input {
		if v == coloredtask.Absent && k.task.Colorless {
			input[p] = slices.Max(sigma)
		}
	}
	k.numbers[key] = kind(len(k.inputs))
	k.inputs = append(k.inputs, input)
	return k.numbers[key]
}

// pairing is two processes under one kind of input. They are the same to ask what one may decide.
type pairing struct {
	kind     kind
	from, to int16
}

// pair leaves out the names where they do not matter.
func (k *kinds) pair(of kind, from, to model.Process) pairing {
	switch {
	case !k.task.Colorless:
		return pairing{of, int16(from), int16(to)}
	case from == to:
		return pairing{of, 0, 0}
	}
	return pairing{of, 0, 1}
}

// beside lists, for each output of one process, those that the other may decide with it.
func (k *kinds) beside(at pairing) [][]coloredtask.Value {
	lists, known := k.neighbors[at]
	if known {
		return lists
	}
	lists = make([][]coloredtask.Value, len(k.task.Out.Values))
	for x, y := range k.allowedPairs(at) {
		lists[x] = append(lists[x], y)
		if len(lists[x]) > 4*len(lists) {
			lists[x] = flat.Normalize(lists[x])
		}
	}
	for x := range lists {
		lists[x] = flat.Normalize(lists[x])
	}
	k.neighbors[at] = lists
	return lists
}

// allowedPairs may repeat a pair.
func (k *kinds) allowedPairs(at pairing) iter.Seq2[coloredtask.Value, coloredtask.Value] {
	if k.task.Generators == nil {
		return k.askedPairs(at)
	}
	out := k.task.Out
	holds := func(p int16, w flat.Vertex) bool { return out.Vertices[p][out.ValueOf[w]] == w }
	return func(yield func(x, y coloredtask.Value) bool) {
		for row := range k.task.Generators(k.inputs[at.kind]) {
			for i, u := range row {
				partners := row
				if at.from == at.to {
					partners = row[i : i+1]
				}
				for _, w := range partners {
					if holds(at.from, u) && holds(at.to, w) && !yield(out.ValueOf[u], out.ValueOf[w]) {
						return
					}
				}
			}
		}
	}
}

// askedPairs asks Δ about every pair.
func (k *kinds) askedPairs(at pairing) iter.Seq2[coloredtask.Value, coloredtask.Value] {
	return func(yield func(x, y coloredtask.Value) bool) {
		output, n := coloredtask.Empty(k.task.Processes), len(k.task.Out.Values)
		for pair := range flat.Tuples([]int{n, n}) {
			x, y := coloredtask.Value(pair[0]), coloredtask.Value(pair[1])
			output[at.from], output[at.to] = x, y
			if (at.from != at.to || x == y) && k.task.Allows(k.inputs[at.kind], output) && !yield(x, y) {
				return
			}
		}
	}
}

// prohibition has the least forbidden outputs of some processes.
type prohibition struct {
	names     model.Set
	processes []model.Process
	// values has a value for each process, for one output after another. list is the same wherever they are.
	values []coloredtask.Value
	list   int32
}

func (k *kinds) prohibitions(ctx context.Context, of kind) ([]prohibition, error) {
	all, known := k.forbidden[of]
	if known {
		return all, nil
	}
	least, err := leastForbidden(ctx, k.task, k.inputs[of])
	if err != nil {
		return nil, err
	}
	place := map[model.Set]int{}
	for _, output := range least {
		names := output.Names()
		if place[names] == 0 {
			all = append(all, prohibition{names: names, processes: names.Processes()})
			place[names] = len(all)
		}
		same := &all[place[names]-1]
		same.values = append(same.values, output.Present()...)
	}
	for i, p := range all {
		key := flat.Key(append(slices.Clip(p.values), coloredtask.Value(len(p.processes))))
		if k.lists[key] == 0 {
			k.lists[key] = int32(len(k.lists) + 1)
		}
		all[i].list = k.lists[key]
	}
	k.forbidden[of] = all
	return all, nil
}

// leastForbidden returns the outputs outside Δ(σ) whose faces are all in it.
func leastForbidden(ctx context.Context, t *coloredtask.Task, sigma coloredtask.Assignment) (least []coloredtask.Assignment, err error) {
	allowed := func(output coloredtask.Assignment) bool {
		if t.Allows(sigma, output) {
			return true
		}
		names := output.Names().Processes()
		if len(names) == 1 || !slices.ContainsFunc(names, func(p model.Process) bool { return !t.Allows(sigma, output.Without(p)) }) {
			least = append(least, slices.Clone(output))
		}
		return false
	}
	for range t.Outputs(budget.NewPoll(ctx), sigma.Names(), 0, t.Processes, allowed) {
		if err := budget.Need(ctx, float64(len(least)*(100+8*t.Processes)), "listing the forbidden outputs"); err != nil {
			return nil, err
		}
	}
	return least, ctx.Err()
}
