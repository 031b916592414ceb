package anytask_test

import (
	"bytes"
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sperner-topology/sperner/internal/testkit"
	"github.com/sperner-topology/sperner/internal/testkit/sketch"
	"github.com/sperner-topology/sperner/simplicial"
	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/anytask"
	"github.com/sperner-topology/sperner/solvability/certificate"
	"github.com/sperner-topology/sperner/solvability/internal/randomtask"
	"github.com/sperner-topology/sperner/solvability/protocol"
	"github.com/sperner-topology/sperner/solvability/verdict"
)

// setting is a system with its rounds, as package protocol has them.
type setting struct {
	solvability.System
	rule protocol.Rule
}

func drawSetting(rng *rand.Rand, processes, faults int) setting {
	s := setting{System: solvability.System{Processes: processes, Faults: faults}}
	switch rng.IntN(5) {
	case 0:
		s.Model, s.rule = solvability.SharedMemory, protocol.Snapshot(faults)
		if faults == processes-1 {
			s.rule = protocol.Immediate()
		}
	case 1:
		s.Model, s.rule = solvability.MessagePassing, protocol.Async(faults)
	case 2:
		s.Model, s.rule = solvability.Synchronous, protocol.Sync(faults)
	case 3:
		s.Model, s.rule = solvability.Custom, protocol.Sync(faults)
	default:
		graphs := make([]protocol.Graph, 1+rng.IntN(3))
		for i := range graphs {
			for range rng.IntN(2 * processes) {
				graphs[i] = append(graphs[i], [2]protocol.Process{protocol.Process(rng.IntN(processes)), protocol.Process(rng.IntN(processes))})
			}
		}
		s.Model, s.Faults, s.rule = solvability.Graphs, 0, testkit.Must(protocol.Graphs(processes, graphs))
	}
	return s
}

func (s setting) options() (options anytask.Options) {
	if s.Model == solvability.Graphs || s.Model == solvability.Custom {
		options.Rule = &s.rule
	}
	return options
}

func (s setting) absentees() int {
	if s.Model == solvability.Synchronous {
		return 0
	}
	return s.Faults
}

// reread returns the verdict of a certificate that has been through a file, with its rounds changed by some number.
func reread(ctx context.Context, c *certificate.Certificate, change int) error {
	var file map[string]json.RawMessage
	testkit.Must(0, json.Unmarshal(testkit.Must(c.MarshalJSON()), &file))
	if rounds, bounded := c.Rounds(); bounded {
		file["rounds"] = fmt.Append(nil, rounds+change)
	}
	read, err := certificate.Read(ctx, "c.json", bytes.NewReader(testkit.Must(json.Marshal(file))))
	if err != nil {
		return err
	}
	return read.Verify(ctx)
}

func TestRoundsAgreeWithThePlainSearch(t *testing.T) {
	testkit.Heavy(t)
	ctx, seen := t.Context(), map[string]int{}
	for seed := range uint64(*draws) {
		rng := rand.New(rand.NewPCG(seed, 18))
		processes := 2 + rng.IntN(2)
		faults := 1 + rng.IntN(processes-1)
		s := drawSetting(rng, processes, faults)
		var task anytask.Task
		var plain plainTask
		if seed%2 == 0 {
			drawn := randomtask.Draw(rng, 3, 5)
			task, plain = anytask.OfColorless(testkit.Must(drawn.Task(ctx))), plainColorless(drawn, processes)
		} else {
			drawn := sketch.DrawColored(rng, processes, faults, 2, 3)
			task, plain = anytask.OfColored(testkit.Must(randomtask.Colored(ctx, drawn))), plainColored(drawn)
		}
		most := 4 - processes
		if s.options().Rule != nil || s.Model == solvability.Synchronous {
			most++
		}
		least := most + 1
		for rounds := most; rounds >= 0; rounds-- {
			options, want := s.options(), solvability.Unsolvable
			options.Rounds = &rounds
			if plain.hasMap(ctx, s.rule, s.absentees(), rounds) {
				want, least = solvability.Solvable, rounds
			}
			answer, err := anytask.Check(ctx, task, s.System, options)
			require.NoError(t, err, "seed %d", seed)
			require.Equal(t, want, answer.Verdict, "seed %d, %s, %d rounds: %s", seed, s.System, rounds, answer.Reason)
			require.Equal(t, rounds, *answer.Rounds)
			require.NoError(t, reread(ctx, answer.Certificate, 0), "seed %d", seed)
			seen[string(answer.Rule)]++
		}

		options := s.options()
		options.MaxRounds = most
		b := testkit.Must(anytask.FindRounds(ctx, task, s.System, options, nil))
		if least > most {
			require.Nil(t, b.AtMost, "seed %d", seed)
			require.True(t, b.AtLeast == nil || *b.AtLeast == least, "seed %d", seed)
			seen[fmt.Sprint("never ", b.AtLeast == nil, " in lockstep ", s.options().Rule != nil)]++
			continue
		}
		require.Equal(t, []*int{&least, &least}, []*int{b.AtLeast, b.AtMost}, "seed %d", seed)
		require.Error(t, reread(ctx, b.Upper.Certificate, -1), "seed %d", seed)
		if least > 0 {
			require.Error(t, reread(ctx, b.Lower.Certificate, 1), "seed %d", seed)
		}
		seen[fmt.Sprint("least ", least)]++
	}
	t.Log(seen)
	for _, outcome := range []string{"decision-map", "round-components", "round-clauses", "least 0", "least 1", "least 2", "never true in lockstep true"} {
		require.Positive(t, seen[outcome], outcome)
	}
}

