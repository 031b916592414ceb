package prover

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/sperner-topology/sperner/approx"
	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/search/proof"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/storage/survey"
	"github.com/sperner-topology/sperner/simplicial"
	"github.com/sperner-topology/sperner/solvability/internal/checker"
)

// viewExamples is how many areas, simplices or tables an argument about views shows.
const viewExamples = 8

// explainViews is the first step of both arguments.
func (q *question) explainViews() string {
	return fmt.Sprintf("Each process reliably broadcasts its input, and reports the inputs that it has accepted. Since %d > 3·%d, each honest process obtains a view: "+
		`a multiset of %d to %d inputs, at most %d of them from liars, written like "a"*2 "b"*1. Any two of these views are ordered by containment.`,
		q.Processes, q.Faults, q.Processes-q.Faults, q.Processes, q.Faults)
}

const explainAgreement = "The processes run one round of barycentric agreement on their views for each subdivision that the map needs. A process accepts only a value " +
	"that it could have computed itself, so the liars add nothing, and the honest end on one simplex within one chain of views."

// explainAreas completes the argument, given steps that show a map to exist.
func (q *question) explainAreas(mapExists []string) []string {
	return slices.Concat([]string{q.explainViews(),
		fmt.Sprintf("The safe area of a view holds the outputs that are allowed for every input simplex that leaves out at most %d of its entries. "+
			"The honest inputs are such a simplex, so safe outputs are right. A larger view has a safe area at least as large.", q.Faults)},
		mapExists,
		[]string{explainAgreement, "Each decides the image of its vertex. The decisions form a simplex of the safe area of the chain's largest view, so by step 2 they are right."})
}

func (q *question) explainLemma(areas []*safeArea) []string {
	areas = slices.SortedStableFunc(slices.Values(areas), func(a, b *safeArea) int { return cmp.Compare(a.Len(), b.Len()) })
	steps := []string{fmt.Sprintf("The views have %s. A view of %d+k entries needs a (k-1)-connected one.", budget.Plural(len(areas), "distinct safe area"), q.Processes-q.Faults)}
	for _, area := range areas[:min(len(areas), viewExamples)] {
		property := fmt.Sprintf("is %d-connected", area.extra-1)
		switch {
		case area.extra > survey.Dim(area.Subcomplex):
			property = "is contractible"
		case area.extra == 0:
			property = "is not empty"
		case area.extra == 1:
			property = "is connected"
		}
		step := fmt.Sprintf("The area %s %s, which is enough for every view that has it", area.describe(), property)
		if area.view != "" {
			step += ", such as " + area.view
		}
		steps = append(steps, step+".")
	}
	if len(areas) > viewExamples {
		steps = append(steps, fmt.Sprintf("The certificate shows the same of the remaining %s.", budget.Plural(len(areas)-viewExamples, "area")))
	}
	return append(steps, fmt.Sprintf("A chain whose largest view has %d+k entries has dimension at most k. So by the carrier lemma, a simplicial map on some "+
		"subdivision of the chains of views sends each chain into the safe area of its largest view.", q.Processes-q.Faults))
}

// describe lists the area's first few facets.
func (a *safeArea) describe() string {
	var facets [][]flat.Vertex
	area := (*flat.Complex)(simplicial.Subcomplex(a.Subcomplex).Complex())
	rows := slices.Collect(area.Rows().All())
	for _, row := range slices.Backward(rows) {
		if len(facets) <= viewExamples && !slices.ContainsFunc(facets, func(facet []flat.Vertex) bool { return flat.IsSubset(row, facet) }) {
			facets = append(facets, row)
		}
	}
	var shown []string
	for _, facet := range slices.Backward(facets[:min(len(facets), viewExamples)]) {
		shown = append(shown, braced(area.Labels(facet)))
	}
	if len(facets) > viewExamples {
		shown = append(shown, "...")
	}
	return strings.Join(shown, " ∪ ")
}

func (q *question) explainAreaMap(r *approx.Result, reason string) []string {
	steps := []string{"Let each chain of views have the safe area of its largest view. Then, " + reason + ", as the certificate shows in full."}
	m, explicit := opened(r).(*proof.Map)
	if !explicit {
		return append(steps, "So a simplicial map on some subdivision of the chains of views sends each chain into its safe area.")
	}
	if len(m.Levels) > 0 {
		return steps
	}
	return append(steps, examplesOf(m, func(output string) string { return "the output " + flat.Quote(output) })...)
}

// examplesOf says which views a map with no subdivision sends to each of its first few images.
func examplesOf(m *proof.Map, describe func(image string) string) (steps []string) {
	var images []string
	sources := map[string][]string{}
	for v, image := range m.Image {
		if sources[image] == nil {
			images = append(images, image)
		}
		sources[image] = append(sources[image], m.Vertices[v])
	}
	for _, image := range images[:min(len(images), viewExamples)] {
		step := fmt.Sprintf("The map gives %s to the view %s", describe(image), sources[image][0])
		if len(sources[image]) > 1 {
			step += ", and to " + budget.Plural(len(sources[image])-1, "other")
		}
		steps = append(steps, step+".")
	}
	if len(images) > viewExamples {
		steps = append(steps, "The certificate has the images of the other views.")
	}
	return steps
}

func (q *question) explainTables(p *checker.DecisionTables) []string {
	m, tables := p.Extension.Proof.(*proof.Map), budget.Plural(len(p.Tables), "table")
	steps := []string{q.explainViews(),
		fmt.Sprintf("Call an input simplex possible for a view of m entries if it leaves out at most %d of them, and at most %d-m of its values are missing from the view. "+
			"The honest inputs are possible.", q.Faults, q.Processes),
		"A table gives an output to each input value. Some tables are safe for a view if, for each possible simplex, all that they give to its values is together allowed for it.",
		fmt.Sprintf("The certificate maps each view to one of %s, so that the tables of any chain of views are safe for the largest.", tables)}
	describe := func(name string) string {
		var parts []string
		for v, output := range p.Tables[slices.Index(p.Names, name)][:min(len(p.Values), 2*viewExamples)] {
			parts = append(parts, flat.Quote(p.Values[v])+" → "+flat.Quote(output))
		}
		if len(parts) < len(p.Values) {
			parts = append(parts, "...")
		}
		return "the table (" + strings.Join(parts, ", ") + ")"
	}
	if len(m.Levels) == 0 {
		steps = append(steps, examplesOf(m, describe)...)
	} else {
		steps = append(steps[:3], fmt.Sprintf("The certificate maps each vertex of the chains of views, subdivided %s, to one of %s, "+
			"so that the tables of any simplex are safe for the largest view of its chain.", budget.Plural(len(m.Levels), "time"), tables), explainAgreement)
	}
	return append(steps, "Each process decides what its table gives to its own input. By step 4 the honest hold tables that are safe for one view, "+
		"and by step 2 their inputs are possible for it. So their decisions are allowed.")
}
