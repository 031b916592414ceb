package prover

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/search/effort"
	"github.com/sperner-topology/sperner/solvability/internal/decision"
	"github.com/sperner-topology/sperner/solvability/verdict"
)

// everyNumber tries to refute all numbers of rounds at once.
func (c *counting) everyNumber() rule {
	refute := c.byAsynchronousRules()
	if c.round().Protocol.IsLockstep() {
		refute = c.byRepeatedRound()
	}
	return func(ctx context.Context, steps int) (*finding, error) {
		if c.Upper != nil {
			return nil, effort.GiveUp("")
		}
		q, f, err := refute(ctx, steps)
		if err != nil {
			return nil, err
		}
		f.rounds = c.options.Rounds
		f.Reason = "no number of rounds is enough: " + f.Reason
		result, err := q.certify(ctx, f)
		if err != nil {
			return nil, err
		}
		c.Lower = &Answer{Result: *result}
		return settled, nil
	}
}

// refuter returns a finding that a task is unsolvable, with the question that it answers.
type refuter func(ctx context.Context, steps int) (*question, *finding, error)

// byAsynchronousRules runs the rules of a plain check, since a decision map on these rounds would be a protocol.
func (c *counting) byAsynchronousRules() refuter {
	plain := c.original
	plain.Options = Options{Explain: plain.Explain, Solver: plain.Solver, MaxSubdivisions: -1}
	q := newQuestion(plain)
	var rules *effort.Runner[finding]
	return func(ctx context.Context, _ int) (*question, *finding, error) {
		if rules == nil {
			if err := q.prepare(ctx); err != nil {
				return nil, nil, err
			}
			rules = runner(slices.DeleteFunc(q.attempts(), func(a attempt) bool { return strings.HasSuffix(a.name, "decision map") }))
		}
		switch err := rules.Step(ctx); {
		case err != nil:
			return nil, nil, err
		case rules.Answer == nil:
			return nil, nil, &effort.Stuck{Why: "no rule has refuted the task", Again: !rules.Done()}
		case rules.Answer.Verdict == verdict.Solvable:
			return nil, nil, effort.GiveUp("")
		}
		return q, rules.Answer, nil
	}
}

// repeatedShare is the part of the effort that goes to repeated rounds, which seldom settle a task that is worth asking about.
const repeatedShare = 4

func (c *counting) byRepeatedRound() refuter {
	var search func(context.Context, int) (*decision.Result, error)
	return func(ctx context.Context, steps int) (*question, *finding, error) {
		if err := c.pose(ctx); errors.As(err, new(*budget.Error)) {
			return nil, nil, effort.GiveUp("") // the other rule says so
		} else if err != nil {
			return nil, nil, err
		}
		if search == nil {
			search = c.searchOn.Repeated(c.round())
		}
		found, err := search(ctx, steps/repeatedShare)
		if found == nil {
			return nil, nil, cmp.Or(err, effort.GiveUp("no one schedule defeats every protocol by coming in every round"))
		}
		const closure = "a process never learns more than it does in one round of hearing all who can reach it"
		f := unsolvable(found.Refutation, fmt.Sprintf("if %s, %s, and then %s", found.Premise, closure, found.Reason),
			"Definition 5.5: under one schedule, a view after any number of rounds depends only on the inputs that can reach it")
		f.explain = afterPremise(found, fmt.Sprintf("Suppose that %s. Then %s, so take that one round.", found.Premise, closure))
		return c.question, f, nil
	}
}
