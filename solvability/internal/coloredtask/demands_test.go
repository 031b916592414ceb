package coloredtask_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/testkit"
	"github.com/sperner-topology/sperner/simplicial"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/internal/taskdata"
	"github.com/sperner-topology/sperner/solvability/internal/taskfile"
	"github.com/sperner-topology/sperner/solvability/protocol"
	"github.com/sperner-topology/sperner/solvability/task"
)

// speller names each view as protocol.View does, without blanks, and multiplies the demands out.
type speller struct {
	task      *coloredtask.Task
	views     []string
	simplices map[string][][]string
}

func (s *speller) name(view string) (flat.Vertex, error) {
	s.views = append(s.views, view)
	return flat.Vertex(len(s.views) - 1), nil
}

func (s *speller) Input(p protocol.Process, v coloredtask.Value) (flat.Vertex, error) {
	return s.name(coloredtask.Label(p, s.task.In.Values[v]))
}

func (s *speller) View(_ int, view []flat.Vertex) (flat.Vertex, error) {
	var heard []string
	for _, v := range view {
		heard = append(heard, s.views[v])
	}
	return s.name(fmt.Sprintf("%.2s(%s)", heard[0], strings.Join(slices.Sorted(slices.Values(heard)), "")))
}

func (s *speller) Demand(d *coloredtask.Demand) error {
	simplices := [][]string{nil}
	for _, group := range d.Groups {
		for _, simplex := range simplices {
			for _, v := range group {
				simplices = append(simplices, append(slices.Clip(simplex), s.views[v]))
			}
		}
	}
	sigma := s.task.In.Name(d.Input)
	s.simplices[sigma] = append(s.simplices[sigma], simplices...)
	return nil
}

// The demands at σ and its faces, multiplied out, must be exactly P(σ) of the protocol complex that package protocol builds.
func TestDemandsAreTheProtocolComplex(t *testing.T) {
	ctx, consensus := t.Context(), testkit.Must(task.SetAgreement(t.Context(), 2, 1))
	async, snapshot := coloredtask.Rule{Protocol: coloredtask.Async}, coloredtask.Rule{Protocol: coloredtask.Snapshot}
	ring := coloredtask.Rule{Protocol: coloredtask.Listed, Steps: []coloredtask.Step{{Alive: 7, Heard: coloredtask.Schedule{5, 3, 6}}, {Alive: 7, Heard: coloredtask.Schedule{1, 3, 4}}}}
	for _, test := range []struct {
		own            coloredtask.Rule
		rule           protocol.Rule
		faults, rounds int
	}{{async, protocol.Async(1), 1, 0}, {async, protocol.Async(1), 1, 2}, {async, protocol.Async(2), 2, 1},
		{snapshot, protocol.Snapshot(1), 1, 2}, {snapshot, protocol.Snapshot(2), 2, 1},
		{coloredtask.Rule{Protocol: coloredtask.Immediate}, protocol.Immediate(), 2, 2},
		{coloredtask.Rule{Protocol: coloredtask.Sync, Crashes: 1}, protocol.Sync(1), 0, 2},
		{coloredtask.Rule{Protocol: coloredtask.Sync, Crashes: 2}, protocol.Sync(2), 0, 3},
		{ring, testkit.Must(protocol.Graphs(3, []protocol.Graph{{{0, 1}, {1, 2}, {2, 0}}, {{0, 1}}})), 0, 3}} {
		posed := testkit.Must(coloredtask.New(ctx, (*taskdata.Task)(consensus), 3, test.faults))
		got := &speller{task: posed, simplices: map[string][][]string{}}
		require.NoError(t, posed.Rounds(test.own, test.rounds).Walk(ctx, got))

		inputs := testkit.Must(protocol.Colorless(ctx, consensus.Inputs(), 3)).Complex()
		owner := func(v simplicial.Vertex) protocol.Process { p, _, _ := coloredtask.Split(inputs.Label(v)); return p }
		built := testkit.Must(protocol.Build(ctx, testkit.Must(protocol.Colored(inputs, 3, owner)), test.rule, test.rounds))
		for _, sigma := range testkit.Must(posed.Simplices(ctx)) {
			var demanded [][]string
			for face := range sigma.Names().Subsets(1, 3) {
				demanded = append(demanded, got.simplices[posed.In.Name(sigma.On(face))]...)
			}
			image := testkit.Must(built.Image(ctx, testkit.Must(inputs.Simplex(posed.In.Labels(sigma)...))))
			want := taskfile.Spell((*flat.Complex)(image))
			for _, simplex := range want {
				for i, label := range simplex {
					v, _ := built.Complex().Vertex(label)
					simplex[i] = strings.ReplaceAll(built.View(v).String(), " ", "")
				}
			}
			require.Equal(t, testkit.Closure(want), testkit.Closure(demanded), "%v on %v", test.own, sigma)
		}
	}
}
