// Package slurm submits a command as a Slurm job array.
package slurm

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os/exec"
	"strings"
)

// Index stands, within a word of the command or the name of the log, for the number of the array task.
const Index = "\x00"

// Script returns a batch script that runs the command in dir. Every word stays one literal word.
func Script(dir string, command []string) string {
	words := make([]string, len(command))
	for i, word := range command {
		words[i] = strings.ReplaceAll(Quote(word), Index, `'"$SLURM_ARRAY_TASK_ID"'`)
	}
	return fmt.Sprintf("#!/bin/sh\ncd %s || exit 2\nexport GOMAXPROCS=\"${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}\"\nexec %s\n", Quote(dir), strings.Join(words, " "))
}

// Quote makes a word literal to a POSIX shell.
func Quote(word string) string { return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'" }

// Submit runs sbatch for the array tasks 1 to count, and returns the job's id.
// The user's options come last, so they override the others.
func Submit(ctx context.Context, script string, count int, log string, options []string) (string, error) {
	log = strings.ReplaceAll(strings.ReplaceAll(log, "%", "%%"), Index, "%a")
	cmd := exec.CommandContext(ctx, "sbatch", append([]string{"--parsable", "--job-name=sperner", fmt.Sprintf("--array=1-%d", count), "--output=" + log}, options...)...)
	var stderr bytes.Buffer
	cmd.Stdin, cmd.Stderr = strings.NewReader(script), &stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("sbatch: %w %s", cmp.Or(ctx.Err(), err), strings.TrimSpace(stderr.String()))
	}
	id, _, _ := strings.Cut(strings.TrimSpace(string(out)), ";")
	return id, nil
}
