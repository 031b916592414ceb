package machine_test

import (
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/testkit"
	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/anytask"
	"github.com/sperner-topology/sperner/solvability/certificate"
	"github.com/sperner-topology/sperner/solvability/internal/checker"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/protocol"
	"github.com/sperner-topology/sperner/solvability/simulate"
	"github.com/sperner-topology/sperner/solvability/simulate/machine"
)

// setup is a question about rounds.
type setup struct {
	task   string
	system solvability.System
	rule   *protocol.Rule
	rounds *int
}

func synchronous(task string, processes, faults int) setup {
	return setup{task: task, system: solvability.System{Model: solvability.Synchronous, Processes: processes, Faults: faults}}
}

// lossyLink has two processes, of whose two messages at most one is lost in a round.
func lossyLink(task string) setup {
	rule := testkit.Must(protocol.Graphs(2, []protocol.Graph{{{0, 1}}, {{1, 0}}, {{0, 1}, {1, 0}}}))
	return setup{task: task, system: solvability.System{Model: solvability.Graphs, Processes: 2}, rule: &rule}
}

func custom(task string, processes, absentees int, rule protocol.Rule) setup {
	return setup{task: task, system: solvability.System{Model: solvability.Custom, Processes: processes, Faults: absentees}, rule: &rule}
}

func (s setup) in(rounds int) setup {
	s.rounds = &rounds
	return s
}

func (s setup) certificate() *certificate.Certificate {
	task := testkit.Must(anytask.Load(ctx, "", s.task, s.system))
	return testkit.Must(anytask.Check(ctx, task, s.system, anytask.Options{Rule: s.rule, Rounds: s.rounds})).Certificate
}

func (s setup) protocol() *machine.Protocol {
	return testkit.Must(machine.New(ctx, s.certificate(), machine.Options{}))
}

func executions(p *machine.Protocol, options simulate.Options, runs int) iter.Seq[*simulate.Execution] {
	return func(yield func(*simulate.Execution) bool) {
		s := testkit.Must(simulate.New(ctx, p, options))
		for seed := range uint64(runs) {
			if !yield(testkit.Must(s.Run(ctx, seed))) {
				return
			}
		}
	}
}

func firstViolation(p *machine.Protocol, options simulate.Options, runs int) *simulate.Execution {
	for e := range executions(p, options, runs) {
		if e.Violation != "" {
			return e
		}
	}
	return nil
}

func TestMapsSurviveInTheirModels(t *testing.T) {
	testkit.Heavy(t)
	for _, s := range []setup{
		synchronous("consensus", 4, 2),
		synchronous("consensus", 3, 2),
		synchronous("consensus", 3, 0),
		synchronous("consensus", 1, 0),
		synchronous("consensus", 3, 1).in(5),
		synchronous("set-agreement:values=3,k=2", 4, 1),
		synchronous("adopt-commit", 3, 1),
		synchronous("condition-consensus:copies=2", 3, 1),
		synchronous("renaming", 3, 1),
		lossyLink("approximate-agreement:length=9"),
		custom("consensus", 3, 0, protocol.Sync(1)),
		custom("renaming", 2, 1, protocol.Immediate()),
		setup{task: "approximate-agreement:length=9", system: solvability.System{Model: solvability.SharedMemory, Processes: 2, Faults: 1}}.in(2),
		setup{task: "approximate-agreement:length=3", system: solvability.System{Model: solvability.SharedMemory, Processes: 3, Faults: 1}}.in(2),
		setup{task: "approximate-agreement:length=4", system: solvability.System{Model: solvability.MessagePassing, Processes: 3, Faults: 1}}.in(2),
	} {
		p := s.protocol()
		require.Equal(t, "decision-map", string(p.Certificate().Rule()))
		for _, scheduler := range simulate.SchedulersOf(s.system.Model) {
			for e := range executions(p, simulate.Options{Scheduler: scheduler}, 200) {
				require.Empty(t, e.Violation, "%s, %s, seed %d", s.task, s.system, e.Seed)
				require.Equal(t, p.Rounds(), e.Rounds)
			}
		}
	}
}

