package parallel

import (
	"io"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sperner-topology/sperner/internal/resources/budget"
)

func TestEachRunsEveryJobOnceOrFails(t *testing.T) {
	ctx := budget.With(t.Context(), 4, 0)
	var sum atomic.Int64
	require.NoError(t, Each(ctx, 1000, func(_, i int) error {
		sum.Add(int64(i))
		return nil
	}))
	require.EqualValues(t, 999*1000/2, sum.Load())
	require.ErrorIs(t, Each(ctx, 1000, func(int, int) error { return io.EOF }), io.EOF)
}
