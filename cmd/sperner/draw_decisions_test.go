package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sperner-topology/sperner/internal/testkit"
)

func TestDecisionsInChromium(t *testing.T) {
	testkit.Heavy(t)
	need(t, "chromium")
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "task.json"), []byte(awkward), 0o666))
	sperner(t, dir, "draw", "task.json", "--model=shared-memory", "--processes=2", "--faults=1", "--inputs=</script>,a_b%", "-o", "map.svg")
	require.Subset(t, render(t, dir, "map.svg").Labels, []string{"</script>", "<b>&amp;", "a_b%", "p0", "p1"})
}