var draws = flag.Int("draws", 300, "the number of random questions about rounds")

func TestKnownNumbersOfRounds(t *testing.T) {
	testkit.Heavy(t)
	const sync, shared, messages = solvability.Synchronous, solvability.SharedMemory, solvability.MessagePassing
	for _, test := range []struct {
		task                     string
		model                    solvability.Model
		processes, faults, least int
		by                       solvability.Rule
	}{
		// t+1 rounds, or t if only one process may survive.
		{"consensus", sync, 3, 0, 1, verdict.RoundComponents},
		{"consensus", sync, 3, 1, 2, verdict.RoundComponents},
		{"consensus", sync, 3, 2, 2, verdict.RoundComponents},
		{"consensus", sync, 4, 2, 3, verdict.RoundComponents},
		// ⌊t/k⌋+1 rounds once P > k⌊t/k⌋+k.
		{"set-agreement:values=3,k=2", sync, 4, 1, 1, verdict.RoundChains},
		{"set-agreement:values=3,k=2", sync, 4, 2, 1, verdict.RoundChains},
		{"set-agreement:values=3,k=2", sync, 5, 2, 2, verdict.RoundChains},
		{"set-agreement:values=4,k=3", sync, 4, 1, 1, verdict.RoundChains},
		// ⌈log3 L⌉ rounds for two processes, and ⌈log2 L⌉ for three.
		{"approximate-agreement:length=81", shared, 2, 1, 4, verdict.RoundComponents},
		{"approximate-agreement:length=82", shared, 2, 1, 5, verdict.RoundComponents},
		{"approximate-agreement:length=8", shared, 3, 2, 3, verdict.RoundComponents},
		{"approximate-agreement:length=9", shared, 3, 2, 4, verdict.RoundComponents},
		// With a correct majority, a round of messages halves the distance.
		{"approximate-agreement:length=4", messages, 3, 1, 2, verdict.RoundComponents},
		{"renaming", shared, 2, 1, 1, verdict.RoundComponents},
		{"renaming", shared, 3, 2, 2, verdict.RoundClauses},
		{"adaptive-renaming", shared, 4, 3, 2, verdict.RoundClauses},
	} {
		system := solvability.System{Model: test.model, Processes: test.processes, Faults: test.faults}
		task := testkit.Must(anytask.Load(t.Context(), "", test.task, system))
		b := testkit.Must(anytask.FindRounds(t.Context(), task, system, anytask.Options{}, nil))
		require.Equal(t, []*int{&test.least, &test.least}, []*int{b.AtLeast, b.AtMost}, "%v", test)
		require.Equal(t, test.by, b.Lower.Rule, "%v", test)
		require.Empty(t, b.Tried)
	}
}

// The whole complexes have more than 10^9 executions.
func TestLowerBoundsNeedOnlyAPart(t *testing.T) {
	testkit.Heavy(t)
	for _, test := range []struct {
		task                      string
		processes, faults, rounds int
	}{{"consensus", 7, 3, 3}, {"set-agreement:values=4,k=3", 7, 3, 1}} {
		system := solvability.System{Model: solvability.Synchronous, Processes: test.processes, Faults: test.faults}
		small := simplicial.WithLimits(t.Context(), simplicial.Limits{Memory: 400e6})
		answer := testkit.Must(anytask.Check(small, testkit.Must(anytask.Load(small, "", test.task, system)), system, anytask.Options{Rounds: &test.rounds}))
		require.Equal(t, solvability.Unsolvable, answer.Verdict, answer.Reason)
	}
}

