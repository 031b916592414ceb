package prover

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/search/effort"
	"github.com/sperner-topology/sperner/internal/search/sat"
	"github.com/sperner-topology/sperner/solvability/internal/checker"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/internal/decision"
	"github.com/sperner-topology/sperner/solvability/model"
	"github.com/sperner-topology/sperner/solvability/protocol"
	"github.com/sperner-topology/sperner/solvability/verdict"
)

// maxRounds ends the search where the complex stops growing, as with no faults.
const maxRounds = 32

const noneFoundIn = "none found in "

// round is the rule of the rounds that are counted.
func (q *question) round() coloredtask.Rule { return coloredtask.RuleOf(q.System, q.options.Steps) }

// decisionMap searches the protocol complexes of more and more rounds. A process
// can ignore a round, so refuting some number refutes all below it.
func (q *question) decisionMap() rule {
	last := maxRounds
	if q.options.MaxRounds != 0 {
		last = min(last, max(q.options.MaxRounds, 0))
	}
	// No certificate can speak of the dual.
	options := decision.Options{Solver: sat.Solver(q.options.Solver), WholeOnly: true, Patient: true, Unproved: q.Model == model.Byzantine || q.options.hidesRounds}
	named, searches := decision.NewTask(q.named, options), map[int]*decision.Search{}
	crash := named
	if q.crash != q.named {
		crash = decision.NewTask(q.crash, options)
	}
	return func(ctx context.Context, steps int) (*finding, error) {
		open := false
		for count := q.refuted; count <= last; count++ {
			task := crash
			if count == 0 {
				task = named
			} else if q.Model == model.Byzantine && q.Processes <= 3*q.Faults {
				return nil, &effort.Stuck{Why: "Algorithm 1 needs more than 3t processes", Again: open}
			}
			if searches[count] == nil {
				searches[count] = task.Search(q.round(), count)
			}
			found, err := searches[count].Step(ctx, steps)
			switch {
			case errors.Is(err, effort.ErrNotStarted):
				return nil, effort.Retry("not yet searched for in %s", budget.Plural(count, "round"))
			case errors.As(err, new(*budget.Error)):
				delete(searches, count)
				return nil, &effort.Stuck{Again: open, Why: fmt.Sprintf("for %s %v", budget.Plural(count, "round"), err)}
			case errors.Is(err, effort.ErrSpent):
				open = true
				continue
			case err != nil:
				return nil, err
			case found.Map != nil:
				return q.byDecisionMap(found.Map), nil
			case !options.Unproved:
				if _, err := q.certify(ctx, q.byRefutation(found, count)); err != nil {
					return nil, err
				}
			}
			clear(searches)
			q.refuted, open = count+1, false
		}
		return nil, &effort.Stuck{Why: noneFoundIn + budget.Plural(last, "round"), Again: open}
	}
}

func (q *question) byDecisionMap(p *checker.DecisionMap) *finding {
	name := string(p.Protocol)
	if p.Protocol.IsLockstep() {
		name = "full-information"
	}
	f := &finding{Verdict: verdict.Solvable, Proof: p,
		Reason: fmt.Sprintf("after %s of the %s protocol, a decision map on %s views gives allowed outputs in every execution",
			budget.Plural(len(p.Levels), "round"), name, budget.Count(float64(len(p.Image)))),
		Basis: "Definition 5.5: a name-preserving map on the protocol complex that is carried by Δ is a protocol"}
	if len(p.Levels) == 0 && isByNameAlone(p) {
		f.Reason = "each process can decide by its name alone, whatever its input; protocols see process numbers, " +
			"so if yours may not, state the task for more processes (docs/scripts.md, Traps)"
	} else if len(p.Levels) == 0 {
		f.Reason = "each process can decide from its own name and input alone"
	} else if q.Model == model.Byzantine {
		f.Reason = "in the dual crash task, " + f.Reason
		f.Basis = "Theorem 4.11: with more than 3t processes, Algorithm 1 runs a crash protocol for the dual among Byzantine processes"
	}
	f.explain = func(context.Context) ([]string, error) { return q.decisionSteps(p), nil }
	return f
}

// isByNameAlone reports whether a map with no rounds gives each process one output, and not all the same.
func isByNameAlone(p *checker.DecisionMap) bool {
	outputs := map[model.Process]string{}
	for i, label := range p.Vertices {
		process, _, _ := coloredtask.Split(label)
		if other, known := outputs[process]; known && other != p.Image[i] {
			return false
		}
		outputs[process] = p.Image[i]
	}
	return slices.Min(p.Image) != slices.Max(p.Image)
}

func (q *question) decisionSteps(p *checker.DecisionMap) []string {
	allowed := fmt.Sprintf("Take any input of at least %s. The decisions of processes that have heard only of that input are allowed for it, "+
		"as the checker has confirmed for every case.", budget.Plural(q.Processes-q.Faults, "process"))
	if coloredtask.Absentees(q.System) == 0 {
		allowed = "The decisions of those that finish are allowed for the inputs of all, as the checker has confirmed for every execution."
	}
	if len(p.Levels) == 0 {
		return []string{"Each process decides at once, by the map that sends " + sending(p.Vertices, p.Image) + ".", allowed}
	}
	how := map[coloredtask.Protocol]string{
		coloredtask.Async:     fmt.Sprintf("sends all that it knows, and waits to hear from %d", q.Processes-q.Faults),
		coloredtask.Snapshot:  fmt.Sprintf("writes all that it knows, and takes snapshots until it sees %d", q.Processes-q.Faults),
		coloredtask.Immediate: "writes all that it knows in an immediate snapshot",
		coloredtask.Sync:      "sends all that it knows to all",
		coloredtask.Listed:    "sends all that it knows to all",
	}[p.Protocol]
	steps := []string{fmt.Sprintf("For %s, each process %s.", budget.Plural(len(p.Levels), "round"), how),
		fmt.Sprintf("It then has one of %s views, and decides the output that the certificate lists for it.", budget.Count(float64(len(p.Image)))), allowed}
	if q.Model == model.Byzantine {
		steps = append(steps, "That is a crash protocol for the dual task, in which an output must be right whichever processes lied about their inputs. "+
			"Algorithm 1 sends its messages by reliable broadcast, and accepts only those that a correct process could have sent. So a liar can do no more than that, or crash.")
	}
	return steps
}

// nextComplex describes the first protocol complex that has not been refuted.
func (q *question) nextComplex() string {
	count := max(q.refuted, 1)
	rules := map[coloredtask.Protocol]protocol.Rule{coloredtask.Async: protocol.Async(q.Faults), coloredtask.Snapshot: protocol.Snapshot(q.Faults), coloredtask.Immediate: protocol.Immediate()}
	facets := float64(len(q.crash.Facets)) * rules[q.round().Protocol].Executions(q.Processes, count)
	return fmt.Sprintf("size: after %s the %s protocol complex has %s facets", budget.Plural(count, "round"), q.round().Protocol, budget.Count(facets))
}
