package main

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sperner-topology/sperner/internal/testkit"
	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/anytask"
	"github.com/sperner-topology/sperner/solvability/protocol"
)

func TestACertificateOfACustomRuleRunsAndIsDrawn(t *testing.T) {
	system, dir := solvability.System{Model: solvability.Custom, Processes: 3}, t.TempDir()
	task := testkit.Must(anytask.Load(t.Context(), "", "consensus", system))
	answer := testkit.Must(anytask.Check(t.Context(), task, system, anytask.Options{Rule: new(protocol.Sync(1))}))
	var saved bytes.Buffer
	require.NoError(t, answer.Certificate.Write(t.Context(), &saved))
	require.NoError(t, os.WriteFile(filepath.Join(dir, "map.json"), saved.Bytes(), 0o666))
	require.Contains(t, sperner(t, dir, "run", "--certificate=map.json"), "no violation in 100 executions")
	require.Contains(t, sperner(t, dir, "draw", "map.json"), "under the given rule for a round: the decisions after 2 rounds")
}
