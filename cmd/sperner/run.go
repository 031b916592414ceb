package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/sperner-topology/sperner/internal/resources/bounded"
	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/anytask"
	"github.com/sperner-topology/sperner/solvability/certificate"
	"github.com/sperner-topology/sperner/solvability/protocol"
	"github.com/sperner-topology/sperner/solvability/simulate"
	"github.com/sperner-topology/sperner/solvability/simulate/machine"
)

// runCommand holds the flags of run.
type runCommand struct {
	*app
	question    *question
	protocol    machine.Options
	simulation  simulate.Options
	certificate string
	runs        int
	seed        uint64
	attack      bool
	timeout     duration
}

func (a *app) run() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "run TASK --model M --processes P --faults T",
		Short: "Run the protocol for a solvable task against adversaries",
		Long: `Make the protocol that a solvable verdict promises, and run it with faulty processes
and hostile schedules. Each execution is checked for termination and against the
task. Execution i has seed S+i, and --seed with --trace replays it exactly.

With --rounds, and in the models synchronous and graphs, the protocol is a decision map.
In those models rounds go in lockstep, and the scheduler picks the crashes (random, chain,
chains, burst) or the graphs (random, starve, fixed, alternate).

A violation exits 1. A task that is not proved solvable exits 2; if it is refuted by
ambiguous inputs, --attack shows how the protocol fails with so few processes.`,
		Example: `  sperner run approximate-agreement:length=8 --model byzantine --processes 4 --faults 1 --runs 1000
  sperner run set-agreement:values=3,k=2 --model byzantine --processes 5 --faults 1 --inputs 0,0,1,1,2 --trace
  sperner run consensus --model synchronous --processes 4 --faults 2 --scheduler chain --trace
  sperner run set-agreement:values=3,k=2 --model byzantine --processes 4 --faults 1 --attack || echo violated`,
		Args: cobra.MaximumNArgs(1),
	}
	r := &runCommand{app: a, question: questionFlags(cmd), timeout: duration(30 * time.Second)}
	completeFamilies(cmd, anytask.Families)
	flags := cmd.Flags()
	flags.IntVar(&r.runs, "runs", 100, "the number of executions (1 with --trace)")
	flags.Uint64Var(&r.seed, "seed", 1, "the seed of the first execution")
	flags.StringSliceVar(&r.simulation.Inputs, "inputs", nil, "a value for each process, separated by commas (default random)")
	flags.BoolVar(&r.simulation.Trace, "trace", false, "print what each honest process sends, accepts and decides")
	flags.StringVar(&r.certificate, "certificate", "", "take the task, the system and the map from this `file`")
	flags.BoolVar(&r.attack, "attack", false, "stage the witness of ambiguous inputs against the protocol")
	flags.Var(&r.timeout, "timeout", "time limit; 0 for none. The default limits only the search for the protocol")
	choose(cmd, &r.simulation.Scheduler, "scheduler", "scheduler", "use only this scheduler, which must be one of the model's", allSchedulers()...)
	choose(cmd, &r.simulation.Fault, "adversary", "fault", "have every faulty process do this", simulate.Faults()...)
	choose(cmd, &r.protocol.Barycentric, "barycentric", "method", "do barycentric agreement by ordered views or by approximate agreement", machine.ByOrderedViews, machine.ByApproximation)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if r.simulation.Trace && !flags.Changed("runs") {
			r.runs = 1
		}
		trimAll(r.simulation.Inputs)
		if r.runs < 1 {
			return fmt.Errorf("--runs must be 1 or more, not %d", r.runs)
		}
		if !flags.Changed("timeout") {
			return r.execute(cmd.Context(), args)
		}
		return a.within(cmd.Context(), time.Duration(r.timeout), func(ctx context.Context) error { return r.execute(ctx, args) })
	}
	return cmd
}

func trimAll(values []string) {
	for i, value := range values {
		values[i] = strings.TrimSpace(value)
	}
}

// allSchedulers lists the schedulers of every model, each once.
func allSchedulers() []simulate.Scheduler {
	all := simulate.Schedulers()
	for _, s := range append(simulate.SchedulersOf(solvability.Synchronous), simulate.SchedulersOf(solvability.Graphs)...) {
		if !slices.Contains(all, s) {
			all = append(all, s)
		}
	}
	return all
}

func (r *runCommand) execute(ctx context.Context, args []string) error {
	searching, cancel := bounded.Timeout(ctx, time.Duration(r.timeout))
	defer cancel()
	r.protocol.Search = r.question.options.Options
	c, err := r.proof(searching, args)
	if err != nil {
		return err
	}
	if r.attack {
		return r.stage(searching, c)
	}
	p, err := machine.New(searching, c, r.protocol)
	if err != nil {
		return err
	}
	return r.simulate(ctx, p)
}

