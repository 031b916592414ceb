package decision

import (
	"context"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/solvability/internal/checker"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/model"
)

// view numbers a view of one level. Those of the last level are the vertices of the complex.
type view = flat.Vertex

// group stands for the views that one process may have in a demand: a single view, none, or below that an index of joint.
type group = flat.Vertex

const none group = -1

// kind numbers the input simplices, as far as Δ can tell them apart.
type kind = flat.Vertex

// demand numbers a [coloredtask.Demand].
type demand int32

// Bytes to allow for each view and each demand, with the searches' tables and the certificate.
const (
	bytesPerView   = 320
	bytesPerDemand = 64
)

// protocolComplex is the views and the demands of some rounds, in flat tables.
type protocolComplex struct {
	*coloredtask.Rounds
	*kinds
	// levels[0] has rows of a process and a value. A later row has a view's own
	// view before, and then the others that it hears, in order of process and padded with none.
	levels []flat.RowSet
	owners [][]model.Process
	// demands has rows of a kind and a group for each process.
	demands []flat.Vertex
	// names and paths say where each demand first arose.
	names []model.Set
	paths []int32
	// The views of joint group i are joint[jointStart[i]:jointStart[i+1]].
	joint      []view
	jointStart []int32
	singles    []view
}

func build(ctx context.Context, rounds *coloredtask.Rounds, kinds *kinds) (*protocolComplex, error) {
	budget.Phase(ctx, "building")
	c := &protocolComplex{Rounds: rounds, kinds: kinds, levels: make([]flat.RowSet, rounds.Count+1), owners: make([][]model.Process, rounds.Count+1), jointStart: []int32{0}}
	c.levels[0].Reset(2, 0)
	for level := 1; level <= c.Count; level++ {
		c.levels[level].Reset(c.Processes, 0)
	}
	b := &builder{protocolComplex: c, ctx: ctx, kindOn: map[model.Set]kind{}}
	b.onFaces.Reset(1+c.Processes, 0)
	if err := rounds.Walk(ctx, b); err != nil {
		return nil, err
	}
	c.singles = flat.Identity(c.views())
	return c, nil
}

func (c *protocolComplex) views() int { return c.levels[c.Count].Len() }

func (c *protocolComplex) owner(v view) model.Process { return c.owners[c.Count][v] }

// heard returns the views of the level before that make up a view, its own first.
func (c *protocolComplex) heard(level int, v view) []view {
	row := c.levels[level].Row(int32(v))
	for row[len(row)-1] == none {
		row = row[:len(row)-1]
	}
	return row
}

func (c *protocolComplex) members(g group) []view {
	switch {
	case g == none:
		return nil
	case g > none:
		return c.singles[g : g+1]
	}
	i := none - 1 - g
	return c.joint[c.jointStart[i]:c.jointStart[i+1]]
}

func (c *protocolComplex) demand(d demand) (kind, []group) {
	row := c.demands[int(d)*(1+c.Processes):][:1+c.Processes]
	return row[0], row[1:]
}

// allDemands returns their number, to range over.
func (c *protocolComplex) allDemands() demand { return demand(len(c.names)) }

// decisionMap spells out a value for each view.
func (c *protocolComplex) decisionMap(protocol coloredtask.Protocol, values []coloredtask.Value) *checker.DecisionMap {
	p := &checker.DecisionMap{Protocol: protocol}
	for v := range int32(c.levels[0].Len()) {
		p.Vertices = append(p.Vertices, coloredtask.Label(c.owners[0][v], c.In.Values[c.levels[0].Row(v)[1]]))
	}
	for level := 1; level <= c.Count; level++ {
		rows := make([][]int, c.levels[level].Len())
		for v := range rows {
			heard := c.heard(level, view(v))
			rows[v] = make([]int, len(heard))
			for i, u := range heard {
				rows[v][i] = int(u)
			}
		}
		p.Levels = append(p.Levels, rows)
	}
	for _, value := range values {
		p.Image = append(p.Image, c.Out.Values[value])
	}
	return p
}

// builder is the [coloredtask.Visitor] that fills a complex.
type builder struct {
	*protocolComplex
	ctx context.Context
	row []flat.Vertex
	// kindOn has the kinds of the faces of one input facet.
	facet  int32
	kindOn map[model.Set]kind
	// onFaces has the demands at proper faces of the inputs, which recur in every facet around them. Few others recur.
	onFaces flat.RowSet
}

func (b *builder) Input(p model.Process, v coloredtask.Value) (flat.Vertex, error) {
	return b.number(0, []flat.Vertex{flat.Vertex(p), v}, p), nil
}

func (b *builder) View(level int, heard []flat.Vertex) (flat.Vertex, error) {
	b.row = append(b.row[:0], heard...)
	for len(b.row) < b.Processes {
		b.row = append(b.row, none)
	}
	return b.number(level, b.row, b.owners[level-1][heard[0]]), nil
}

func (b *builder) number(level int, row []flat.Vertex, owner model.Process) view {
	v, isNew := b.levels[level].Add(row)
	if isNew {
		b.owners[level] = append(b.owners[level], owner)
	}
	return view(v)
}

func (b *builder) Demand(d *coloredtask.Demand) error {
	if d.Path[0] != b.facet {
		b.facet = d.Path[0]
		clear(b.kindOn)
	}
	names := d.Input.Names()
	k, known := b.kindOn[names]
	if !known {
		k = b.kindOf(d.Input)
		b.kindOn[names] = k
	}
	b.row = append(b.row[:0], k)
	for _, views := range d.Groups {
		b.row = append(b.row, b.group(views))
	}
	if names != b.Everyone() {
		if _, isNew := b.onFaces.Add(b.row); !isNew {
			return nil
		}
	}
	b.demands = extend(b.demands, b.row...)
	b.names = extend(b.names, names)
	b.paths = extend(b.paths, d.Path...)
	if len(b.names)%1024 != 0 {
		return nil
	}
	return b.fits()
}

// extend is append that doubles, since copying these tables costs more than all else in building them.
func extend[T any](table []T, items ...T) []T {
	if len(table)+len(items) > cap(table) {
		table = slices.Grow(table, len(table)+len(items))
	}
	return append(table, items...)
}

func (b *builder) group(views []view) group {
	switch len(views) {
	case 0:
		return none
	case 1:
		return views[0]
	}
	b.joint = extend(b.joint, views...)
	b.jointStart = append(b.jointStart, int32(len(b.joint)))
	return none - group(len(b.jointStart)-1)
}

func (b *builder) fits() error {
	views := 0
	for i := range b.levels {
		views += b.levels[i].Len()
	}
	entries := len(b.joint) + len(b.paths) + len(b.demands)
	bytes := float64(views*(bytesPerView+24*b.Processes) + len(b.names)*bytesPerDemand + 12*entries)
	if err := budget.Need(b.ctx, bytes, "the protocol complex, so far,"); err != nil {
		return err
	}
	// Between two looks the tables grow by far less than this margin.
	return budget.Fit(b.ctx, 2*float64(max(views, entries)), 0, "the protocol complex", "entries or more")
}
