package script

import (
	"context"
	"slices"

	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/storage/listing"
	"github.com/sperner-topology/sperner/solvability/internal/taskdata"
)

// side is some simplices, on vertices that may not all be used.
type side struct {
	labels    []string
	simplices [][]flat.Vertex
}

// complex keeps the vertices that are used, in their order, and gives the new number of each.
func (s side) complex(ctx context.Context) (*flat.Complex, []flat.Vertex, error) {
	var rows flat.Rows
	for _, row := range s.simplices {
		rows.Add(row)
	}
	all, old := listing.Restrict(len(s.labels), rows, func(v flat.Vertex) string { return s.labels[v] })
	number := make([]flat.Vertex, len(s.labels))
	for v, was := range old {
		number[was] = flat.Vertex(v)
	}
	facets, err := all.Facets(ctx)
	return flat.New(all.NumVertices(), facets, all.Label), number, err
}

// assemble makes a task of entries that list every input that counts. The outputs are all that they allow.
// An entry that allows all that it could is left to the default.
func assemble(ctx context.Context, inputs side, outputLabels []string, entries []*taskdata.Entry) (spec taskdata.Spec, err error) {
	outputs := side{labels: outputLabels}
	for _, e := range entries {
		outputs.simplices = append(outputs.simplices, e.Allow...)
	}
	var in, out []flat.Vertex
	spec.Inputs, in, err = inputs.complex(ctx)
	if err != nil {
		return spec, err
	}
	spec.Outputs, out, err = outputs.complex(ctx)
	if err != nil {
		return spec, err
	}
	for _, e := range entries {
		if isAllOf(spec.Outputs, e.Allow, out) {
			spec.Default = taskdata.Any
			continue
		}
		renumber(e.Input, in)
		for _, row := range e.Allow {
			renumber(row, out)
		}
		spec.Entries = append(spec.Entries, e)
	}
	return spec, nil
}

func renumber(row, number []flat.Vertex) {
	for i, v := range row {
		row[i] = number[v]
	}
}

// isAllOf reports whether some distinct simplices of c, in the old numbers, are its facets.
func isAllOf(c *flat.Complex, simplices [][]flat.Vertex, number []flat.Vertex) bool {
	if len(simplices) != c.Rows().Len() {
		return false
	}
	for _, simplex := range simplices {
		row := slices.Clone(simplex)
		renumber(row, number)
		for facet := range c.Cofaces(row) {
			if len(facet) > len(row) {
				return false
			}
		}
	}
	return true
}
