package batch

import (
	"context"
	"errors"
	"maps"
	"syscall"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/text/argument"
)

// attempt is a job of this run, and the row that was saved under its id, or nil.
type attempt struct {
	job
	*Options
	saved *row
}

// offer is a row for the store to weigh against the one it has.
type offer struct {
	// row is nil if the saved one stands as it is.
	*row
	// reused says that nothing was computed.
	reused bool
	// kinship is how this job stands to that of the saved row.
	kinship kinship
}

// review is what loading a job shows of its saved row.
type review struct {
	// current says that computing the job again would give the saved row.
	current bool
	// recognised says that the saved row is of this job, by its digest.
	recognised bool
	// failure is why the job could not be loaded.
	failure error
	files   fileDigests
}

// run computes the job, unless the saved row still holds.
func (a *attempt) run(ctx context.Context) (offer, error) {
	var seen review
	if a.saved != nil {
		seen = a.review(ctx)
	}
	if seen.current && !a.lacksProof() {
		return a.reuse(seen.files)
	}
	watched, log := a.watch(ctx)
	w := &work{job: a.job, Options: a.Options}
	one, err := w.do(watched)
	if err != nil {
		return offer{}, err
	}
	one.Origin = a.origin(log.digests())
	if settled, _ := w.digests(); settled != one.Digest {
		one.Origin.Settled = settled
	}
	if err := one.restamp(); err != nil {
		return offer{}, err
	}
	if err := one.decode(one.JSON); err != nil { // for the id and the name of the proof
		return offer{}, err
	}
	return offer{row: one, kinship: a.kinship(ctx, seen, one)}, nil
}

// review digests the job as the saved row would have been digested.
func (a *attempt) review(ctx context.Context) (seen review) {
	withProof := a.wantsProof(a.job)
	if proofs := a.saved.proofs(); a.saved.rank() == settledRank || proofs != nil {
		withProof = proofs != nil
	}
	w := &work{job: a.job, Options: a.Options}
	compare := func() {
		settled, limited := w.digests()
		seen.current = seen.current || a.saved.Digest == settled || a.saved.Digest == limited
		seen.recognised = seen.recognised || seen.current || a.saved.Certificate == w.certificateName(settled)
	}
	w.confine(ctx, func(limited context.Context) {
		watched, log := a.watch(limited)
		seen = review{failure: w.load(watched, withProof)}
		seen.files = log.digests()
		if a.saved.Origin == nil { // the first release left the notes out
			compare()
		}
		w.digestNotes()
		compare()
	})
	return seen
}

// reuse keeps the saved row. Its origin follows an edit that changed nothing, such as to a comment.
func (a *attempt) reuse(files fileDigests) (offer, error) {
	old, now := a.saved.Origin, a.origin(files)
	if old == nil || old.Subject == now.Subject && old.Graphs == now.Graphs && maps.Equal(old.Files, now.Files) {
		return offer{reused: true}, nil
	}
	old.Subject, old.Graphs, old.Files = now.Subject, now.Graphs, now.Files
	return offer{row: a.saved, reused: true, kinship: sameJob}, a.saved.restamp()
}

// kinship compares the job that gave one with that of the saved row. A file that
// can be read is compared, even if the job never reached it.
func (a *attempt) kinship(ctx context.Context, seen review, one *row) kinship {
	switch {
	case a.saved == nil:
		return otherJob
	case seen.recognised:
		return sameJob
	case a.saved.Origin != nil:
		now := *one.Origin
		now.Files = a.reread(ctx, a.saved.Origin.Files)
		maps.Copy(now.Files, one.Origin.Files)
		return a.saved.Origin.kinshipTo(&now)
	case a.err != nil, a.saved.System == a.system && (isPassing(seen.failure) || a.saved.rank() < settledRank):
		return unverifiedJob
	}
	return otherJob
}

// isPassing tells a failure to get at a file from a fault in its contents.
func isPassing(err error) bool {
	return budget.Stopped(err) || errors.Is(err, argument.ErrNoFile) || errors.As(err, new(syscall.Errno))
}
