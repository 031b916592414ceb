package checker

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/search/proof"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/internal/taskdata"
	"github.com/sperner-topology/sperner/solvability/model"
	"github.com/sperner-topology/sperner/solvability/verdict"
)

// subject is a set of kinds of task.
type subject uint8

const (
	colorless subject = 1 << iota
	colored
	// inRounds marks the proofs that count rounds. The others are about asynchronous protocols of any length.
	inRounds
)

// rule says what a proof of one type can show, and of which tasks.
type rule struct {
	blank proof.Proof
	shows verdict.Verdict
	of    subject
}

// mapRules settle an extension problem. See extension.go for what that says of a task.
var mapRules = []rule{
	{new(proof.Map), verdict.Solvable, colorless},
	{new(proof.CarrierLemma), verdict.Solvable, colorless},
	{new(proof.Contraction), verdict.Solvable, colorless},
	{new(proof.Components), verdict.Unsolvable, colorless | colored},
	{new(proof.Chains), verdict.Unsolvable, colorless | colored},
	{new(proof.Loops), verdict.Unsolvable, colorless | colored},
}

var rules = slices.Concat(mapRules, []rule{
	{new(NoCommunication), verdict.Solvable, colorless},
	{new(SafeAreas), verdict.Solvable, colorless},
	{new(DecisionMap), verdict.Solvable, colored | inRounds},
	{new(NamedMaps), verdict.Solvable, colorless},
	{new(OneFault), verdict.Solvable, colorless | colored},
	{new(FirstHeard), verdict.Solvable, colorless},
	{new(OneExchange), verdict.Solvable, colorless},
	{new(DecisionTables), verdict.Solvable, colorless},
	{new(Partition), verdict.Unsolvable, colorless},
	{new(AmbiguousInputs), verdict.Unsolvable, colorless},
	{new(NoOutput), verdict.Unsolvable, colored},
	{new(Suspects), verdict.Unsolvable, colorless | colored},
	{new(TwoFaced), verdict.Unsolvable, colorless | colored},
	{new(LateInputs), verdict.Unsolvable, colorless},
	{new(Grouping), verdict.Unsolvable, colorless | colored},
	{new(SlackPartition), verdict.Unsolvable, colorless},
	{new(PinnedMap), verdict.Unsolvable, colorless},
	{new(ColoredPartition), verdict.Unsolvable, colored},
	{new(Splitting), verdict.Unsolvable, colored},
	{new(RoundComponents), verdict.Unsolvable, colored | inRounds},
	{new(RoundChains), verdict.Unsolvable, colored | inRounds},
	{new(RoundClauses), verdict.Unsolvable, colored | inRounds},
})

// aboutProcesses is a proof that is not one of mapRules. Its check includes its hypotheses on the model, P and t.
type aboutProcesses interface{ check(*checker) error }

// checker is one check of a task in a system.
type checker struct {
	ctx context.Context
	*budget.Poll
	model.System
	task *taskdata.Task
	// named is the task as a colored one, if the claim is about that.
	named *coloredtask.Task
	// round is the rule for a round, and rounds is their number if the claim has one.
	round  coloredtask.Rule
	rounds *int
}

// Verify returns nil if the proof establishes the verdict. An error is a fault of the proof, or a limit.
func Verify(ctx context.Context, c Claim) error {
	if c.Proof == nil {
		return errors.New("it is empty")
	}
	if c.Rounds != nil && c.Model == model.Byzantine {
		return errors.New("rounds are not counted under Byzantine faults")
	}
	budget.Phase(ctx, "checking the proof")
	k := &checker{ctx: ctx, Poll: budget.NewPoll(ctx), System: c.System, task: c.Task, round: coloredtask.RuleOf(c.System, c.Steps), rounds: c.Rounds}
	var err error
	if c.Colored() {
		k.named, err = coloredtask.New(ctx, c.Task, c.Processes, coloredtask.Absentees(c.System))
	} else {
		k.task, err = k.retract(c.Task, c.Retraction)
	}
	if err != nil {
		return err
	}
	err = k.establishes(c.Proof, c.Verdict)
	if k.named != nil {
		return cmp.Or(ctx.Err(), err) // the dual's Δ is not to be trusted after the context ends
	}
	return err
}

// establishes checks a proof of a verdict on the checker's task and system.
func (k *checker) establishes(p proof.Proof, v verdict.Verdict) error {
	kind, name := colorless, "task"
	if k.named != nil {
		kind, name = colored, "colored task"
	}
	r, _ := ruleOf(p.Kind(), rules)
	if r.shows != v || r.of&kind == 0 {
		return fmt.Errorf("a proof of kind %q does not show a %s %s", p.Kind(), name, v)
	}
	if r.of&inRounds == 0 && (k.round.Protocol.IsLockstep() || k.rounds != nil && v == verdict.Solvable) {
		return fmt.Errorf("a proof of kind %q does not count rounds", p.Kind())
	}
	switch p := p.(type) {
	case aboutProcesses:
		return p.check(k)
	case proof.Obstruction:
		return k.mapIsMissing(p)
	}
	return k.mapSuffices(p)
}

func ruleOf(kind proof.Kind, among []rule) (rule, bool) {
	for _, r := range among {
		if r.blank.Kind() == kind {
			return r, true
		}
	}
	return rule{}, false
}
