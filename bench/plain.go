package main

import (
	"context"
	"math"
	"slices"
	"strings"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/search/sat"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/storage/listing"
	"github.com/sperner-topology/sperner/simplicial"
	"github.com/sperner-topology/sperner/simplicial/family"
	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/anytask"
	"github.com/sperner-topology/sperner/solvability/protocol"
)

// These keep the plain formula, and CaDiCaL on it, within about 20 GB.
const (
	mostPlainClauses = 100e6
	mostPlainFacets  = 30e6
	mostPlainFaces   = 350e6 // with repeats
)

// plainSearch is the formula that one would write first for a decision map: a variable for each view and each output that it may
// decide alone, a clause that it decides one, and a clause against each forbidden choice on a face. No clause is repeated.
type plainSearch struct {
	inputs *protocol.Inputs
	rule   protocol.Rule
	// facets counts those of the inputs, and arity is the size of the faces on which outputs can clash.
	facets, processes, outputs, arity int
	// allows takes the inputs that some views have heard of, and their outputs.
	allows func(heard simplicial.Simplex, outputs []simplicial.Vertex) bool
}

func newPlainSearch(ctx context.Context, arg string, system solvability.System) (*plainSearch, error) {
	t, err := anytask.Load(ctx, "", arg, system)
	if err != nil {
		return nil, err
	}
	p := &plainSearch{rule: protocol.Immediate(), processes: system.Processes, facets: 1, arity: 2}
	if system.Model == solvability.Synchronous {
		p.rule = protocol.Sync(system.Faults)
	}
	if plain := t.Colorless(); plain != nil {
		p.facets = int(math.Pow(float64(plain.Inputs().NumVertices()), float64(system.Processes)))
		p.outputs = plain.Outputs().NumVertices()
		if !strings.HasPrefix(arg, "approximate-agreement") {
			p.arity = plain.Outputs().Dim() + 2
		}
		p.allows = func(heard simplicial.Simplex, outputs []simplicial.Vertex) bool {
			return plain.Allows(heard, simplicial.NewSimplex(outputs...))
		}
		p.inputs, err = protocol.Colorless(ctx, plain.Inputs(), system.Processes)
		return p, err
	}
	// The one colored task here is adaptive renaming.
	p.outputs = 2*system.Processes - 1
	p.allows = func(heard simplicial.Simplex, names []simplicial.Vertex) bool {
		return int(slices.Max(names)) <= 2*heard.Dim() && (len(names) == 1 || names[0] != names[1])
	}
	everyone, err := family.Pseudosphere(ctx, system.Processes, 1)
	if err != nil {
		return nil, err
	}
	p.inputs, err = protocol.Colored(everyone, system.Processes, func(v simplicial.Vertex) protocol.Process { return protocol.Process(v) })
	return p, err
}

// formula returns a *budget.Error if it is too large.
func (p *plainSearch) formula(ctx context.Context, rounds int) (*sat.Formula, error) {
	facets := float64(p.facets) * p.rule.Executions(p.processes, rounds)
	if facets > mostPlainFacets || facets*budget.Binomial(p.processes, p.arity) > mostPlainFaces {
		return nil, &budget.Error{Need: facets, Limit: mostPlainFacets, Unit: "executions"}
	}
	if pairs := math.Pow(float64(p.outputs), 2); pairs > mostPlainClauses/10 { // nearly all clash, on nearly every edge
		return nil, &budget.Error{Need: pairs * facets, Limit: mostPlainClauses, Unit: "clauses"}
	}
	built, err := protocol.Build(ctx, p.inputs, p.rule, rounds)
	if err != nil {
		return nil, err
	}
	f, views := new(sat.Formula), built.Complex().NumVertices()
	heard, options, first := make([]simplicial.Simplex, views), make([][]simplicial.Vertex, views), make([]sat.Literal, views)
	alone := map[string][]simplicial.Vertex{}
	for v := range simplicial.Vertex(views) {
		heard[v] = built.Carrier(simplicial.NewSimplex(v))
		key := flat.Key(heard[v].Vertices())
		if alone[key] == nil {
			alone[key] = slices.DeleteFunc(flat.Identity(p.outputs), func(x simplicial.Vertex) bool { return !p.allows(heard[v], []simplicial.Vertex{x}) })
		}
		options[v], first[v] = alone[key], sat.Literal(f.Variables+1)
		var some []sat.Literal
		for range options[v] {
			some = append(some, f.Variable())
		}
		f.Add(some...)
	}
	skeleton, err := listing.Skeleton(ctx, (*flat.Complex)(built.Complex()), p.arity-1)
	if err != nil {
		return nil, err
	}
	rows, err := skeleton.Facets(ctx)
	if err != nil || rows.Count(p.arity-1) == 0 {
		return f, err
	}
	faces, forbidden := slices.Chunk(rows[p.arity-1], p.arity), map[string][][]int{}
	clashes := func(face []simplicial.Vertex) [][]int {
		key := ""
		for _, v := range face {
			key += flat.Key(heard[v].Vertices()) + "|"
		}
		if _, known := forbidden[key]; !known {
			forbidden[key] = p.clashes(face, heard, options)
		}
		return forbidden[key]
	}
	clauses := 0.0
	for face := range faces {
		clauses += float64(len(clashes(face)))
	}
	if clauses > mostPlainClauses {
		return nil, &budget.Error{Need: clauses, Limit: mostPlainClauses, Unit: "clauses"}
	}
	clause := make([]sat.Literal, p.arity)
	for face := range faces {
		for _, choice := range clashes(face) {
			for i, v := range face {
				clause[i] = -first[v] - sat.Literal(choice[i])
			}
			f.Add(clause...)
		}
	}
	return f, ctx.Err()
}

// clashes lists the choices among the options of a face's views that are not allowed.
func (p *plainSearch) clashes(face []simplicial.Vertex, heard []simplicial.Simplex, options [][]simplicial.Vertex) (forbidden [][]int) {
	var together []simplicial.Vertex
	sizes, outputs := make([]int, len(face)), make([]simplicial.Vertex, len(face))
	for i, v := range face {
		together = append(together, heard[v].Vertices()...)
		sizes[i] = len(options[v])
	}
	inputs := simplicial.NewSimplex(together...)
	for choice := range flat.Tuples(sizes) {
		for i, v := range face {
			outputs[i] = options[v][choice[i]]
		}
		if !p.allows(inputs, outputs) {
			forbidden = append(forbidden, slices.Clone(choice))
		}
	}
	return forbidden
}
