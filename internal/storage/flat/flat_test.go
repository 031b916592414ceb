package flat

import (
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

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

func TestSortRow(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		row := rapid.SliceOfN(rapid.Map(rapid.IntRange(0, 20), func(v int) Vertex { return Vertex(v) }), 0, 15).Draw(t, "row")
		want := slices.Sorted(slices.Values(row))
		SortRow(row)
		require.True(t, slices.Equal(want, row))
	})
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
