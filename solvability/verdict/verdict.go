// Package verdict names the answers to a question of solvability, and the rules that prove them.
package verdict

// Verdict says whether a task can be solved.
type Verdict string

// The verdicts.
const (
	Solvable   Verdict = "solvable"
	Unsolvable Verdict = "unsolvable"
	Unknown    Verdict = "unknown"
)

// Rule names the kind of a proof. Each has a section in docs/verdicts.md, and later releases may add more.
type Rule string

// The rules about continuous maps.
const (
	Map          Rule = "map"
	CarrierLemma Rule = "carrier-lemma"
	Contraction  Rule = "contraction"
	Components   Rule = "components"
	Chains       Rule = "chains"
	Loops        Rule = "loops"
)

// The rules about processes.
const (
	NoCommunication  Rule = "no-communication"
	Partition        Rule = "partition"
	AmbiguousInputs  Rule = "ambiguous-inputs"
	SafeAreas        Rule = "safe-areas"
	DecisionMap      Rule = "decision-map"
	NoOutput         Rule = "no-output"
	NamedMaps        Rule = "named-maps"
	OneFault         Rule = "one-fault"
	FirstHeard       Rule = "first-heard"
	OneExchange      Rule = "one-exchange"
	DecisionTables   Rule = "decision-tables"
	Suspects         Rule = "suspects"
	TwoFaced         Rule = "two-faced"
	LateInputs       Rule = "late-inputs"
	Grouping         Rule = "grouping"
	SlackPartition   Rule = "slack-partition"
	PinnedMap        Rule = "pinned-map"
	ColoredPartition Rule = "colored-partition"
	Splitting        Rule = "splitting"
)

// The rules that bound the number of rounds from below.
const (
	RoundComponents Rule = "round-components"
	RoundChains     Rule = "round-chains"
	RoundClauses    Rule = "round-clauses"
)