// runsOf spells every way that a rule can go for some rounds, as [simulate.Execution] does.
func runsOf(rule protocol.Rule, processes int, alive protocol.Set, rounds int) (all [][][][]protocol.Process) {
	if rounds == 0 {
		return [][][][]protocol.Process{nil}
	}
	for schedule := range rule.Schedules(processes, alive) {
		var heard [][]protocol.Process
		for _, senders := range schedule {
			heard = append(heard, senders.Processes())
		}
		for _, rest := range runsOf(rule, processes, coloredtask.Schedule(schedule).Survivors(), rounds-1) {
			all = append(all, append([][][]protocol.Process{heard}, rest...))
		}
	}
	return all
}

func TestTheAdversariesPlayAllOfTheModelAndNothingElse(t *testing.T) {
	testkit.Heavy(t)
	for _, s := range []setup{synchronous("consensus", 3, 1), synchronous("consensus", 3, 2), lossyLink("approximate-agreement:length=27"), custom("consensus", 3, 0, protocol.Sync(1))} {
		p, rule := s.protocol(), protocol.Sync(s.system.Faults)
		if s.rule != nil {
			rule = *s.rule
		}
		want, got := map[string]bool{}, map[string]bool{}
		for _, heard := range runsOf(rule, s.system.Processes, 1<<s.system.Processes-1, p.Rounds()) {
			want[fmt.Sprint(heard)] = true
		}
		for e := range executions(p, simulate.Options{}, 20_000) {
			got[fmt.Sprint(e.Heard)] = true
			for q, senders := range e.Heard[len(e.Heard)-1] {
				require.True(t, len(senders) == 0 == slices.Contains(e.Faulty, protocol.Process(q)) && len(senders) == 0 == (e.Outputs[q] == nil))
			}
		}
		require.Equal(t, want, got, s.system)
	}
}

func TestEachAdversaryDoesWhatItSays(t *testing.T) {
	crashes, link := synchronous("consensus", 4, 2).protocol(), lossyLink("approximate-agreement:length=27").protocol()
	for _, fault := range []simulate.Fault{simulate.Crash, simulate.Silent} {
		for e := range executions(crashes, simulate.Options{Fault: fault}, 200) {
			require.Equal(t, []simulate.Fault{fault, fault}, e.Faults)
		}
	}
	for e := range executions(link, simulate.Options{Scheduler: simulate.Fixed}, 20) {
		require.Equal(t, slices.Repeat(e.Heard[:1], 3), e.Heard)
	}
	for e := range executions(link, simulate.Options{Scheduler: simulate.Alternate}, 20) {
		require.Equal(t, e.Heard[0], e.Heard[2])
		require.NotEqual(t, e.Heard[0], e.Heard[1])
	}
	for e := range executions(link, simulate.Options{Scheduler: simulate.Starve}, 20) {
		require.Equal(t, slices.Repeat(e.Heard[:1], 3), e.Heard)
		require.Equal(t, 3, e.Messages, "one process never hears the other")
	}
}

// floodMin makes the map that decides the least input heard of.
type floodMin struct {
	checker.DecisionMap
	values []string
	number map[string]flat.Vertex
	least  [][]string // by level and vertex
}

func (f *floodMin) add(level int, key, least string) (v flat.Vertex, isNew bool) {
	key = fmt.Sprint(level, " ", key)
	v, known := f.number[key]
	if !known {
		v = flat.Vertex(len(f.least[level]))
		f.number[key] = v
		f.least[level] = append(f.least[level], least)
	}
	return v, !known
}

func (f *floodMin) Input(p protocol.Process, value coloredtask.Value) (flat.Vertex, error) {
	label := coloredtask.Label(p, f.values[value])
	v, isNew := f.add(0, label, f.values[value])
	if isNew {
		f.Vertices = append(f.Vertices, label)
	}
	return v, nil
}

func (f *floodMin) View(level int, heard []flat.Vertex) (flat.Vertex, error) {
	var row []int
	least := f.least[level-1][heard[0]]
	for _, u := range heard {
		row = append(row, int(u))
		least = min(least, f.least[level-1][u])
	}
	v, isNew := f.add(level, flat.Key(heard), least)
	if isNew {
		f.Levels[level-1] = append(f.Levels[level-1], row)
	}
	return v, nil
}

func (*floodMin) Demand(*coloredtask.Demand) error { return nil }

