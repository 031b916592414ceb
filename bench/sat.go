package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"time"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/search/lrat"
	"github.com/sperner-topology/sperner/internal/search/sat"
)

// mapSearch is the search for a map in a wait-free system: on so many subdivisions,
// or, if the task is treated as colored, after so many rounds.
type mapSearch struct {
	task             string
	colored          bool
	processes, depth int
}

var mapSearches = []mapSearch{
	{"set-agreement:values=3,k=2", false, 3, 2},
	{"set-agreement:values=3,k=2", false, 3, 3},
	{"loop-agreement:word=ab,relators=aa+bb", false, 3, 3},
	{"loop-agreement:word=abaB,relators=abAB", false, 3, 3},
	{"loop-agreement:word=abAB,relators=aa+bb+abab", false, 3, 3},
	{"loop-agreement:word=aa,relators=aa", false, 3, 3},
	{"loop-agreement:word=aaaa,relators=aa", false, 3, 3},
	{"loop-agreement:word=aa,relators=aa", false, 3, 4},
	{"loop-agreement:word=aaa,relators=aaa", false, 3, 4},
	{"loop-agreement:word=abAB,relators=abAB", false, 3, 4},
	{"renaming", true, 3, 3},
	{"renaming", true, 4, 2},
	{"approximate-agreement:length=16", true, 3, 3},
	{"set-agreement:values=3,k=2", true, 3, 1},
}

func (m mapSearch) String() string {
	if m.colored {
		return fmt.Sprintf("`%s`, %d processes, %s", m.task, m.processes, budget.Plural(m.depth, "round"))
	}
	return fmt.Sprintf("`%s`, %s", m.task, budget.Plural(m.depth, "subdivision"))
}

// sat times both solvers as a check calls them, so CaDiCaL's time includes its start and the passing of the formula.
func (s *harness) sat(ctx context.Context, t *table) error {
	solvers := []sat.Solver{"", "cadical"}
	if solvers[1].Check() != nil {
		t.say("CaDiCaL is left out: install the package cadical.\n")
		solvers = solvers[:1]
	}
	t.header("map for", "variables", "clauses", "exists", "seconds", "CaDiCaL seconds", "seconds with a proof", "steps of the proof", "seconds to check it")
	for _, search := range mapSearches {
		if !strings.Contains(search.String(), s.only) {
			continue
		}
		row, err := s.satRow(ctx, search, solvers)
		if err != nil {
			return fmt.Errorf("%s: %w", search, err)
		}
		t.row(row...)
	}
	return nil
}

func (s *harness) satRow(ctx context.Context, search mapSearch, solvers []sat.Solver) ([]string, error) {
	f, err := s.formula(ctx, search)
	if err != nil {
		return nil, err
	}
	known, times := sat.Undecided, []string{"-", "-"}
	for i, solver := range solvers {
		m, err := s.fastest(ctx, func(ctx context.Context) error {
			status, _, err := solver.Solve(ctx, f, math.MaxInt)
			if err != nil {
				return err
			}
			if known != sat.Undecided && status != known {
				return errors.New("the solvers disagree")
			}
			known = status
			return nil
		})
		if err != nil {
			return nil, err
		}
		times[i] = m.time()
	}
	proof := []string{"-", "-", "-"}
	if known == sat.Unsatisfiable {
		proof, err = s.refutation(ctx, f)
	}
	exists := map[sat.Status]string{sat.Undecided: "?", sat.Satisfiable: "yes", sat.Unsatisfiable: "no"}[known]
	row := []string{search.String(), budget.Count(float64(f.Variables)), budget.Count(float64(f.Clauses)), exists, times[0], times[1]}
	return append(row, proof...), err
}

// refutation gives the time to find a proof, its steps, and the time to check it.
func (s *harness) refutation(ctx context.Context, f *sat.Formula) ([]string, error) {
	var proof lrat.Proof
	finding, err := s.fastest(ctx, func(ctx context.Context) (err error) {
		_, proof, err = sat.Refute(ctx, f, math.MaxInt)
		return err
	})
	if err != nil || finding.capped {
		return []string{finding.time(), "-", "-"}, err
	}
	checking, err := s.fastest(ctx, func(ctx context.Context) error { return lrat.Check(ctx, f, proof) })
	return []string{finding.time(), budget.Count(float64(len(proof))), checking.time()}, err
}

// fastest times a call within this process, under the same rules as race.
func (s *harness) fastest(ctx context.Context, call func(context.Context) error) (measurement, error) {
	best, spent := math.Inf(1), 0.0
	for round := 0; round < max(s.repeat, 1) && spent <= 8; round++ {
		limited, cancel := context.WithTimeout(ctx, s.limit)
		start := time.Now()
		err := call(limited)
		seconds := time.Since(start).Seconds()
		cancel()
		if errors.Is(err, context.DeadlineExceeded) {
			return measurement{seconds: s.limit.Seconds(), capped: true}, nil
		}
		if err != nil {
			return measurement{}, err
		}
		best = min(best, seconds)
		spent += seconds
	}
	return measurement{seconds: best}, nil
}

// formula has sperner write out a search on subdivisions. One in rounds is the plain formula.
func (s *harness) formula(ctx context.Context, search mapSearch) (*sat.Formula, error) {
	if search.colored {
		plain, err := newPlainSearch(ctx, search.task, waitFree(search.task, search.processes, 0).System)
		if err != nil {
			return nil, err
		}
		return plain.formula(ctx, search.depth)
	}
	cmd := exec.CommandContext(ctx, s.sperner, "dimacs", search.task, "--faults", strconv.Itoa(search.processes-1), "--subdivisions", strconv.Itoa(search.depth))
	cmd.Stderr = os.Stderr
	text, err := cmd.Output()
	if err != nil {
		return nil, err
	}
	return parseDIMACS(string(text))
}

// parseDIMACS reads a formula as sperner writes it, with one clause a line.
func parseDIMACS(text string) (*sat.Formula, error) {
	f := &sat.Formula{}
	for line := range strings.Lines(text) {
		if line[0] == 'c' || line[0] == 'p' {
			continue
		}
		var clause []sat.Literal
		for field := range strings.FieldsSeq(line) {
			l, err := strconv.ParseInt(field, 10, 32)
			if err != nil {
				return nil, err
			}
			if l != 0 {
				clause = append(clause, sat.Literal(l))
				f.Variables = max(f.Variables, int(max(l, -l)))
			}
		}
		f.Add(clause...)
	}
	return f, nil
}
