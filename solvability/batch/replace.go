package batch

import (
	"cmp"
	"fmt"
	"slices"
)

// rank orders outcomes. For one job, a row never gives way to one of lower rank.
type rank int

const (
	failedRank rank = iota
	unknownRank
	settledRank
)

func (r *row) rank() rank {
	switch r.Outcome() {
	case Failed:
		return failedRank
	case Unknown:
		return unknownRank
	}
	return settledRank
}

func (r *row) isWorseThan(other *row) bool {
	return r.rank() < other.rank() || r.isLooserThan(&other.Result)
}

// kinship is how a later job stands to the one that a saved row answers.
type kinship int

const (
	otherJob kinship = iota
	// unverifiedJob shows no difference, but not all of it could be compared.
	unverifiedJob
	sameJob
)

// kinshipTo judges by the two rows alone, for when the job is not at hand.
func (r *row) kinshipTo(later *row) kinship {
	switch {
	case r.Digest == later.Digest || later.Origin != nil && r.Digest == later.Origin.Settled:
		return sameJob
	case r.Origin != nil && later.Origin != nil:
		return r.Origin.kinshipTo(later.Origin)
	case later.rank() == failedRank || r.rank() < settledRank && r.System == later.System:
		return unverifiedJob
	}
	return otherJob
}

func (r *row) describe() string {
	switch {
	case r.Error != "":
		return "an error: " + r.Error
	case r.Model != "":
		return fmt.Sprintf("%s (%s, for %s)", r.finding(), r.Name, r.System)
	case r.Name != "":
		return fmt.Sprintf("%s (%s)", r.Outcome(), r.Name)
	}
	return string(r.Outcome())
}

// maxNotes bounds [Summary.Notes].
const maxNotes = 20

// changes tallies the saved rows that were kept against a worse one, or lost to another job.
type changes struct {
	kept, unverified, replaced int
	notes                      []change
}

type change struct {
	record int32
	text   string
}

// accepts reports whether a later row takes the place of the saved one, which may be nil.
func (c *changes) accepts(record int32, saved, later *row, k kinship) bool {
	switch {
	case saved == nil || saved.rank() == failedRank:
	case k == otherJob:
		c.replaced++
		c.note(record, "id %q: the job or its files changed, so %s is replaced by %s", saved.ID, saved.describe(), later.describe())
	case later.isWorseThan(saved) && k == unverifiedJob:
		c.kept++
		c.unverified++
		c.note(record, "id %q: kept %s, which may be about an earlier version of the job or its files; a later run gave %s", saved.ID, saved.describe(), later.describe())
		return false
	case later.isWorseThan(saved):
		c.kept++
		c.note(record, "id %q: kept %s, though a later run gave %s", saved.ID, saved.describe(), later.describe())
		return false
	}
	return true
}

// note keeps those on the first rows of the file, in whatever order the jobs end.
func (c *changes) note(record int32, format string, args ...any) {
	c.notes = append(c.notes, change{record, fmt.Sprintf(format, args...)})
	slices.SortStableFunc(c.notes, func(a, b change) int { return cmp.Compare(a.record, b.record) })
	c.notes = c.notes[:min(len(c.notes), maxNotes)]
}

func (c *changes) report(summary *Summary) {
	summary.Kept, summary.Unverified, summary.Replaced = c.kept, c.unverified, c.replaced
	for _, n := range c.notes {
		summary.Notes = append(summary.Notes, n.text)
	}
}
