package cdcl

import (
	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/bulk"
)

const (
	// lookEvery is the ticks between two looks at the context: about a millisecond.
	lookEvery = 1 << 16
	// bytesPerVariable covers all the tables by variable, literal and level.
	bytesPerVariable = 160
	subject          = "the SAT solver"
)

// meter counts work and memory.
type meter struct {
	// ticks is about the number of cache lines touched.
	ticks, nextLook int64
	// held is the bytes in use, the formula's included.
	held int64
}

// stopped records some work, and reports whether a limit has ended the search.
func (s *solver) stopped(ticks int) bool {
	s.ticks += int64(ticks)
	if s.ticks >= s.nextLook {
		s.claim(0)
	}
	return s.err != nil
}

// claim looks at the limits, and reports whether the search may go on with so many more bytes.
func (s *solver) claim(bytes int64) bool {
	s.nextLook = s.ticks + lookEvery
	s.held += bytes
	if s.err == nil {
		s.err = budget.Need(s.ctx, float64(s.held), subject)
	}
	return s.err == nil
}

// reserve makes room for so many more words in the arena, if the limits allow.
func (s *solver) reserve(words int) bool {
	need := int64(len(s.arena)) + int64(words)
	before := int64(cap(s.arena))
	if need <= before {
		return true
	}
	if need > budget.MaxIndex {
		s.err = &budget.Error{What: subject, Need: float64(need), Limit: budget.MaxIndex, Unit: "words of clauses"}
		return false
	}
	after := min(need+need/4+256, budget.MaxIndex)
	if !s.claim(4 * after) {
		return false
	}
	s.arena = append(bulk.Make[literal](int(after))[:0], s.arena...)
	s.held -= 4 * before
	return true
}
