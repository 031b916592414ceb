package cdcl

import (
	"fmt"

	"github.com/sperner-topology/sperner/internal/resources/bulk"
	"github.com/sperner-topology/sperner/internal/search/cnf"
	"github.com/sperner-topology/sperner/internal/search/lrat"
)

func internal(l cnf.Literal) literal {
	if l < 0 {
		return variable(-l - 1).positive().not()
	}
	return variable(l - 1).positive()
}

func (l literal) external() cnf.Literal {
	if l&1 != 0 {
		return -cnf.Literal(l.variable() + 1)
	}
	return cnf.Literal(l.variable() + 1)
}

// load takes in a formula. It stops at a clause that is false at the root, and returns it.
func (s *solver) load(f *cnf.Formula) clause {
	if !s.claim(4*int64(f.Size())+bytesPerVariable*int64(f.Variables)) || !s.reserve(f.Size()+(s.overhead()-1)*f.Clauses) {
		return noClause
	}
	s.allocate(f.Variables)
	var id lrat.ID
	for given := range f.All() {
		id++
		for _, l := range given {
			if !f.Has(l) {
				s.err = fmt.Errorf("clause %d has the literal %d, but the formula has %d variables", id, l, f.Variables)
			}
		}
		if s.stopped(1 + len(given)) {
			return noClause
		}
		if !s.normalize(given) {
			continue
		}
		c := s.store(s.learnt, 0, id)
		if len(s.learnt) > 1 {
			continue
		}
		if len(s.learnt) == 0 || s.values[s.learnt[0]] == isFalse {
			return c
		}
		s.assign(s.learnt[0], c)
	}
	s.allocateWatches()
	s.watchAll()
	return noClause
}

func (s *solver) allocate(variables int) {
	s.values = make([]truth, 2*variables)
	s.origins = make([]origin, variables)
	s.trail = make([]literal, 0, variables)
	s.marks = make([]mark, variables)
	s.saved = make([]phase, variables)
	s.queue = newQueue(variables)
	s.schedule = newSchedule()
}

// normalize leaves the distinct literals of a clause in s.learnt. It reports false for one that already holds.
func (s *solver) normalize(given []cnf.Literal) bool {
	s.learnt = s.learnt[:0]
	useful := true
	for _, g := range given {
		l := internal(g)
		sign := givenPlain + mark(l&1)
		switch s.marks[l.variable()] {
		case unmarked:
			s.marks[l.variable()] = sign
			s.learnt = append(s.learnt, l)
			useful = useful && s.values[l] != isTrue
		case sign:
		default:
			useful = false
		}
	}
	for _, l := range s.learnt {
		s.marks[l.variable()] = unmarked
	}
	return useful
}

// allocateWatches cuts all the lists from one block, each with some room to grow.
func (s *solver) allocateWatches() {
	counts := make([]int32, len(s.values))
	for c := clause(0); c < s.arena.end() && !s.stopped(1); c = s.next(c) {
		if literals := s.arena.literals(c); len(literals) > 1 {
			counts[literals[0]]++
			counts[literals[1]]++
		}
	}
	total := 0
	for l := range counts {
		counts[l] += counts[l]/4 + 2
		total += int(counts[l])
	}
	if !s.claim(watchBytes * int64(total)) {
		return
	}
	block := bulk.Make[watch](total)
	s.watches = make([][]watch, len(counts))
	for l, count := range counts {
		s.watches[l] = block[:0:count]
		block = block[count:]
	}
}
