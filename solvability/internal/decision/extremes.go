package decision

import (
	"cmp"
	"context"
	"slices"
	"strconv"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
)

// extreme tries the maps in which every view decides the least of the values that are left to it, or the greatest.
// They settle the tasks whose Δ is closed under taking minima, with no search. It returns nil if both fail.
func (p *propagation) extreme(ctx context.Context) ([]coloredtask.Value, error) {
	order := numericOrder(p.Out.Values)
	reversed := func(x, y coloredtask.Value) int { return order(y, x) }
	for _, by := range []func(x, y coloredtask.Value) int{order, reversed} {
		picked, values := map[domain]coloredtask.Value{}, make([]coloredtask.Value, len(p.may))
		for v, may := range p.may {
			if _, known := picked[may]; !known {
				picked[may] = slices.MinFunc(slices.Collect(p.all(may)), by)
			}
			values[v] = picked[may]
		}
		if right, err := p.isCarried(ctx, values); err != nil {
			return nil, err
		} else if right {
			return values, nil
		}
	}
	return nil, nil
}

// numericOrder compares values as numbers where they are, and then by their places.
func numericOrder(labels []string) func(x, y coloredtask.Value) int {
	numbers := make([]float64, len(labels))
	for i, label := range labels {
		numbers[i], _ = strconv.ParseFloat(label, 64) // others count as 0
	}
	return func(x, y coloredtask.Value) int {
		return cmp.Or(cmp.Compare(numbers[x], numbers[y]), cmp.Compare(x, y))
	}
}

// isCarried reports whether a value for each view meets every demand.
func (c *protocolComplex) isCarried(ctx context.Context, values []coloredtask.Value) (bool, error) {
	var passed flat.RowSet
	passed.Reset(1+c.Processes, 0)
	row, options, poll := make([]flat.Vertex, 1+c.Processes), make([][]coloredtask.Value, c.Processes), budget.NewPoll(ctx)
	var each func(p int) bool
	each = func(p int) bool {
		if p == len(options) {
			_, isNew := passed.Add(row)
			return poll.Step(16) == nil && (!isNew || c.Allows(c.inputs[row[0]], row[1:]))
		}
		for _, row[1+p] = range options[p] {
			if !each(p + 1) {
				return false
			}
		}
		return true
	}
	for at := range c.allDemands() {
		var groups []group
		row[0], groups = c.demand(at)
		for p, g := range groups {
			options[p] = options[p][:0]
			for _, v := range c.members(g) {
				options[p] = append(options[p], values[v])
			}
			if g == none {
				options[p] = append(options[p], coloredtask.Absent)
			}
			options[p] = flat.Normalize(options[p])
		}
		if !each(0) {
			return false, ctx.Err()
		}
	}
	return true, ctx.Err()
}
