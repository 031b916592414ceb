package shrink

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/storage/listing"
)

// All stands for every dimension. It leaves room for adding a little.
const All = math.MaxInt32 - 8

// Definition describes a complex that may be too large to list.
type Definition interface {
	// Models yields models that hold through ever higher dimensions, so that a
	// caller who finds a hole can stop early. The first holds through least, and
	// the last through most, or further.
	Models(ctx context.Context, least, most int) iter.Seq2[*Model, error]
	// Count returns the numbers of faces of dimensions 0 to most, as far as there
	// are any, or nil if they are too many to count quickly.
	Count(ctx context.Context, most int) ([]int, error)
	// List returns the complex itself.
	List(ctx context.Context) (*flat.Complex, error)
}

// Sealed lets a public type hold a definition without exposing it.
type Sealed struct{ definition Definition }

// Seal wraps a definition.
func Seal(d Definition) *Sealed { return &Sealed{d} }

// Open returns the definition.
func (s *Sealed) Open() Definition {
	if s == nil || s.definition == nil {
		return Listed(new(flat.Complex))
	}
	return s.definition
}

// Model is a complex with a map to the defined one. That map is an isomorphism
// on homotopy groups, and so on homology, in dimensions 0 to Through.
type Model struct {
	Complex *flat.Complex
	Through int
	// Whole says that Complex is the defined complex, or holds its (Through+1)-skeleton, with its vertices and labels.
	Whole bool
	// Back prepares the way back, unless the model is whole. It is called only for a witness.
	Back func(context.Context) (*Way, error)
}

// First returns the first of some models.
func First(models iter.Seq2[*Model, error]) (first *Model, err error) {
	for first, err = range models {
		break
	}
	return first, err
}

// Stepwise is Models for a definition that makes each model apart.
func Stepwise(least, most int, model func(k int) (*Model, error)) iter.Seq2[*Model, error] {
	return func(yield func(*Model, error) bool) {
		for k := least; ; {
			m, err := model(k)
			if !yield(m, err) || err != nil || m.Through >= most {
				return
			}
			k = m.Through + 1
		}
	}
}

// Way returns the way back to the defined complex.
func (m *Model) Way(ctx context.Context) (*Way, error) {
	if m.Back == nil {
		return &Way{Label: m.Complex.Label}, nil
	}
	return m.Back(ctx)
}

// Over makes a model of the complex of base into a model of what base models.
func (m *Model) Over(base *Model) *Model {
	if m.Whole {
		return &Model{Complex: m.Complex, Through: min(m.Through, base.Through), Whole: base.Whole, Back: base.Back}
	}
	return &Model{Complex: m.Complex, Through: min(m.Through, base.Through), Back: func(ctx context.Context) (*Way, error) {
		first, err := m.Way(ctx)
		if err != nil {
			return nil, err
		}
		rest, err := base.Way(ctx)
		if err != nil {
			return nil, err
		}
		return &Way{Lifts: slices.Concat(first.Lifts, rest.Lifts), Label: rest.Label}, nil
	}}
}

// Explain adds to a refusal for size how far the complex had been shrunk.
func (m *Model) Explain(err error) error {
	if m.Whole || !errors.As(err, new(*budget.Error)) {
		return err
	}
	return fmt.Errorf("after shrinking to %s, %w", SizeOf(m.Complex), err)
}

// Subcomplex returns the model made of some simplices of a complex with so many vertices.
func Subcomplex(vertices int, rows flat.Rows, label func(flat.Vertex) string, through int) *Model {
	c, original := listing.Restrict(vertices, rows, label)
	way := &Way{Lifts: []Lift{Rename(Lookup(original))}, Label: label}
	return &Model{Complex: c, Through: through, Back: func(context.Context) (*Way, error) { return way, nil }}
}

// Points returns the model, through dimension 0, that has one vertex for each component.
func Points(roots []flat.Vertex, label func(flat.Vertex) string) *Model {
	c := flat.New(len(roots), flat.Rows{flat.Identity(len(roots))}, func(v flat.Vertex) string { return label(roots[v]) })
	way := &Way{Lifts: []Lift{Rename(Lookup(roots))}, Label: label}
	return &Model{Complex: c, Back: func(context.Context) (*Way, error) { return way, nil }}
}
