package prover

import (
	"context"
	"math"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/search/proof"
	"github.com/sperner-topology/sperner/internal/search/sat"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/solvability/internal/checker"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/model"
)

// encoding is the search for a decision map as a formula. A view of the last level
// has a literal for each output value.
type encoding struct {
	*coloredtask.Rounds
	sat.Formula
	limit int
	held  int // the size of forbidden

	inputs    []string
	levels    [][][]int
	numbers   []map[string]flat.Vertex
	first     []sat.Literal          // by view of the last level
	anyOf     map[string]sat.Literal // by group of views: the first of the literals that one of them implies
	forbidden map[string][]coloredtask.Assignment
	demanded  map[string]bool
}

func (e *encoding) tooLarge(size float64) error {
	return &budget.Error{What: "the SAT formula", Need: size, Limit: float64(e.limit), Unit: "literals or more"}
}

func (e *encoding) encode(ctx context.Context) error {
	e.levels = make([][][]int, e.Count)
	e.anyOf = map[string]sat.Literal{}
	e.forbidden = map[string][]coloredtask.Assignment{}
	e.demanded = map[string]bool{}
	for range e.Count + 1 {
		e.numbers = append(e.numbers, map[string]flat.Vertex{})
	}
	poll := budget.NewPoll(ctx)
	return e.Walk(ctx, visitor{
		func(p model.Process, v coloredtask.Value) (flat.Vertex, error) {
			label := coloredtask.Label(p, e.In.Values[v])
			return e.number(0, label, func() { e.inputs = append(e.inputs, label) }), nil
		},
		func(level int, view []flat.Vertex) (flat.Vertex, error) {
			return e.number(level, proof.ViewKey(view), func() {
				row := make([]int, len(view))
				for i, v := range view {
					row[i] = int(v)
				}
				e.levels[level-1] = append(e.levels[level-1], row)
			}), nil
		},
		func(sigma coloredtask.Assignment, groups [][]flat.Vertex) error {
			e.demand(poll, sigma, groups)
			if max(e.Size(), e.held) > e.limit {
				return e.tooLarge(float64(max(e.Size(), e.held)))
			}
			return nil
		}})
}

type visitor struct {
	input  func(model.Process, coloredtask.Value) (flat.Vertex, error)
	view   func(int, []flat.Vertex) (flat.Vertex, error)
	demand func(coloredtask.Assignment, [][]flat.Vertex) error
}

func (v visitor) Input(p model.Process, x coloredtask.Value) (flat.Vertex, error) {
	return v.input(p, x)
}
func (v visitor) View(level int, view []flat.Vertex) (flat.Vertex, error) { return v.view(level, view) }
func (v visitor) Demand(d *coloredtask.Demand) error                      { return v.demand(d.Input, d.Groups) }

// number returns the vertex of a level that has a key, and calls record if it is new.
func (e *encoding) number(level int, key string, record func()) flat.Vertex {
	v, known := e.numbers[level][key]
	if !known {
		v = flat.Vertex(len(e.numbers[level]))
		e.numbers[level][key] = v
		record()
		if level == e.Count {
			// Outputs are only ever forbidden, so a view with several may take any.
			e.first = append(e.first, sat.Literal(e.Variables+1))
			e.Add(e.literals()...)
		}
	}
	return v
}

func (e *encoding) literals() []sat.Literal {
	literals := make([]sat.Literal, len(e.Out.Values))
	for i := range literals {
		literals[i] = e.Variable()
	}
	return literals
}

// demand forbids each least output outside Δ(σ) from being decided by one view of each group.
func (e *encoding) demand(poll *budget.Poll, sigma coloredtask.Assignment, groups [][]flat.Vertex) {
	firsts := make([]sat.Literal, len(groups))
	var present model.Set
	for p, group := range groups {
		if len(group) > 0 {
			firsts[p] = e.group(group)
			present |= 1 << p
		}
	}
	key := flat.Key(sigma) + flat.Key(firsts)
	if e.demanded[key] {
		return
	}
	e.demanded[key] = true
	var clause []sat.Literal
	for _, output := range e.leastForbidden(poll, sigma) {
		if output.Names()&^present == 0 {
			clause = clause[:0]
			for _, p := range output.Names().Processes() {
				clause = append(clause, -firsts[p]-sat.Literal(output[p]))
			}
			e.Add(clause...)
		}
	}
}

// group returns the first of some literals, one for each output value, that hold if any view of the group decides it.
func (e *encoding) group(views []flat.Vertex) sat.Literal {
	if len(views) == 1 {
		return e.first[views[0]]
	}
	key := flat.Key(views)
	if e.anyOf[key] == 0 {
		e.anyOf[key] = sat.Literal(e.Variables + 1)
		for value, some := range e.literals() {
			for _, v := range views {
				e.Add(-e.first[v]-sat.Literal(value), some)
			}
		}
	}
	return e.anyOf[key]
}

// leastForbidden returns the outputs outside Δ(σ) whose faces are all in it.
func (e *encoding) leastForbidden(poll *budget.Poll, sigma coloredtask.Assignment) []coloredtask.Assignment {
	least, known := e.forbidden[flat.Key(sigma)]
	if known {
		return least
	}
	for range e.Outputs(poll, sigma.Names(), 0, e.Processes, func(output coloredtask.Assignment) bool {
		if e.Allows(sigma, output) {
			return true
		}
		if !slices.ContainsFunc(output.Names().Processes(), func(p model.Process) bool {
			return output.Names().Len() > 1 && !e.Allows(sigma, output.On(^model.Set(1<<p)))
		}) {
			least = append(least, slices.Clone(output))
			e.held++
		}
		return false
	}) {
		if e.held > e.limit {
			break // the formula will be refused
		}
	}
	e.forbidden[flat.Key(sigma)] = least
	return least
}

func (e *encoding) proof(rule coloredtask.Protocol, values []bool) *checker.DecisionMap {
	p := &checker.DecisionMap{Protocol: rule, Table: proof.Table{Vertices: e.inputs, Levels: e.levels}}
	for _, first := range e.first {
		p.Image = append(p.Image, e.Out.Values[max(slices.Index(values[first-1:][:len(e.Out.Values)], true), 0)])
	}
	return p
}

// demandSteps returns the steps that r.Demands takes.
func demandSteps(r *coloredtask.Rounds, blocks []coloredtask.Block) float64 {
	schedules, options := 0.0, 0.0
	for _, block := range blocks {
		choices := 1.0
		for _, own := range block {
			choices, options = choices*float64(len(own)), options+float64(len(own))
		}
		schedules += choices
	}
	inputs := float64(len(r.Facets))
	if r.Count == 0 {
		return inputs * float64(len(r.Canonical)*r.Processes)
	}
	before := inputs * math.Pow(schedules, float64(r.Count-1))
	return before * options * float64(len(r.Canonical))
}
