package prover

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/search/effort"
	"github.com/sperner-topology/sperner/solvability/internal/checker"
	"github.com/sperner-topology/sperner/solvability/model"
	"github.com/sperner-topology/sperner/solvability/verdict"
)

const (
	// mostGroupings bounds the ways to form groups that are tried.
	mostGroupings = 32
	// groupingSteps is the effort after which the rule ends.
	groupingSteps = 1 << 27
)

// simulation is one way to form groups, and the search for a refutation with one fault among their simulators.
type simulation struct {
	groups  int
	members []model.Process
	rules   *effort.Runner[finding]
	// next is the effort of its next round.
	next int
}

// grouping has one process simulate each group of at most t, and asks the rules for one fault.
func (q *question) grouping() rule {
	// Under crashes, a colorless task that fails with one fault has no map, or fails by a partition.
	if q.Faults < 2 || q.task.Spec().Owners == nil && q.Model != model.Byzantine {
		return nil
	}
	var open []*simulation
	return func(ctx context.Context, steps int) (*finding, error) {
		if open == nil {
			open = q.simulations()
		}
		for i, s := range open {
			if f, err := q.simulate(ctx, s, steps/(1+i*i)); f != nil || err != nil {
				return f, err
			}
		}
		open = slices.DeleteFunc(open, func(s *simulation) bool { return s.rules != nil && s.rules.Done() })
		switch {
		case len(open) == 0:
			return nil, effort.GiveUp("no refutation with one fault among groups")
		case steps >= groupingSteps:
			return nil, effort.GiveUp("the task is too large for %s of forming groups", budget.Plural(len(open), "way"))
		}
		return nil, effort.ErrSpent
	}
}

// simulations lists ways to form groups, with the fewest groups first.
func (q *question) simulations() (all []*simulation) {
	least := max((q.Processes+q.Faults-1)/q.Faults, 3) // with messages, two groups are a partition
	if q.task.Spec().Owners == nil {
		// With more than d+2 processes and one fault, the map decides.
		for groups := least; groups <= min(q.Processes, q.task.Inputs().Dim()+2, least+mostGroupings-1); groups++ {
			all = append(all, &simulation{groups: groups})
		}
		return all
	}
	if q.Model == model.SharedMemory && q.Processes <= 2*q.Faults {
		least = 2
	}
	add := func(members []model.Process) {
		groups := int(slices.Max(members)) + 1
		if groups >= least && !slices.ContainsFunc(all, func(s *simulation) bool { return slices.Equal(s.members, members) }) {
			all = append(all, &simulation{groups: groups, members: slices.Clone(members)})
		}
	}
	// Even groups of neighbours come first: where the names do not matter, they stand for many of the rest.
	for groups := least; groups <= q.Processes && len(all) < mostGroupings; groups++ {
		members := make([]model.Process, q.Processes)
		for p := range members {
			members[p] = model.Process(p * groups / q.Processes)
		}
		add(members)
	}
	var extend func(members []model.Process, sizes []int)
	extend = func(members []model.Process, sizes []int) {
		if len(members) == q.Processes {
			add(members)
			return
		}
		for g := 0; g <= len(sizes) && len(all) < mostGroupings && len(sizes)+q.Processes-len(members) >= least; g++ {
			larger := slices.Clone(sizes)
			if g == len(sizes) {
				larger = append(larger, 0)
			}
			larger[g]++
			if larger[g] <= q.Faults {
				extend(append(members, model.Process(g)), larger)
			}
		}
	}
	extend(nil, nil)
	return all
}

// simulate gives a simulation the rounds that some steps cover.
func (q *question) simulate(ctx context.Context, s *simulation, steps int) (*finding, error) {
	if s.rules == nil {
		if max(q.groupedSize(s), effort.First) > steps {
			return nil, nil
		}
		simulators, err := q.simulators(ctx, s)
		if err != nil {
			return nil, err
		}
		s.rules = runner([]attempt{{"two-faced process", simulators.twoFaced()}, {"one fault", simulators.oneFault()}})
		s.next = effort.First
	}
	for ; s.next <= steps && !s.rules.Done(); s.next *= 8 {
		if err := s.rules.Step(ctx); err != nil {
			return nil, err
		}
	}
	if f := s.rules.Answer; f != nil && f.Verdict == verdict.Unsolvable {
		return q.byGrouping(s, f), nil
	}
	return nil, nil
}

// groupedSize estimates the steps that posing the task of the simulators takes.
func (q *question) groupedSize(s *simulation) int {
	if q.named == nil {
		return 0
	}
	return len(q.named.Facets) * (s.groups + 1) * q.task.Outputs().Rows().Len() * q.Processes
}

func (q *question) simulators(ctx context.Context, s *simulation) (_ *question, err error) {
	asked := Question{Task: q.task, Lifted: q.lifted, System: model.System{Model: q.Model, Processes: s.groups, Faults: 1}, Options: Options{Explain: q.options.Explain}}
	if s.members != nil {
		asked.Task, err = checker.GroupedTask(ctx, q.task, q.named, s.groups, s.members)
		if err != nil {
			return nil, err
		}
	}
	simulators := newQuestion(asked)
	if simulators.isColored() {
		err = simulators.color(ctx)
	}
	return simulators, err
}

func (q *question) byGrouping(s *simulation, inner *finding) *finding {
	groups := fmt.Sprintf("%d groups of at most %d", s.groups, q.Faults)
	simulated := "Let one process simulate each group, giving its own input to all the members and deciding what the first decides."
	if s.members != nil {
		names := make([][]string, s.groups)
		for p, g := range s.members {
			names[g] = append(names[g], fmt.Sprint("p", p))
		}
		groups = "the groups " + listed(each(names, func(group []string) string { return "{" + strings.Join(group, ", ") + "}" }), "and")
		simulated = fmt.Sprintf("The processes p0 to p%d above simulate those groups, in that order: the input and the output of each list those of its members.", s.groups-1)
	}
	smaller := model.System{Model: q.Model, Processes: s.groups, Faults: 1}
	f := unsolvable(&checker.Grouping{Groups: s.groups, Members: s.members, Grouped: checker.Grouped{Extension: checker.Extension{Proof: inner.Proof}}},
		fmt.Sprintf("simulating %s would give a protocol for %s, but there %s", groups, smaller, inner.Reason),
		fmt.Sprintf("the grouping rule: one faulty simulator is at most %d faulty processes; and %s", q.Faults, inner.Basis))
	f.explain = func(ctx context.Context) ([]string, error) {
		steps, err := q.steps(ctx, inner, nil)
		return append(steps,
			fmt.Sprintf("So far the argument was about %s. Now suppose that there is a protocol for %s, and divide them into %s.", smaller, q.System, groups),
			simulated,
			fmt.Sprintf("One faulty simulator makes at most %d of the simulated processes faulty, so the simulators have a protocol, which was shown not to exist.", q.Faults)), err
	}
	return f
}