func withFloodMin(p *machine.Protocol, rounds int) *machine.Protocol {
	return testkit.Must(p.Misread(ctx, func(claim *checker.Claim) {
		task := testkit.Must(coloredtask.New(ctx, claim.Task, claim.Processes, 0))
		f := &floodMin{values: task.In.Values, number: map[string]flat.Vertex{}, least: make([][]string, rounds+1)}
		f.Levels = make([][][]int, rounds)
		testkit.Must(0, task.Rounds(coloredtask.RuleOf(claim.System, nil), rounds).Walk(ctx, f))
		f.Image = f.least[rounds]
		claim.Proof = &f.DecisionMap
	}))
}

func TestFloodMinIsCaughtARoundShort(t *testing.T) {
	testkit.Heavy(t)
	for _, test := range []struct {
		setup
		enough    int
		scheduler simulate.Scheduler
	}{
		{synchronous("consensus", 3, 1), 2, simulate.Chain},
		{synchronous("consensus", 4, 2), 3, simulate.Chain},
		{synchronous("set-agreement:values=3,k=2", 5, 2), 2, simulate.Chains},
	} {
		p := test.protocol()
		require.Nil(t, firstViolation(withFloodMin(p, test.enough), simulate.Options{}, 2000))
		short := withFloodMin(p, test.enough-1)
		require.NotNil(t, firstViolation(short, simulate.Options{Scheduler: test.scheduler}, 25), "%s, %s", test.task, test.system)
		violation := firstViolation(short, simulate.Options{}, 100)
		require.NotNil(t, violation, "the default number of runs is enough")
		require.Contains(t, violation.Violation, "not allowed")
		require.Equal(t, violation, testkit.Must(testkit.Must(simulate.New(ctx, short, simulate.Options{})).Run(ctx, violation.Seed)))
		require.Nil(t, firstViolation(short, simulate.Options{Fault: simulate.Silent}, 200), "clean crashes hide nothing")
	}
}

func TestTheRefereeAgreesWithTheCheckerOnEveryChangedEntry(t *testing.T) {
	testkit.Heavy(t)
	for _, s := range []setup{
		synchronous("consensus", 3, 1),
		synchronous("condition-consensus:copies=2", 3, 1),
		lossyLink("approximate-agreement:length=8"),
		custom("renaming", 2, 1, protocol.Immediate()),
		custom("approximate-agreement:length=2", 2, 1, protocol.Immediate()),
	} {
		p, caught := s.protocol(), 0
		honest := (*checker.Sealed)(p.Certificate()).Open().Proof.(*checker.DecisionMap)
		values := slices.Compact(slices.Sorted(slices.Values(honest.Image)))
		for v, value := range honest.Image {
			var verdict error
			changed := testkit.Must(p.Misread(ctx, func(claim *checker.Claim) {
				edited := *honest
				edited.Image = slices.Clone(honest.Image)
				edited.Image[v] = values[(slices.Index(values, value)+1)%len(values)]
				claim.Proof = &edited
				verdict = checker.Verify(ctx, *claim)
			}))
			violation := firstViolation(changed, simulate.Options{}, 3000)
			require.Equal(t, verdict != nil, violation != nil, "%s, %s, entry %d: %v", s.task, s.system, v, verdict)
			if violation != nil {
				caught++
			}
		}
		require.Positive(t, caught)
	}
}

func TestTranscriptOfAHiddenValue(t *testing.T) {
	short := withFloodMin(synchronous("consensus", 4, 2).protocol(), 2)
	e := firstViolation(short, simulate.Options{Scheduler: simulate.Chain, Inputs: []string{"0", "1", "1", "1"}, Trace: true}, 50)
	require.Equal(t, `
p0 round 1: sends 0
p1 round 1: sends 1
p2 round 1: sends 1
p3 round 1: sends 1
p0 round 1: crashes, and is heard by p1
p1 round 1: hears {p0, p1, p2, p3}
p2 round 1: hears {p1, p2, p3}
p3 round 1: hears {p1, p2, p3}
p1 round 2: sends view N, which knows p0:0 p1:1 p2:1 p3:1
p2 round 2: sends view N, which knows p1:1 p2:1 p3:1
p3 round 2: sends view N, which knows p1:1 p2:1 p3:1
p1 round 2: crashes, and is heard by p2
p2 round 2: hears {p1, p2, p3}
p3 round 2: hears {p2, p3}
p2 decides 0
p3 decides 1
the outputs {0, 1} are not allowed for the inputs {0, 1}`,
		regexp.MustCompile(`view \d+`).ReplaceAllString("\n"+strings.Join(append(e.Trace, e.Violation), "\n"), "view N"))
}

