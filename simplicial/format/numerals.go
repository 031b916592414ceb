package format

import (
	"bytes"
	"encoding/binary"
	"errors"
	"math"
	"math/bits"
	"slices"
	"unsafe"

	"github.com/sperner-topology/sperner/internal/resources/bulk"
	"github.com/sperner-topology/sperner/internal/resources/parallel"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/storage/listing"
)

// chunkSize is about how many bytes of whole lines make one parallel job.
const chunkSize = 1 << 18

// errOdd hands the text over to the general reader, which also words any error.
var errOdd = errors.New("not rows of small numerals")

// chunk is some whole lines, and the place of their rows in the result.
type chunk struct {
	text []byte
	// counts[w] is the number of rows of w labels.
	counts []int
	// guessed says that counts assumes lines of one width, which parse has to confirm.
	guessed bool
	// room[w] is what is left to fill of this chunk's share of the rows of w labels.
	room    [][]flat.Vertex
	largest flat.Vertex
}

// readNumerals is the fast path of readLabels, for numerals below 2^31. It
// counts the rows of each width, allocates them once, and parses into place.
// For any other text it returns nil.
func (s *source) readNumerals(start int) (*flat.Complex, error) {
	_, first := firstLine(s.text[start:])
	if first == "" || first[0] > ';' {
		return nil, nil
	}
	text := s.text[start:]
	chunks := split(unsafe.Slice(unsafe.StringData(text), len(text)))
	rows, err := s.fill(chunks, true)
	if err != nil && slices.ContainsFunc(chunks, func(c chunk) bool { return c.guessed }) {
		rows, err = s.fill(chunks, false)
	}
	if errors.Is(err, errOdd) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	bound := 0
	for _, c := range chunks {
		bound = max(bound, int(c.largest)+1)
	}
	if bound > 2*rows.Entries()+1<<12 {
		return s.compactSparse(rows)
	}
	return listing.Compact(bound, rows, flat.Numeral), nil
}

// fill counts the rows, or guesses their number where it may, and parses them.
func (s *source) fill(chunks []chunk, mayGuess bool) (flat.Rows, error) {
	err := parallel.Each(s.ctx, len(chunks), func(_, i int) error {
		c := &chunks[i]
		*c = chunk{text: c.text}
		if mayGuess {
			if c.guess() {
				return nil
			}
		}
		return c.count(s)
	})
	if err != nil {
		return nil, err
	}
	rows, err := s.allocate(chunks)
	if err != nil {
		return nil, err
	}
	return rows, parallel.Each(s.ctx, len(chunks), func(_, i int) error { return chunks[i].parse() })
}

func split(text []byte) (chunks []chunk) {
	for len(text) > 0 {
		end := len(text)
		if end > chunkSize {
			if n := bytes.IndexByte(text[chunkSize:], '\n'); n >= 0 {
				end = chunkSize + n + 1
			}
		}
		chunks = append(chunks, chunk{text: text[:end]})
		text = text[end:]
	}
	return chunks
}

func (s *source) allocate(chunks []chunk) (flat.Rows, error) {
	var totals []int
	count, entries := 0, 0
	for _, c := range chunks {
		totals = append(totals, make([]int, max(0, len(c.counts)-len(totals)))...)
		for w, n := range c.counts {
			totals[w] += n
			count += n
			entries += n * w
		}
	}
	if entries == 0 {
		return nil, errOdd
	}
	if err := s.fit(count, "simplices", 4*float64(entries)+bytesPerTable*float64(len(totals))); err != nil {
		return nil, err
	}
	rows := make(flat.Rows, len(totals)-1)
	for d := range rows {
		if n := totals[d+1]; n > 0 {
			rows[d] = bulk.Make[flat.Vertex](n * (d + 1))
		}
	}
	used := totals
	clear(used)
	for i := range chunks {
		c := &chunks[i]
		c.room = make([][]flat.Vertex, len(c.counts))
		for w := 1; w < len(c.counts); w++ {
			c.room[w] = rows[w-1][used[w]:][:w*c.counts[w]]
			used[w] += w * c.counts[w]
		}
	}
	return rows, nil
}

// Masks over the eight bytes of a word.
const (
	ones  = 0x0101010101010101
	highs = 0x80 * ones
)

// digits sets the high bit of each byte that is a digit. Bytes that are not
// ASCII can disturb the bytes after them, but parse refuses those anyway.
func digits(word uint64) uint64 {
	return (word + (0x80-'0')*ones) &^ (word + (0x7f-'9')*ones) &^ word & highs
}

// gather packs the high bits of the bytes of a word into one byte.
func gather(mask uint64) uint64 { return mask * 0x0002040810204081 >> 56 }

// count fills in counts. It is right for any text that parse accepts.
func (c *chunk) count(s *source) error {
	if len(c.text) > maxLine {
		return errOdd
	}
	for text := c.text; len(text) > 0; {
		rows, comment, _ := bytes.Cut(text, []byte("#"))
		_, text, _ = bytes.Cut(comment, []byte("\n"))
		if err := c.countRows(s, rows); err != nil {
			return err
		}
	}
	return nil
}

