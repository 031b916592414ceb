package main

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sperner-topology/sperner/cmd/sperner/internal/picture"
	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/simplicial"
	"github.com/sperner-topology/sperner/simplicial/draw"
	"github.com/sperner-topology/sperner/simplicial/format"
	"github.com/sperner-topology/sperner/solvability/anycomplex"
	"github.com/sperner-topology/sperner/solvability/anytask"
	"github.com/sperner-topology/sperner/solvability/protocol"
	"github.com/sperner-topology/sperner/subdivision"
)

func (a *app) draw() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "draw COMPLEX | CERTIFICATE | TASK --model M --processes P --faults T",
		Short: "Draw a complex or a decision map as SVG or TikZ",
		Long: `Draw a complex of dimension up to 2. A protocol complex is coloured by process.

Given a task and a system, or a certificate, draw the protocol complex of a decision map.
Each vertex is a view: its colour is the decision, and its shape the process.`,
		Example: `  sperner draw immediate:processes=3,rounds=2 -o snapshots.svg
  sperner draw simplex:dim=2 --subdivide 2 --to tikz
  sperner draw consensus --model synchronous --processes 3 --faults 1 --inputs 0,1,1 -o consensus.svg`,
	}
	in, out, decisions := a.reader(cmd), outFlag(cmd), a.mapDrawer(cmd)
	completeFamilies(cmd, anycomplex.Families, anytask.Families)
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		if decisions.isAsked() {
			return cobra.MaximumNArgs(1)(cmd, args)
		}
		return one("COMPLEX")(cmd, args)
	}
	var to string
	choose(cmd, &to, "to", "format", "the format to write (default svg, or tikz for a file named .tex)", "svg", "tikz")
	skeleton := cmd.Flags().Bool("skeleton", false, "draw the 2-skeleton of a complex of higher dimension")
	times := cmd.Flags().Int("subdivide", 0, "draw so many barycentric subdivisions, in place")
	bare := cmd.Flags().Bool("no-labels", false, "leave the labels out")
	compose := func(ctx context.Context, args []string) (*draw.Picture, error) {
		if decisions.isAsked() {
			return decisions.picture(ctx, args, *out, *skeleton)
		}
		if err := distinct(args[0], *out); err != nil {
			return nil, err
		}
		drawn, err := in.picture(ctx, args[0], *skeleton, *times)
		if err != nil && isCertificate(ctx, args[0]) { // what reads as a complex is always drawn as one
			return decisions.picture(ctx, args, *out, *skeleton)
		}
		return drawn, err
	}
	return a.timed(cmd, 0, func(ctx context.Context, args []string) error {
		drawn, err := compose(ctx, args)
		if err != nil {
			return err
		}
		if *bare {
			drawn.SetLabels(func(simplicial.Vertex) string { return "" })
		}
		render := drawn.SVG
		if to == "tikz" || to == "" && (strings.HasSuffix(*out, ".tex") || strings.HasSuffix(*out, ".tikz")) {
			render = drawn.TikZ
		}
		return a.document(*out, "picture", func(w io.Writer) error {
			_, err := io.WriteString(w, render())
			return err
		})
	})
}

func (r *reader) picture(ctx context.Context, arg string, skeleton bool, times int) (*draw.Picture, error) {
	e, p, err := r.drawable(ctx, arg)
	if err == nil && skeleton {
		e.Complex, err = e.Complex.Skeleton(ctx, 2)
	}
	if err != nil {
		return nil, err
	}
	budget.Phase(ctx, "drawing")
	var drawn *draw.Picture
	if p != nil {
		drawn, err = picture.Protocol(ctx, e.Name, p, e.Complex)
	} else {
		drawn, err = draw.New(ctx, e.Complex, draw.Options{Title: e.Name})
	}
	if err == nil && times != 0 {
		drawn, err = subdivided(ctx, e, drawn, times)
	}
	if err != nil && e.Complex.Dim() > 2 {
		return nil, fmt.Errorf("%s: %w; draw its 2-skeleton with --skeleton", e.Name, err)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", e.Name, err)
	}
	return drawn, nil
}

// drawable reads one complex. For a protocol family it also returns the views, and otherwise nil.
func (r *reader) drawable(ctx context.Context, arg string) (format.Entry, *protocol.Complex, error) {
	if !isProtocol(arg) {
		e, err := r.one(ctx, arg)
		return e, nil, err
	}
	p, err := r.protocol(ctx, arg, "")
	if err != nil {
		return format.Entry{}, nil, err
	}
	return format.Entry{Name: arg, Complex: p.Complex()}, p, nil
}

func subdivided(ctx context.Context, e format.Entry, base *draw.Picture, times int) (*draw.Picture, error) {
	s, err := subdivision.Barycentric(ctx, e.Complex, times)
	if err != nil {
		return nil, err
	}
	return picture.Subdivided(ctx, e.Name, s, base)
}
