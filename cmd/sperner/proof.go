package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/anytask"
	"github.com/sperner-topology/sperner/solvability/certificate"
	"github.com/sperner-topology/sperner/solvability/simulate/machine"
	"github.com/sperner-topology/sperner/solvability/verdict"
)

// namesSystem reports whether the flags give a whole system.
func (q *question) namesSystem() bool {
	changed := q.cmd.Flags().Changed
	return changed("model") && changed("processes") && (changed("faults") || q.system.Model == solvability.Graphs)
}

// verdictIn states an answer for an error message, with the rounds that it is about.
func (q *question) verdictIn(answer *anytask.Answer) string {
	claimed := string(answer.Verdict)
	if q.options.Rounds != nil {
		claimed = inRounds(answer.Verdict, *q.options.Rounds)
	}
	return fmt.Sprintf("the verdict on %s, for %s, is %s: %s", answer.Name, answer.System, claimed, answer.Reason)
}

// savedProof reads a certificate, and holds it to whatever the flags and a task among args also say.
func (a *app) savedProof(ctx context.Context, path string, q *question, args []string) (*certificate.Certificate, error) {
	if path == "-" && q.graphs == "-" {
		return nil, errors.New("the certificate and the graphs cannot both come from standard input")
	}
	c, err := readCertificate(ctx, path)
	if err != nil {
		return nil, err
	}
	if path == "-" {
		path = stdinName
	}
	changed, s := q.cmd.Flags().Changed, c.System()
	if changed("model") && q.system.Model != s.Model || changed("processes") && q.system.Processes != s.Processes || changed("faults") && q.system.Faults != s.Faults {
		return nil, fmt.Errorf("%s is for %s, and the flags say otherwise", path, s)
	}
	if err := cmp.Or(sameRounds(ctx, path, c, q.options.Rounds), a.sameGraphs(ctx, path, c, q.graphs)); err != nil {
		return nil, err
	}
	if len(args) > 0 {
		err = a.confirm(ctx, c, args[0])
	}
	return c, err
}

// sameRounds accepts the number of rounds that a certificate states, or that its map takes.
func sameRounds(ctx context.Context, name string, c *certificate.Certificate, asked *int) error {
	rounds, stated := c.Rounds()
	if asked == nil || stated && rounds == *asked {
		return nil
	}
	if c.Rule() == verdict.DecisionMap && c.System().Model != solvability.Byzantine {
		p, err := machine.New(ctx, c, machine.Options{})
		if err != nil || p.Rounds() == *asked {
			return err
		}
		return fmt.Errorf("%s has a protocol of %s, and --rounds says %d", name, budget.Plural(p.Rounds(), "round"), *asked)
	}
	if stated {
		return fmt.Errorf("%s is about %s, and --rounds says %d", name, budget.Plural(rounds, "round"), *asked)
	}
	return fmt.Errorf("the proof in %s does not count rounds, so leave out --rounds", name)
}

func (a *app) sameGraphs(ctx context.Context, name string, c *certificate.Certificate, graphs string) error {
	if graphs == "" {
		return nil
	}
	if model := c.System().Model; model != solvability.Graphs && model != solvability.Custom {
		return fmt.Errorf("%s is for %s, which takes no --graphs", name, c.System())
	}
	err := a.confirmGraphs(ctx, c, graphs)
	if errors.As(err, new(*certificate.RejectedError)) { // the proof is sound; it is the flag that is wrong
		return fmt.Errorf("%s is about other graphs than those of --graphs", name)
	}
	return err
}