func TestChainsRefuteAColoredScript(t *testing.T) {
	const script = `
colored = True
inputs = ["a", "b", "c"]
outputs = ["A", "B", "C"]
def allowed(ins, outs):
    return len(set(outs.values())) <= 2 and (len(ins) < processes or all([v.lower() in ins.values() for v in outs.values()]))
`
	system := solvability.System{Model: solvability.Synchronous, Processes: 4, Faults: 1}
	task := testkit.Must(anytask.Expand(t.Context(), "agree.star", []byte(script), "", system))
	b := testkit.Must(anytask.FindRounds(t.Context(), task, system, anytask.Options{}, nil))
	require.Equal(t, []*int{new(1), new(1)}, []*int{b.AtLeast, b.AtMost})
	require.Equal(t, verdict.RoundChains, b.Lower.Rule)
}

func TestLimitsLeaveProvedBounds(t *testing.T) {
	lossy := testkit.Must(protocol.Graphs(2, []protocol.Graph{{{0, 1}}, {{1, 0}}, {{0, 1}, {1, 0}}}))
	system, task := solvability.System{Model: solvability.Graphs, Processes: 2}, testkit.Must(anytask.Load(t.Context(), "", "consensus", solvability.System{}))
	reached := 0
	for asks := int64(1); asks < 3000; asks += 1 + asks/3 {
		var shown []int
		b, err := anytask.FindRounds(testkit.Deadline(t.Context(), asks), task, system, anytask.Options{Rule: &lossy}, func(b *anytask.Bounds) { shown = append(shown, *b.AtLeast) })
		require.NoError(t, err)
		require.Nil(t, b.AtMost)
		require.Contains(t, b.Reason, "raise --timeout")
		require.GreaterOrEqual(t, *b.AtLeast, reached)
		reached = *b.AtLeast
		if reached > 0 {
			require.NoError(t, b.Lower.Certificate.Verify(t.Context()))
			require.Equal(t, reached-1, *b.Lower.Rounds)
			require.Equal(t, reached, shown[len(shown)-1])
		}
	}
	require.Greater(t, reached, 3)

	b := testkit.Must(anytask.FindRounds(simplicial.WithLimits(t.Context(), simplicial.Limits{Memory: 2e6}), task, system, anytask.Options{Rule: &lossy}, nil))
	require.Greater(t, *b.AtLeast, 3)
	require.Contains(t, b.Reason, "raise --max-memory")
}

func TestModelsOfRoundsWithoutANumber(t *testing.T) {
	ctx := t.Context()
	consensus := testkit.Must(anytask.Load(ctx, "", "consensus", solvability.System{}))
	check := func(system solvability.System, graphs ...protocol.Graph) *anytask.Answer {
		options := anytask.Options{MaxRounds: 3}
		if graphs != nil {
			options.Rule = new(testkit.Must(protocol.Graphs(system.Processes, graphs)))
		}
		return testkit.Must(anytask.Check(ctx, consensus, system, options))
	}
	found := check(solvability.System{Model: solvability.Synchronous, Processes: 3, Faults: 1})
	require.Equal(t, []any{solvability.Solvable, 2, 1}, []any{found.Verdict, *found.Rounds, *found.RefutedRounds})

	two := solvability.System{Model: solvability.Graphs, Processes: 2}
	open := check(two, protocol.Graph{{0, 1}}, protocol.Graph{{1, 0}}, protocol.Graph{{0, 1}, {1, 0}})
	require.Equal(t, []any{solvability.Unknown, 3}, []any{open.Verdict, *open.RefutedRounds})
	require.Nil(t, open.Certificate)

	never := check(two, protocol.Graph{{0, 1}}, protocol.Graph{})
	require.Equal(t, solvability.Unsolvable, never.Verdict)
	_, bounded := never.Certificate.Rounds()
	require.False(t, bounded)
	require.Nil(t, never.Rounds)
	require.NoError(t, never.Certificate.IsUnder(ctx, testkit.Must(protocol.Graphs(2, []protocol.Graph{{{1, 1}}, {{0, 1}}}))))
	require.ErrorContains(t, never.Certificate.IsUnder(ctx, testkit.Must(protocol.Graphs(2, []protocol.Graph{{{0, 1}}}))), "other graphs")
}

