package protocol_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sperner-topology/sperner/homology"
	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/observe"
	"github.com/sperner-topology/sperner/internal/testkit"
	"github.com/sperner-topology/sperner/simplicial"
	"github.com/sperner-topology/sperner/solvability/protocol"
)

// The pseudospheres cover the last round only through dimension P-t-1; above, a skeleton takes over.
func TestConnectivityOnBothSidesOfTheCover(t *testing.T) {
	for _, arg := range []string{"async:processes=4,faults=3,values=2", "async:processes=4,faults=2,values=2", "async:processes=5,faults=2,values=1"} {
		built, d := testkit.Must(protocol.Parse(t.Context(), arg, nil)), testkit.Must(protocol.Define(t.Context(), arg, nil))
		for k := range 4 {
			want := testkit.Must(homology.Of(built.Complex().Definition()).Compute(t.Context(), homology.Z2, k))
			require.Equal(t, want, testkit.Must(homology.Of(d.Complex()).Compute(t.Context(), homology.Z2, k)), "%s, k = %d", arg, k)
		}
	}
}

func TestAnAnswerOutlivesAWitnessThatDoesNotFit(t *testing.T) {
	d := testkit.Must(protocol.Define(t.Context(), "immediate:processes=3,rounds=30,values=2", nil))
	answer := testkit.Must(homology.Of(d.Complex()).Connected(budget.With(t.Context(), 0, 1<<26), 2))
	assert.Equal(t, homology.No, answer.Connected)
	assert.Contains(t, answer.Reason, "the witness is left out")
	assert.Nil(t, answer.Witness.Cycle)
}

func TestLowFacesAreCountedWithoutTheWholeRound(t *testing.T) {
	d := testkit.Must(protocol.Define(t.Context(), "sync:processes=24,faults=1", nil))
	groups := testkit.Must(homology.Of(d.Complex()).Compute(budget.With(t.Context(), 0, 1<<26), homology.Z2, 0))
	// Each process hears from all, or misses one of the others.
	assert.Equal(t, []int{24 * 24}, groups.FVector)
}

func TestTheLargestRoundIsRefusedFirst(t *testing.T) {
	d := testkit.Must(protocol.Define(t.Context(), "sync:processes=30,faults=10", nil))
	_, err := homology.Of(d.Complex()).Connected(budget.With(t.Context(), 0, 1<<26), 0)
	assert.ErrorAs(t, err, new(*simplicial.LimitError))
	assert.ErrorContains(t, err, "choices or more")
}

func TestALoneFibreIsNotExamined(t *testing.T) {
	var phases []string
	ctx := observe.Phases(t.Context(), func(phase string) { phases = append(phases, phase) })
	d := testkit.Must(protocol.Define(ctx, "snapshot:processes=4,faults=2", nil))
	assert.Equal(t, homology.Yes, testkit.Must(homology.Of(d.Complex()).Connected(ctx, 2)).Connected)
	assert.Contains(t, phases, "building")
	assert.NotContains(t, phases, "examining one round")
}
