package decision

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sperner-topology/sperner/internal/search/proof"
	"github.com/sperner-topology/sperner/internal/search/sat"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/testkit"
	"github.com/sperner-topology/sperner/internal/testkit/sketch"
	"github.com/sperner-topology/sperner/simplicial"
	"github.com/sperner-topology/sperner/solvability/internal/checker"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/internal/taskdata"
	"github.com/sperner-topology/sperner/solvability/internal/taskfile"
	"github.com/sperner-topology/sperner/solvability/internal/yamltree"
	"github.com/sperner-topology/sperner/solvability/model"
	"github.com/sperner-topology/sperner/solvability/task"
	"github.com/sperner-topology/sperner/solvability/verdict"
)

// posed is a task on one round, with its whole complex.
type posed struct {
	claim checker.Claim
	*Task
	rule coloredtask.Rule
	*protocolComplex
}

func pose(ctx context.Context, written *taskdata.Task, system model.System, steps ...coloredtask.Step) posed {
	named, rule := testkit.Must(coloredtask.New(ctx, written, system.Processes, coloredtask.Absentees(system))), coloredtask.RuleOf(system, steps)
	searches := NewTask(named, Options{})
	return posed{checker.Claim{Task: written, Lifted: named.Colorless, System: system, Steps: steps, Rounds: new(1)},
		searches, rule, testkit.Must(build(ctx, named.Rounds(rule, 1), searches.domains.kinds))}
}

func (p posed) verify(ctx context.Context, v verdict.Verdict, found proof.Proof) error {
	p.claim.Verdict, p.claim.Proof = v, found
	return checker.Verify(ctx, p.claim)
}

// mapsUnder solves the formula of each symmetry, and has the checker go over each map.
func (p posed) mapsUnder(t *testing.T) (guesses []symmetry, found []bool) {
	ctx := t.Context()
	s := &Search{Task: p.Task, narrowed: testkit.Must(propagate(ctx, p.protocolComplex, p.domains))}
	if s.narrowed.failed() {
		require.NoError(t, p.verify(ctx, verdict.Unsolvable, testkit.Must(s.narrowed.refutation(ctx)).Refutation))
		return nil, []bool{false}
	}
	guesses = testkit.Must(p.symmetries(ctx, p.rule))
	for _, guess := range guesses {
		status, values, err := s.solve(ctx, guess, math.MaxInt)
		require.NoError(t, err)
		found = append(found, status == sat.Satisfiable)
		if status == sat.Satisfiable {
			require.NoError(t, p.verify(ctx, verdict.Solvable, p.decisionMap(p.rule.Protocol, values)))
		}
	}
	return guesses, found
}

func drawTask(ctx context.Context, rng *rand.Rand) *taskdata.Task {
	drawn := sketch.Draw(rng, 3, 5)
	var entries []task.Entry
	for _, e := range drawn.Delta {
		entries = append(entries, task.Entry(e))
	}
	return (*taskdata.Task)(testkit.Must(task.New(ctx, "random", testkit.Must(simplicial.New(drawn.Inputs)), testkit.Must(simplicial.New(drawn.Outputs)), entries, task.NoDefault)))
}

// The plain formula has no narrowing and no symmetry. It must agree with the formula that has, and the checker with both.
func TestEveryFormulaAgreesWithThePlainOne(t *testing.T) {
	ctx, refuted, solved := t.Context(), 0, 0
	for seed := range uint64(150) {
		rng := rand.New(rand.NewPCG(seed, 1))
		system := model.System{Model: []model.Model{model.SharedMemory, model.MessagePassing, model.Synchronous}[seed%3], Processes: 3, Faults: 1 + rng.IntN(2)}
		p := pose(ctx, drawTask(ctx, rng), system)
		plain := testkit.Must(p.refute(ctx, p.domains, math.MaxInt))
		_, found := p.mapsUnder(t)
		require.Equal(t, plain == nil, found[len(found)-1], "seed %d", seed)
		require.Equal(t, plain == nil, slices.Contains(found, true), "seed %d", seed)
		if plain == nil {
			solved++
			continue
		}
		refuted++
		require.NoError(t, p.verify(ctx, verdict.Unsolvable, plain.Refutation), "seed %d", seed)
	}
	require.Greater(t, min(refuted, solved), 20)
}

