package decision

import (
	"context"
	"fmt"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/solvability/internal/checker"
	"github.com/sperner-topology/sperner/solvability/model"
)

// propagation narrows what each view may decide, until every value has a partner at each neighbor.
// For consensus that finds the components of the complex, and for approximate agreement its distances.
type propagation struct {
	*protocolComplex
	*domains
	may   []domain
	trail []narrowing
	// queue has the views whose neighbors have not seen their last narrowing.
	queue  []view
	queued []bool
}

// narrowing is a step in which one view took values from another.
type narrowing struct {
	demand        demand
	from, to      view
	before, after domain
}

// propagate stops early if a view has no value left: see [propagation.failed].
func propagate(ctx context.Context, c *protocolComplex, d *domains) (*propagation, error) {
	budget.Phase(ctx, "components")
	p := &propagation{protocolComplex: c, domains: d, may: slices.Repeat([]domain{full}, c.views()), queued: make([]bool, c.views())}
	poll := budget.NewPoll(ctx)
	for at := range c.allDemands() {
		of, groups := c.demand(at)
		for process, g := range groups {
			for _, v := range c.members(g) {
				if !p.narrow(at, v, v, d.spread(d.pair(of, model.Process(process), model.Process(process)), full)) {
					return p, nil
				}
			}
		}
		if err := poll.Step(16 * len(groups)); err != nil {
			return nil, err
		}
	}
	// Going outwards from the views that are narrowed, as a breadth-first search does, narrows each one least often.
	around, visited := c.incidence(), make([]bool, c.views())
	for next, count := 0, 0; ; count++ {
		for ; len(p.queue) == 0 && next < len(visited); next++ {
			if !visited[next] {
				p.queue = append(p.queue, view(next))
			}
		}
		if len(p.queue) == 0 {
			return p, ctx.Err()
		}
		v := p.queue[0]
		p.queue = p.queue[1:]
		p.queued[v] = false
		visited[v] = true
		if !p.tell(v, around(v)) {
			return p, nil
		}
		if count%64 != 0 {
			continue
		}
		if err := budget.Need(ctx, 2*d.bytes()+64*float64(len(p.trail)), "following the outputs through the protocol complex"); err != nil {
			return nil, err
		}
	}
}

// incidence returns the demands that each view is in.
func (c *protocolComplex) incidence() func(view) []demand {
	start := make([]int32, c.views()+2)
	each := func(visit func(demand, view)) {
		for at := range c.allDemands() {
			_, groups := c.demand(at)
			for _, g := range groups {
				for _, v := range c.members(g) {
					visit(at, v)
				}
			}
		}
	}
	each(func(_ demand, v view) { start[v+2]++ })
	for v := 2; v < len(start); v++ {
		start[v] += start[v-1]
	}
	lists := make([]demand, start[len(start)-1])
	each(func(at demand, v view) {
		lists[start[v+1]] = at
		start[v+1]++
	})
	return func(v view) []demand { return lists[start[v]:start[v+1]] }
}

// tell narrows the neighbors of a view. It reports whether each has a value left.
func (p *propagation) tell(v view, around []demand) bool {
	from, last, reached := p.owner(v), pairing{kind: none}, full
	for _, at := range around {
		of, groups := p.demand(at)
		for to, g := range groups {
			if g == none || model.Process(to) == from {
				continue
			}
			if pair := p.domains.pair(of, from, model.Process(to)); pair != last {
				last, reached = pair, p.spread(pair, p.may[v])
			}
			for _, w := range p.members(g) {
				if !p.narrow(at, v, w, reached) {
					return false
				}
			}
		}
	}
	return true
}

func (p *propagation) narrow(at demand, from, to view, within domain) bool {
	before := p.may[to]
	after := p.meet(before, within)
	if after == before {
		return true
	}
	p.may[to] = after
	p.trail = append(p.trail, narrowing{at, from, to, before, after})
	if !p.queued[to] {
		p.queued[to] = true
		p.queue = append(p.queue, to)
	}
	return after != empty
}

// failed reports whether some view has no value left.
func (p *propagation) failed() bool {
	return len(p.trail) > 0 && p.trail[len(p.trail)-1].after == empty
}

// refutation keeps the steps that the last one rests on.
func (p *propagation) refutation(ctx context.Context) (*Result, error) {
	last := p.trail[len(p.trail)-1]
	// needed has, for a view, the values whose loss some later step relies on.
	needed, kept := map[view]domain{last.to: full}, []narrowing(nil)
	for _, step := range slices.Backward(p.trail) {
		if needed[step.to] == empty {
			continue
		}
		lost := p.without(p.meet(step.before, needed[step.to]), step.after)
		if lost == empty && step != last {
			continue
		}
		kept = append(kept, step)
		of, _ := p.demand(step.demand)
		needed[step.from] = p.join(needed[step.from], p.spread(p.domains.pair(of, p.owner(step.to), p.owner(step.from)), lost))
		if err := budget.Need(ctx, 2*p.bytes(), "tracing a contradiction"); err != nil {
			return nil, err
		}
	}
	executions, found := p.newWitness(), new(checker.RoundComponents)
	for _, step := range slices.Backward(kept) {
		execution, err := executions.add(ctx, step.demand, step.from, step.to)
		if err != nil {
			return nil, err
		}
		found.Steps = append(found.Steps, [3]int{execution, int(p.owner(step.from)), int(p.owner(step.to))})
	}
	found.Part = executions.Part
	reason := "some process has a view with which no output is right in every execution"
	if slices.ContainsFunc(kept, func(step narrowing) bool { return step.from != step.to }) {
		reason = fmt.Sprintf("along a chain of %s, each of which some process cannot tell from the next, "+
			"the outputs that the inputs force leave one process with none to decide", budget.Plural(len(found.Executions), "execution"))
	}
	slices.Reverse(kept)
	return &Result{Refutation: found, Part: &found.Part, Reason: reason, Steps: func(most int) (steps []string, _ int) {
		for i, step := range found.Steps[:min(most, len(kept))] {
			steps = append(steps, p.describeStep(&found.Part, step, kept[i].after))
		}
		return steps, len(kept)
	}}, nil
}

func (d *domains) describeStep(part *checker.Part, step [3]int, left domain) string {
	execution := part.Executions[step[0]]
	where := "With the inputs " + flat.List(part.Inputs[execution[0]])
	for round, schedule := range execution[1:] {
		where += fmt.Sprintf("; in round %d %s", round+1, describe(part.Schedules[schedule]))
	}
	var values []string
	for value := range d.all(left) {
		values = append(values, d.task.Out.Values[value])
	}
	outcome := "can decide only " + flat.Set(values)
	if left == empty {
		outcome = "can decide nothing"
	}
	if step[1] != step[2] {
		outcome += fmt.Sprintf(" beside what p%d can", step[1])
	}
	return fmt.Sprintf("%s: p%d %s.", where, step[2], outcome)
}
