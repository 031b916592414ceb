// Package effort shares one deadline among rules that may each run for ever.
//
// The rules run in turn, in rounds of growing effort. Effort counts steps of
// about a microsecond and never reads the clock, so which rule answers first does
// not depend on the machine.
package effort

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/observe"
)

// The effort of the first round, and the most that any round gets.
const (
	First = 1 << 15
	last  = 1 << 33
)

// ErrSpent reports that a computation used up the effort it was allowed.
var ErrSpent = errors.New("not finished")

// ErrNotStarted reports that a rule waits for a round with more effort.
var ErrNotStarted = &Stuck{"not started", true}

// Stuck says why a rule has no answer. With Again set, more effort might give one.
type Stuck struct {
	Why   string
	Again bool
}

func (s *Stuck) Error() string { return s.Why }

// GiveUp ends a rule. An empty note leaves it out of the report.
func GiveUp(format string, args ...any) error { return &Stuck{Why: fmt.Sprintf(format, args...)} }

// Retry asks for another round.
func Retry(format string, args ...any) error { return &Stuck{fmt.Sprintf(format, args...), true} }

// Runner runs rules until one returns an answer.
type Runner[T any] struct {
	rules  []*rule[T]
	effort int
	// Answer is nil until a rule gives one.
	Answer *T
}

type rule[T any] struct {
	name, note string
	run        func(ctx context.Context, effort int) (*T, error)
	over       bool
}

// Add adds a rule. It returns an answer, or else a *Stuck, ErrSpent or a
// *budget.Error to say why not. Any other error ends the run.
func (r *Runner[T]) Add(name string, run func(ctx context.Context, effort int) (*T, error)) {
	r.rules = append(r.rules, &rule[T]{name: name, run: run})
	r.effort = First
}

// Done reports whether there is an answer, or no rule has anything left to try.
func (r *Runner[T]) Done() bool {
	for _, rule := range r.rules {
		if !rule.over && r.Answer == nil && r.effort <= last {
			return false
		}
	}
	return true
}

// Step runs one round.
func (r *Runner[T]) Step(ctx context.Context) error {
	for _, rule := range r.rules {
		if rule.over || r.Answer != nil {
			continue
		}
		budget.Phase(ctx, rule.name)
		answer, err := rule.run(observe.Within(ctx, rule.name), r.effort)
		var stuck *Stuck
		var tooLarge *budget.Error
		switch {
		case err == nil:
			r.Answer, rule.note = answer, ""
		case errors.As(err, &stuck):
			rule.note, rule.over = stuck.Why, !stuck.Again
		case errors.As(err, &tooLarge):
			rule.note, rule.over = err.Error(), true
		case errors.Is(err, ErrSpent):
			rule.note = err.Error()
		default:
			if rule.note == "" || rule.note == ErrNotStarted.Why {
				rule.note = ErrSpent.Error()
			}
			return err
		}
	}
	r.effort *= 8
	return nil
}

// Run runs rounds until Done. Reaching the deadline of ctx is not an error.
func (r *Runner[T]) Run(ctx context.Context) error {
	var err error
	for err == nil && !r.Done() {
		err = r.Step(ctx)
	}
	if errors.Is(err, context.DeadlineExceeded) {
		return nil
	}
	return err
}

// Notes says how far each rule got. A note of several lines gives several.
func (r *Runner[T]) Notes() []string {
	var notes []string
	for _, rule := range r.rules {
		for line := range strings.Lines(rule.note) {
			notes = append(notes, rule.name+": "+strings.TrimSuffix(line, "\n"))
		}
	}
	return notes
}

// Advice says which limit to raise after a run with no answer. If capped is set,
// the user gave the flag that bounds the depth of the search.
func Advice(ctx context.Context, notes []string, capped bool, flag string) string {
	var remedies []string
	all := strings.Join(notes, "\n")
	for _, r := range []struct {
		applies bool
		remedy  string
	}{
		{ctx.Err() != nil, "raise --timeout"},
		{capped, "raise " + flag},
		// The limit on a formula is a share of the memory, whichever solver is to get it.
		{strings.Contains(all, "of memory") || strings.Contains(all, "SAT formula"), "raise --max-memory"},
	} {
		if r.applies {
			remedies = append(remedies, r.remedy)
		}
	}
	if len(remedies) == 0 {
		return "every rule ran to its end, so higher limits will not help"
	}
	return strings.Join(remedies, ", or ")
}
