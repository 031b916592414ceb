// Package decision searches a protocol complex for a decision map, or for a proof that it has none.
//
// Start at [Search]. It tries small parts of the complex before the whole (parts.go), and on each
// the rules of topology (round_components.go, round_chains.go) before SAT (round_clauses.go).
// A map is sought among the symmetric ones first (symmetry.go). Nothing here is trusted: every
// result is a proof for the checker.
package decision
