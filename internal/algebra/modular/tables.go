package modular

import (
	"context"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/parallel"
)

// line is consecutive entries of a row, packed into a cache line.
type line [8]uint64

// tables holds, for each byte of a key, every combination of a few rows: the method of Four Russians.
type tables [8][256]line

// packing is a representation of rows over a small field.
type packing interface {
	// entries is how many a line holds.
	entries() int
	pack(to *line, row []Residue)
	// subtract takes a line from the entries that it stands for.
	subtract(row []Residue, l *line)
	add(to, a, b *line)
	// accumulate adds to each line the table entries that the bytes of its key select.
	accumulate(lines []line, keys []uint64, t *tables)
}

func packingFor(r Ring) packing {
	switch {
	case r.Modulus == 3:
		return planes{}
	case r.Modulus <= maxByteModulus:
		return byteLanes(r.Modulus)
	}
	return nil
}

type tableScratch struct {
	tables tables
	sums   []line
}

// digits returns how many rows one table combines.
func (r Ring) digits() (n int) {
	for size := r.Modulus; size <= 256; size *= r.Modulus {
		n++
	}
	return n
}

func (m *multiplier) subtractByTables(ctx context.Context, c, a, b block) error {
	digits, height := m.digits(), len(c.rows)
	groups := (a.width() + 8*digits - 1) / (8 * digits)
	m.keys = slices.Grow(m.keys[:0], groups*height)[:groups*height]
	err := parallel.Ranges(ctx, height, 64, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			for g := range groups {
				m.keys[g*height+i] = m.key(a.row(i)[8*digits*g:], digits)
			}
		}
	})
	if err != nil {
		return err
	}
	entries := m.packing.entries()
	return parallel.Each(ctx, (c.width()+entries-1)/entries, func(worker, job int) error {
		if m.tables[worker] == nil {
			m.tables[worker] = new(tableScratch)
		}
		s, from, to := m.tables[worker], job*entries, min((job+1)*entries, c.width())
		s.sums = slices.Grow(s.sums[:0], height)[:height]
		clear(s.sums)
		for g := range groups {
			for t := range s.tables {
				first := min((8*g+t)*digits, a.width())
				m.tabulate(&s.tables[t], block{b.rows[first:min(first+digits, a.width())], b.from + from, b.from + to})
			}
			m.packing.accumulate(s.sums, m.keys[g*height:][:height], &s.tables)
		}
		for i := range s.sums {
			m.packing.subtract(c.row(i)[from:to], &s.sums[i])
		}
		return nil
	})
}

// key writes the first entries of a row as eight numbers of so many digits.
func (r Ring) key(row []Residue, digits int) (key uint64) {
	for shift := 0; shift < 64 && len(row) > 0; shift += 8 {
		n, index := min(digits, len(row)), Residue(0)
		for k := n - 1; k >= 0; k-- {
			index = index*r.Modulus + row[k]
		}
		key |= uint64(index) << shift
		row = row[n:]
	}
	return key
}

// tabulate fills in the combinations of some rows. Entry 0 stays zero.
func (m *multiplier) tabulate(table *[256]line, rows block) {
	size := 1
	for i := range rows.rows {
		var packed line
		m.packing.pack(&packed, rows.row(i))
		for index := size; index < size*int(m.Modulus); index++ {
			m.packing.add(&table[index], &table[index-size], &packed)
		}
		size *= int(m.Modulus)
	}
}
