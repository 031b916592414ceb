package anytask

import (
	"context"
	"errors"

	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/colored"
	"github.com/sperner-topology/sperner/solvability/internal/adversary"
	"github.com/sperner-topology/sperner/solvability/internal/yamltree"
	"github.com/sperner-topology/sperner/solvability/protocol"
)

// Options holds the options of both kinds of check. The zero value is the default.
type Options struct {
	// Options applies to the colorless rules, and its Solver and Explain to the colored ones too.
	solvability.Options
	// Colored has a colorless task decided by the colored rules.
	Colored bool
	// MaxRounds applies to the colored rules, as in [colored.Options], and to every search that counts rounds.
	MaxRounds int
	// Rounds, if set, makes the question one about the protocols of so many rounds.
	// Unsolvable then says nothing of longer ones.
	Rounds *int
	// Rule has the rounds of the models [solvability.Graphs] and [solvability.Custom], and is nil for any other.
	Rule *protocol.Rule
}

func (o Options) forColored() colored.Options {
	return colored.Options{MaxRounds: o.MaxRounds, Explain: o.Explain, Solver: o.Solver}
}

// Answer is a question with its result. Its JSON is what "sperner check --json" prints.
type Answer struct {
	// Name is that of the task.
	Name string `json:"name"`
	solvability.System
	// Result has the Rounds of the options if they were set, and otherwise those of a protocol that the rules count.
	colored.Result
}

// Check decides a task by the rules of its kind: see [solvability.Check] and [colored.Check].
func Check(ctx context.Context, t Task, system solvability.System, options Options) (*Answer, error) {
	if options.Rounds != nil || options.Rule != nil || adversary.IsLockstep(system.Model) {
		return checkInRounds(ctx, t, system, options)
	}
	result, err := t.check(ctx, system, options)
	if err != nil {
		return nil, err
	}
	return &Answer{t.Name(), system, *result}, nil
}

func (t colorlessTask) check(ctx context.Context, system solvability.System, options Options) (*colored.Result, error) {
	if options.Colored {
		return colored.CheckLifted(ctx, t.Task, system, options.forColored())
	}
	result, err := solvability.Check(ctx, t.Task, system, options.Options)
	if err != nil {
		return nil, err
	}
	return &colored.Result{Result: *result}, nil
}

func (t coloredTask) check(ctx context.Context, system solvability.System, options Options) (*colored.Result, error) {
	result, err := colored.Check(ctx, t.Task, system, options.forColored())
	return result, located(t, err)
}

// located names the task in a fault of its Δ, which for a colored one is checked only once the faults are known.
func located(t Task, err error) error {
	if errors.As(err, new(*yamltree.Error)) {
		return yamltree.In(t.Name(), err)
	}
	return err
}
