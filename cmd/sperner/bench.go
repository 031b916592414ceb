package main

import (
	"context"
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"

	"github.com/sperner-topology/sperner/cmd/sperner/internal/profile"
	"github.com/sperner-topology/sperner/homology"
	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/parallel"
	"github.com/sperner-topology/sperner/internal/storage/shrink"
)

func (a *app) bench() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "bench COMPLEX...",
		Short: "Time the homology of a complex, phase by phase",
		Long: `Compute homology from file to answer, and report the time of each phase, the most
memory that the process held at its end, the faces per second, and what shrinking
removed. A file with several complexes is measured as a whole.`,
		Example: "  sperner bench immediate:processes=4,rounds=2 matching:n=10 --threads 1",
		Args:    some("COMPLEX"),
	}
	in, ring, maxDim := a.reader(cmd), coefficientsFlag(cmd), maxDimFlag(cmd)
	return a.timed(cmd, 0, func(ctx context.Context, args []string) error {
		for _, arg := range args {
			report := &benchReport{Name: arg, Threads: parallel.Threads(ctx)}
			var err error
			report.Report, err = profile.Run(ctx, func(ctx context.Context) error {
				ctx = shrink.Observe(ctx, func(step shrink.Step) { report.Shrinking = append(report.Shrinking, step) })
				return in.each(ctx, []string{arg}, func(_ string, space homology.Space) error {
					groups, err := space.Compute(ctx, *ring, *maxDim)
					if err == nil {
						report.add(groups)
					}
					return err
				})
			})
			if err != nil {
				return err
			}
			report.FacesPerSecond = float64(report.Faces) / report.Seconds
			if err := a.answer(report, report.print); err != nil {
				return err
			}
		}
		return nil
	})
}

// benchReport is the measurement of one argument.
type benchReport struct {
	Name    string `json:"name"`
	Threads int    `json:"threads"`
	Faces   int    `json:"faces"`
	// Uncounted says that Faces leaves out those of some complex.
	Uncounted      bool          `json:"uncounted,omitempty"`
	Betti          []int         `json:"betti,omitzero"`
	FacesPerSecond float64       `json:"faces_per_second"`
	Shrinking      []shrink.Step `json:"shrinking,omitempty"`
	*profile.Report

	complexes int
}

func (r *benchReport) add(groups *homology.Groups) {
	for _, n := range groups.FVector {
		r.Faces += n
	}
	r.Uncounted = r.Uncounted || groups.FVector == nil
	r.complexes++
	r.Betti = groups.Betti
	if r.complexes > 1 {
		r.Betti = nil
	}
}

func (r *benchReport) print(w io.Writer) {
	faces := fmt.Sprintf("%s faces, %s faces a second", count(r.Faces), budget.Count(r.FacesPerSecond))
	if r.Uncounted {
		faces = "too many faces to count,"
	}
	fmt.Fprintf(w, "%s: %s on %s\n", r.Name, faces, budget.Plural(r.Threads, "thread"))
	table(w, func(w io.Writer) {
		for _, p := range append(r.Phases, profile.Phase{Name: "total", Seconds: r.Seconds, Bytes: r.Bytes}) {
			fmt.Fprintf(w, "  %s\t%v\t%s\n", p.Name, time.Duration(p.Seconds*1e9).Round(10*time.Microsecond), budget.Bytes(float64(p.Bytes)))
		}
	})
	for _, step := range r.Shrinking {
		if step.From == nil {
			fmt.Fprintf(w, "%s: %s\n", step.Name, step.To)
		} else {
			fmt.Fprintf(w, "%s: from %s to %s\n", step.Name, step.From, step.To)
		}
	}
}
