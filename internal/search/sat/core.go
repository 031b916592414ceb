package sat

import "github.com/sperner-topology/sperner/internal/search/lrat"

// Core is the part of a formula that a proof cites, with the proof renumbered for it.
type Core struct {
	// Variables has the old variable of each new one, and Cited the old position of each clause, from 0.
	Variables []Literal
	Cited     []int
	Clauses   [][]Literal
	Steps     lrat.Proof
}

// Trim returns the core of a formula that a proof refutes.
func Trim(f *Formula, derivation lrat.Proof) *Core {
	ids := make([]lrat.ID, 1+f.Clauses+len(derivation))
	for _, step := range derivation {
		for _, id := range step.Hints {
			ids[id] = 1
		}
	}
	core, variables := new(Core), map[Literal]Literal{}
	rename := func(clause []Literal) []Literal {
		renamed := make([]Literal, len(clause))
		for i, l := range clause {
			v := max(l, -l)
			if variables[v] == 0 {
				core.Variables = append(core.Variables, v)
				variables[v] = Literal(len(core.Variables))
			}
			renamed[i] = l / v * variables[v]
		}
		return renamed
	}
	id := 0
	for clause := range f.All() {
		id++
		if ids[id] != 0 {
			core.Clauses = append(core.Clauses, rename(clause))
			core.Cited = append(core.Cited, id-1)
			ids[id] = lrat.ID(len(core.Clauses))
		}
	}
	for i, step := range derivation {
		hints := make([]lrat.ID, len(step.Hints))
		for j, old := range step.Hints {
			hints[j] = ids[old]
		}
		core.Steps = append(core.Steps, lrat.Step{Clause: rename(step.Clause), Hints: hints})
		ids[id+1+i] = lrat.ID(len(core.Clauses) + 1 + i)
	}
	return core
}
