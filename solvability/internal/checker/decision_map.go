package checker

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/search/proof"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
	"github.com/sperner-topology/sperner/solvability/model"
)

// DecisionMap gives an output to each view of a protocol complex. A vertex of a
// level lists a vertex of the level before, and then the others that it hears from.
type DecisionMap struct {
	proof.Table
	Protocol coloredtask.Protocol `json:"protocol,omitzero"`
}

// Kind implements [proof.Proof].
func (*DecisionMap) Kind() proof.Kind { return "decision-map" }

func (p *DecisionMap) check(k *checker) error {
	switch {
	case k.rounds != nil && len(p.Levels) > *k.rounds: // a process can ignore a round, so fewer will do
		return fmt.Errorf("the map takes %d rounds, not %d", len(p.Levels), *k.rounds)
	case len(p.Levels) == 0: // no liar is heard, so only here is the dual not needed
		return k.decisionMap(k.named, p)
	case p.Protocol != k.round.Protocol && (k.Model != model.SharedMemory || p.Protocol.IsLockstep()):
		return fmt.Errorf("rounds of %q are not those of the model %s", p.Protocol, k.Model)
	case k.Model == model.Byzantine && k.Processes <= 3*k.Faults:
		return errors.New("a protocol for the dual runs (Algorithm 1) only with more than 3t processes")
	}
	crash, err := k.crashTask()
	if err != nil {
		return err
	}
	return k.decisionMap(crash, p)
}

// decisionMap checks δ(τ) ∈ Δ(σ) for every simplex τ of the protocol complex and
// every canonical σ that holds all the inputs τ has heard of. Facets alone would not do.
func (k *checker) decisionMap(task *coloredtask.Task, p *DecisionMap) error {
	levels, err := p.Index(proof.ViewKey)
	if err != nil {
		return err
	}
	d := &decisions{Poll: k.Poll, task: task, first: map[string]flat.Vertex{}, levels: levels, options: make([][]coloredtask.Value, task.Processes)}
	d.passed.Reset(2*task.Processes, 0)
	for i, label := range p.Vertices {
		d.first[label] = flat.Vertex(i)
	}
	for _, label := range p.Image {
		value := slices.Index(task.Out.Values, label)
		if value < 0 {
			return fmt.Errorf("%s is not an output value", flat.Quote(label))
		}
		d.image = append(d.image, coloredtask.Value(value))
		if err := k.Step(len(task.Out.Values)); err != nil {
			return err
		}
	}
	rule := k.round
	rule.Protocol = p.Protocol
	return task.Rounds(rule, len(levels)).Walk(k.ctx, d)
}

// decisions holds a decision map against the demands of a protocol complex.
type decisions struct {
	*budget.Poll
	task   *coloredtask.Task
	first  map[string]flat.Vertex
	levels []map[string]flat.Vertex
	image  []coloredtask.Value
	// passed has some inputs, each followed by an output that it allows.
	passed  flat.RowSet
	options [][]coloredtask.Value
	row     []coloredtask.Value
}

func (d *decisions) Input(p model.Process, v coloredtask.Value) (flat.Vertex, error) {
	return viewAt(d.first, coloredtask.Label(p, d.task.In.Values[v]), 0)
}

func (d *decisions) View(level int, view []flat.Vertex) (flat.Vertex, error) {
	return viewAt(d.levels[level-1], proof.ViewKey(view), level)
}

func viewAt(index map[string]flat.Vertex, key string, level int) (flat.Vertex, error) {
	if v, ok := index[key]; ok {
		return v, nil
	}
	return 0, fmt.Errorf("the map misses a view of round %d", level)
}

func (d *decisions) Demand(demand *coloredtask.Demand) error {
	for p, group := range demand.Groups {
		d.options[p] = d.options[p][:0]
		for _, v := range group {
			d.options[p] = append(d.options[p], d.image[v])
		}
		if len(group) == 0 {
			d.options[p] = append(d.options[p], coloredtask.Absent)
		}
		d.options[p] = flat.Normalize(d.options[p])
	}
	if d.passed.Len() > 1<<16 { // it only saves time
		d.passed.Reset(2*d.task.Processes, 0)
	}
	d.row = append(append(d.row[:0], demand.Input...), demand.Input...)
	return d.each(0)
}

// each checks every way for the processes from p on to take one of their options.
func (d *decisions) each(p int) error {
	input, output := d.row[:len(d.options)], d.row[len(d.options):]
	if p < len(output) {
		for _, output[p] = range d.options[p] {
			if err := d.each(p + 1); err != nil {
				return err
			}
		}
		return nil
	}
	if _, isNew := d.passed.Add(d.row); isNew && !d.task.Allows(input, output) {
		return fmt.Errorf("processes that have heard only of %s may decide %s, which is not allowed",
			flat.Set(d.task.In.Labels(input)), flat.Set(d.task.Out.Labels(output)))
	}
	return d.Step(64)
}
