package anytask_test

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/sperner-topology/sperner/internal/search/sat"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/testkit"
	"github.com/sperner-topology/sperner/internal/testkit/sketch"
	"github.com/sperner-topology/sperner/solvability/internal/randomtask"
	"github.com/sperner-topology/sperner/solvability/protocol"
)

// plainTask is a colored task in labels, for a search that is slow and obviously right.
type plainTask struct {
	facets  [][]string // an input value for each process
	outputs []string
	// allows takes a value for each process, or "" for one that is absent.
	allows func(input, output []string) bool
}

func plainColorless(s randomtask.Sketch, processes int) plainTask {
	p, allowed, seen := plainTask{outputs: distinct(slices.Concat(s.Outputs...))}, map[string][]string{}, map[string]bool{}
	for _, e := range s.Delta {
		allowed[testkit.Key(e.Input)] = testkit.Closure(e.Allow)
	}
	for _, facet := range s.Inputs {
		for _, vector := range vectors(facet, processes) {
			if !seen[fmt.Sprint(vector)] {
				seen[fmt.Sprint(vector)] = true
				p.facets = append(p.facets, vector)
			}
		}
	}
	p.allows = func(input, output []string) bool {
		return slices.Contains(allowed[testkit.Key(distinct(input))], testkit.Key(distinct(output)))
	}
	return p
}

func plainColored(s sketch.Colored) (p plainTask) {
	value := func(label string) string { return label[strings.Index(label, ":")+1:] }
	labels := func(values []string) (labelled []string) {
		for process, v := range values {
			if v != "" {
				labelled = append(labelled, fmt.Sprintf("p%d:%s", process, v))
			}
		}
		return labelled
	}
	allowed := map[string][]string{}
	for _, e := range s.Delta {
		allowed[testkit.Key(e.Input)] = testkit.Closure(e.Allow)
		for _, label := range slices.Concat(e.Allow...) {
			p.outputs = append(p.outputs, value(label))
		}
	}
	p.outputs = distinct(p.outputs)
	for _, facet := range s.Inputs {
		var values []string
		for _, label := range facet {
			values = append(values, value(label))
		}
		p.facets = append(p.facets, values)
	}
	p.allows = func(input, output []string) bool {
		return slices.Contains(allowed[testkit.Key(labels(input))], testkit.Key(labels(output)))
	}
	return p
}

func distinct(values []string) []string {
	return slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(values))), func(v string) bool { return v == "" })
}

func vectors(values []string, length int) (all [][]string) {
	for choice := range flat.Tuples(slices.Repeat([]int{len(values)}, length)) {
		vector := make([]string, length)
		for i, c := range choice {
			vector[i] = values[c]
		}
		all = append(all, vector)
	}
	return all
}

// plainView is a view spelled out, or "" after a crash, with the processes that it has heard of.
type plainView struct {
	text string
	seen protocol.Set
}

// executions lists the last views of every execution from one input.
func executions(input []string, rule protocol.Rule, rounds int) [][]plainView {
	start := make([]plainView, len(input))
	for p, v := range input {
		start[p] = plainView{fmt.Sprintf("p%d:%s", p, v), 1 << p}
	}
	states := [][]plainView{start}
	for range rounds {
		var after [][]plainView
		for _, state := range states {
			var alive protocol.Set
			for p, view := range state {
				alive |= view.seen & (1 << p)
			}
			for schedule := range rule.Schedules(len(input), alive) {
				next := make([]plainView, len(state))
				for p, heard := range schedule {
					for _, q := range heard.Processes() {
						next[p].text += fmt.Sprintf("%d(%s)", p, state[q].text)
						next[p].seen |= state[q].seen
					}
				}
				after = append(after, next)
			}
		}
		states = after
	}
	return states
}

// hasMap gives a solver every execution, every set of all but so many processes, and every output that is not allowed there.
func (p plainTask) hasMap(ctx context.Context, rule protocol.Rule, absentees, rounds int) bool {
	var f sat.Formula
	variables, stated := map[string][]sat.Literal{}, map[string]bool{}
	decides := func(view string) []sat.Literal {
		if variables[view] == nil {
			for range p.outputs {
				variables[view] = append(variables[view], f.Variable())
			}
			f.Add(variables[view]...)
		}
		return variables[view]
	}
	for _, facet := range p.facets {
		for _, state := range executions(facet, rule, rounds) {
			for names := range (protocol.Set(1)<<len(facet) - 1).Subsets(len(facet)-absentees, len(facet)) {
				input, views := make([]string, len(facet)), make([]string, len(facet))
				var deciders []protocol.Process
				for _, q := range names.Processes() {
					input[q] = facet[q]
					if state[q].seen != 0 && state[q].seen&^names == 0 {
						views[q] = state[q].text
						deciders = append(deciders, q)
					}
				}
				key := fmt.Sprintf("%q%q", input, views)
				if deciders == nil || stated[key] {
					continue
				}
				stated[key] = true
				for choice := range flat.Tuples(slices.Repeat([]int{len(p.outputs)}, len(deciders))) {
					output, clause := make([]string, len(facet)), []sat.Literal(nil)
					for i, q := range deciders {
						output[q] = p.outputs[choice[i]]
						clause = append(clause, -decides(views[q])[choice[i]])
					}
					if !p.allows(input, output) {
						f.Add(clause...)
					}
				}
			}
		}
	}
	status, _, err := sat.Solver("").Solve(ctx, &f, math.MaxInt)
	return testkit.Must(status, err) == sat.Satisfiable
}
