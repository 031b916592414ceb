package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"runtime/debug"
	"strconv"
	"strings"

	"github.com/sperner-topology/sperner/internal/resources/atomicfile"
	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/search/sat"
	"github.com/sperner-topology/sperner/solvability"
)

// roundQuestion has the least number of rounds that is expected. Both solvers must agree with it wherever they finish.
type roundQuestion struct {
	task string
	solvability.System
	least int
}

func synchronous(task string, processes, faults, least int) roundQuestion {
	return roundQuestion{task, solvability.System{Model: solvability.Synchronous, Processes: processes, Faults: faults}, least}
}

func waitFree(task string, processes, least int) roundQuestion {
	return roundQuestion{task, solvability.System{Model: solvability.SharedMemory, Processes: processes, Faults: processes - 1}, least}
}

func setAgreement(k, processes, faults int) roundQuestion {
	return synchronous(fmt.Sprintf("set-agreement:values=%d,k=%d", k+1, k), processes, faults, faults/k+1)
}

// path asks for approximate agreement on the shortest path that takes so many rounds.
func path(processes, least int) roundQuestion {
	shrinks := map[int]float64{2: 3, 3: 2}[processes]
	return waitFree(fmt.Sprintf("approximate-agreement:length=%.0f", math.Pow(shrinks, float64(least-1))+1), processes, least)
}

var roundQuestions = []roundQuestion{
	synchronous("consensus", 4, 2, 3), synchronous("consensus", 5, 2, 3), synchronous("consensus", 6, 2, 3), synchronous("consensus", 7, 2, 3),
	synchronous("consensus", 5, 3, 4), synchronous("consensus", 6, 3, 4), synchronous("consensus", 6, 4, 5), synchronous("consensus", 7, 5, 6),
	synchronous("consensus", 10, 1, 2),
	setAgreement(2, 5, 2), setAgreement(2, 6, 2), setAgreement(2, 6, 3), setAgreement(2, 7, 4), setAgreement(3, 7, 3),
	path(2, 5), path(2, 6), path(2, 7), path(2, 9), path(2, 10),
	path(3, 4), path(3, 5), path(3, 6), path(3, 9),
	waitFree("renaming", 4, 2), waitFree("renaming", 5, 2), waitFree("renaming", 6, 2),
}

func (q roundQuestion) String() string {
	return fmt.Sprintf("`%s`, P = %d, t = %d", q.task, q.Processes, q.Faults)
}

// rounds times each bound, with its proof checked, beside CaDiCaL on the plain formula, which is written beforehand.
func (s *harness) rounds(ctx context.Context, t *table) error {
	cadical := sat.Solver("cadical").Check() == nil
	if !cadical {
		t.say("CaDiCaL is left out: install the package cadical.\n")
	}
	t.header("task", "rounds", "one fewer: by", "sperner", "CaDiCaL", "speed-up", "so many: sperner", "CaDiCaL")
	for _, q := range roundQuestions {
		if !strings.Contains(q.String(), s.only) {
			continue
		}
		lower, err := s.bound(ctx, q, q.least-1, cadical)
		if err != nil {
			return fmt.Errorf("%s: %w", q, err)
		}
		upper, err := s.bound(ctx, q, q.least, cadical)
		if err != nil {
			return fmt.Errorf("%s: %w", q, err)
		}
		t.row(q.String(), strconv.Itoa(q.least), lower.rule, lower.own, lower.plain, lower.speedUp, upper.own, upper.plain)
	}
	return nil
}

// boundCells is one bound of a row.
type boundCells struct{ rule, own, plain, speedUp string }

func (s *harness) bound(ctx context.Context, q roundQuestion, rounds int, cadical bool) (boundCells, error) {
	want, says := solvability.Unsolvable, "s UNSATISFIABLE"
	if rounds == q.least {
		want, says = solvability.Solvable, "s SATISFIABLE"
	}
	cells := boundCells{"-", "-", "-", "-"}
	programs := [][]string{{s.sperner, "check", q.task, "--model", string(q.Model), "--processes", strconv.Itoa(q.Processes),
		"--faults", strconv.Itoa(q.Faults), "--rounds", strconv.Itoa(rounds), "--timeout", "0", "--json"}}
	if file := s.file("formula"); cadical {
		defer os.Remove(file)
		err := writePlain(ctx, q, rounds, file)
		if large, ok := errors.AsType[*budget.Error](err); ok {
			cells.plain = fmt.Sprintf("%.0e %s", large.Need, large.Unit)
		} else if err != nil {
			return cells, err
		} else {
			programs = append(programs, []string{"cadical", "-q", "-n", file})
		}
		debug.FreeOSMemory()
	}
	runs, err := s.race(ctx, programs...)
	if err != nil {
		return cells, err
	}
	var result solvability.Result
	if !runs[0].capped {
		if err := json.Unmarshal([]byte(runs[0].stdout), &result); err != nil {
			return cells, err
		}
	}
	cells.own = runs[0].time()
	switch result.Verdict {
	case want:
		cells.rule = strings.TrimPrefix(string(result.Rule), "round-")
	case solvability.Unknown:
		cells.own = "too large"
	case "":
	default:
		return cells, fmt.Errorf("sperner finds it %s in %d rounds", result.Verdict, rounds)
	}
	if len(runs) == 1 {
		return cells, nil
	}
	if !runs[1].capped && !strings.Contains(runs[1].stdout, says) {
		return cells, fmt.Errorf("in %d rounds CaDiCaL says %q", rounds, runs[1].stdout)
	}
	cells.plain = runs[1].time()
	if result.Verdict == want {
		cells.speedUp = map[bool]string{true: "> "}[runs[1].capped] + fmt.Sprintf("%.1fx", runs[1].seconds/runs[0].seconds)
	}
	return cells, nil
}

func writePlain(ctx context.Context, q roundQuestion, rounds int, path string) error {
	search, err := newPlainSearch(ctx, q.task, q.System)
	if err != nil {
		return err
	}
	f, err := search.formula(ctx, rounds)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error { return sat.WriteDIMACS(f, w) })
}
