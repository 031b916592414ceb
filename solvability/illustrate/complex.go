package illustrate

import (
	"context"
	"fmt"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/search/proof"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/storage/listing"
	"github.com/sperner-topology/sperner/simplicial/draw"
	"github.com/sperner-topology/sperner/solvability/internal/checker"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/model"
)

// protocolComplex is the part of a decision map's domain that is drawn.
type protocolComplex struct {
	table     *checker.DecisionMap
	processes int
	complex   *flat.Complex
	// entry has the table's number for each vertex of the complex.
	entry []flat.Vertex
	// views has, by level and the table's number, those that occur.
	views []map[flat.Vertex]view
	// starts has the input facets, as vertices of level 0.
	starts [][]flat.Vertex
}

// view is what a process knows.
type view struct {
	process model.Process
	// inputs has the vertices of level 0 that it has heard of.
	inputs []flat.Vertex
}

func (p *protocolComplex) view(v flat.Vertex) view       { return p.views[len(p.views)-1][p.entry[v]] }
func (p *protocolComplex) decision(v flat.Vertex) string { return p.table.Image[p.entry[v]] }

// heardOf spells the inputs that a vertex has heard of, in order of process.
func (p *protocolComplex) heardOf(v flat.Vertex) []string {
	labels := make([]string, p.processes)
	for _, input := range p.view(v).inputs {
		labels[p.views[0][input].process] = p.table.Vertices[input]
	}
	return slices.DeleteFunc(labels, func(label string) bool { return label == "" })
}

// list walks the executions that the checker did, or those from one input.
func list(ctx context.Context, claim checker.Claim, table *checker.DecisionMap, options Options) (*protocolComplex, error) {
	task, err := taskOf(ctx, claim, len(table.Levels), options.Inputs)
	if err != nil {
		return nil, err
	}
	p := &protocolComplex{table: table, processes: claim.Processes}
	for range len(table.Levels) + 1 {
		p.views = append(p.views, map[flat.Vertex]view{})
	}
	l := &lister{protocolComplex: p, poll: budget.NewPoll(ctx), values: task.In.Values, skeleton: options.Skeleton, first: map[string]flat.Vertex{}, seen: map[string]bool{}}
	for v, label := range table.Vertices {
		l.first[label] = flat.Vertex(v)
	}
	l.levels, err = table.Index(proof.ViewKey)
	if err != nil {
		return nil, err
	}
	rule := coloredtask.RuleOf(claim.System, claim.Steps)
	rule.Protocol = table.Protocol
	if err := task.Rounds(rule, len(table.Levels)).Walk(ctx, l); err != nil {
		return nil, err
	}
	p.complex, p.entry = listing.Restrict(len(table.Image), l.rows, flat.Numeral)
	return p, nil
}

// taskOf returns the task whose input facets start the executions.
func taskOf(ctx context.Context, claim checker.Claim, rounds int, inputs []string) (*coloredtask.Task, error) {
	task, err := coloredtask.New(ctx, claim.Task, claim.Processes, coloredtask.Absentees(claim.System))
	if err == nil && claim.Model == model.Byzantine && rounds > 0 {
		task, err = task.Dual(ctx)
	}
	if err != nil || inputs == nil {
		return task, err
	}
	if len(inputs) != claim.Processes {
		return nil, fmt.Errorf("there are %d inputs for %d processes", len(inputs), claim.Processes)
	}
	i := slices.IndexFunc(task.Facets, func(facet coloredtask.Assignment) bool {
		return slices.EqualFunc(facet, inputs, func(v coloredtask.Value, value string) bool { return task.In.Values[v] == value })
	})
	if i < 0 {
		return nil, fmt.Errorf("the processes cannot start with the inputs %s; they can with %s, for one", flat.List(inputs), flat.List(valuesOf(task, task.Facets[len(task.Facets)/2])))
	}
	task.Facets = task.Facets[i : i+1]
	return task, nil
}

func valuesOf(task *coloredtask.Task, facet coloredtask.Assignment) (values []string) {
	for _, v := range facet {
		values = append(values, task.In.Values[v])
	}
	return values
}

// lister is the [coloredtask.Visitor] that collects the simplices. The checker has found every view in the table.
type lister struct {
	*protocolComplex
	poll     *budget.Poll
	values   []string
	skeleton bool
	first    map[string]flat.Vertex
	levels   []map[string]flat.Vertex
	rows     flat.Rows
	seen     map[string]bool
}

func (l *lister) Input(p model.Process, value coloredtask.Value) (flat.Vertex, error) {
	v := l.first[coloredtask.Label(p, l.values[value])]
	l.views[0][v] = view{p, []flat.Vertex{v}}
	if p == 0 {
		l.starts = append(l.starts, nil)
	}
	l.starts[len(l.starts)-1] = append(l.starts[len(l.starts)-1], v)
	return v, nil
}

func (l *lister) View(level int, heard []flat.Vertex) (flat.Vertex, error) {
	v := l.levels[level-1][proof.ViewKey(heard)]
	if _, known := l.views[level][v]; !known {
		var inputs []flat.Vertex
		for _, u := range heard {
			inputs = append(inputs, l.views[level-1][u].inputs...)
		}
		l.views[level][v] = view{l.views[level-1][heard[0]].process, flat.Normalize(inputs)}
	}
	return v, nil
}

func (l *lister) Demand(demand *coloredtask.Demand) error {
	groups := slices.DeleteFunc(slices.Clone(demand.Groups), func(group []flat.Vertex) bool { return len(group) == 0 })
	if len(groups) > 3 && !l.skeleton {
		return fmt.Errorf("pictures show complexes up to dimension 2, and with %d processes this has dimension %d; draw its 2-skeleton with --skeleton", len(groups), len(groups)-1)
	}
	for some := range flat.Subsets(groups, min(len(groups), 3)) {
		if err := l.join(some); err != nil {
			return err
		}
	}
	return nil
}

// join adds each simplex that takes one vertex from every group.
func (l *lister) join(groups [][]flat.Vertex) error {
	sizes, row := make([]int, len(groups)), make([]flat.Vertex, len(groups))
	for i, group := range groups {
		sizes[i] = len(group)
	}
	for choice := range flat.Tuples(sizes) {
		for i, j := range choice {
			row[i] = groups[i][j]
		}
		flat.SortRow(row)
		if key := flat.Key(row); !l.seen[key] {
			l.seen[key] = true
			l.rows.Add(row)
		}
		if len(l.seen) > draw.MaxFaces {
			return tooLarge(len(l.seen))
		}
		if err := l.poll.Step(16); err != nil {
			return err
		}
	}
	return nil
}

func tooLarge(faces int) error {
	return &budget.Error{What: "the picture", Need: float64(faces), Limit: draw.MaxFaces, Unit: "faces or more"}
}
