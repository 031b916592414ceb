package certificate_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sperner-topology/sperner/internal/testkit"
	"github.com/sperner-topology/sperner/simplicial"
	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/anytask"
	"github.com/sperner-topology/sperner/solvability/certificate"
	"github.com/sperner-topology/sperner/solvability/protocol"
)

// badRules returns the ways to give the rounds of a model wrongly that a certificate file cannot reach, or that change only a message.
func badRules() []attempt {
	reading := func(text string) func() error {
		return func() error {
			_, _, err := anytask.ReadGraphs(ctx, "g", strings.NewReader(text), 2)
			return err
		}
	}
	making := func(processes int, graphs ...protocol.Graph) func() error {
		return func() error {
			_, err := protocol.Graphs(processes, graphs)
			return err
		}
	}
	under := func(file string, rule protocol.Rule) func() error {
		return func() error { return testkit.Must(verify(saved()[file])).IsUnder(ctx, rule) }
	}
	asking := func(m solvability.Model) func() error {
		return func() error {
			_, err := anytask.Check(ctx, testkit.Must(anytask.Load(ctx, "", "consensus", solvability.System{})), solvability.System{Model: m, Processes: 2}, anytask.Options{})
			return err
		}
	}
	edited := func(file, from, to string) func() error {
		return func() error {
			_, err := verify(bytes.Replace(saved()[file], []byte(from), []byte(to), 1))
			return err
		}
	}
	return []attempt{
		{"graphs in a mapping", "expected a list of graphs", reading("{}")},
		{"no graphs", "[[]] is one", reading("[]")},
		{"a number for a graph", "a graph must be a list", reading("[0]")},
		{"one graph alone", "put another [ ]", reading("[[0, 1]]")},
		{"a mapping for an edge", "a list of processes", reading("[[{0: 1}]]")},
		{"an open tuple", "is not a pair", reading("[[(0]]")},
		{"a triple", "goes on", reading("[[(0, 1, 1)]]")},
		{"a word for a process", "whole number", reading("[[[0, one]]]")},
		{"a negative process", "there is no process -1", reading("[[[0, -1]]]")},
		{"graphs on nobody", "at least one process", making(0, nil)},
		{"an adversary with no graph", "at least one graph", making(2)},
		{"an edge from below", "has the edge", making(2, protocol.Graph{{-1, 0}})},
		{"an edge from above", "has the edge", making(2, protocol.Graph{{2, 0}})},
		{"the rounds of a plain verdict", "has no rounds", func() error {
			if _, bounded := testkit.Must(verify(saved()["repeated-round.json"])).Rounds(); bounded {
				return nil
			}
			return errors.New("it has no rounds")
		}},
		{"crashes among graphs", "every process finishes", under("graphs.json", protocol.Sync(1))},
		{"the zero rule", "needs a rule", under("custom.json", protocol.Rule{})},
		{"a rule for synchronous rounds", "has its own rounds", under("synchronous.json", protocol.Sync(1))},
		{"graphs left out", "needs its graphs", asking(solvability.Graphs)},
		{"a rule left out", "needs a rule", asking(solvability.Custom)},
		{"a schedule with another key", `"dead"`, edited("custom.json", `"alive"`, `"dead":[],"alive"`)},
		{"graphs on too many", "the limit is 64", edited("graphs.json", `"processes":2`, `"processes":65`)},
		{"schedules for too many", "the limit is 64", edited("custom.json", `"processes":2`, `"processes":65`)},
	}
}

func TestACertificateSaysWhetherItCountsRounds(t *testing.T) {
	rounds, bounded := testkit.Must(verify(saved()["round-components.json"])).Rounds()
	require.True(t, bounded)
	require.Equal(t, 1, rounds)
}

// A few kilobytes can name millions of views, or a round with too many schedules to hold.
func TestLongExecutionsKeepToTheLimitOnMemory(t *testing.T) {
	var inputs []string
	var alone [][]int
	for p := range 64 {
		inputs = append(inputs, fmt.Sprintf("p%d:a", p))
		alone = append(alone, []int{p})
	}
	for _, claim := range []document{{"model": "graphs", "faults": 0, "graphs": [][]int{{}}, "rounds": 5000}, {"model": "shared-memory", "faults": 1, "rounds": 1}} {
		maps.Copy(claim, document{"format": 1, "processes": 64, "verdict": "unsolvable", "lifted": true,
			"task":  document{"inputs": [][]string{{"a"}}, "outputs": [][]string{{"a"}}, "default": "any"},
			"proof": document{"kind": "round-components", "inputs": [][]string{inputs}, "schedules": [][][]int{alone}, "executions": [][]int{make([]int, 1+claim["rounds"].(int))}}})
		c := testkit.Must(certificate.Read(ctx, "c.json", bytes.NewReader(testkit.Must(json.Marshal(claim)))))
		require.ErrorContains(t, c.Verify(simplicial.WithLimits(ctx, simplicial.Limits{Memory: 20e6})), "of memory")
	}
}
