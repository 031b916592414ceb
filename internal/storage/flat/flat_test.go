package flat

import (
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/testkit"
)

func build(facets [][]string) *Complex {
	var b Builder
	for _, facet := range facets {
		testkit.Must(0, b.Add(facet))
	}
	return b.Complex()
}

func TestIndexOverflowIsAnError(t *testing.T) {
	var rows Rows
	rows.Add(Identity(3000))
	_, err := New(3000, rows, Numeral).Skeleton(budget.With(t.Context(), 0, 1<<60), 2)
	require.ErrorContains(t, err, "4,495,501,000 faces; the limit is 2,147,483,647")
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := build(testkit.Rows("a b c")).Index(ctx)
	require.ErrorIs(t, err, context.Canceled)
}

func TestOversizedListingsAreRefused(t *testing.T) {
	var apart, overlapping Rows
	for i := range Vertex(1000) {
		row := Identity(24)
		for k := range row {
			row[k] += 24 * i
		}
		apart.Add(row)
	}
	// These are refused before the work starts: it would ask the context more often.
	_, err := New(24000, apart, Numeral).Index(testkit.Deadline(t.Context(), 2))
	require.ErrorAs(t, err, new(*budget.Error))
	_, err = New(24000, apart, Numeral).Skeleton(testkit.Deadline(t.Context(), 2), 11)
	require.ErrorAs(t, err, new(*budget.Error))

	// A cross-polytope shows its size only as it is listed.
	for signs := range Tuples(slices.Repeat([]int{2}, 12)) {
		row := Identity(12)
		for k := range row {
			row[k] = Vertex(2*k + signs[k])
		}
		overlapping.Add(row)
	}
	c, ctx := New(24, overlapping, Numeral), budget.With(t.Context(), 0, 1<<20)
	_, err = c.Index(ctx)
	require.ErrorAs(t, err, new(*budget.Error))
	_, err = c.Skeleton(ctx, 5)
	require.ErrorAs(t, err, new(*budget.Error))

	for asks := range int64(8) {
		_, err = c.Index(testkit.Deadline(t.Context(), asks))
		require.ErrorIs(t, err, context.DeadlineExceeded)
		_, err = c.Skeleton(testkit.Deadline(t.Context(), asks), 5)
		require.ErrorIs(t, err, context.DeadlineExceeded)
	}
}
