// Package model describes the processes that a question is about: how many there
// are, how they communicate, and how they fail.
package model

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sperner-topology/sperner/internal/resources/budget"
)

// Model says how processes communicate and how they fail.
type Model string

const (
	// SharedMemory has atomic snapshots of read-write memory, and crashes.
	SharedMemory Model = "shared-memory"
	// MessagePassing has reliable channels, and crashes.
	MessagePassing Model = "message-passing"
	// Byzantine has reliable authenticated channels, and faulty processes that may do anything.
	Byzantine Model = "byzantine"
	// Synchronous has rounds in lockstep. A process may crash in the middle of sending.
	Synchronous Model = "synchronous"
	// Graphs has rounds in lockstep and no faults. An adversary picks each round's messages from a list of graphs.
	Graphs Model = "graphs"
	// Custom has the rounds of a caller's own rule. Faults is how many processes an input simplex of Δ may lack.
	Custom Model = "custom"
)

var names = []string{string(SharedMemory), string(MessagePassing), string(Byzantine), string(Synchronous), string(Graphs), string(Custom)}

// maxProcesses is the most processes that a question may have.
const maxProcesses = 1_000_000

// System is a model with a number of processes, at most Faults of which fail.
type System struct {
	Model     Model `json:"model"`
	Processes int   `json:"processes"`
	Faults    int   `json:"faults"`
}

// Validate requires a known model, 0 ≤ Faults < Processes, and at most a million processes.
func (s System) Validate() error {
	switch {
	case !slices.Contains(names, string(s.Model)):
		return fmt.Errorf("unknown model %q (known: %s)", s.Model, strings.Join(names, ", "))
	case s.Processes < 1 || s.Processes > maxProcesses:
		return fmt.Errorf("processes must be from 1 to %d, not %d", maxProcesses, s.Processes)
	case s.Faults < 0:
		return fmt.Errorf("faults must be 0 or more, not %d", s.Faults)
	case s.Faults > 0 && s.Model == Graphs:
		return fmt.Errorf("no process crashes in the model graphs, so faults must be 0, not %d", s.Faults)
	case s.Faults >= s.Processes:
		return fmt.Errorf("faults (%d) must be fewer than processes (%d)", s.Faults, s.Processes)
	}
	return nil
}

// String describes the system, as in "4 processes with 1 Byzantine fault".
func (s System) String() string {
	processes := budget.Plural(s.Processes, "process")
	switch s.Model {
	case SharedMemory:
		return fmt.Sprintf("%s in shared memory with %s", processes, budget.Plural(s.Faults, "crash"))
	case MessagePassing:
		return fmt.Sprintf("%s passing messages with %s", processes, budget.Plural(s.Faults, "crash"))
	case Synchronous:
		return fmt.Sprintf("%s in synchronous rounds with %s", processes, budget.Plural(s.Faults, "crash"))
	case Graphs:
		return processes + " on the given graphs"
	case Custom:
		return processes + " under the given rule for a round"
	}
	return fmt.Sprintf("%s with %s", processes, budget.Plural(s.Faults, "Byzantine fault"))
}
