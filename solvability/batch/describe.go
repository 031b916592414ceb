package batch

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/solvability"
)

// String sums the result up on one line. It replaces that of the embedded System, which only a check has.
func (r Result) String() string {
	line := cmp.Or(r.ID.String(), r.Name) + ": " + r.describe()
	if r.Omitted != "" {
		line += " (" + r.Omitted + ")"
	}
	return line
}

func (r Result) describe() string {
	switch {
	case r.Error != "":
		return "error: " + r.Error
	case r.Model != "":
		return fmt.Sprintf("%s for %s", r.finding(), r.System)
	case r.Complexes != nil:
		parts := make([]string, len(r.Complexes))
		for i, part := range r.Complexes {
			parts[i] = part.String()
		}
		return strings.Join(parts, "; ")
	case r.Betti != nil && r.Torsion != nil:
		return fmt.Sprintf("Betti numbers %v, torsion %v", r.Betti, r.Torsion)
	case r.Betti != nil:
		return fmt.Sprintf("Betti numbers %v", r.Betti)
	case r.Connected != "":
		return fmt.Sprintf("connected: %s, since %s", r.Connected, r.Reason)
	}
	return r.Reason
}

// finding says what was found about a task.
func (r *Result) finding() string {
	switch {
	case r.countsRounds():
		return r.describeBounds()
	case r.Rounds != nil && r.Verdict != solvability.Solvable:
		return fmt.Sprintf("%s in %s", r.Verdict, budget.Plural(*r.Rounds, "round"))
	}
	return string(r.Verdict)
}
