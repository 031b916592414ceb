package format

import (
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

// tetrahedra returns half a million unsorted rows, each printed by a pattern.
func tetrahedra(pattern string) (text []byte) {
	random := rand.New(rand.NewPCG(7, 8))
	for range 500_000 {
		part := random.Perm(4)
		text = fmt.Appendf(text, pattern, 4*random.IntN(5000)+part[0], 4*random.IntN(5000)+part[1], 4*random.IntN(5000)+part[2], 4*random.IntN(5000)+part[3])
	}
	return text
}

func BenchmarkReadFile(b *testing.B) {
	for _, c := range []struct{ name, before, row, after string }{
		{"numerals", "", "%d %d %d %d\n", ""},
		{"crlf", "", "%d,%d,%d,%d\r\n", ""},
		{"words", "", "v%d v%d v%d v%d\n", ""},
		{"gap", "facets:=[", "[ %d, %d, %d, %d ],\n", "];"},
		{"json", `{"facets":[`, "[%d,%d,%d,%d],", "[0]]}"},
	} {
		b.Run(c.name, func(b *testing.B) {
			path, text := filepath.Join(b.TempDir(), c.name), c.before+string(tetrahedra(c.row))+c.after
			require.NoError(b, os.WriteFile(path, []byte(text), 0o600))
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				_, err := ReadFile(b.Context(), path, Options{})
				require.NoError(b, err)
			}
		})
	}
}

func BenchmarkWrite(b *testing.B) {
	entries := mustRead(b, "in", string(tetrahedra("%d %d %d %d\n")), Options{})
	for _, f := range writable {
		b.Run(string(f), func(b *testing.B) {
			for b.Loop() {
				require.NoError(b, Write(b.Context(), io.Discard, f, entries...))
			}
		})
	}
}
