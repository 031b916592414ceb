package decision

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/sperner-topology/sperner/solvability/internal/coloredtask"
)

// domain numbers a set of output values.
type domain int32

const (
	empty domain = iota
	full
)

// domains numbers the sets of values that occur, and remembers the operations on them. A complex
// has far fewer such sets than views, so nearly every operation is a look-up.
type domains struct {
	*kinds
	size    int
	sets    []string // a bit for each value
	numbers map[string]domain
	meets   map[[2]domain]domain
	joins   map[[2]domain]domain
	spreads map[spreading]domain
	listed  map[domain][]coloredtask.Value
}

type spreading struct {
	pairing
	of domain
}

func newDomains(k *kinds) *domains {
	d := &domains{kinds: k, size: (len(k.task.Out.Values) + 7) / 8, numbers: map[string]domain{},
		meets: map[[2]domain]domain{}, joins: map[[2]domain]domain{}, spreads: map[spreading]domain{}, listed: map[domain][]coloredtask.Value{}}
	nothing, everything := make([]byte, d.size), make([]byte, d.size)
	for value := range coloredtask.Value(len(k.task.Out.Values)) {
		include(everything, value)
	}
	d.sets = []string{string(nothing), string(everything)}
	d.numbers[string(everything)] = full
	d.numbers[string(nothing)] = empty // last, for a task with no outputs
	return d
}

func include(set []byte, value coloredtask.Value) { set[value/8] |= 1 << (value % 8) }

func (d *domains) has(a domain, value coloredtask.Value) bool {
	return d.sets[a][value/8]>>(value%8)&1 != 0
}

func (d *domains) number(set []byte) domain {
	a, known := d.numbers[string(set)]
	if !known {
		a = domain(len(d.sets))
		d.sets = append(d.sets, string(set))
		d.numbers[d.sets[a]] = a
	}
	return a
}

// bytes estimates the memory that is held.
func (d *domains) bytes() float64 {
	return float64(len(d.sets)*(d.size+64) + 32*(len(d.meets)+len(d.joins)+len(d.spreads)))
}

func (d *domains) all(a domain) iter.Seq[coloredtask.Value] {
	return func(yield func(coloredtask.Value) bool) {
		for i, b := range []byte(d.sets[a]) {
			for ; b != 0; b &= b - 1 {
				if !yield(coloredtask.Value(8*i + bits.TrailingZeros8(b))) {
					return
				}
			}
		}
	}
}

// values lists a domain in increasing order. The caller must not change the list.
func (d *domains) values(a domain) []coloredtask.Value {
	if d.listed[a] == nil {
		d.listed[a] = slices.Collect(d.all(a))
	}
	return d.listed[a]
}

func (d *domains) combine(a, b domain, operation func(x, y byte) byte) domain {
	set, other := []byte(d.sets[a]), d.sets[b]
	for i := range set {
		set[i] = operation(set[i], other[i])
	}
	return d.number(set)
}

func (d *domains) remembered(known map[[2]domain]domain, a, b domain, operation func(x, y byte) byte) domain {
	if a == b {
		return a
	}
	c, ok := known[[2]domain{a, b}]
	if !ok {
		c = d.combine(a, b, operation)
		known[[2]domain{a, b}] = c
	}
	return c
}

func (d *domains) meet(a, b domain) domain {
	if b == full {
		return a
	}
	return d.remembered(d.meets, a, b, func(x, y byte) byte { return x & y })
}

func (d *domains) join(a, b domain) domain {
	return d.remembered(d.joins, a, b, func(x, y byte) byte { return x | y })
}

func (d *domains) without(a, b domain) domain {
	return d.combine(a, b, func(x, y byte) byte { return x &^ y })
}

// spread returns what one process may decide beside some value of another's domain.
func (d *domains) spread(at pairing, of domain) domain {
	reached, known := d.spreads[spreading{at, of}]
	if known {
		return reached
	}
	set, beside := make([]byte, d.size), d.beside(at)
	for x := range d.all(of) {
		for _, y := range beside[x] {
			include(set, y)
		}
	}
	reached = d.number(set)
	d.spreads[spreading{at, of}] = reached
	return reached
}
