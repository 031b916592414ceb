package protocol

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/sperner-topology/sperner/simplicial"
)

// View is what one process knows after some round. Views of one complex are
// equal under == exactly when they hold the same knowledge.
type View struct {
	of     *Complex
	round  int
	vertex simplicial.Vertex
}

// View returns the view at a vertex.
func (c *Complex) View(v simplicial.Vertex) View { return View{c, c.Rounds(), v} }

// Round returns the number of rounds that the view has been through.
func (w View) Round() int { return w.round }

// Input returns the vertex of [Inputs.Complex] that the process started with.
func (w View) Input() simplicial.Vertex {
	v := w.vertex
	for _, views := range slices.Backward(w.of.history[:w.round]) {
		v = views.Of(v)[0]
	}
	return v
}

// Process returns the process that has the view.
func (w View) Process() Process { return w.of.inputs.owner[w.Input()] }

// Heard returns the views received in the last round, its own too, in order of
// process. A view of round 0 has heard nothing.
func (w View) Heard() []View {
	if w.round == 0 {
		return nil
	}
	var heard []View
	for _, v := range w.of.history[w.round-1].Of(w.vertex) {
		heard = append(heard, View{w.of, w.round - 1, v})
	}
	slices.SortFunc(heard, func(a, b View) int { return cmp.Compare(a.Process(), b.Process()) })
	return heard
}

// String spells the view out, as in "p0(p0:1 p2:0)". Its length is exponential in the rounds.
func (w View) String() string {
	if w.round == 0 {
		return w.of.inputs.complex.Label(w.vertex)
	}
	var parts []string
	for _, heard := range w.Heard() {
		parts = append(parts, heard.String())
	}
	return fmt.Sprintf("p%d(%s)", w.Process(), strings.Join(parts, " "))
}
