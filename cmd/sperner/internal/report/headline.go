package report

import (
	"fmt"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/anytask"
	"github.com/sperner-topology/sperner/solvability/batch"
)

// headline is a verdict as a page shows it. Scope says what one about some number of rounds leaves open.
type headline struct{ Class, Text, Scope string }

func headlineOf(answer *anytask.Answer) headline {
	plain := string(answer.Verdict)
	if !isBounded(answer) {
		return headline{Class: plain, Text: plain}
	}
	rounds := budget.Plural(*answer.Rounds, "round")
	scope := "This verdict is about the protocols of " + rounds + "."
	switch answer.Verdict {
	case solvability.Solvable:
		return headline{plain, "solvable in " + rounds, scope}
	case solvability.Unsolvable:
		return headline{string(batch.TooFewRounds), "unsolvable in " + rounds, scope + " By itself it says nothing of longer ones."}
	}
	return headline{plain, fmt.Sprintf("%s for %s", plain, rounds), scope}
}

// isBounded reports whether some number of rounds was asked about. A solvable answer also has the Rounds that a search found.
func isBounded(answer *anytask.Answer) bool {
	if answer.Rounds == nil || answer.Verdict != solvability.Solvable || answer.Certificate == nil {
		return answer.Rounds != nil
	}
	_, asked := answer.Certificate.Rounds()
	return asked
}

// isInRounds reports whether a protocol is one of rounds, which no map on a subdivision of the inputs shows.
func isInRounds(answer *anytask.Answer) bool {
	return isBounded(answer) || answer.Model == solvability.Synchronous || answer.Model == solvability.Graphs || answer.Model == solvability.Custom
}
