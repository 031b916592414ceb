package prover_test

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sperner-topology/sperner/internal/testkit"
	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/anytask"
	"github.com/sperner-topology/sperner/solvability/certificate"
	"github.com/sperner-topology/sperner/solvability/internal/checker"
	"github.com/sperner-topology/sperner/solvability/internal/prover"
	"github.com/sperner-topology/sperner/solvability/model"
)

func explained(arg string, s model.System) *anytask.Answer {
	t := testkit.Must(anytask.Load(ctx, "", arg, s))
	return testkit.Must(anytask.Check(ctx, t, s, anytask.Options{Options: solvability.Options{Explain: true}}))
}

func TestAnExplanationStartsFromASmallestObstruction(t *testing.T) {
	steps := strings.Join(explained("set-agreement:values=9,k=2", system(model.SharedMemory, 3, 2)).Steps, "\n")
	require.Len(t, regexp.MustCompile(`For σ = \{\d, \d, \d\}`).FindAllString(steps, -1), 1)
	require.Regexp(t, `\d for \d, \d for \d and \d for \d\. That adds up to 1,`, steps)

	steps = strings.Join(explained("loop-agreement:word=a,relators=aaa", system(model.SharedMemory, 3, 2)).Steps, "\n")
	require.Contains(t, steps, "modulo 3")
	require.Regexp(t, `adds up to [12],`, steps)
}

// Each saved certificate is a question that some rule settles.
func TestEveryRuleExplainsItself(t *testing.T) {
	testkit.Heavy(t)
	paths := slices.Concat(testkit.Must(filepath.Glob("../../../testdata/format-1/certificates/*.json")), testkit.Must(filepath.Glob("../../certificate/testdata/saved/*.json")))
	require.NotEmpty(t, paths)
	for _, path := range paths {
		c := testkit.Must(certificate.Read(ctx, path, bytes.NewReader(testkit.Must(os.ReadFile(path)))))
		claim := (*checker.Sealed)(c).Open()
		question := prover.Question{Task: claim.Task, Lifted: claim.Lifted, System: claim.System, Options: prover.Options{Explain: true, MaxRounds: 2, MaxSubdivisions: 2}}
		var results []*prover.Result
		if claim.Rounds != nil || claim.Steps != nil {
			question.Rounds, question.Steps, question.MaxRounds = claim.Rounds, claim.Steps, 0
		} else {
			results = testkit.Must(prover.EveryRule(ctx, question))
		}
		results = append(results, &testkit.Must(prover.Decide(ctx, question)).Result)
		for _, r := range results {
			require.Equal(t, claim.Verdict, r.Verdict, path)
			require.Greater(t, len(r.Steps), 1, "%s on %s", r.Rule, path)
			for i, step := range r.Steps {
				require.True(t, strings.HasSuffix(step, ".") && !strings.Contains(step, "%!"), step)
				for _, cited := range regexp.MustCompile(`[Ss]teps? (\d+)`).FindAllStringSubmatch(step, -1) {
					require.LessOrEqual(t, testkit.Must(strconv.Atoi(cited[1])), i, step)
				}
			}
		}
	}
}
