package listing

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/testkit"
)

func TestSortRow(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		row := rapid.SliceOfN(rapid.Map(rapid.IntRange(0, 20), func(v int) flat.Vertex { return flat.Vertex(v) }), 0, 15).Draw(t, "row")
		want := slices.Sorted(slices.Values(row))
		SortRow(row)
		require.True(t, slices.Equal(want, row))
	})
}
