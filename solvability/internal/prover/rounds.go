package prover

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/observe"
	"github.com/sperner-topology/sperner/internal/search/effort"
	"github.com/sperner-topology/sperner/internal/search/sat"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/internal/decision"
	"github.com/sperner-topology/sperner/solvability/model"
	"github.com/sperner-topology/sperner/solvability/verdict"
)

// mostRounds is the most that are searched: a certificate holds no longer map.
const mostRounds = 64

// Bounds is what has been proved about the least number of rounds.
type Bounds struct {
	// Lower refutes the most rounds, and has no Rounds if it refutes every number. Upper is the shortest protocol.
	Lower, Upper *Answer
	// Tried says how far each search got, and Advice what might take it further, unless the two meet.
	Tried  []string
	Advice string
}

// AtLeast returns the fewest rounds that have not been refuted, or nil if all have.
func (b *Bounds) AtLeast() *int {
	switch {
	case b.Lower == nil:
		return new(0)
	case b.Lower.Rounds == nil:
		return nil
	}
	return new(*b.Lower.Rounds + 1)
}

// goal says which protocol ends a search.
type goal uint8

const (
	anyProtocol goal = iota
	shortestProtocol
)

// counting is a question about rounds, with the bounds so far.
type counting struct {
	*question // about the colored form
	Bounds
	original Question
	goal     goal
	// last is the most rounds to search.
	last     int
	soFar    func(*Bounds)
	searchOn *decision.Task
	searches map[int]*decision.Search
}

// FindRounds bounds the least number of rounds, from both sides. At the deadline of ctx, or at its
// limit on memory, it returns the bounds so far. It also shows them to soFar as they improve.
func FindRounds(ctx context.Context, asked Question, soFar func(*Bounds)) (*Bounds, error) {
	if err := asked.validate(); err != nil {
		return nil, err
	}
	if asked.Rounds != nil {
		return nil, errors.New("a search for the least number of rounds takes a most, and no number")
	}
	return bound(ctx, asked, shortestProtocol, soFar)
}

func bound(ctx context.Context, asked Question, wanted goal, soFar func(*Bounds)) (*Bounds, error) {
	c := &counting{original: asked, last: mostRounds, goal: wanted, soFar: soFar, searches: map[int]*decision.Search{}}
	switch {
	case asked.System.Model == model.Byzantine:
		return nil, errors.New("rounds are not counted under Byzantine faults: a bound is about a protocol complex, which has crashes and lost messages but no lies. " +
			"Leave the rounds out, or count them for crashes with --model message-passing or synchronous")
	case asked.Rounds != nil && *asked.Rounds < 0:
		return nil, fmt.Errorf("rounds must be 0 or more, not %d", *asked.Rounds)
	case asked.Rounds != nil && asked.MaxRounds != 0:
		return nil, errors.New("give --rounds or --max-rounds, not both")
	case asked.Rounds != nil:
		c.last = min(c.last, *asked.Rounds)
	case asked.MaxRounds != 0:
		c.last = min(c.last, max(asked.MaxRounds, 0))
	}
	asked.Lifted = asked.Task.Spec().Owners == nil
	c.question = newQuestion(asked)
	rules := runner([]attempt{{"any number of rounds", c.everyNumber()}, {"round by round", c.turn}})
	err := rules.Run(ctx)
	if least := c.AtLeast(); least != nil && (c.Upper == nil || wanted == shortestProtocol && *c.Upper.Rounds > *least) {
		c.Tried = rules.Notes()
		c.Advice = effort.Advice(ctx, c.Tried, asked.MaxRounds != 0 && (*least > c.last || c.searches[c.last] != nil), "--max-rounds")
	}
	return &c.Bounds, err
}

// settled ends the run of the rules. What they found is in the bounds.
var settled = new(finding)

func (c *counting) pose(ctx context.Context) error {
	if c.searchOn != nil {
		return nil
	}
	if err := c.color(ctx); err != nil {
		return err
	}
	c.searchOn = decision.NewTask(c.named, decision.Options{Solver: sat.Solver(c.options.Solver)})
	return nil
}

// turn takes each open number of rounds in turn, from the least. A process can ignore
// a round, so a refutation holds for all fewer rounds, and a map for all more.
func (c *counting) turn(ctx context.Context, steps int) (*finding, error) {
	if err := c.pose(ctx); err != nil {
		return nil, err
	}
	open := ""
	for count := *c.AtLeast(); count <= c.last; count++ {
		if c.searches[count] == nil {
			c.searches[count] = c.searchOn.Search(c.round(), count)
		}
		rounds := budget.Plural(count, "round")
		found, err := c.searches[count].Step(observe.Within(ctx, rounds), steps)
		if found != nil {
			err = c.record(ctx, found, count)
			c.soFar(&c.Bounds)
		}
		switch {
		case err == nil && found.Map == nil:
			open = ""
		case err == nil && c.goal == anyProtocol:
			return settled, nil
		case errors.Is(err, effort.ErrSpent):
			open = cmp.Or(open, "the search in "+rounds+" is not finished")
		case errors.Is(err, effort.ErrNotStarted):
			return nil, effort.Retry("%s", cmp.Or(open, "the search in "+rounds+" is not finished"))
		case errors.As(err, new(*budget.Error)):
			delete(c.searches, count)
			c.last = count - 1
			return nil, &effort.Stuck{Again: open != "", Why: fmt.Sprintf("for %s %v", rounds, err)}
		case err != nil:
			return nil, err
		}
	}
	if open != "" {
		return nil, effort.Retry("%s", open)
	}
	return settled, nil
}

