package budget

import (
	"context"
	"math"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestNeedAndFit(t *testing.T) {
	ctx, cancel := context.WithCancel(With(With(t.Context(), 0, 1000), 3, 0))
	threads, _ := Asked(ctx)
	require.Equal(t, 3, threads)
	require.NoError(t, Need(ctx, 1000, "it"))
	require.EqualError(t, Need(ctx, 2000, "part %d", 1), "part 1 needs 2 kB of memory; the limit is 1 kB")
	require.True(t, Stopped(Need(ctx, math.NaN(), "it")))
	require.EqualError(t, Fit(ctx, MaxIndex+1, 0, "it", "rows"), "it needs 2,147,483,648 rows; the limit is 2,147,483,647")
	cancel()
	require.ErrorIs(t, Need(ctx, 1, "it"), context.Canceled)
}
