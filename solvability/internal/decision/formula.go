package decision

import (
	"cmp"
	"context"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/search/sat"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/model"
)

// formula says that some classes of views have a decision map. Outputs are only ever
// forbidden, so a class that is given several values may take any of them.
type formula struct {
	sat.Formula
	*domains
	of    *protocolComplex
	class []flat.Vertex // of each view
	// nodes has the classes, and then the sets of classes that share a group. A set takes each value that one of its members does.
	nodes []node
	sets  map[string]flat.Vertex
	// same has the variable that stands for each, where symmetry makes some equal.
	same flat.Forest
	// sources has the demand behind each clause, or -1, if it is wanted.
	sources []demand
	limit   int
}

// node has a variable for each value of its domain, in order.
type node struct {
	first sat.Literal
	may   domain
}

// newFormula gives each class the values that all its views may take.
func newFormula(ctx context.Context, c *protocolComplex, d *domains, may []domain, class []flat.Vertex) (*formula, error) {
	f := &formula{domains: d, of: c, class: class, sets: map[string]flat.Vertex{}, limit: sat.MaxSize(ctx)}
	within := slices.Repeat([]domain{full}, int(slices.Max(append(class[:len(class):len(class)], none)))+1)
	for v, k := range class {
		within[k] = d.meet(within[k], may[v])
	}
	for _, values := range within {
		f.addNode(values)
		if err := f.fits(); err != nil {
			return nil, err
		}
	}
	return f, nil
}

func (f *formula) addNode(may domain) flat.Vertex {
	f.nodes = append(f.nodes, node{sat.Literal(f.Variables + 1), may})
	f.Variables += len(f.values(may))
	return flat.Vertex(len(f.nodes) - 1)
}

func (f *formula) fits() error {
	if size := f.Size() + 2*f.Variables; size > f.limit {
		return &budget.Error{What: "the SAT formula", Need: float64(size), Limit: float64(f.limit), Unit: "literals or more"}
	}
	return nil
}

// literal says that a node takes a value. It is 0 outside the node's domain.
func (f *formula) literal(n flat.Vertex, value coloredtask.Value) sat.Literal {
	may := f.nodes[n].may
	if !f.has(may, value) {
		return 0
	}
	place := int(value)
	if may != full {
		place, _ = slices.BinarySearch(f.values(may), value)
	}
	l := f.nodes[n].first + sat.Literal(place)
	if int(l) < len(f.same) {
		return sat.Literal(f.same.Root(flat.Vertex(l)))
	}
	return l
}

func (f *formula) add(source demand, clause ...sat.Literal) {
	f.Add(clause...)
	if f.sources != nil {
		f.sources = append(f.sources, source)
	}
}

// encode adds the clauses. Processes that hold the same nodes under the same prohibition get theirs once.
func (f *formula) encode(ctx context.Context) error {
	budget.Phase(ctx, "encoding")
	c, poll := f.of, budget.NewPoll(ctx)
	var clause []sat.Literal
	for n := range flat.Vertex(len(f.nodes)) {
		clause = clause[:0]
		for _, value := range f.values(f.nodes[n].may) {
			clause = append(clause, f.literal(n, value))
		}
		f.add(-1, clause...)
	}
	done := make([]flat.RowSet, 1+c.Processes) // by the number of processes
	for size := range done {
		done[size].Reset(1+size, 0)
	}
	nodes, key := make([]flat.Vertex, c.Processes), []flat.Vertex(nil)
	for at := range c.allDemands() {
		of, groups := c.demand(at)
		prohibitions, err := f.prohibitions(ctx, of)
		if err != nil {
			return err
		}
		var present model.Set
		for p, g := range groups {
			if g != none {
				nodes[p] = f.node(c.members(g))
				present |= 1 << p
			}
		}
		for _, forbidden := range prohibitions {
			if forbidden.names&^present != 0 {
				continue
			}
			key = append(key[:0], flat.Vertex(forbidden.list))
			for _, p := range forbidden.processes {
				key = append(key, nodes[p])
			}
			work := 8
			if _, isNew := done[len(key)-1].Add(key); isNew {
				f.forbid(at, key[1:], forbidden.values)
				work += len(forbidden.values)
			}
			if err := cmp.Or(poll.Step(work), f.fits()); err != nil {
				return err
			}
		}
	}
	return cmp.Or(f.fits(), ctx.Err())
}

func (f *formula) forbid(source demand, nodes []flat.Vertex, values []coloredtask.Value) {
	clause := make([]sat.Literal, len(nodes))
outputs:
	for output := range slices.Chunk(values, len(nodes)) {
		for i, value := range output {
			clause[i] = -f.literal(nodes[i], value)
			if clause[i] == 0 {
				continue outputs
			}
		}
		f.add(source, clause...)
	}
}

// node returns that of the classes of some views.
func (f *formula) node(views []view) flat.Vertex {
	if len(views) == 1 {
		return f.class[views[0]]
	}
	classes := make([]flat.Vertex, len(views))
	for i, v := range views {
		classes[i] = f.class[v]
	}
	classes = flat.Normalize(classes)
	key := flat.Key(classes)
	if set, known := f.sets[key]; known {
		return set
	}
	may := empty
	for _, k := range classes {
		may = f.join(may, f.nodes[k].may)
	}
	set := f.addNode(may)
	f.sets[key] = set
	for _, k := range classes {
		for _, value := range f.values(f.nodes[k].may) {
			f.add(-1, -f.literal(k, value), f.literal(set, value))
		}
	}
	return set
}

// decisions reads a value for each view off a model.
func (f *formula) decisions(truths []bool) []coloredtask.Value {
	decided := make([]coloredtask.Value, len(f.class))
	for v, k := range f.class {
		values := f.values(f.nodes[k].may)
		// A solver's mistake is left for the checker to find.
		i := slices.IndexFunc(values, func(value coloredtask.Value) bool { return truths[f.literal(k, value)-1] })
		if i >= 0 {
			decided[v] = values[i]
		}
	}
	return decided
}
