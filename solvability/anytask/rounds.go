package anytask

import (
	"context"
	"errors"
	"fmt"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/colored"
	"github.com/sperner-topology/sperner/solvability/internal/adversary"
	"github.com/sperner-topology/sperner/solvability/internal/prover"
)

// Bounds is what has been proved about the least number of rounds. Its JSON is what "sperner rounds --json" prints.
type Bounds struct {
	// Name is that of the task.
	Name string `json:"name"`
	solvability.System
	// AtLeast is nil if no number of rounds is enough, and AtMost if no protocol was found.
	AtLeast *int `json:"at_least"`
	AtMost  *int `json:"at_most"`
	// Reason says in words what the bounds are, and what is counted as a round.
	Reason string `json:"reason"`
	// Lower proves that AtLeast-1 rounds are too few, or that any number is; it is nil if AtLeast is 0.
	// Upper has the protocol of AtMost rounds. Each has a certificate.
	Lower *colored.Result `json:"lower,omitempty"`
	Upper *colored.Result `json:"upper,omitempty"`
	// Tried says how far each search got, if the bounds do not meet.
	Tried []string `json:"tried,omitempty"`
}

// FindRounds finds the least number of rounds in which a system can solve a task, under crashes or
// a message adversary. Of the options it takes MaxRounds, Rule, Solver and Explain.
//
// At the deadline of ctx, or at its limit on memory, it returns the bounds that it has proved.
// If soFar is not nil, it gets the bounds each time that one improves.
func FindRounds(ctx context.Context, t Task, system solvability.System, options Options, soFar func(*Bounds)) (*Bounds, error) {
	question, err := aboutRounds(ctx, t, system, options)
	if errors.Is(err, context.DeadlineExceeded) {
		return boundsOf(t, system, &prover.Bounds{Advice: outOfTime}), nil
	} else if err != nil {
		return nil, err
	}
	found, err := prover.FindRounds(ctx, question, func(found *prover.Bounds) {
		if soFar != nil {
			soFar(boundsOf(t, system, found))
		}
	})
	if err != nil {
		return nil, located(t, err)
	}
	return boundsOf(t, system, found), nil
}

func boundsOf(t Task, system solvability.System, found *prover.Bounds) *Bounds {
	b := &Bounds{Name: t.Name(), System: system, AtLeast: found.AtLeast(), Lower: resultOf(found.Lower), Upper: resultOf(found.Upper), Tried: found.Tried}
	if b.Upper != nil {
		b.AtMost = b.Upper.Rounds
	}
	b.Reason = fmt.Sprintf("%s (%s)", b.inWords(), prover.RoundIn(system))
	if found.Advice != "" {
		b.Reason += "; " + found.Advice
	}
	return b
}

func (b *Bounds) inWords() string {
	switch {
	case b.AtLeast == nil:
		return "no number of rounds is enough"
	case b.AtMost == nil:
		return fmt.Sprintf("it takes at least %s, and no protocol was found", budget.Plural(*b.AtLeast, "round"))
	case *b.AtLeast == *b.AtMost:
		return "it takes exactly " + budget.Plural(*b.AtMost, "round")
	}
	return fmt.Sprintf("it takes from %d to %s", *b.AtLeast, budget.Plural(*b.AtMost, "round"))
}

func checkInRounds(ctx context.Context, t Task, system solvability.System, options Options) (*Answer, error) {
	question, err := aboutRounds(ctx, t, system, options)
	if errors.Is(err, context.DeadlineExceeded) {
		return &Answer{t.Name(), system, colored.Result{Result: solvability.Result{Verdict: solvability.Unknown, Reason: outOfTime}, Rounds: options.Rounds}}, nil
	} else if err != nil {
		return nil, err
	}
	answer, err := prover.Decide(ctx, question)
	if err != nil {
		return nil, located(t, err)
	}
	return &Answer{t.Name(), system, *resultOf(answer)}, nil
}

const outOfTime = "the time ran out in listing the schedules; raise --timeout"

func aboutRounds(ctx context.Context, t Task, system solvability.System, options Options) (prover.Question, error) {
	if err := system.Validate(); err != nil {
		return prover.Question{}, err
	}
	if options.Map {
		return prover.Question{}, errors.New("--map asks for a map on a subdivision, which does not count rounds; a protocol of some rounds is always an explicit decision map")
	}
	steps, err := adversary.List(ctx, system, options.Rule)
	return prover.Question{Task: t.data(), System: system,
		Options: prover.Options{Explain: options.Explain, Solver: options.Solver, MaxRounds: options.MaxRounds, Rounds: options.Rounds, Steps: steps}}, err
}

func resultOf(a *prover.Answer) *colored.Result {
	if a == nil {
		return nil
	}
	return &colored.Result{Result: solvability.Result(a.Result), Rounds: a.Rounds, RefutedRounds: a.RefutedRounds}
}
