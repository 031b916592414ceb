package dense

import (
	"context"
	"math/bits"
	"unsafe"

	"github.com/sperner-topology/sperner/internal/algebra/morse"
	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/bulk"
	"github.com/sperner-topology/sperner/internal/resources/parallel"
)

// line is 512 consecutive entries of a row over GF(2): one cache line.
type line [lineWords]uint64

const (
	lineWords = 8
	lineBits  = 64 * lineWords
)

// tables holds, for each byte of a word, the 256 sums of eight pivot rows.
type tables [8][256]line

func makeLines(n int) []line {
	words := bulk.Make[uint64](n*lineWords + 1)
	return unsafe.Slice((*line)(unsafe.Pointer(&words[0])), n)
}

// RankGF2 finds a largest invertible submatrix over GF(2), by the method of Four Russians.
func RankGF2(ctx context.Context, c *morse.Circuit) (Minor, error) {
	if len(c.Inputs) > len(c.Outputs) { // a pass over the circuit serves 512 inputs
		minor, err := RankGF2(ctx, c.Transpose())
		return minor.transpose(), err
	}
	// A panel holds the same 512 columns of every row.
	panels := make([][]line, (len(c.Inputs)+lineBits-1)/lineBits)
	nodes, height := len(c.Inputs)+len(c.Start)-1, len(c.Outputs)
	need := 64 * (float64(len(panels))*float64(height) + float64(nodes))
	if err := budget.Need(ctx, need, "the dense core (%d by %d)", height, len(c.Inputs)); err != nil {
		return Minor{}, err
	}
	// Extra workers are dropped rather than refused, so that the outcome does not depend on them.
	few := budget.With(ctx, min(parallel.Threads(ctx), 1+int((float64(budget.Memory(ctx))-need)/(64*float64(nodes+1)))), 0)
	values := make([][]line, parallel.Threads(few))
	err := parallel.Each(few, len(panels), func(worker, k int) error {
		if values[worker] == nil {
			values[worker] = makeLines(nodes)
		}
		v := values[worker]
		clear(v[:len(c.Inputs)])
		for i := range min(lineBits, len(c.Inputs)-k*lineBits) {
			v[k*lineBits+i][i/64] = 1 << (i % 64)
		}
		evaluate(v, len(c.Inputs), c.Start, c.Terms)
		panels[k] = makeLines(height)
		copy(panels[k], v[nodes-height:])
		return nil
	})
	if err != nil {
		return Minor{}, err
	}
	return eliminate(ctx, panels, c.Inputs, append([]int32(nil), c.Outputs...))
}

// eliminate clears 64 columns at a time. names follows the rows as they are swapped.
func eliminate(ctx context.Context, panels [][]line, columns, names []int32) (Minor, error) {
	var minor Minor
	allKeys, scratch := make([]uint64, len(names)), make([]*tables, parallel.Threads(ctx))
	for word := 0; word*64 < len(columns); word++ {
		rank, live := len(minor.Inputs), panels[word/lineWords:]
		keys := allKeys[rank:]
		for i := range keys {
			keys[i] = live[0][rank+i][word%lineWords]
		}
		chosen, recipes := pivots(keys)
		for i, row := range chosen {
			keys[i], keys[row] = keys[row], keys[i]
			names[rank+i], names[rank+row] = names[rank+row], names[rank+i]
		}
		for bit, recipe := range recipes {
			if recipe != 0 {
				minor.Inputs = append(minor.Inputs, columns[word*64+bit])
			}
		}
		if len(chosen) == 0 {
			continue
		}
		err := parallel.Each(ctx, len(live), func(worker, k int) error {
			if scratch[worker] == nil {
				scratch[worker] = new(tables)
			}
			rows := live[k][rank:]
			for i, row := range chosen {
				rows[i], rows[row] = rows[row], rows[i]
			}
			scratch[worker].fill(rows, recipes)
			subtract(rows[len(chosen):], keys[len(chosen):], scratch[worker])
			return nil
		})
		if err != nil {
			return Minor{}, err
		}
	}
	minor.Outputs = names[:len(minor.Inputs)]
	return minor, ctx.Err()
}

// pivots picks keys that span all the keys. For each pivot bit, recipes says
// which of the chosen sum to the word that has that pivot bit and no other.
func pivots(keys []uint64) (chosen []int, recipes *[64]uint64) {
	var basis [64]uint64
	var have, support uint64
	for _, key := range keys {
		support |= key
	}
	recipes = new([64]uint64)
	for i := 0; i < len(keys) && have != support; i++ {
		key := keys[i]
		for b := key & have; b != 0; b &= b - 1 {
			key ^= basis[bits.TrailingZeros64(b)&63]
		}
		if key == 0 {
			continue
		}
		recipe, bit := uint64(1)<<len(chosen), bits.TrailingZeros64(key)
		for b := keys[i] & have; b != 0; b &= b - 1 {
			recipe ^= recipes[bits.TrailingZeros64(b)]
		}
		for other := range basis {
			if basis[other]>>bit&1 != 0 {
				basis[other] ^= key
				recipes[other] ^= recipe
			}
		}
		basis[bit] = key
		recipes[bit] = recipe
		chosen = append(chosen, i)
		have |= 1 << bit
	}
	return chosen, recipes
}

func (t *tables) fill(rows []line, recipes *[64]uint64) {
	for bit, recipe := range recipes {
		var row line
		for ; recipe != 0; recipe &= recipe - 1 {
			row.xor(&row, &rows[bits.TrailingZeros64(recipe)])
		}
		table, half := &t[bit/8], 1<<(bit%8)
		for i := range half {
			table[half+i].xor(&table[i], &row)
		}
	}
}

func (l *line) xor(a, b *line) {
	l[0], l[1], l[2], l[3] = a[0]^b[0], a[1]^b[1], a[2]^b[2], a[3]^b[3]
	l[4], l[5], l[6], l[7] = a[4]^b[4], a[5]^b[5], a[6]^b[6], a[7]^b[7]
}

// evaluatePortable sets each value past the inputs to the sum of its terms.
func evaluatePortable(values []line, inputs int, start []uint32, terms []morse.Term) {
	for i := range len(start) - 1 {
		var sum line
		for _, term := range terms[start[i]:start[i+1]] {
			sum.xor(&sum, &values[term>>1])
		}
		values[inputs+i] = sum
	}
}

// subtractPortable adds to each row the table entries that the bytes of its key select.
func subtractPortable(rows []line, keys []uint64, t *tables) {
	for i, key := range keys {
		for k := 0; key != 0; k, key = k+1, key>>8 {
			rows[i].xor(&rows[i], &t[k][uint8(key)])
		}
	}
}
