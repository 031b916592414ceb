package text

import (
	"bytes"
	"context"
	"fmt"
	"sync/atomic"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/bulk"
	"github.com/sperner-topology/sperner/internal/resources/parallel"
)

// clean finishes 8-bit text, in place where it can.
func clean(ctx context.Context, name string, data []byte) (Content, error) {
	data = bytes.TrimLeft(data, bom)
	data = bytes.TrimSuffix(data, []byte("\x1a")) // the end-of-file mark of DOS
	var zero, carriage, legacy atomic.Bool
	err := parallel.Ranges(ctx, len(data), block/4, func(lo, hi int) {
		piece := data[runeStart(data, lo):runeStart(data, hi)]
		if bytes.IndexByte(piece, 0) >= 0 {
			zero.Store(true)
		}
		if bytes.IndexByte(piece, '\r') >= 0 {
			carriage.Store(true)
		}
		if !utf8.Valid(piece) {
			legacy.Store(true)
		}
	})
	if err != nil {
		return Content{}, err
	}
	if zero.Load() || manyControls(data[:min(len(data), Sniffed)]) {
		return Content{}, notText(name, data)
	}
	if carriage.Load() {
		data = unixLines(data)
	}
	if !legacy.Load() {
		return Content{Data: data}, nil
	}
	decoded, err := fromLegacy(ctx, name, data)
	return Content{Data: decoded, Notes: legacyNotes(data)}, err
}

// legacyNotes points at the first line whose bytes were guessed at. A line that
// is a # comment does not count, as no reader takes a label from it.
func legacyNotes(data []byte) []string {
	number := 0
	for line := range bytes.Lines(data) {
		number++
		if !utf8.Valid(line) && !bytes.HasPrefix(bytes.TrimSpace(line), []byte("#")) {
			return []string{fmt.Sprintf("line %d is not UTF-8 and was read as Windows-1252; if the file has another encoding, save it as UTF-8", number)}
		}
	}
	return nil
}

// runeStart moves i forward out of a UTF-8 sequence.
func runeStart(data []byte, i int) int {
	for end := min(len(data), i+utf8.UTFMax-1); i > 0 && i < end && !utf8.RuneStart(data[i]); {
		i++
	}
	return i
}

// manyControls tells random bytes, a tenth of which are control codes, from text with a stray one.
func manyControls(head []byte) bool {
	n := 0
	for _, c := range head {
		if c < '\t' || c > '\r' && c < ' ' {
			n++
		}
	}
	return n > 1+len(head)/50
}

func isTar(data []byte) bool {
	const magicAt = 257
	return len(data) > magicAt && bytes.HasPrefix(data[magicAt:], []byte("ustar"))
}

func notText(name string, data []byte) error {
	if isTar(data) {
		return fmt.Errorf("%s: is not text but a tar archive; unpack it, and give one of its files", name)
	}
	for _, known := range []struct{ magic, advice string }{
		{"PK\x03\x04", "a zip archive or a spreadsheet; unpack it, or save it as CSV"},
		{"\xd0\xcf\x11\xe0", "an Office document; save it as CSV"},
		{"\x93NUMPY", "a binary NumPy array; write it with savetxt"},
	} {
		if bytes.HasPrefix(data, []byte(known.magic)) {
			return fmt.Errorf("%s: is not text but %s", name, known.advice)
		}
	}
	return fmt.Errorf("%s: is not text: it holds binary data", name)
}

// unixLines turns CR, CRLF, and the CRCRLF of text converted twice, into LF.
func unixLines(data []byte) []byte {
	n := 0
	for rest := data; ; {
		i := bytes.IndexByte(rest, '\r')
		if i < 0 {
			return data[:n+copy(data[n:], rest)]
		}
		n += copy(data[n:], rest[:i])
		rest = rest[i+1:]
		if !bytes.HasPrefix(rest, []byte("\n")) && !bytes.HasPrefix(rest, []byte("\r\n")) {
			data[n] = '\n'
			n++
		}
	}
}

// fromLegacy reads as Windows-1252 each byte that is not part of a UTF-8
// sequence, which keeps UTF-8 labels intact under a Latin-1 banner.
func fromLegacy(ctx context.Context, name string, data []byte) ([]byte, error) {
	size := len(data)
	for line := range bytes.Lines(data) {
		if !utf8.Valid(line) {
			size += 2 * len(line) // no character takes more than three bytes
		}
	}
	if err := budget.Need(ctx, float64(len(data)+size), "decoding %s", name); err != nil {
		return nil, err
	}
	out := bulk.Make[byte](size)[:0]
	for line := range bytes.Lines(data) {
		if utf8.Valid(line) {
			out = append(out, line...)
			continue
		}
		for len(line) > 0 {
			r, n := utf8.DecodeRune(line)
			if r == utf8.RuneError && n == 1 {
				r = charmap.Windows1252.DecodeByte(line[0])
				if r == utf8.RuneError {
					r = rune(line[0]) // unassigned: Latin-1 keeps such bytes distinct
				}
			}
			out = utf8.AppendRune(out, r)
			line = line[n:]
		}
	}
	return out, nil
}