// record has the checker go over a bound, and keeps it.
func (c *counting) record(ctx context.Context, found *decision.Result, count int) error {
	maps.DeleteFunc(c.searches, func(other int, _ *decision.Search) bool {
		return other == count || (other > count) == (found.Map != nil)
	})
	if found.Map == nil {
		answer, err := c.proved(ctx, c.byRefutation(found, count))
		c.Lower = cmp.Or(answer, c.Lower)
		return err
	}
	f := c.byDecisionMap(found.Map)
	if c.goal == shortestProtocol { // a check without a number of rounds gets a plain verdict
		f.rounds = &count
	}
	f.rounds = cmp.Or(c.options.Rounds, f.rounds)
	answer, err := c.proved(ctx, f)
	if err == nil {
		answer.Rounds = &count
		c.Upper, c.last = answer, count-1
	}
	return err
}

func (q *question) proved(ctx context.Context, f *finding) (*Answer, error) {
	result, err := q.certify(ctx, f)
	if err != nil {
		return nil, err
	}
	return &Answer{Result: *result, Rounds: f.rounds}, nil
}

func (q *question) byRefutation(found *decision.Result, count int) *finding {
	f := unsolvable(found.Refutation, fmt.Sprintf("no protocol has %s, where %s: %s", budget.Plural(count, "round"), RoundIn(q.System), found.Reason),
		"Definition 5.5: a protocol of so many rounds is a name-preserving map on their protocol complex. This says nothing of more rounds, or of other rounds than these")
	f.rounds = &count
	f.explain = afterPremise(found, fmt.Sprintf("A protocol of %s decides on its view: all that it can have heard. Where a process has the same view, it decides the same.", budget.Plural(count, "round")))
	return f
}

// afterPremise explains a refutation.
func afterPremise(found *decision.Result, premise string) explanation {
	return func(context.Context) ([]string, error) {
		if found.Steps == nil {
			return []string{premise, sentence(found.Reason)}, nil
		}
		first, all := found.Steps(mostSteps)
		if all > len(first) {
			first = append(first, fmt.Sprintf("The certificate has %s like these, the last of which leaves a process nothing to decide.", budget.Plural(all-len(first), "more step")))
		}
		return append([]string{premise}, first...), nil
	}
}

// RoundIn says what is counted as a round in a system, as in "a round is an immediate snapshot".
func RoundIn(s model.System) string {
	switch coloredtask.RuleOf(s, nil).Protocol {
	case coloredtask.Immediate:
		return "a round is an immediate snapshot"
	case coloredtask.Snapshot:
		return fmt.Sprintf("a round is a write and a snapshot that sees %d or more", s.Processes-s.Faults)
	case coloredtask.Async:
		return fmt.Sprintf("a round is a broadcast and a wait for %d or more of that round", s.Processes-s.Faults)
	case coloredtask.Sync:
		return "a round is a synchronous broadcast, which a crash may cut short"
	}
	if s.Model == model.Graphs {
		return "a round delivers along one of the graphs"
	}
	return "a round follows one of the rule's schedules"
}

// decideInRounds is [Decide] for some number of rounds, or for a model that has nothing but rounds.
func decideInRounds(ctx context.Context, asked Question) (*Answer, error) {
	b, err := bound(ctx, asked, anyProtocol, func(*Bounds) {})
	if err != nil {
		return nil, err
	}
	answer, least := b.Upper, b.AtLeast()
	switch {
	case answer != nil:
	case least == nil || asked.Rounds != nil && *least > *asked.Rounds:
		answer = b.Lower
	default:
		reason := "no protocol was found"
		if *least > 0 {
			reason += fmt.Sprintf(": there is none in %s, which proves nothing about more", budget.Plural(*least-1, "round"))
		}
		answer = &Answer{Result: Result{Verdict: verdict.Unknown, Reason: reason + "; " + b.Advice, Tried: b.Tried}}
	}
	if least != nil && *least > 0 {
		answer.RefutedRounds = new(*least - 1)
	}
	answer.Rounds = cmp.Or(asked.Rounds, answer.Rounds)
	return answer, nil
}
