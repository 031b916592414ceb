package report

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/batch"
)

// infinite is the lower bound of what no number of rounds solves, and the upper bound where no protocol is known.
const infinite = math.MaxInt

// bound is one side of the least number of rounds, with the reason that its row gives.
type bound struct {
	rounds int
	why    string
}

type bounds struct{ lower, upper bound }

// bounds returns what one row proves.
func (e *entry) bounds() bounds {
	orInfinite := func(n *int) int {
		if n == nil {
			return infinite
		}
		return *n
	}
	atLeast, atMost := 0, infinite
	if e.RefutedRounds != nil {
		atLeast = *e.RefutedRounds + 1
	}
	switch e.Verdict {
	case "":
		atLeast, atMost = orInfinite(e.AtLeast), orInfinite(e.AtMost)
	case solvability.Solvable:
		atMost = orInfinite(e.Rounds)
	case solvability.Unsolvable:
		if e.Rounds != nil {
			atLeast = max(atLeast, *e.Rounds+1)
		}
	}
	return bounds{bound{atLeast, e.hint()}, bound{atMost, e.hint()}}
}

// join takes the better of each side.
func (b bounds) join(other bounds) bounds {
	if other.lower.rounds > b.lower.rounds {
		b.lower = other.lower
	}
	if other.upper.rounds < b.upper.rounds {
		b.upper = other.upper
	}
	return b
}

var mixedRounds = cell{string(mixed), marks[mixed], "several jobs have this name, and their bounds differ"}

func (b bounds) cell() cell {
	atLeast, atMost := b.lower.rounds, b.upper.rounds
	both := strings.Join(slices.Compact([]string{b.lower.why, b.upper.why}), "\n")
	switch {
	case atLeast > atMost:
		return mixedRounds
	case atLeast == infinite:
		return cell{string(batch.Unsolvable), "never", b.lower.why}
	case atLeast == atMost:
		return cell{string(batch.Solvable), strconv.Itoa(atMost), both}
	case atMost != infinite:
		return cell{"between", fmt.Sprintf("%d to %d", atLeast, atMost), both}
	case atLeast > 0:
		return cell{string(batch.Unknown), fmt.Sprintf("≥ %d", atLeast), b.lower.why}
	}
	return cell{string(batch.Unknown), marks[batch.Unknown], b.lower.why}
}

// roundCounts is the tally of the results about rounds at a point. Different tasks
// may share a name, so bounds are joined only if they have the same subject and files.
type roundCounts map[[2]string]bounds

func (c roundCounts) with(e *entry) roundCounts {
	subject, found := [2]string{e.Origin.Subject, string(e.Origin.Files)}, e.bounds()
	if c == nil {
		c = roundCounts{}
	}
	if earlier, ok := c[subject]; ok {
		found = earlier.join(found)
	}
	c[subject] = found
	return c
}

func (c roundCounts) cell() (shown cell) {
	for _, subject := range slices.SortedFunc(maps.Keys(c), func(a, b [2]string) int { return slices.Compare(a[:], b[:]) }) {
		next := c[subject].cell()
		if shown.Text != "" && shown.Text != next.Text {
			return mixedRounds
		}
		shown = next
	}
	return shown
}
