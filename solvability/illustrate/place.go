package illustrate

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/simplicial"
	"github.com/sperner-topology/sperner/simplicial/draw"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
)

// place returns a position for each vertex.
func (p *protocolComplex) place(ctx context.Context) ([]draw.Point, error) {
	if p.processes == 3 && len(p.starts) == 1 && p.fillsTheTriangle() {
		return p.inTriangle(), nil
	}
	faces, err := p.complex.Index(ctx)
	if err != nil {
		return nil, err
	}
	if faces.Len() > draw.MaxFaces { // before the layout, which takes long
		return nil, tooLarge(faces.Len())
	}
	pieces, err := piecesOf(ctx, faces)
	if err != nil {
		return nil, err
	}
	// Like goes beside like.
	slices.SortStableFunc(pieces, func(a, b *piece) int {
		return cmp.Or(len(b.vertices)-len(a.vertices), byValue(p.decision(a.vertices[0]), p.decision(b.vertices[0])))
	})
	return pack(pieces, p.complex.NumVertices()), nil
}

// fillsTheTriangle reports whether inTriangle keeps the views apart: in a subdivision it does, and after any one round.
func (p *protocolComplex) fillsTheTriangle() bool {
	return p.table.Protocol == coloredtask.Immediate || len(p.table.Levels) <= 1 && !p.table.Protocol.IsLockstep()
}

// inTriangle puts the inputs at the corners, and each view among those that it has heard, away from its own past.
func (p *protocolComplex) inTriangle() []draw.Point {
	at := map[flat.Vertex]draw.Point{}
	for i, corner := range draw.Polygon(3) {
		at[p.starts[0][i]] = corner
	}
	for level, rows := range p.table.Levels {
		next := map[flat.Vertex]draw.Point{}
		for v := range p.views[level+1] {
			var sum draw.Point
			for i, u := range rows[v] {
				weight := float64(min(i+1, 2)) / float64(2*len(rows[v])-1)
				sum = draw.Point{X: sum.X + weight*at[flat.Vertex(u)].X, Y: sum.Y + weight*at[flat.Vertex(u)].Y}
			}
			next[v] = sum
		}
		at = next
	}
	points := make([]draw.Point, len(p.entry))
	for v, entry := range p.entry {
		points[v] = at[entry]
	}
	return points
}

// piece is a connected component, laid out with edges of about unit length, from the origin to size.
type piece struct {
	vertices []flat.Vertex
	points   []draw.Point
	size     draw.Point
}

func piecesOf(ctx context.Context, faces *flat.Index) ([]*piece, error) {
	var pieces []*piece
	seen := make([]bool, faces.Complex().NumVertices())
	// A search that starts from a vertex of least degree lists a path from one end, and goes round a cycle.
	byDegree := flat.Identity(len(seen))
	slices.SortStableFunc(byDegree, func(u, v flat.Vertex) int { return len(faces.Edges(u)) - len(faces.Edges(v)) })
	for _, start := range byDegree {
		if seen[start] {
			continue
		}
		c := &piece{vertices: reach(faces, start, seen)}
		if err := c.layOut(ctx, faces); err != nil {
			return nil, err
		}
		pieces = append(pieces, c)
	}
	return pieces, nil
}

// reach lists a component, depth first.
func reach(faces *flat.Index, start flat.Vertex, seen []bool) (found []flat.Vertex) {
	for stack := []flat.Vertex{start}; len(stack) > 0; {
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if seen[v] {
			continue
		}
		seen[v] = true
		found = append(found, v)
		for _, edge := range faces.Edges(v) {
			stack = append(stack, faces.Row(edge)[0]^faces.Row(edge)[1]^v)
		}
	}
	return found
}

func (c *piece) layOut(ctx context.Context, faces *flat.Index) (err error) {
	switch {
	case slices.ContainsFunc(c.vertices, func(v flat.Vertex) bool { return len(faces.Edges(v)) > 2 }):
		c.points, err = byStress(ctx, faces, c.vertices)
	case len(faces.Edges(c.vertices[0])) < 2:
		c.points = path(len(c.vertices))
	default:
		c.points = scaled(draw.Polygon(len(c.vertices)), 0.5/math.Sin(math.Pi/float64(len(c.vertices))))
	}
	low := draw.Point{X: math.Inf(1), Y: math.Inf(1)}
	for _, at := range c.points {
		low = draw.Point{X: min(low.X, at.X), Y: min(low.Y, at.Y)}
	}
	for i, at := range c.points {
		c.points[i] = draw.Point{X: at.X - low.X, Y: at.Y - low.Y}
		c.size = draw.Point{X: max(c.size.X, c.points[i].X), Y: max(c.size.Y, c.points[i].Y)}
	}
	return err
}

// path is a straight line, which winds back and forth if it is too long for its marks to stay apart.
func path(vertices int) []draw.Point {
	const longest, rowGap = 28, 2
	width := vertices
	if vertices > longest {
		width = max(longest/2, int(math.Ceil(math.Sqrt(float64(rowGap*vertices)))))
	}
	points := make([]draw.Point, vertices)
	for i := range points {
		row, column := i/width, i%width
		if row%2 == 1 {
			column = width - 1 - column
		}
		points[i] = draw.Point{X: float64(column), Y: float64(rowGap * row)}
	}
	return points
}

// byStress has package draw lay out the edges of a component.
func byStress(ctx context.Context, faces *flat.Index, vertices []flat.Vertex) ([]draw.Point, error) {
	local := map[flat.Vertex]flat.Vertex{}
	for i, v := range vertices {
		local[v] = flat.Vertex(i)
	}
	var edges flat.Rows
	for _, v := range vertices {
		for _, edge := range faces.Edges(v) {
			if row := faces.Row(edge); row[0] == v {
				edges.Add(flat.Normalize([]flat.Vertex{local[row[0]], local[row[1]]}))
			}
		}
	}
	picture, err := draw.New(ctx, (*simplicial.Complex)(flat.New(len(vertices), edges, flat.Numeral)), draw.Options{})
	if err != nil {
		return nil, err
	}
	points, total := picture.Points(), 0.0
	for edge := range edges.All() {
		total += math.Hypot(points[edge[0]].X-points[edge[1]].X, points[edge[0]].Y-points[edge[1]].Y)
	}
	return scaled(points, float64(edges.Len())/total), nil
}

func scaled(points []draw.Point, factor float64) []draw.Point {
	for i, at := range points {
		points[i] = draw.Point{X: factor * at.X, Y: factor * at.Y}
	}
	return points
}

// pack puts the pieces in rows, so that the whole is about square.
func pack(pieces []*piece, vertices int) []draw.Point {
	const gap = 0.8
	var area, width float64
	for _, c := range pieces {
		area += (c.size.X + gap) * (c.size.Y + gap)
		width = max(width, c.size.X)
	}
	width = max(width, 1.2*math.Sqrt(area))
	points := make([]draw.Point, vertices)
	var x, top, bottom float64
	for _, c := range pieces {
		if x+c.size.X > width {
			x, top = 0, bottom+gap
		}
		for i, v := range c.vertices {
			points[v] = draw.Point{X: x + c.points[i].X, Y: top + c.points[i].Y}
		}
		x += c.size.X + gap
		bottom = max(bottom, top+c.size.Y)
	}
	return points
}
