package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/spf13/cobra"

	"github.com/sperner-topology/sperner/internal/resources/bounded"
	"github.com/sperner-topology/sperner/internal/text"
	"github.com/sperner-topology/sperner/simplicial"
	"github.com/sperner-topology/sperner/simplicial/draw"
	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/anytask"
	"github.com/sperner-topology/sperner/solvability/certificate"
	"github.com/sperner-topology/sperner/solvability/illustrate"
	"github.com/sperner-topology/sperner/solvability/protocol"
)

// mapSearchTime is the most that draw searches for a map, unless --timeout says otherwise.
const mapSearchTime = 30 * time.Second

// mapDrawer holds the flags of draw that are about a decision map.
type mapDrawer struct {
	*app
	question    *question
	certificate string
	inputs      []string
}

func (a *app) mapDrawer(cmd *cobra.Command) *mapDrawer {
	d := &mapDrawer{app: a, question: systemFlags(cmd)}
	solverFlag(cmd, &d.question.options.Options)
	cmd.Flags().Var(optional{&d.question.options.Rounds}, "rounds", "draw a decision map of at most so many rounds (default the fewest that are found)")
	cmd.Flags().StringVar(&d.certificate, "certificate", "", "draw the decision map in this `file`")
	cmd.Flags().StringSliceVar(&d.inputs, "inputs", nil, "draw only the executions from these inputs: a value for each process, separated by commas")
	return d
}

// firstChanged returns the first of some flags that was given, or "".
func (d *mapDrawer) firstChanged(names ...string) string {
	for _, name := range names {
		if d.question.cmd.Flags().Changed(name) {
			return name
		}
	}
	return ""
}

// isAsked reports whether the flags ask for a decision map.
func (d *mapDrawer) isAsked() bool {
	return d.firstChanged("certificate", "model", "processes", "faults", "graphs", "rounds", "inputs", "solver") != ""
}

// isCertificate reports whether a file has the keys of a certificate. A pipe cannot be read twice, and is never one.
func isCertificate(ctx context.Context, path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	var keys struct {
		Verdict string
		Proof   *struct{}
	}
	data, err := text.ReadFile(ctx, path)
	return err == nil && json.Unmarshal(data, &keys) == nil && keys.Verdict != "" && keys.Proof != nil
}

func (d *mapDrawer) picture(ctx context.Context, args []string, out string, skeleton bool) (*draw.Picture, error) {
	if name := d.firstChanged("subdivide", "format", "clique"); name != "" {
		return nil, fmt.Errorf("--%s is for a complex, and does not apply to a decision map", name)
	}
	if d.certificate == "" && len(args) == 1 && isCertificate(ctx, args[0]) {
		d.certificate, args = args[0], nil
	}
	if err := cmp.Or(distinct(d.certificate, out), d.question.distinct(cmp.Or(append(args, "")...), out)); err != nil {
		return nil, err
	}
	c, err := d.proof(ctx, args)
	if err != nil {
		return nil, err
	}
	trimAll(d.inputs)
	drawn, err := illustrate.DecisionMap(ctx, c, illustrate.Options{Inputs: d.inputs, Skeleton: skeleton})
	if errors.As(err, new(*simplicial.LimitError)) && d.inputs == nil {
		return nil, fmt.Errorf("%w; --inputs draws the executions from one input vector", err)
	}
	return drawn, err
}

// proof reads the certificate, or searches for a map.
func (d *mapDrawer) proof(ctx context.Context, args []string) (*certificate.Certificate, error) {
	q := d.question
	if d.certificate != "" {
		return d.savedProof(ctx, d.certificate, q, args)
	}
	if len(args) == 0 || !q.namesSystem() {
		return nil, errors.New("to draw a decision map, give a TASK with --model, --processes and --faults, or a --certificate")
	}
	if err := q.validate(); err != nil {
		return nil, err
	}
	searching, _, cancel := shareTime(ctx, ctx, true)
	defer cancel()
	if d.firstChanged("timeout") == "" {
		searching, cancel = bounded.Timeout(searching, mapSearchTime)
		defer cancel()
	}
	if q.options.Rounds == nil && q.system.Model != solvability.Byzantine {
		return d.shortest(searching, args[0])
	}
	if q.options.Rounds == nil { // the colored rules give nothing but decision maps once the rounds have a bound
		q.options.Colored = true
		q.options.MaxRounds = protocol.MaxRounds
	}
	_, answer, err := d.attempt(searching, args[0], q)
	switch {
	case err != nil:
		return nil, err
	case answer.Verdict == solvability.Solvable:
		return answer.Certificate, nil
	case answer.Verdict == solvability.Unknown && searching.Err() != nil:
		return nil, searching.Err()
	}
	return nil, fmt.Errorf("there is no decision map to draw: %s", q.verdictIn(answer))
}

// shortest finds a map of as few rounds as it can, since that has the smallest picture.
func (d *mapDrawer) shortest(ctx context.Context, arg string) (*certificate.Certificate, error) {
	t, err := d.pose(ctx, arg, d.question)
	if err != nil {
		return nil, err
	}
	b, err := punctually(ctx, func() (*anytask.Bounds, error) {
		return anytask.FindRounds(ctx, t, d.question.system, d.question.options, nil)
	})
	switch {
	case err != nil:
		return nil, err
	case b.Upper != nil:
		return b.Upper.Certificate, nil
	case b.AtLeast != nil && ctx.Err() != nil:
		return nil, ctx.Err()
	}
	return nil, fmt.Errorf("there is no decision map to draw of %s, for %s: %s", b.Name, b.System, b.Reason)
}
