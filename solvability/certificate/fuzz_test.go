package certificate_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/testkit"
	"github.com/sperner-topology/sperner/simplicial"
	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/certificate"
	"github.com/sperner-topology/sperner/solvability/internal/checker"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/internal/prover"
)

// decide asks the rules the question that a certificate answers, without a look at its proof.
func decide(ctx context.Context, c *certificate.Certificate) solvability.Verdict {
	claim := (*checker.Sealed)(c).Open()
	options := prover.Options{MaxSubdivisions: 1, MaxRounds: 1, Steps: claim.Steps}
	if claim.Rounds != nil {
		options.Rounds, options.MaxRounds = claim.Rounds, 0
	} else if coloredtask.RuleOf(claim.System, nil).Protocol.IsLockstep() {
		options.MaxRounds = 2
	}
	answer, err := prover.Decide(ctx, prover.Question{Task: claim.Task, Lifted: claim.Lifted, System: claim.System, Options: options})
	if err != nil {
		return solvability.Unknown
	}
	return answer.Verdict
}

// requireTrue fails if the rules contradict a certificate that was accepted.
func requireTrue(ctx context.Context, t *testing.T, c *certificate.Certificate) {
	require.Contains(t, []solvability.Verdict{c.Verdict(), solvability.Unknown}, decide(ctx, c), "%s", testkit.Must(c.MarshalJSON()))
}

// seeds returns the small saved certificates, and the forgeries, each of which is one step from being accepted.
func seeds() (all [][]byte) {
	files := saved()
	for _, name := range slices.Sorted(maps.Keys(files)) {
		if len(files[name]) < 10_000 {
			all = append(all, files[name])
		}
	}
	for _, f := range forgeries() {
		all = append(all, f.data)
	}
	return all
}

// limited bounds one input. Work that ignores the limits is a hang, which the fuzzer reports after ten seconds.
func limited(t *testing.T) context.Context {
	bounded, cancel := context.WithTimeout(simplicial.WithLimits(ctx, simplicial.Limits{Memory: 20e6}), time.Second)
	t.Cleanup(cancel)
	return bounded
}

func requireRejectedOrStopped(t *testing.T, err error) {
	require.True(t, errors.As(err, new(*certificate.RejectedError)) || budget.Stopped(err), "%v", err)
}

func requireSound(t *testing.T, data []byte) {
	ctx := limited(t)
	c, err := certificate.Read(ctx, "c.json", bytes.NewReader(data))
	if err == nil {
		err = c.Verify(ctx)
	}
	if err != nil {
		requireRejectedOrStopped(t, err)
		return
	}
	requireTrue(ctx, t, c)
}

// What is read can be written, and reads back as the same claim about the same task.
func FuzzRead(f *testing.F) {
	for _, data := range seeds() {
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		c, err := certificate.Read(limited(t), "c.json", bytes.NewReader(data))
		if err != nil {
			requireRejectedOrStopped(t, err)
			return
		}
		again, err := certificate.Read(ctx, "c.json", bytes.NewReader(testkit.Must(c.MarshalJSON())))
		require.NoError(t, err)
		require.Equal(t, c.System(), again.System())
		require.Equal(t, c.Verdict(), again.Verdict())
		require.Equal(t, c.Rule(), again.Rule())
		if c.Task() != nil {
			require.NoError(t, again.IsAbout(ctx, c.Task()))
		}
	})
}

func FuzzVerify(f *testing.F) {
	for _, data := range seeds() {
		f.Add(data)
	}
	f.Fuzz(requireSound)
}

// Changes to the structure get past the reader far more often than changes to bytes.
// A certificate takes some of its parts from another, and then changes in up to three places.
func FuzzMutations(f *testing.F) {
	bases := slices.DeleteFunc(seeds(), func(data []byte) bool {
		_, err := certificate.Read(ctx, "c.json", bytes.NewReader(data))
		return err != nil
	})
	for i := range bases {
		f.Add(uint16(i), uint64(i))
	}
	f.Fuzz(func(t *testing.T, base uint16, seed uint64) {
		rng := rand.New(rand.NewPCG(seed, uint64(base)))
		d, donor := decode(bases[int(base)%len(bases)]), decode(bases[rng.IntN(len(bases))])
		for _, key := range []string{"task", "model", "processes", "faults", "verdict", "lifted", "rounds"} {
			if rng.IntN(6) == 0 {
				d[key] = donor[key]
			}
			if d[key] == nil {
				delete(d, key)
			}
		}
		data := testkit.Must(json.Marshal(d))
		for range rng.IntN(4) {
			data = mutate(rng, data)
		}
		requireSound(t, data)
	})
}
