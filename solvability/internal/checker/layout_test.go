package checker

import (
	"bytes"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sperner-topology/sperner/internal/testkit"
)

// The code that a verdict rests on must stay small enough to audit.
func TestTheCheckerDependsOnLittle(t *testing.T) {
	const format = `{{if and .Module .Module.Main}}{{$dir := .Dir}}{{range .GoFiles}}{{$dir}}/{{.}}{{"\n"}}{{end}}{{range .SFiles}}{{$dir}}/{{.}}{{"\n"}}{{end}}{{end}}`
	listed := testkit.Must(exec.Command("go", "list", "-deps", "-f", format, ".").Output())
	lines, packages := 0, map[string]bool{}
	for path := range strings.Lines(string(listed)) {
		if path := strings.TrimSpace(path); path != "" {
			lines += bytes.Count(testkit.Must(os.ReadFile(path)), []byte("\n"))
			packages[filepath.Base(filepath.Dir(path))] = true
		}
	}
	t.Log(lines, "lines")
	require.LessOrEqual(t, lines, 8000)
	require.ElementsMatch(t, slices.Collect(maps.Keys(packages)), []string{
		"budget", "flat", "carrier", "proof", "model", "verdict", "taskdata", "coloredtask", "views", "cnf", "lrat", "checker",
	}, "the checker may import no reader, prover or solver")
}

func TestEachRuleHasOneName(t *testing.T) {
	manual := string(testkit.Must(os.ReadFile("../../../docs/verdicts.md")))
	constants := string(testkit.Must(os.ReadFile("../../verdict/verdict.go")))
	for _, r := range rules {
		kind := string(r.blank.Kind())
		file := strings.ReplaceAll(kind, "-", "_") + ".go"
		provers := "../prover"
		if _, ok := ruleOf(r.blank.Kind(), mapRules); ok {
			provers = "../../../approx"
		} else if strings.HasPrefix(kind, "round-") {
			provers = "../decision"
		}
		require.FileExists(t, file)
		require.FileExists(t, filepath.Join(provers, file))
		require.Regexp(t, "(?m)^### "+kind+"\r?$", manual)
		require.Regexp(t, reflect.TypeOf(r.blank).Elem().Name()+` +Rule = "`+kind+`"`, constants)
	}
	require.Equal(t, len(rules), strings.Count(constants, ` Rule = "`))
}
