package format

import (
	"path/filepath"
	"regexp"
	"strings"
	"sync"
)

// plainMarker, as the first line, does what asking for Plain does.
const plainMarker = "# format: plain"

// Detection looks at no more than so many lines, and so many bytes of each.
const (
	sampleLines = 64
	sampleWidth = 1 << 10
)

// pattern compiles on first use, which most runs never reach.
func pattern(expr string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expr) })
}

var (
	jsonStart = pattern(`^(\[\s*)?\{\s*"(\\.|[^"\\])*"\s*:`)
	offStart  = pattern(`^(ST)?C?N?4?n?OFF(\s*(#|$)|\s*\d+\s+\d+|\s+BINARY)`)
	// An assignment or a call with a list of lists in it, or a line that is a list.
	listLine = pattern(`^\w+\s*:=|(=|\w\(|facets )\s*[\[{(]\s*([\[{(\]}]|\w+\(|$)|(?i:simplicial_?complex(\s+\w+)?\s*[\[{(])|^[\[{(](\s*[\[{(]|.*[\]})][,;]?$|$)`)
	// The edge lists of NetworkX end each line with a dictionary.
	attributedEdge = pattern(`^[^\s{]+\s+[^\s{]+\s+\{('.*)?\}$`)
)

// detect returns the format of a text, or "" for rows of labels that may have a header.
func detect(name, text string) Format {
	if strings.TrimSpace(text[:lineEnd(text, 0)]) == plainMarker {
		return Plain
	}
	at, first := firstLine(text)
	for strings.HasPrefix(first, "// ") {
		at += len(first)
		skip, line := firstLine(text[at:])
		at, first = at+skip, line
	}
	head := text[at:min(len(text), at+sampleWidth)]
	first = first[:min(len(first), sampleWidth)]
	switch {
	case first == "":
		return ""
	case first[0] == '{' || first[0] == '[':
		if strings.Contains(head, `"`) && jsonStart().MatchString(head) {
			return JSON
		}
		if !isGraph6(text) {
			return Brackets
		}
	case strings.HasPrefix(first, "<?xml"), strings.HasPrefix(first, "<object "):
		return Polymake
	case strings.Contains(first, "OFF") && offStart().MatchString(first):
		return OFF
	}
	if declaresGraph6(name, text) || isGraph6(text) {
		return Graph6
	}
	if f := detectByLines(text[at:]); f != "" {
		return f
	}
	switch ext := extension(name); {
	case first[0] == '(', strings.HasSuffix(first, "=") && strings.TrimSpace(text[at:]) == first:
		return Brackets
	case strings.HasSuffix(first, "}") && attributedEdge().MatchString(first):
		return Edges
	case ext == ".csv", ext == ".tsv", strings.HasPrefix(first, "sep="):
		return CSV
	}
	return ""
}

// detectByLines finds the formats whose telling line may follow a title or other statements.
func detectByLines(text string) Format {
	seen, previous := 0, ""
	for _, line := range contentLines(text) {
		if seen++; seen > sampleLines {
			break
		}
		if seen == 1 && isPolymakeHeader(line) || isSectionName(previous) && line[0] == '{' && hasFacetSection(text) {
			return Polymake
		}
		previous = line
		line, _, _ = strings.Cut(line[:min(len(line), sampleWidth)], " #")
		if strings.HasPrefix(line, "facets:=") || strings.HasPrefix(line, "facets := ") { // spares compiling the pattern
			return Brackets
		}
		if line[0] != '"' && strings.ContainsAny(line, "[{(=") && listLine().MatchString(line) {
			return Brackets
		}
	}
	return ""
}

// extension returns the lower-case extension under that of any compression.
func extension(name string) string {
	return filepath.Ext(strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(name), ".gz"), ".zst"))
}
