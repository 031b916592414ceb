package approx

import (
	"context"
	"fmt"

	"github.com/sperner-topology/sperner/homology"
	"github.com/sperner-topology/sperner/internal/algebra/smith"
	"github.com/sperner-topology/sperner/internal/search/effort"
	"github.com/sperner-topology/sperner/internal/search/proof"
	"github.com/sperner-topology/sperner/internal/search/sat"
	"github.com/sperner-topology/sperner/internal/search/sealed"
	"github.com/sperner-topology/sperner/internal/text/jsonobject"
	"github.com/sperner-topology/sperner/simplicial"
	"github.com/sperner-topology/sperner/subdivision"
)

// Options tunes the searches. The zero value is ready.
type Options struct {
	// MaxSubdivisions bounds the N of Bary^N in a search. Zero leaves it to
	// time and memory, and a negative number allows no subdivision.
	MaxSubdivisions int
	// Solver is the name or path of a CaDiCaL program, or "" for the embedded SAT solver.
	Solver string
}

func (o Options) subdivisions() int {
	if o.MaxSubdivisions == 0 {
		return subdivision.MaxTimes
	}
	return min(max(o.MaxSubdivisions, 0), subdivision.MaxTimes)
}

// Result answers an extension problem.
type Result struct {
	Answer homology.Answer
	// Reason gives the grounds for yes or no.
	Reason string
	// Tried has a line for each rule that did not settle the question, saying how far it got.
	Tried []string
	// Map is set when the proof is an explicit map.
	Map *Map
	// Proof is set unless the answer is unknown.
	Proof *Proof
}

// Proof is the evidence for an answer, in the form that certificates hold.
type Proof sealed.Proof

// MarshalJSON returns the "proof" object of a certificate.
func (p *Proof) MarshalJSON() ([]byte, error) {
	opened := (*sealed.Proof)(p).Open()
	if opened == nil {
		return []byte("null"), nil
	}
	return jsonobject.Join(proof.Fields(opened)...)
}

func settled(answer homology.Answer, p proof.Proof, format string, args ...any) *Result {
	return &Result{Answer: answer, Reason: fmt.Sprintf(format, args...), Proof: (*Proof)(sealed.Seal(p))}
}

// Solver decides one problem in rounds of growing effort, so that it can share a
// deadline with other work. The rounds do not depend on the clock.
type Solver struct{ rules effort.Runner[Result] }

// NewSolver prepares to decide whether a continuous map is carried by phi.
func NewSolver(phi *simplicial.CarrierMap, options Options) *Solver {
	p, s := newProblem(phi, options), &Solver{}
	s.rules.Add("components", p.components)
	if p.dim > 1 {
		maps := &mapSearch{problem: p}
		s.rules.Add("map without subdivision", maps.direct)
		s.rules.Add("carrier lemma", p.onEveryImage(p.carrierLemma))
		s.rules.Add("chains over Z/2", p.chains(2))
		s.rules.Add("chains over Z", p.chains(smith.Z))
		s.rules.Add("contraction", p.onEveryImage(p.contraction))
		s.rules.Add("loops", p.onEveryImage(p.loops))
		s.rules.Add("map", maps.subdivided)
	}
	return s
}

// onEveryImage holds back a rule that reduces each distinct image until the effort covers that.
func (p *problem) onEveryImage(rule func(context.Context, int) (*Result, error)) func(context.Context, int) (*Result, error) {
	return func(ctx context.Context, steps int) (*Result, error) {
		distinct := map[simplicial.Subcomplex]bool{}
		for f := 0; f < p.k.Len() && p.k.Len() > steps/4; f++ {
			distinct[p.phi.Image(simplicial.Face(f))] = true
			if len(distinct) > steps/4 {
				return nil, effort.ErrNotStarted
			}
		}
		return rule(ctx, steps)
	}
}

// NewLemmaSolver is NewSolver with the carrier lemma as its only rule. It answers
// yes exactly when it proves each Φ(σ) to be (dim σ - 1)-connected.
func NewLemmaSolver(phi *simplicial.CarrierMap) *Solver {
	s := &Solver{}
	s.rules.Add("carrier lemma", newProblem(phi, Options{}).carrierLemma)
	return s
}

// Done reports whether the problem is settled, or no rule has anything left to try.
func (s *Solver) Done() bool { return s.rules.Done() }

// Step runs one round. A rule that does not fit in memory is dropped, not an error.
func (s *Solver) Step(ctx context.Context) error { return s.rules.Step(ctx) }

// Result returns the answer so far.
func (s *Solver) Result() *Result {
	result := Result{Answer: homology.Unknown}
	if s.rules.Answer != nil {
		result = *s.rules.Answer
	}
	result.Tried = s.rules.Notes()
	return &result
}

// Decide runs every rule, cheap ones first, until one settles the problem. At the
// deadline of ctx it answers unknown; without a deadline it may run for hours.
func Decide(ctx context.Context, phi *simplicial.CarrierMap, options Options) (*Result, error) {
	return NewSolver(phi, options).finish(ctx, options)
}

func (s *Solver) finish(ctx context.Context, options Options) (*Result, error) {
	if err := sat.Solver(options.Solver).Check(); err != nil {
		return nil, err
	}
	if err := s.rules.Run(ctx); err != nil {
		return nil, err
	}
	return s.Result(), nil
}