// countRows takes 64 bytes at a time, as one bit mask of the starts of numerals and one of line feeds.
func (c *chunk) countRows(s *source, text []byte) error {
	width, carry := 0, uint64(0)
	var tail [64]byte
	for i := 0; i <= len(text); i += 64 {
		block := &tail
		if i+64 <= len(text) {
			block = (*[64]byte)(text[i:])
		} else {
			tail[copy(tail[:], text[i:])] = '\n'
		}
		var digit, feeds, all uint64
		for k := 56; k >= 0; k -= 8 {
			word := binary.LittleEndian.Uint64(block[k:])
			all |= word
			digit = digit<<8 | gather(digits(word))
			feeds = feeds<<8 | gather(^((word^'\n'*ones)+0x7f*ones)&highs)
		}
		if all&(0xc0*ones) != 0 { // a letter
			return errOdd
		}
		starts := digit &^ (digit<<1 | carry)
		for carry = digit >> 63; feeds != 0; feeds &= feeds - 1 {
			before := (feeds - 1) &^ feeds
			width += bits.OnesCount64(starts & before)
			if width >= len(c.counts) {
				if err := s.need(2 * bytesPerTable * float64(width)); err != nil {
					return err
				}
				c.counts = append(c.counts, make([]int, width+1-len(c.counts))...)
			}
			if width > 0 {
				c.counts[width]++
			}
			starts &^= before
			width = 0
		}
		width += bits.OnesCount64(starts)
	}
	return nil
}

// parse fills the chunk's room.
func (c *chunk) parse() error {
	row := make([]flat.Vertex, len(c.counts))
	largest := flat.Vertex(0)
	for i := 0; i < len(c.text); {
		if c.guessed {
			i = c.parseUniform(i)
			if i == len(c.text) {
				break
			}
		}
		var width int
		i, width = parseLine(c.text, i, row)
		if i < 0 || width >= len(c.room) || len(c.room[width]) < width {
			return errOdd
		}
		if width == 0 {
			continue
		}
		listing.SortRow(row[:width])
		last, room := flat.Vertex(-1), c.room[width]
		for k, v := range row[:width] {
			if v == last {
				return errOdd
			}
			room[k] = v
			last = v
		}
		largest = max(largest, last)
		c.room[width] = room[width:]
	}
	c.largest = max(c.largest, largest)
	if c.guessed && len(c.room[len(c.room)-1]) > 0 {
		return errOdd
	}
	return nil
}

// parseLine reads the line at i into row. It returns the start of the next line, or -1 if this one is odd.
func parseLine(text []byte, i int, row []flat.Vertex) (next, width int) {
	for i < len(text) {
		from, value, after := i, uint64(0), byte('\n')
		for ; uint(i) < uint(len(text)); i++ {
			digit := uint64(text[i]) - '0'
			if digit > 9 {
				after = text[i]
				break
			}
			value = 10*value + digit
		}
		if length := uint(i - from); length > 0 {
			if length >= uint(len(leastOfLength)) || value < leastOfLength[length] || value >= math.MaxInt32 || width >= len(row) {
				return -1, 0
			}
			row[width] = flat.Vertex(value)
			width++
		}
		i++
		switch after {
		case ' ', ',', '\t', ';':
		case '\n':
			return i, width
		case '#':
			return afterComment(text, i), width
		default:
			return -1, 0
		}
	}
	return i, width
}

// afterComment returns the start of the line after the comment at i, or -1 if it is no comment.
func afterComment(text []byte, i int) int {
	comment, rest, _ := bytes.Cut(text[i:], []byte("\n"))
	if isErrorCell(string(comment[:min(len(comment), 8)])) {
		return -1
	}
	return len(text) - len(rest)
}

// leastOfLength catches leading zeros, which make a label text.
var leastOfLength = [...]uint64{0, 0, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9}

// compactSparse is flat.Compact without a table as long as the largest label.
func (s *source) compactSparse(rows flat.Rows) (*flat.Complex, error) {
	rank := map[flat.Vertex]flat.Vertex{}
	var labels []flat.Vertex
	for _, table := range rows {
		for piece := range slices.Chunk(table, 1<<16) {
			for _, v := range piece {
				if _, ok := rank[v]; !ok {
					rank[v] = 0
					labels = append(labels, v)
				}
			}
			if err := s.need(4*float64(len(table)) + 32*float64(len(labels))); err != nil {
				return nil, err
			}
		}
	}
	slices.Sort(labels)
	for i, v := range labels {
		rank[v] = flat.Vertex(i)
	}
	for _, table := range rows {
		err := parallel.Ranges(s.ctx, len(table), 1<<16, func(lo, hi int) {
			for i, v := range table[lo:hi] {
				table[lo+i] = rank[v]
			}
		})
		if err != nil {
			return nil, err
		}
	}
	return flat.New(len(labels), rows, func(v flat.Vertex) string { return flat.Numeral(labels[v]) }), nil
}
