package colored

import (
	"context"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/internal/prover"
	"github.com/sperner-topology/sperner/solvability/internal/taskdata"
	"github.com/sperner-topology/sperner/solvability/simulate/machine"
	"github.com/sperner-topology/sperner/solvability/task"
)

// Options tunes a check. The zero value is ready.
type Options struct {
	// MaxRounds bounds the rounds of a protocol that is searched for. Zero leaves
	// it to time and memory, and a negative number allows no round.
	MaxRounds int
	// Explain asks for the steps of the argument.
	Explain bool
	// Solver is the name or path of a CaDiCaL program, or "" for the embedded SAT solver.
	Solver string
}

// Result is the answer to one question.
type Result struct {
	solvability.Result
	// Rounds is the length of the protocol that was found, or the number that package anytask was asked about.
	Rounds *int `json:"rounds,omitempty"`
	// RefutedRounds, if set, says that there is no decision map after that many
	// rounds or fewer. That proves nothing about more rounds. Under Byzantine faults
	// it is about the dual crash task, and so proves nothing about the task at all.
	RefutedRounds *int `json:"refuted_rounds,omitempty"`
}

// Check decides whether the system can solve the task, as [solvability.Check] does.
func Check(ctx context.Context, t *Task, system solvability.System, options Options) (*Result, error) {
	return check(ctx, prover.Question{Task: t.data(), System: system}, options)
}

// CheckLifted decides a colorless task by the colored rules alone. The processes
// start with any values that form a simplex of I, and outputs are allowed if their values are.
func CheckLifted(ctx context.Context, t *task.Task, system solvability.System, options Options) (*Result, error) {
	return check(ctx, prover.Question{Task: (*taskdata.Task)(t), Lifted: true, System: system}, options)
}

func check(ctx context.Context, q prover.Question, options Options) (*Result, error) {
	q.Options = prover.Options{MaxRounds: options.MaxRounds, WithinRounds: options.MaxRounds != 0, Explain: options.Explain, Solver: options.Solver}
	answer, err := prover.Decide(ctx, q)
	if err != nil {
		return nil, err
	}
	result := &Result{solvability.Result(answer.Result), answer.Rounds, answer.RefutedRounds}
	if result.Verdict != solvability.Solvable || result.Rounds != nil {
		return result, nil
	}
	// Other proofs do not count rounds, but their protocols do.
	protocol, err := machine.New(ctx, result.Certificate, machine.Options{})
	if err == nil {
		result.Rounds = new(protocol.Rounds())
	} else if !budget.Stopped(err) {
		return nil, err
	}
	return result, nil
}