func TestOnACallersOwnTransport(t *testing.T) {
	p := withFloodMin(synchronous("consensus", 3, 1).protocol(), 2)
	var m [3]*machine.Machine[string]
	var sent [3]machine.Message
	for i, input := range []string{"0", "1", "1"} {
		m[i] = testkit.Must(p.Machine(protocol.Process(i), input))
		require.Empty(t, m[i].EndRound(), "no round has begun")
		sent[i] = m[i].Start()[0]
	}
	var heard []string
	m[2].Log = func(event string) {
		if !strings.Contains(event, "sends") {
			heard = append(heard, event)
		}
	}
	// p0 crashes and reaches only p1, whose clock is ahead of p2's.
	m[1].Step(0, sent[0])
	m[1].Step(2, sent[2])
	ahead := m[1].EndRound()[0]
	require.Empty(t, m[2].Step(1, sent[1]))
	require.Empty(t, m[2].Step(1, ahead))
	for _, junk := range []machine.Message{
		sent[1],
		{Kind: machine.Send, Value: sent[1].Value},
		{Kind: machine.Echo, Value: sent[0].Value},
		{Kind: machine.Send, Number: 1, Value: sent[0].Value},
		{Kind: machine.Send, Round: -1, Value: sent[0].Value},
		{Kind: machine.Send, Round: 2, Value: sent[0].Value},
		{Kind: machine.Send, Value: "99999"},
		{Kind: machine.Send},
	} {
		m[2].Step(0, junk)
	}
	m[2].Step(-1, machine.Message{Kind: machine.Send, Origin: -1})
	require.Len(t, m[2].EndRound(), 1)
	m[2].Step(0, sent[0]) // too late
	_, decided := m[2].Decision()
	require.False(t, decided)
	require.Empty(t, m[2].EndRound())
	require.Empty(t, m[2].EndRound())
	require.Equal(t, []string{"round 1: hears {p1, p2}", "round 2: hears {p1, p2}", "decides 0"}, heard)

	// To hear nobody takes two crashes.
	require.Empty(t, m[0].EndRound())
	require.Empty(t, m[0].EndRound())
	_, decided = m[0].Decision()
	require.False(t, decided)

	_, err := p.Machine(0, "2")
	require.ErrorContains(t, err, "not an input")
	asynchronous := testkit.Must(synthesise("approximate-agreement:length=2", byzantine(4, 1)).Machine(0, "0"))
	asynchronous.Start()
	require.Empty(t, asynchronous.EndRound())
	require.Equal(t, 1, asynchronous.Rounds())
}

func TestWhatDoesNotApplyInLockstepIsRefused(t *testing.T) {
	crashes, link := synchronous("consensus", 3, 1), lossyLink("approximate-agreement:length=3")
	for _, test := range []struct {
		setup
		options simulate.Options
		want    string
	}{
		{crashes, simulate.Options{Fault: simulate.Lie}, "one of [crash silent]"},
		{crashes, simulate.Options{Scheduler: simulate.Split}, "one of [random chain chains burst]"},
		{crashes, simulate.Options{Fault: simulate.Silent, Scheduler: simulate.Chain}, "sends nothing"},
		{crashes, simulate.Options{Inputs: []string{"0", "1"}}, "2 inputs for 3 processes"},
		{link, simulate.Options{Fault: simulate.Crash}, "only picks the messages"},
		{link, simulate.Options{Scheduler: simulate.Chain}, "one of [random starve fixed alternate]"},
	} {
		_, err := simulate.New(ctx, test.protocol(), test.options)
		require.ErrorContains(t, err, test.want)
	}
	for _, s := range []setup{crashes.in(1), lossyLink("consensus").in(1)} {
		_, err := machine.New(ctx, s.certificate(), machine.Options{})
		require.ErrorContains(t, err, "unsolvable in 1 round")
		_, _, err = simulate.Attack(ctx, s.certificate(), 1, machine.Options{})
		require.ErrorContains(t, err, "unsolvable in 1 round")
		_, err = simulate.RunNodes(ctx, s.system, 1, simulate.Options{}, nil)
		require.ErrorContains(t, err, "not told when a round ends")
	}
	_, _, err := simulate.Attack(ctx, crashes.certificate(), 1, machine.Options{})
	require.ErrorContains(t, err, `by the rule "decision-map"`)
	_, err = crashes.protocol().Forced(2, true)
	require.Error(t, err)
}
