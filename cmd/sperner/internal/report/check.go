package report

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"html/template"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/sperner-topology/sperner/approx"
	"github.com/sperner-topology/sperner/cmd/sperner/internal/picture"
	"github.com/sperner-topology/sperner/internal/resources/bounded"
	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/search/proof"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/storage/survey"
	"github.com/sperner-topology/sperner/simplicial"
	"github.com/sperner-topology/sperner/simplicial/draw"
	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/anytask"
	"github.com/sperner-topology/sperner/solvability/task"
	"github.com/sperner-topology/sperner/solvability/verdict"
	"github.com/sperner-topology/sperner/subdivision"
)

// figure is a picture, or in its caption the reason that there is none.
type figure struct {
	Title, Caption string
	picture        *draw.Picture
	// shown is the complex of the inputs or of the outputs, if the figure is of one.
	shown *simplicial.Complex
}

// SVG is trusted as markup, since package draw escapes all the text in it.
func (f *figure) SVG() template.HTML {
	if f.picture == nil {
		return ""
	}
	return template.HTML(f.picture.SVG())
}

// taskFile is the part of a task's JSON that the page shows.
type taskFile struct {
	Processes int
	Default   string
	Delta     []struct {
		Input []string
		Allow [][]string
	}
}

// evidence is what can be drawn of a proof of any kind.
type evidence struct {
	Kind verdict.Rule
	proof.Table
	Simplices    []proof.Simplex
	Inputs       []proof.Simplex
	Values       []string
	Cochains     []proof.Cochain
	Permutations []proof.EdgePermutation
}

// Check writes the page for a verdict. A picture that is too large is replaced by a line that says so.
func Check(ctx context.Context, w io.Writer, t anytask.Task, answer *anytask.Answer) error {
	var file taskFile
	var certificate struct{ Proof evidence }
	rows, err := deltaRows(ctx, t, &file)
	if err != nil {
		return err
	}
	var unread error
	if answer.Certificate != nil {
		unread = reread(ctx, func(w io.Writer) error { return answer.Certificate.Write(ctx, w) }, &certificate)
	}
	if unread != nil && !budget.Stopped(unread) {
		return unread
	}
	inputs, outputs := show(ctx, "Inputs, I", t.Inputs(), file.Processes), show(ctx, "Outputs, O", t.Outputs(), file.Processes)
	figures, p := []*figure{inputs, outputs}, &certificate.Proof
	plain := t.Colorless()
	if unread != nil {
		figures = append(figures, &figure{Title: "Proof", Caption: "Not drawn: it is too large for the limits."})
	} else if plain != nil && answer.Verdict == solvability.Solvable && inputs.picture != nil && !isInRounds(answer) {
		figures = append(figures, decisions(ctx, plain, answer.Faults, p, inputs, outputs))
	} else if answer.Verdict == solvability.Unsolvable {
		highlight(p, plain != nil, inputs, outputs)
	}
	if errors.Is(ctx.Err(), context.Canceled) {
		return ctx.Err()
	}
	return render(w, "check", struct {
		*anytask.Answer
		Headline headline
		Figures  []*figure
		Delta    [][2]string
	}{answer, headlineOf(answer), figures, rows})
}

// reread decodes the JSON that write writes, if it is short enough to take a small part of the memory limit.
func reread(ctx context.Context, write func(io.Writer) error, to any) error {
	const longest = 16 << 20 // decoding cannot be stopped
	var text bytes.Buffer
	if err := write(bounded.Writer(ctx, bounded.AtMost(min(budget.Memory(ctx)/32, longest), &text))); err != nil {
		return err
	}
	return json.Unmarshal(text.Bytes(), to)
}

// deltaRows reads a task into file, and returns the table of its Δ.
func deltaRows(ctx context.Context, t anytask.Task, file *taskFile) ([][2]string, error) {
	err := reread(ctx, t.WriteJSON, file)
	if budget.Stopped(err) {
		return [][2]string{{"…", "not shown: the task is too large for the limits"}}, nil
	}
	return file.rows(), err
}

func (f taskFile) rows() (rows [][2]string) {
	const shown = 60
	for _, e := range f.Delta[:min(len(f.Delta), shown)] {
		var allow []string
		for _, labels := range e.Allow[:min(len(e.Allow), shown)] {
			allow = append(allow, "{"+strings.Join(labels, ", ")+"}")
		}
		if len(e.Allow) > shown {
			allow = append(allow, fmt.Sprintf("and %d more", len(e.Allow)-shown))
		}
		rows = append(rows, [2]string{"{" + strings.Join(e.Input, ", ") + "}", cmp.Or(strings.Join(allow, " "), "nothing")})
	}
	if len(f.Delta) > shown {
		rows = append(rows, [2]string{"…", fmt.Sprintf("%d more entries", len(f.Delta)-shown)})
	}
	if meaning := map[string]string{"any": "any output", "inputs": "the outputs on its own labels", "faces": "what its listed faces allow"}[f.Default]; meaning != "" {
		rows = append(rows, [2]string{"any that is not listed", meaning})
	}
	return rows
}

