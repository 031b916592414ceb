package format

import (
	"bytes"
	"encoding/binary"
	"math/bits"

	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/storage/listing"
)

// guess fills in counts without reading every line, if a sample of them has one
// width. Large complexes are mostly pure.
func (c *chunk) guess() bool {
	const samples, widest = 16, 32
	if len(c.text) > 2*chunkSize || !bytes.HasSuffix(c.text, []byte("\n")) || bytes.HasSuffix(c.text, []byte("\n\n")) || bytes.IndexByte(c.text, '#') >= 0 {
		return false
	}
	var row [widest]flat.Vertex
	_, width := parseLine(c.text, 0, row[:])
	for i := 1; i <= samples; i++ {
		start := bytes.LastIndexByte(c.text[:(len(c.text)-1)*i/samples], '\n') + 1
		if _, w := parseLine(c.text, start, row[:]); w != width || w == 0 {
			return false
		}
	}
	c.counts = make([]int, width+1)
	c.guessed = true
	c.counts[width] = bytes.Count(c.text, []byte("\n"))
	return true
}

// parseUniform reads lines of the guessed width from i on, and returns the start of
// the first that it leaves to parseLine.
func (c *chunk) parseUniform(i int) int {
	width := len(c.room) - 1
	room, largest := c.room[width], c.largest
	for ; len(room) >= width; room = room[width:] {
		row := room[:width]
		next := parseShort(c.text, i, row)
		if next < 0 {
			break
		}
		if !increasing(row) {
			listing.SortRow(row)
			if !increasing(row) {
				break
			}
		}
		i = next
		largest = max(largest, row[width-1])
	}
	c.room[width] = room
	c.largest = largest
	return i
}

func increasing(row []flat.Vertex) bool {
	var falls flat.Vertex
	for k := 1; k < len(row); k++ {
		falls |= row[k] - row[k-1] - 1
	}
	return falls >= 0
}

// parseShort fills row from the line at i, a word at a time, and returns the start of
// the next. It returns -1 unless the numerals have at most seven digits and single separators.
func parseShort(text []byte, i int, row []flat.Vertex) int {
	var after byte
	for k := range row {
		if i+8 > len(text) || after == '\n' {
			return -1
		}
		word := binary.LittleEndian.Uint64(text[i:]) ^ '0'*ones
		// The bits of the digits. With no end in the word that is 56, and after is a digit.
		length := uint(bits.TrailingZeros64((word+(0x80-10)*ones|word)&highs|1<<63)) & 56
		after = byte(word>>length) ^ '0'
		if length == 0 || !ends[after] || byte(word) == 0 && length > 8 {
			return -1
		}
		word <<= (64 - length) & 63
		word = word * (10<<8 + 1) >> 8 & 0x00ff00ff00ff00ff
		word = word * (100<<16 + 1) >> 16 & 0x0000ffff0000ffff
		row[k] = flat.Vertex(word * (10000<<32 + 1) >> 32)
		i += int(length>>3) + 1
	}
	if after != '\n' {
		return -1
	}
	return i
}

// ends holds the bytes that may follow a numeral.
var ends = [256]bool{' ': true, ',': true, '\t': true, ';': true, '\n': true}
