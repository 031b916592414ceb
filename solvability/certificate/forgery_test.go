package certificate_test

import (
	"bytes"
	"encoding/json"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"
	"go.yaml.in/yaml/v3"

	"github.com/sperner-topology/sperner/internal/testkit"
	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/certificate"
	"github.com/sperner-topology/sperner/solvability/colored"
	"github.com/sperner-topology/sperner/solvability/internal/checker"
	"github.com/sperner-topology/sperner/solvability/internal/taskdata"
	"github.com/sperner-topology/sperner/solvability/protocol"
	"github.com/sperner-topology/sperner/solvability/task"
	"github.com/sperner-topology/sperner/solvability/verdict"
)

// forgery is an entry of a file in testdata/forgeries: a certificate with one flaw.
type forgery struct {
	Name string
	// Task is a task, or the name of one in testdata/tasks.yaml.
	Task any
	// Claim has the verdict, model, processes, faults and lifted of the certificate.
	Claim document
	// Lie says that the opposite verdict is the true one.
	Lie   bool
	Proof document
	// Edit replaces a piece of the JSON by another, for flaws that YAML cannot hold.
	Edit [2]string
	// Reason is part of the error.
	Reason string

	data []byte
}

func readYAML[T any](path string) (value T) {
	decoder := yaml.NewDecoder(bytes.NewReader(testkit.Must(os.ReadFile(path))))
	decoder.KnownFields(true)
	testkit.Must(0, decoder.Decode(&value))
	return value
}

var forgeries = sync.OnceValue(func() (all []forgery) {
	tasks := readYAML[document]("testdata/tasks.yaml")
	for _, path := range testkit.Must(filepath.Glob("testdata/forgeries/*.yaml")) {
		for _, f := range readYAML[[]forgery](path) {
			if name, ok := f.Task.(string); ok {
				f.Task = tasks[name]
			}
			d := document{"format": 1, "task": f.Task, "proof": f.Proof}
			maps.Copy(d, f.Claim)
			f.Name = strings.TrimSuffix(filepath.Base(path), ".yaml") + "/" + f.Name
			f.data = bytes.Replace(testkit.Must(json.Marshal(d)), []byte(f.Edit[0]), []byte(f.Edit[1]), 1)
			all = append(all, f)
		}
	}
	return all
})

// attempt is a call that must fail for a reason.
type attempt struct {
	name, reason string
	try          func() error
}

// attempts returns the forgeries, and those that are too long for a file or are not files.
func attempts() []attempt {
	verifying := func(data []byte) func() error {
		return func() error {
			_, err := verify(data)
			return err
		}
	}
	chains := testkit.Must(os.ReadFile("../../testdata/format-1/certificates/chains.json"))
	withValue := func(value string) func() error {
		return verifying(bytes.Replace(chains, []byte(`"value":1`), []byte(`"value":`+value), 1))
	}
	about := func(other string) func() error {
		return func() error {
			return testkit.Must(verify(chains)).IsAbout(ctx, testkit.Must(task.Read(ctx, "t", strings.NewReader(other))))
		}
	}
	unproved := (*certificate.Certificate)(checker.Seal(checker.Claim{Lifted: true, Verdict: verdict.Solvable}))
	all := []attempt{
		{"no proof", "it is empty", func() error { return unproved.Verify(ctx) }},
		{"the zero certificate", "it is empty", func() error {
			c := new(certificate.Certificate)
			if c.Task() != nil || colored.TaskOf(c) != nil {
				return nil
			}
			return c.Verify(ctx)
		}},
		{"a long number", "digits", withValue(strings.Repeat("1", 100_001))},
		{"deep nesting", "nesting is deeper", withValue(strings.Repeat("[", 2000) + strings.Repeat("]", 2000))},
		{"fewer inputs", "among its inputs", about("{inputs: [[0, 1], [2]], outputs: [[0, 1], [0, 2], [1, 2]], default: inputs}")},
		{"other graphs", "other graphs", func() error {
			return testkit.Must(verify(saved()["graphs.json"])).IsUnder(ctx, testkit.Must(protocol.Graphs(2, []protocol.Graph{{{0, 1}}})))
		}},
		{"more outputs", "among its outputs", about("{inputs: [[0, 1, 2]], outputs: [[0, 1, 2]], default: inputs}")},
		{"another delta", "only one allows", about("{inputs: [[0, 1, 2]], outputs: [[0, 1], [0, 2], [1, 2]], default: any}")},
	}
	all = append(all, forgedRefutations()...)
	for _, f := range forgeries() {
		all = append(all, attempt{f.Name, f.Reason, verifying(f.data)})
	}
	return all
}

// internal/guards runs this test with each guard off. It does not look at the
// message, so it fails only if no other guard stands in.
func TestForgeriesAreRejected(t *testing.T) {
	for _, a := range attempts() {
		require.ErrorAs(t, a.try(), new(*certificate.RejectedError), a.name)
	}
}

// internal/guards runs this test for the guards that the one above does not miss.
func TestRejectionsGiveTheirReasons(t *testing.T) {
	// The reader of tasks has guards that only a task file can reach.
	reading := func(text string) func() error {
		return func() error {
			_, err := colored.Read(ctx, "t", strings.NewReader(text))
			return err
		}
	}
	writing := func(p checker.Claim) func() error {
		return func() error {
			_, err := json.Marshal((*certificate.Certificate)(checker.Seal(p)))
			return err
		}
	}
	for _, a := range append(slices.Concat(attempts(), badRules()),
		attempt{"writing with no task", "task is empty", writing(checker.Claim{})},
		attempt{"writing with the zero task", "task is empty", writing(checker.Claim{Task: new(taskdata.Task)})},
		attempt{"streaming with no task", "task is empty", func() error { return new(certificate.Certificate).Write(ctx, io.Discard) }},
		attempt{"streaming to a full disk", "short write", func() error {
			c := testkit.Must(certificate.Read(ctx, "c.json", bytes.NewReader(seeds()[0])))
			return c.Write(ctx, roomForOneByte{})
		}},
		attempt{"decoding an empty object", "has format 0", func() error { return json.Unmarshal([]byte("{}"), new(certificate.Certificate)) }},
		attempt{"no processes", `needs the key "processes"`, reading("{inputs: [[p0:a]], outputs: [[p0:a]]}")},
		attempt{"a bad family", "inputs: ", reading("{processes: 1, inputs: 'simplex:dim=x', outputs: [[p0:a]]}")},
		attempt{"a missing comma", "would be one label", reading("{processes: 1, inputs: [[0 1]], outputs: [[p0:a]]}")},
	) {
		err := a.try()
		if a.reason == "" || err == nil || !strings.Contains(err.Error(), a.reason) {
			t.Errorf("%s: want an error with %q, got %v", a.name, a.reason, err)
		}
	}
}

func TestLiesAreFalse(t *testing.T) {
	for _, f := range forgeries() {
		if f.Lie {
			c := testkit.Must(certificate.Read(ctx, f.Name, bytes.NewReader(f.data)))
			require.NotContains(t, []solvability.Verdict{c.Verdict(), solvability.Unknown}, decide(ctx, c), f.Name)
		}
	}
}

// roomForOneByte refuses a certificate, and would take the line end after it.
type roomForOneByte struct{}

func (roomForOneByte) Write(p []byte) (int, error) {
	if len(p) > 1 {
		return 0, io.ErrShortWrite
	}
	return len(p), nil
}
