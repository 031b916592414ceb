package batch

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/parallel"
)

// Options tunes a run. The zero value is ready.
type Options struct {
	// Timeout bounds the time of each job, if it is positive.
	Timeout time.Duration
	// Memory bounds that of each job; by default 2 GB. No more jobs run at once
	// than the context's own limit has room for.
	Memory int64
	// Certificates is a folder to write the proofs to, or "".
	Certificates string
	Shard        Shard
	// Exclude lists further files that are not jobs, though they lie in a folder of the plan.
	Exclude []string
	// Progress, if set, is called by one goroutine at a time as jobs end. The total is 0 if it is not known.
	Progress func(done, total int)
}

// Summary describes a finished results file.
type Summary struct {
	Jobs int `json:"jobs"`
	// Reused counts the jobs whose results were there already.
	Reused   int             `json:"reused"`
	Outcomes map[Outcome]int `json:"outcomes"`
	// Others counts the results that were kept after those of the jobs, though no job has their ids.
	Others int `json:"others"`
	// Kept counts the saved results that stay because a later run did worse on the same job.
	Kept int `json:"kept,omitempty"`
	// Unverified counts those of Kept whose job or files could not be compared in full, and so may have been edited.
	Unverified int `json:"unverified,omitempty"`
	// Replaced counts the saved results, errors aside, that gave way to a changed job with the same id.
	Replaced int `json:"replaced,omitempty"`
	// Notes describes the first of those that were kept or replaced.
	Notes []string `json:"notes,omitempty"`
}

// runner is one run. The mutex guards the store and the counts.
type runner struct {
	Options
	mu          sync.Mutex
	store       *store
	summary     Summary
	done, total int
}

type assignment struct {
	job
	record int32
	saved  record
}

// Run runs the jobs that do not yet have a result in the file out. A job is run
// again if its task, graphs or complex have changed, or if it was unknown or failed and the
// limits have changed. A worse outcome never replaces a better one for the same job.
// An error means that the run itself could not go on.
func Run(ctx context.Context, plan Plan, out string, options Options) (*Summary, error) {
	r, l, err := prepare(ctx, plan, out, options)
	if err != nil {
		return nil, err
	}
	round, err := r.Shard.round(out)
	if err != nil {
		return nil, err
	}
	r.store, err = openStore(out)
	if err != nil {
		return nil, err
	}
	defer r.store.close()
	if r.Certificates != "" {
		err = os.MkdirAll(r.Certificates, 0o777)
	}
	err = cmp.Or(err, r.Shard.record(out, manifest{Round: round}))
	if err != nil {
		return nil, err
	}
	r.count(ctx, *l)

	group, running := errgroup.WithContext(ctx)
	queue := make(chan assignment, 64)
	for range max(1, min(parallel.Threads(ctx), int(budget.Memory(ctx)/r.Memory))) {
		group.Go(func() error { return r.serve(running, queue) })
	}
	var list manifest
	group.Go(func() (err error) {
		defer close(queue)
		list, err = r.assign(running, l, queue)
		return err
	})
	if err := cmp.Or(group.Wait(), ctx.Err()); err != nil {
		return nil, err
	}
	if list.Jobs == 0 {
		return nil, plan.errEmpty()
	}
	if err := r.store.finish(&r.summary); err != nil {
		return nil, err
	}
	list.Rows, list.Round = r.store.digest(), round
	return &r.summary, r.Shard.record(out, list)
}

// owns reports the files that a run writes: the results and those named after them, and the certificates.
func (r *runner) owns(out string) func(string) bool {
	absolute := func(path string) string { abs, _ := filepath.Abs(path); return abs }
	stem, _, _ := strings.Cut(absolute(out), shardInfix)
	return func(path string) bool {
		path = absolute(path)
		return path == stem || strings.HasPrefix(path, stem+shardInfix) || strings.HasSuffix(path, manifestSuffix) ||
			slices.ContainsFunc(append([]string{r.Certificates}, r.Exclude...), func(own string) bool { return own != "" && absolute(own) == path })
	}
}

// count finds the total for the progress display, if the jobs can be read twice.
func (r *runner) count(ctx context.Context, l lister) {
	if r.Progress == nil || slices.ContainsFunc(l.Sources, func(arg string) bool {
		info, err := os.Stat(arg)
		return arg == "-" || err == nil && !info.IsDir() && !info.Mode().IsRegular()
	}) {
		return
	}
	budget.Phase(ctx, "counting the jobs")
	number := 0
	l.yield = func(job) bool {
		if r.Shard.has(number) {
			r.total++
		}
		number++
		return number&0xff != 0 || ctx.Err() == nil
	}
	_ = l.walk() // the run itself meets any error
}

// assign queues this shard's jobs, and describes the whole list.
func (r *runner) assign(ctx context.Context, l *lister, queue chan<- assignment) (list manifest, err error) {
	all, files := sha256.New(), fingerprints{}
	l.yield = func(j job) bool {
		r.mu.Lock()
		record, free := r.store.claim(j.id)
		for copies, id := 2, j.id; !free; copies++ {
			j.id, j.err = ID{text: fmt.Sprintf("%s (%s)", id, cmp.Or(j.place, fmt.Sprint("job ", list.Jobs+1)))}, fmt.Errorf("an earlier job has the id %q", id)
			if copies > 2 {
				j.id.text += fmt.Sprint(" ", list.Jobs+copies)
			}
			record, free = r.store.claim(j.id)
		}
		mine, saved := r.Shard.has(list.Jobs), r.store.records[record]
		if mine {
			r.store.order = append(r.store.order, record)
		}
		r.mu.Unlock()
		list.Jobs++
		if r.Shard.Count > 0 {
			fmt.Fprintf(all, "%q %q %q %s %s%s\n", j.id, j.arg, j.inline, j.settings(), files.of(ctx, j, r.Memory), j.graphs.name)
		}
		if mine {
			select {
			case queue <- assignment{j, record, saved}:
			case <-ctx.Done():
			}
		}
		return ctx.Err() == nil
	}
	err = l.walk()
	if errors.Is(err, errStop) {
		err = ctx.Err()
	}
	list.List, list.Complete = fmt.Sprintf("%x", all.Sum(nil)[:8]), true
	return list, err
}

func (r *runner) serve(ctx context.Context, queue <-chan assignment) error {
	for a := range queue {
		if err := r.settle(ctx, a); err != nil {
			return err
		}
	}
	return nil
}

// settle runs a job if need be, and stores its row unless the saved one stands.
func (r *runner) settle(ctx context.Context, a assignment) error {
	saved, err := r.store.read(a.saved)
	if err != nil {
		return err
	}
	try := &attempt{a.job, &r.Options, saved}
	result, err := try.run(ctx)
	if err := cmp.Or(err, ctx.Err()); err != nil { // files that were not compared to the end prove nothing
		return err
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	r.done++
	if r.Progress != nil {
		r.Progress(r.done, r.total)
	}
	if result.reused {
		r.summary.Reused++
	}
	if result.row == nil {
		return nil
	}
	if !r.store.changes.accepts(a.record, saved, result.row, result.kinship) {
		try.dropProofs(result.row, saved)
		return nil
	}
	if err := r.store.put(a.record, result.row); err != nil {
		return err
	}
	try.dropProofs(saved, result.row)
	return nil
}
