package batch

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"slices"
)

// openings lists the keys that a row starts with, in order.
var openings = [][]string{
	{"id", "error"},
	{"id", "complexes"},
	{"id", "name", "model", "processes", "faults", "verdict"},
	{"id", "name", "model", "processes", "faults", "at_least"},
	{"id", "name", "coefficients", "f_vector"},
	{"id", "name", "k", "z2_connected"},
	{"id", "name", "z2_connectivity"},
}

// isTorn reports whether a line is the start of a row as we write them, and not all of one.
func isTorn(line []byte) bool {
	line = bytes.TrimRight(line, "\x00") // a crash can leave blocks of zeros
	_, err := firstValue(line)
	if err == nil { // zeros in place of the line end
		return new(row).decode(line) == nil
	}
	return isCut(err) && slices.ContainsFunc(openings, func(keys []string) bool { return opensWith(line, keys) })
}

// opensWith reports whether valid JSON has the keys first, with no blanks, as far as it goes.
func opensWith(text []byte, keys []string) bool {
	before := "{"
	for _, key := range keys {
		lead := []byte(before + `"` + key + `":`)
		rest, ok := bytes.CutPrefix(text, lead)
		if !ok {
			return bytes.HasPrefix(lead, text)
		}
		value, err := firstValue(rest)
		if bytes.HasPrefix(rest, []byte(" ")) {
			return false
		}
		if isCut(err) {
			return true
		}
		text, before = rest[len(value):], ","
	}
	return true
}

func firstValue(text []byte) (value json.RawMessage, err error) {
	err = json.NewDecoder(bytes.NewReader(text)).Decode(&value)
	return value, err
}

func isCut(err error) bool { return errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) }
