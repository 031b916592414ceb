package machine_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sperner-topology/sperner/internal/testkit"
	"github.com/sperner-topology/sperner/simplicial"
	"github.com/sperner-topology/sperner/solvability/protocol"
	"github.com/sperner-topology/sperner/solvability/simulate/machine"
)

// replay feeds a machine the lines that start with a sender, and returns them with
// what it does indented below. "p1 echo p2 0 x" is p1's echo of x as p2's number 0.
// "deliver p2 0 x" stands for the three readies that deliver that, and hides what they make it relay.
func replay[D any](m *machine.Machine[D], transcript string) string {
	var out strings.Builder
	m.Log = func(event string) { fmt.Fprintf(&out, "\t%s\n", event) }
	kinds := map[string]machine.Kind{"send": machine.Send, "echo": machine.Echo, "ready": machine.Ready}
	show := func(messages []machine.Message, all bool) {
		for _, s := range messages {
			if all || s.Kind == machine.Send {
				fmt.Fprintf(&out, "\t> %s p%d %d %s\n", s.Kind, s.Origin, s.Number, s.Value)
			}
		}
	}
	out.WriteString("\n")
	for line := range strings.Lines(transcript) {
		var from protocol.Process
		var kind string
		var message machine.Message
		if line[0] == '\t' || line == "\n" {
			continue
		}
		out.WriteString(line)
		if line == "start\n" {
			show(m.Start(), true)
		} else if n, _ := fmt.Sscanf(line, "p%d %s p%d %d %s", &from, &kind, &message.Origin, &message.Number, &message.Value); n == 5 {
			message.Kind = kinds[kind]
			show(m.Step(from, message), true)
		} else if n, _ := fmt.Sscanf(line, "deliver p%d %d %s", &message.Origin, &message.Number, &message.Value); n == 3 {
			for message.Kind = machine.Ready; from < 3; from++ {
				show(m.Step(from, message), false)
			}
		}
	}
	return out.String()
}

var (
	first = machine.Config{Processes: 4, Faults: 1}
	edge  = testkit.Must(simplicial.New(testkit.Rows("a b")))
)

func TestTranscriptOfOneBroadcast(t *testing.T) {
	const transcript = `
# Only p3 can send in its name, and only its first value is echoed.
p1 send p3 0 0
p3 send p3 0 1
	> echo p3 0 1
p3 send p3 0 0
# Repeats do not count towards the three echoes.
p3 echo p3 0 1
p3 echo p3 0 1
p0 echo p3 0 1
p1 echo p3 0 1
	> ready p3 0 1
p0 ready p3 0 1
p3 ready p3 0 0
p1 ready p3 0 1
p2 ready p3 0 1
	round 1: accepts b from p3
# Two readies include an honest one, so they are passed on without any echo.
p1 ready p2 0 0
p3 ready p2 0 0
	> ready p2 0 0
`
	require.Equal(t, transcript, replay(testkit.Must(machine.NewSetAgreement(first, edge, 0)), transcript))
}

func TestTranscriptOfSetAgreement(t *testing.T) {
	const transcript = `
start
	round 1: sends b
	> send p0 0 1
# A value outside the inputs is never accepted.
deliver p2 0 7
deliver p3 0 0
	round 1: accepts a from p3
deliver p0 0 1
	round 1: accepts b from p0
# The least value is a, but it has come only once and may be a lie.
deliver p1 0 1
	round 1: accepts b from p1
	decides 1
`
	require.Equal(t, transcript, replay(testkit.Must(machine.NewSetAgreement(first, edge, 1)), transcript))
}

func TestTranscriptOfOrderedViews(t *testing.T) {
	const transcript = `
# A report is a set of senders, one bit each: 3 is {p0, p1}.
start
	round 1: sends a
	> send p0 0 0
deliver p0 0 0
	round 1: accepts a from p0
	> send p0 1 1
# These are held: p1's entry is not accepted yet, and p2's first report is missing.
deliver p1 1 3
deliver p2 2 3
deliver p1 0 0
	round 1: accepts a from p1
	> send p0 2 3
# p3's second report does not extend its first, and is ignored.
deliver p3 1 3
deliver p3 2 1
deliver p2 1 2
	round 1: certifies {p0, p1}
	decides [0]
`
	require.Equal(t, transcript, replay(testkit.Must(machine.NewBarycentricAgreement(first, edge, 0)), transcript))
}
