package report

import (
	"maps"
	"slices"

	"github.com/sperner-topology/sperner/solvability"
)

// The most panels of one kind, and the most rows or columns of a panel.
const (
	maxPanels = 200
	maxSide   = 64
)

// cell is what a panel shows at one point. Class gives its colour.
type cell struct{ Class, Text, Hint string }

// tally gathers the results at one point. Its zero value has none, and is an empty cell.
type tally[T any] interface {
	with(*entry) T
	cell() cell
}

type panelKey struct {
	Name   string
	Model  solvability.Model
	Graphs string
}

// panel is the results on one task in one model, over processes and faults.
type panel[T tally[T]] struct {
	panelKey
	processes, faults map[int]bool
	points            map[[2]int]T
}

type panelRow struct {
	Faults int
	Cells  []cell
}

func (p *panel[T]) Processes() []int { return slices.Sorted(maps.Keys(p.processes)) }

func (p *panel[T]) Rows() (rows []panelRow) {
	for _, faults := range slices.Sorted(maps.Keys(p.faults)) {
		row := panelRow{Faults: faults}
		for _, processes := range p.Processes() {
			row.Cells = append(row.Cells, p.points[[2]int{processes, faults}].cell())
		}
		rows = append(rows, row)
	}
	return rows
}

// add reports whether the panel had room.
func (p *panel[T]) add(e *entry) bool {
	if !p.processes[e.Processes] && len(p.processes) == maxSide || !p.faults[e.Faults] && len(p.faults) == maxSide {
		return false
	}
	p.processes[e.Processes], p.faults[e.Faults] = true, true
	at := [2]int{e.Processes, e.Faults}
	p.points[at] = p.points[at].with(e)
	return true
}

// panels are in the order of their first results.
type panels[T tally[T]] []*panel[T]

// add reports whether there was room.
func (ps *panels[T]) add(e *entry) bool {
	key := panelKey{e.Name, e.Model, e.Origin.Graphs}
	for _, p := range slices.Backward(*ps) { // a sweep stays with its latest
		if p.panelKey == key {
			return p.add(e)
		}
	}
	if len(*ps) == maxPanels {
		return false
	}
	p := &panel[T]{key, map[int]bool{}, map[int]bool{}, map[[2]int]T{}}
	*ps = append(*ps, p)
	return p.add(e)
}
