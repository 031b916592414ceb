package protocol

import (
	"context"

	"github.com/sperner-topology/sperner/internal/spec"
	"github.com/sperner-topology/sperner/simplicial"
	"github.com/sperner-topology/sperner/simplicial/family"
)

// Families describes the families that [Parse] knows.
func Families() []family.Info { return table(nil).Infos() }

// Parse builds the family that arg names, as in "async:processes=3,faults=1,rounds=2".
// The processes start with values that form a simplex of inputs; if that is nil,
// with any of the family's values.
func Parse(ctx context.Context, arg string, inputs *simplicial.Complex) (*Complex, error) {
	return table(inputs).Build(ctx, arg)
}

func table(given *simplicial.Complex) spec.Table[*Complex] {
	entry := func(name, doc, example string, rule func(faults int) Rule) spec.Family[*Complex] {
		params := []spec.Param{
			{Name: "processes", Doc: "the number of processes", Min: 1},
			{Name: "rounds", Doc: "the number of rounds", Default: "1"},
			{Name: "values", Doc: "the number of input values", Min: 1, Default: "1"}}
		if rule != nil {
			params = append(params, spec.Param{Name: "faults", Doc: "the number of faults"})
		}
		return spec.Family[*Complex]{Info: spec.Info{Name: name, Doc: doc, Params: params, Example: example},
			Build: func(ctx context.Context, a spec.Args) (_ *Complex, err error) {
				r, values := Immediate(), given
				if rule != nil {
					r = rule(a.Int("faults"))
				}
				// One input facet is enough to refuse most that are too large.
				if err := checkProcesses(a.Int("processes")); err != nil {
					return nil, err
				}
				if err := r.check(ctx, a.Int("processes"), 1, a.Int("rounds")); err != nil {
					return nil, err
				}
				if values == nil {
					if values, err = family.Simplex(ctx, a.Int("values")-1); err != nil {
						return nil, err
					}
				}
				inputs, err := Colorless(ctx, values, a.Int("processes"))
				if err != nil {
					return nil, err
				}
				return Build(ctx, inputs, r, a.Int("rounds"))
			}}
	}
	return spec.Table[*Complex]{
		entry("immediate", "rounds of immediate snapshots", "immediate:processes=3,rounds=2", nil),
		entry("snapshot", "rounds of snapshots that miss at most faults processes", "snapshot:processes=3,faults=1,rounds=2,values=2", Snapshot),
		entry("async", "rounds of messages that miss at most faults senders", "async:processes=3,faults=1,rounds=1,values=2", Async),
		entry("sync", "synchronous rounds with at most faults crashes", "sync:processes=4,faults=1,rounds=1,values=2", Sync),
	}
}
