// Package solvability decides whether processes can solve a colorless task.
//
// [Check] answers solvable or unsolvable only with a certificate that the
// independent checker in package certificate has accepted. Otherwise it answers
// unknown, and says what it tried. The question is undecidable for two or more
// faults, so give the context a deadline.
//
// Package anytask also counts rounds, and takes message adversaries.
//
// The rules rest on Mendes, Tasson and Herlihy, "Distributed Computability in
// Byzantine Asynchronous Systems" (STOC 2014), whose theorem numbers the
// explanations use. docs/verdicts.md states and proves each rule.
package solvability
