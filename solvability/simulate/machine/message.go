package machine

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/sperner-topology/sperner/solvability/protocol"
)

// Kind says what a message is for.
type Kind uint8

const (
	// Send starts a broadcast.
	Send Kind = iota + 1
	// Echo repeats a Send.
	Echo
	// Ready says that enough processes have echoed it.
	Ready
	// Write stores the sender's entry for a round in shared memory.
	Write
	// Scan asks for a Snapshot of a round, once it holds more than the sender last saw.
	Scan
	// WriteScan writes and scans at once, as an immediate snapshot.
	WriteScan
	// Snapshot is the memory's answer.
	Snapshot
)

func (k Kind) String() string {
	if names := []string{"send", "echo", "ready", "write", "scan", "write-scan", "snapshot"}; k >= Send && k <= Snapshot {
		return names[k-Send]
	}
	return fmt.Sprintf("kind %d", uint8(k))
}

// Value is the content of a broadcast, as short text.
type Value string

// Message is all that passes between machines. It is comparable, and encodes as JSON.
type Message struct {
	Kind Kind `json:"kind"`
	// Origin is the process whose broadcast this is part of.
	Origin protocol.Process `json:"origin"`
	Round  int              `json:"round"`
	// Number is 0 for the origin's entry in the round, and counts its reports from 1.
	Number int   `json:"number"`
	Value  Value `json:"value"`
}

// Config places a machine among the others.
type Config struct {
	Self              protocol.Process
	Processes, Faults int
}

// check requires more than factor times as many processes as faults.
func (c Config) check(factor int) error {
	switch {
	case c.Processes < 1 || c.Processes > protocol.MaxProcesses:
		return fmt.Errorf("protocols run with 1 to %d processes, not %d", protocol.MaxProcesses, c.Processes)
	case c.Self < 0 || int(c.Self) >= c.Processes:
		return fmt.Errorf("there is no process %d among %d", c.Self, c.Processes)
	case c.Faults < 0 || c.Faults >= c.Processes || c.Processes <= factor*c.Faults:
		return fmt.Errorf("this protocol needs more than %d processes for each fault, and %d processes with %d faults are too few", factor, c.Processes, c.Faults)
	}
	return nil
}

func (c Config) knows(p protocol.Process) bool { return p >= 0 && int(p) < c.Processes }

// maxNumeral is the length of the longest number that a value holds.
const maxNumeral = 20

func numeral[T ~int | ~int32 | ~uint64](n T) Value { return Value(strconv.FormatUint(uint64(n), 10)) }

// number reads a value that is a number in its one proper spelling, so that equal numbers are equal values.
func (v Value) number() (uint64, bool) {
	n, err := strconv.ParseUint(string(v), 10, 64)
	return n, err == nil && (v[0] != '0' || len(v) == 1)
}

// below reports whether a value is a number less than n.
func (v Value) below(n int) bool {
	k, ok := v.number()
	return ok && k < uint64(n)
}

// senders reads a set of processes, or the empty set from anything else.
func (v Value) senders() protocol.Set {
	if n, ok := v.number(); ok {
		return protocol.Set(n)
	}
	return 0
}

func showSet(s protocol.Set) string {
	var names []string
	for _, p := range s.Processes() {
		names = append(names, fmt.Sprint("p", p))
	}
	return "{" + strings.Join(names, ", ") + "}"
}
