package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/certificate"
)

func (a *app) verify() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verify CERTIFICATE",
		Short: "Check a proof",
		Long: `Check that a certificate proves its verdict, with a checker that shares no search
code with the rules. Exit 0 if it does, and 1 if it is rejected.

A certificate holds its own copy of the task. Give --task to confirm that this is
the task you mean, and likewise --graphs.`,
		Example: `  sperner check consensus --model shared-memory --processes 2 --faults 1 --certificate proof.json
  sperner verify proof.json --task consensus`,
		Args: one("CERTIFICATE"),
	}
	var about, graphs string
	cmd.Flags().StringVar(&graphs, "graphs", "", "also confirm that the certificate is about the graphs in this `file`")
	cmd.Flags().StringVar(&about, "task", "", "also confirm that the certificate is about this `task`")
	return a.timed(cmd, 0, func(ctx context.Context, args []string) error {
		c, err := punctually(ctx, func() (*certificate.Certificate, error) { return readCertificate(ctx, args[0]) })
		if err == nil && about != "" {
			err = a.confirm(ctx, c, about)
		}
		if err == nil && graphs != "" {
			err = a.confirmGraphs(ctx, c, graphs)
		}
		var rejection *certificate.RejectedError
		if errors.As(err, &rejection) {
			refused := struct {
				Valid  bool   `json:"valid"`
				Reason string `json:"reason"`
			}{false, rejection.Cause.Error()}
			return cmp.Or(a.answer(refused, func(io.Writer) {}), err)
		} else if err != nil {
			return err
		}
		claimed, rounds := string(c.Verdict()), (*int)(nil)
		if n, bounded := c.Rounds(); bounded {
			claimed, rounds = inRounds(c.Verdict(), n), &n
		}
		return a.answer(struct {
			Valid bool   `json:"valid"`
			Name  string `json:"name"`
			solvability.System
			Rounds  *int                `json:"rounds,omitempty"`
			Verdict solvability.Verdict `json:"verdict"`
			Rule    solvability.Rule    `json:"rule"`
		}{true, c.Name(), c.System(), rounds, c.Verdict(), c.Rule()}, func(w io.Writer) {
			fmt.Fprintf(w, "valid: %q is %s for %s (rule: %s)\n", c.Name(), claimed, c.System(), c.Rule())
		})
	})
}

// readCertificate reads and verifies a certificate.
func readCertificate(ctx context.Context, arg string) (*certificate.Certificate, error) {
	name, file := stdinName, os.Stdin
	if arg != "-" {
		opened, err := os.Open(arg)
		if err != nil {
			return nil, err
		}
		defer opened.Close()
		name, file = arg, opened
	}
	c, err := certificate.Read(ctx, name, file)
	if err != nil {
		return nil, err
	}
	if err := c.Verify(ctx); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return c, nil
}

func (a *app) confirm(ctx context.Context, c *certificate.Certificate, arg string) error {
	t, err := a.loadTask(ctx, arg, c.System())
	if err != nil {
		return err
	}
	if plain := t.Colorless(); plain != nil {
		return c.IsAbout(ctx, plain)
	}
	return t.Colored().IsSubjectOf(ctx, c)
}

func (a *app) confirmGraphs(ctx context.Context, c *certificate.Certificate, arg string) error {
	rule, notes, err := readGraphs(ctx, arg, c.System().Processes)
	if err != nil {
		return err
	}
	a.noteAll(notes)
	return c.IsUnder(ctx, *rule)
}
