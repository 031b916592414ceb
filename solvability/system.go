package solvability

import (
	"github.com/sperner-topology/sperner/solvability/certificate"
	"github.com/sperner-topology/sperner/solvability/model"
	"github.com/sperner-topology/sperner/solvability/verdict"
)

// Model says how processes communicate and how they fail. It is a string type.
type Model = model.Model

// The models.
const (
	SharedMemory   Model = model.SharedMemory
	MessagePassing Model = model.MessagePassing
	Byzantine      Model = model.Byzantine
	// These run in rounds. Package anytask counts them, and takes the rule of the last two.
	Synchronous Model = model.Synchronous
	Graphs      Model = model.Graphs
	Custom      Model = model.Custom
)

// System is a model with a number of processes, at most Faults of which fail:
//
//	Model     Model
//	Processes int
//	Faults    int
//
// Its methods are Validate and String.
type System = model.System

// Verdict says whether a task can be solved. It is a string type.
type Verdict = verdict.Verdict

// The verdicts.
const (
	Solvable   Verdict = verdict.Solvable
	Unsolvable Verdict = verdict.Unsolvable
	Unknown    Verdict = verdict.Unknown
)

// Rule names the kind of a proof, such as [verdict.Map] or [verdict.AmbiguousInputs]. It is a string type.
type Rule = verdict.Rule

// Options tunes a check. The zero value is ready.
type Options struct {
	// Map asks that a solvable verdict rest on an explicit map, on the least
	// subdivision that the search reaches. If none is found, the other proof stands.
	Map bool
	// MaxSubdivisions bounds the N of Bary^N in a search. Zero leaves it to
	// time and memory, and a negative number allows no subdivision.
	MaxSubdivisions int
	// Explain asks for the steps of the argument.
	Explain bool
	// Solver is the name or path of a CaDiCaL program, or "" for the embedded SAT solver.
	Solver string
}

// Result is the answer to one question.
type Result struct {
	Verdict Verdict `json:"verdict"`
	// Reason explains the verdict in the task's labels.
	Reason string `json:"reason"`
	// Rule is the kind of proof, and Basis names the theorem that it rests on.
	Rule  Rule   `json:"rule,omitempty"`
	Basis string `json:"basis,omitempty"`
	// Subdivisions is the N of an explicit map on Bary^N skel^t I, when
	// Options.Map is set. Minimal says whether every smaller N was refuted.
	Subdivisions *int  `json:"subdivisions,omitempty"`
	Minimal      *bool `json:"minimal,omitempty"`
	// Tried says how far each rule got, when the verdict is unknown or the map that was asked for is missing.
	Tried []string `json:"tried,omitempty"`
	// Steps is a numbered argument for the verdict, when Options.Explain is set. A step may cite an earlier one, from 1.
	Steps []string `json:"steps,omitempty"`
	// Certificate is nil when the verdict is unknown.
	Certificate *certificate.Certificate `json:"-"`
}