// show draws as high a skeleton as has room, up to dimension 2.
func show(ctx context.Context, title string, c *simplicial.Complex, processes int) *figure {
	f, dim := &figure{Title: title, shown: c}, min(c.Dim(), 2)
	for dim > 0 && survey.SkeletonBound((*flat.Complex)(c), dim) > draw.MaxFaces/4 {
		dim--
	}
	skeleton, err := c.Skeleton(ctx, dim)
	if err == nil {
		f.picture, err = draw.New(ctx, skeleton, draw.Options{Title: title})
	}
	f.Caption = fmt.Sprintf("Dimension %d, with %s vertices. ", c.Dim(), budget.Count(float64(c.NumVertices())))
	if err != nil {
		f.Caption += "Not drawn: " + err.Error() + "."
		return f
	}
	if dim < c.Dim() {
		f.Caption += fmt.Sprintf("Only the %d-skeleton is drawn. ", dim)
	}
	if processes > 0 {
		picture.ColorByProcess(f.picture, processes, func(v simplicial.Vertex) (p int) {
			_, _ = fmt.Sscanf(c.Label(v), "p%d:", &p) // a colored task has only such labels
			return p
		})
	}
	return f
}

// decisions draws the subdivided inputs, each vertex in the colour of its output.
func decisions(ctx context.Context, t *task.Task, faults int, p *evidence, inputs, outputs *figure) *figure {
	f, dim := &figure{Title: "Decisions"}, min(faults, t.Inputs().Dim(), 2)
	m, err := decisionMap(ctx, t, dim, p)
	if err == nil {
		f.picture, err = picture.Subdivided(ctx, f.Title, m.Domain, inputs.picture)
	}
	if err != nil {
		f.Caption = "Not drawn: " + err.Error() + "."
		return f
	}
	f.Caption = fmt.Sprintf("The %d-skeleton of the inputs, subdivided %s. Each vertex has the colour of the output that the map gives it.", dim, budget.Plural(m.Domain.Times(), "time"))
	n := t.Outputs().NumVertices()
	f.picture.SetColors(n, func(v simplicial.Vertex) int { return int(m.Image[v]) })
	if n <= 24 {
		f.picture.SetLegend((*flat.Complex)(t.Outputs()).Labels(flat.Identity(n)))
	}
	if outputs.picture != nil {
		outputs.picture.SetColors(n, func(w simplicial.Vertex) int { return int(w) })
	}
	return f
}

// decisionMap returns the proof's own map on a skeleton, or finds one if the proof has none.
func decisionMap(ctx context.Context, t *task.Task, dim int, p *evidence) (*approx.Map, error) {
	phi, err := t.CarrierMap(ctx, dim)
	if err != nil {
		return nil, err
	}
	if p.Kind != verdict.Map && p.Kind != verdict.NoCommunication {
		found, err := approx.FindMap(ctx, phi, approx.Options{MaxSubdivisions: 12 / max(dim*dim-1, 1)})
		if err == nil && found.Map == nil {
			err = errors.New("the proof has no explicit map, and none small enough to draw was found")
		}
		return cmp.Or(found, &approx.Result{}).Map, err
	}
	levels, err := p.Index(proof.FaceKey)
	if err != nil {
		return nil, err
	}
	s, err := subdivision.Barycentric(ctx, phi.Domain().Complex(), len(levels))
	if err != nil {
		return nil, err
	}
	var at []flat.Vertex // the proof's number for each vertex of a level
	for v := range simplicial.Vertex(s.NumVertices(0)) {
		at = append(at, flat.Vertex(slices.Index(p.Vertices, s.Base().Label(v))))
	}
	for level, index := range levels {
		below := at
		at = make([]flat.Vertex, s.NumVertices(level+1))
		for v := range at {
			row := s.Parents(level+1, simplicial.Vertex(v))
			for i, u := range row {
				row[i] = below[u]
			}
			at[v] = index[proof.FaceKey(row)]
		}
	}
	for v, i := range at {
		at[v], _ = t.Outputs().Vertex(p.Image[i])
	}
	return &approx.Map{Domain: s, Image: at}, nil
}

// highlight marks the simplices that an obstruction names.
func highlight(p *evidence, colorless bool, inputs, outputs *figure) {
	if slices.Contains([]verdict.Rule{verdict.RoundComponents, verdict.RoundChains, verdict.RoundClauses}, p.Kind) {
		// Their other simplices are of the protocol complex, or of one of the proof's own.
		inputs.mark(p.Inputs, colorless, "Red marks the inputs of the executions that the proof follows.")
		return
	}
	in, out := append(slices.Clone(p.Simplices), p.Values), [][]string(nil)
	for _, cochain := range p.Cochains {
		in = append(in, cochain.At)
		for _, term := range cochain.Terms {
			out = append(out, term.Simplex)
		}
	}
	for _, edge := range p.Permutations {
		out = append(out, edge.Edge)
	}
	inputs.mark(in, colorless, "Red marks the inputs on which the task fails.")
	outputs.mark(out, colorless, "Red marks the outputs that the proof counts.")
}

func (f *figure) mark(simplices [][]string, colorless bool, caption string) {
	if f.picture == nil || len(simplices) == 0 {
		return
	}
	for _, labels := range simplices {
		f.picture.Mark(plainLabels(labels, colorless, f.shown))
	}
	f.Caption += caption
}

var coloredLabel = regexp.MustCompile(`(p\d+:)((?:[^\\ ]|\\.)*)`)

// plainLabels takes apart the names of colored simplices, which a colored proof has for vertices.
func plainLabels(labels []string, colorless bool, in *simplicial.Complex) (plain []string) {
	for _, label := range labels {
		if _, ok := in.Vertex(label); ok {
			plain = append(plain, label)
			continue
		}
		for _, match := range coloredLabel.FindAllStringSubmatch(label, -1) {
			value := strings.NewReplacer(`\\`, `\`, `\ `, " ").Replace(match[2])
			if !colorless {
				value = match[1] + value
			}
			plain = append(plain, value)
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(plain)))
}