// proof reads the certificate, or checks the task to get one.
func (r *runCommand) proof(ctx context.Context, args []string) (*certificate.Certificate, error) {
	if r.certificate != "" {
		return r.savedProof(ctx, r.certificate, r.question, args)
	}
	if len(args) == 0 || !r.question.namesSystem() {
		return nil, errors.New("run takes a TASK with --model, --processes and --faults, or a --certificate")
	}
	if err := cmp.Or(r.question.validate(), r.question.distinct(args[0])); err != nil {
		return nil, err
	}
	_, answer, err := r.attempt(ctx, args[0], r.question)
	switch {
	case err != nil:
		return nil, err
	case answer.Verdict == solvability.Solvable || r.attack && answer.Certificate != nil:
		return answer.Certificate, nil
	case answer.Verdict == solvability.Unknown && ctx.Err() != nil:
		return nil, ctx.Err()
	case answer.Rule == "ambiguous-inputs":
		answer.Reason += "; --attack stages that"
	}
	return nil, fmt.Errorf("there is no protocol to run: %s", r.question.verdictIn(answer))
}

func (r *runCommand) simulate(ctx context.Context, p *machine.Protocol) error {
	s, err := simulate.New(ctx, p, r.simulation)
	if err != nil {
		return err
	}
	r.progress.advance("executions", 0, r.runs)
	var done, messages, most, rounds, split int
	for e, err := range s.Runs(ctx, r.seed, r.runs) {
		if err == nil && (r.json || r.simulation.Trace || e.Violation != "") {
			err = r.answer(e, func(w io.Writer) { printExecution(w, e) })
		}
		if err != nil {
			return err
		}
		if e.Violation != "" {
			return failure{fmt.Errorf("the execution with seed %d violates the task; --seed %[1]d --trace replays it", e.Seed)}
		}
		done++
		messages += e.Messages
		most = max(most, e.Messages)
		rounds = max(rounds, e.Rounds)
		if e.Split {
			split++
		}
		r.progress.advance("executions", done, r.runs)
	}
	if r.json {
		return nil
	}
	return r.answer(nil, func(w io.Writer) {
		fmt.Fprintf(w, "no violation in %s: %s, for %s\n", budget.Plural(done, "execution"), p.Certificate().Name(), p.System())
		table(w, func(w io.Writer) {
			fmt.Fprintf(w, "protocol:\t%s\nrounds:\t%d\nmessages:\t%s on average, %s at most\n", p.Name(), rounds, count(messages/done), count(most))
			fmt.Fprintf(w, "split:\thonest processes decided different values in %s\nseeds:\t%d to %d\n", count(split), r.seed, r.seed+uint64(done-1))
		})
	})
}

func printExecution(w io.Writer, e *simulate.Execution) {
	fmt.Fprintf(w, "seed %d, scheduler %s, %s\n", e.Seed, e.Scheduler, budget.Plural(e.Messages, "message"))
	for _, line := range e.Trace {
		fmt.Fprintln(w, "  "+line)
	}
	for p, input := range e.Inputs {
		outcome := "is slow, and has not been heard yet"
		if strings.HasPrefix(e.Violation, "deadlock") {
			outcome = "does not decide"
		}
		if i := slices.Index(e.Faulty, protocol.Process(p)); i >= 0 {
			outcome = fmt.Sprintf("is faulty (%s)", e.Faults[i])
		} else if e.Outputs[p] != nil {
			outcome = "decides " + flat.Quote(*e.Outputs[p])
		}
		fmt.Fprintf(w, "p%d has input %s and %s\n", p, flat.Quote(input), outcome)
	}
	if e.Violation != "" {
		fmt.Fprintln(w, "violation:", e.Violation)
	}
}

func (r *runCommand) stage(ctx context.Context, c *certificate.Certificate) error {
	patient, hasty, err := simulate.Attack(ctx, c, r.seed, r.protocol)
	if err != nil {
		return err
	}
	titles := []string{"If the protocol waits for a value that t+1 processes hold:", "\nIf it does not wait, and the silent processes were only slow:"}
	for i, e := range []*simulate.Execution{patient, hasty} {
		if !r.simulation.Trace {
			e.Trace = slices.DeleteFunc(e.Trace, func(line string) bool {
				return strings.Contains(line, ": accepts ") || strings.Contains(line, ": certifies ")
			})
		}
		err := r.answer(e, func(w io.Writer) {
			fmt.Fprintln(w, titles[i])
			printExecution(w, e)
		})
		if err != nil {
			return err
		}
	}
	if patient.Violation == "" {
		return nil
	}
	return failure{fmt.Errorf("with seed %d the attack violates the task: %s are too few", r.seed, c.System())}
}