func read(ctx context.Context, text string) *taskdata.Task {
	root := testkit.Must(yamltree.Read(ctx, "t", strings.NewReader(text))).Root
	return testkit.Must(taskfile.Colored(ctx, root, nil))
}

func TestAFailureUnderSymmetryProvesNothing(t *testing.T) {
	ctx, two := t.Context(), model.System{Model: model.SharedMemory, Processes: 2, Faults: 1}
	const names = `{processes: 2, inputs: [["p0:a", "p1:a"]], default: any, outputs: [["p0:u", "p1:v"], ["p0:v", "p1:u"]]%s}`
	guesses, found := pose(ctx, read(ctx, fmt.Sprintf(names, "")), two).mapsUnder(t)
	require.Equal(t, []symmetry{{naming: anonymous}, {naming: ranked}, {naming: ordered}, {naming: named}}, guesses)
	require.Equal(t, []bool{false, false, false, true}, found, "only its own number tells a process that runs alone what to do")

	guesses, _ = pose(ctx, read(ctx, fmt.Sprintf(names, `, delta: [{input: ["p0:a"], allow: [["p0:u"]]}]`)), two).mapsUnder(t)
	require.Equal(t, []symmetry{{naming: named}}, guesses, "the task treats the processes differently")
}

func TestSymmetriesOfValuesAndGraphs(t *testing.T) {
	ctx, two := t.Context(), model.System{Model: model.Graphs, Processes: 2}
	consensus := (*taskdata.Task)(testkit.Must(task.SetAgreement(ctx, 2, 1)))
	both, oneWay := coloredtask.Step{Alive: 3, Heard: coloredtask.Schedule{3, 3}}, coloredtask.Step{Alive: 3, Heard: coloredtask.Schedule{1, 3}}

	// Those who hear both values must break a tie: by the value, or by who holds it.
	p := pose(ctx, consensus, two, both)
	guesses, found := p.mapsUnder(t)
	require.Equal(t, []bool{false, true, false, true, true, true, true, true}, found)
	require.NotEmpty(t, guesses[0].relabelings)
	require.Equal(t, 4, testkit.Must(p.quotient(ctx, anonymous)).levels[1].Len())
	require.Equal(t, 8, testkit.Must(p.quotient(ctx, named)).levels[1].Len())

	guesses, _ = pose(ctx, consensus, two, oneWay).mapsUnder(t)
	require.Equal(t, []naming{named, named}, []naming{guesses[0].naming, guesses[len(guesses)-1].naming})
}

// Each schedule of a part must be one of the rule, and the part must be smaller.
func TestPartsLieInTheWhole(t *testing.T) {
	ctx := t.Context()
	schedules := func(r *coloredtask.Rounds) map[string]bool {
		all := map[string]bool{}
		for _, block := range testkit.Must(r.Blocks(ctx, r.Everyone())) {
			sizes, schedule := make([]int, len(block)), make(coloredtask.Schedule, len(block))
			for p, options := range block {
				sizes[p] = len(options)
			}
			for choice := range flat.Tuples(sizes) {
				for p, i := range choice {
					schedule[p] = block[p][i]
				}
				all[scheduleKey(schedule)] = true
			}
		}
		return all
	}
	for m, least := range map[model.Model]int{model.Synchronous: 1 + 4*4, model.MessagePassing: 1 + 4*6, model.SharedMemory: 1 + 4*6} {
		p := pose(ctx, (*taskdata.Task)(testkit.Must(task.SetAgreement(ctx, 2, 1))), model.System{Model: m, Processes: 4, Faults: 2})
		whole, all := schedules(p.Rounds), parts(p.Rounds, p.rule)
		require.Len(t, schedules(all[0].Rounds), least, m)
		for _, part := range all {
			require.Subset(t, whole, schedules(part.Rounds))
			require.Len(t, part.Facets, 5)
		}
	}
}