func TestQuestionsAboutRoundsThatAreRefused(t *testing.T) {
	consensus := testkit.Must(anytask.Load(t.Context(), "", "consensus", solvability.System{}))
	always := func(schedules ...protocol.Schedule) *protocol.Rule {
		return &protocol.Rule{Schedules: func(_ int, alive protocol.Set) iter.Seq[protocol.Schedule] {
			if alive != 3 {
				return slices.Values([]protocol.Schedule{})
			}
			return slices.Values(schedules)
		}}
	}
	endless := &protocol.Rule{Schedules: func(int, protocol.Set) iter.Seq[protocol.Schedule] {
		return func(yield func(protocol.Schedule) bool) {
			for more := true; more; {
				more = yield(protocol.Schedule{3, 3})
			}
		}
	}}
	for _, test := range []struct {
		model   solvability.Model
		options anytask.Options
		why     string
	}{
		{solvability.Byzantine, anytask.Options{Rounds: new(1)}, "not counted under Byzantine"},
		{solvability.SharedMemory, anytask.Options{Rounds: new(-1)}, "0 or more"},
		{solvability.SharedMemory, anytask.Options{Rounds: new(1), MaxRounds: 2}, "not both"},
		{solvability.SharedMemory, anytask.Options{Rounds: new(1), Options: solvability.Options{Map: true}}, "does not count rounds"},
		{solvability.Synchronous, anytask.Options{Rule: always(protocol.Schedule{3, 3})}, "has its own rounds"},
		{solvability.Graphs, anytask.Options{}, "needs its graphs"},
		{solvability.Custom, anytask.Options{Rule: new(protocol.Rule)}, "needs a rule"},
		{solvability.Graphs, anytask.Options{Rule: always(protocol.Schedule{3, 0})}, "every process finishes"},
		{solvability.Custom, anytask.Options{Rule: always(protocol.Schedule{3, 0})}, "no schedule for a round that the processes [0] start"},
		{solvability.Custom, anytask.Options{Rule: always(protocol.Schedule{2, 2})}, "must include itself"},
		{solvability.Custom, anytask.Options{Rule: always(protocol.Schedule{0, 0})}, "no process finishes"},
		{solvability.Custom, anytask.Options{Rule: always(protocol.Schedule{1})}, "1 entries for 2"},
		{solvability.Custom, anytask.Options{Rule: endless}, "schedules or more"},
	} {
		_, err := anytask.Check(t.Context(), consensus, solvability.System{Model: test.model, Processes: 2}, test.options)
		require.ErrorContains(t, err, test.why)
	}
	_, err := solvability.Check(t.Context(), consensus.Colorless(), solvability.System{Model: solvability.Graphs, Processes: 2}, solvability.Options{})
	require.ErrorContains(t, err, "needs its rounds")
	_, err = solvability.FindThreshold(t.Context(), consensus.Colorless(), solvability.Synchronous, 1, 0, solvability.Options{})
	require.ErrorContains(t, err, "asynchronous models")
}

func TestReadGraphs(t *testing.T) {
	read := func(text string) ([]protocol.Schedule, []string, error) {
		rule, notes, err := anytask.ReadGraphs(t.Context(), "g.json", strings.NewReader(text), 3)
		if err != nil {
			return nil, nil, err
		}
		return slices.Collect(rule.Schedules(3, 7)), notes, nil
	}
	for _, text := range []string{"[[[0,1],[1,2]],[]]", "[[(0, 1), ( 1,2 )], []]", "\ufeff[[[0, 1.0],\r\n[\"1\", \"p2\"], [1, 1]], []]\r\n", "# a line\n- [[p0, p1], [p1, p2]]\n- []\n"} {
		schedules, notes, err := read(text)
		require.NoError(t, err, text)
		require.Equal(t, []protocol.Schedule{{1, 3, 6}, {1, 2, 4}}, schedules)
		require.Empty(t, notes)
	}
	_, notes, err := read("[[[1, 2]]]")
	require.NoError(t, err)
	require.Contains(t, notes[0], "no graph names the processes [0]")
	for text, doubts := range map[string]int{"[[[1, 1], [0, 1]], [[1, 0], [0, 1]]]": 1, "[[[1, 0], [0, 1]]]": 0, "[[[1, 1], [0, 1]], [[1, 0]]]": 0} {
		_, notes, err := anytask.ReadGraphs(t.Context(), "g.json", strings.NewReader(text), 2)
		require.NoError(t, err)
		require.Len(t, notes, doubts, text)
	}
	for text, why := range map[string]string{
		"[[0, 1], [1, 2]]":     "g.json:1: 0 stands where a [sender, receiver] pair should",
		"[[[1, 2],\n[2, 3]]]":  "g.json:2: there is no process 3",
		"[[[0, -1]]]":          "there is no process -1",
		"[[[0, 1, 2]]]":        "this has 3 processes",
		"[[[0, 0.5]]]":         "a process",
		"[[[0, [1]]]]":         "a process",
		"[[{from: 0, to: 1}]]": "expected a list of processes",
		"[[0->1]]":             `found the text "0->1"`,
		"[0]":                  "a graph must be a list",
		"{graphs: []}":         "expected a list of graphs",
		"[]":                   "at least one graph",
		"":                     "g.json",
	} {
		_, _, err := read(text)
		require.ErrorContains(t, err, why, text)
	}
}
