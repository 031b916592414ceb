package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"github.com/sperner-topology/sperner/internal/resources/atomicfile"
	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/search/sat"
)

// Validate finds out, without computing or writing anything, whether [Run] would be of
// no use: it would refuse to start, or no job of the plan can even be loaded. It reads the
// sources, so they must be ones that can be read again.
func Validate(ctx context.Context, plan Plan, out string, options Options) error {
	r, l, err := prepare(ctx, plan, out, options)
	if err != nil {
		return err
	}
	if err := checkResults(out); err != nil {
		return err
	}
	if info, err := os.Stat(r.Certificates); err == nil && !info.IsDir() {
		return fmt.Errorf("proofs go to a folder, and %s is not one", r.Certificates)
	}
	var first error
	l.yield = func(j job) bool {
		err := r.tryToLoad(ctx, j)
		if err == nil || budget.Stopped(err) || ctx.Err() != nil {
			return false
		}
		if first == nil {
			first = fmt.Errorf("no job can run; the first fails with: %s", j.placed(err))
		}
		return true
	}
	err = l.walk()
	if errors.Is(err, errStop) {
		return ctx.Err()
	}
	return cmp.Or(err, first, plan.errEmpty())
}

// prepare refuses what would make every job fail.
func prepare(ctx context.Context, plan Plan, out string, options Options) (*runner, *lister, error) {
	r := &runner{Options: options}
	r.Memory = cmp.Or(r.Memory, min(2e9, budget.Memory(ctx)))
	l := &lister{Plan: &plan, own: r.owns(out), ctx: ctx}
	return r, l, cmp.Or(r.Shard.check(), r.Shard.checkManifest(out), sat.Solver(plan.Solver).Check(), l.validate())
}

func (p *Plan) errEmpty() error {
	return fmt.Errorf("%s: there are no jobs", strings.Join(p.Sources, ", "))
}

func (r *runner) tryToLoad(ctx context.Context, j job) error {
	if j.err == nil && j.command.takesTask() {
		j.err = j.system.Validate()
	}
	var err error
	w := &work{job: j, Options: &r.Options}
	w.confine(ctx, func(limited context.Context) { err = w.load(limited, false) })
	return err
}

func checkRegular(path string) error {
	if atomicfile.IsStream(path) {
		return fmt.Errorf("results go to a regular file, and %s is not one", path)
	}
	return nil
}

// checkResults refuses a file that a run could not resume.
func checkResults(path string) error {
	if err := checkRegular(path); err != nil {
		return err
	}
	for _, err := range Results(path) {
		if err != nil && !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, errTorn) {
			return err
		}
	}
	return nil
}
