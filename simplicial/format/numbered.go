package format

import (
	"strconv"
	"strings"

	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/internal/storage/listing"
)

// bytesPerNumber is what a numbered vertex takes while its complex is built and held.
const bytesPerNumber = 40

// numbered builds a complex whose vertices the file numbers in a row. Those in no
// simplex are kept. Nothing is allocated for a vertex until the end, so a count
// that a file declares costs nothing before it has been checked.
type numbered struct {
	s *source
	// count vertices are numbered from first.
	first, count int
	// beside is the bytes that the reader holds as well.
	beside float64

	rows               flat.Rows
	simplices, entries int
	// last is the word that parse read last.
	last string
}

// placedError is errorAt, but for a binary file, which has no lines, it gives the offset.
func (s *source) placedError(at int, format string, args ...any) error {
	if s.binary {
		return s.errorAt(0, "at byte %d: "+format, append([]any{at}, args...)...)
	}
	return s.errorAt(at, format, args...)
}

// vertex returns the vertex that has a number.
func (b *numbered) vertex(at, number int) (flat.Vertex, error) {
	if number < b.first || number-b.first >= b.count {
		return 0, b.noPoint(at, strconv.Itoa(number))
	}
	return flat.Vertex(number - b.first), nil
}

// parse is vertex for a number in text.
func (b *numbered) parse(at int, word string) (flat.Vertex, error) {
	if word == "" {
		return 0, b.s.errorAt(at, "a vertex is missing from %s: the file may be cut off", excerpt(b.s.text[at:]))
	}
	number, err := strconv.Atoi(word)
	if err != nil {
		return 0, b.noPoint(at, word)
	}
	b.last = word
	return b.vertex(at, number)
}

func (b *numbered) noPoint(at int, word string) error {
	return b.s.placedError(at, "%s is not a point: the file has %d, numbered from %d", excerpt(word), b.count, b.first)
}

// add adds a simplex of distinct vertices, which it sorts in place.
func (b *numbered) add(row ...flat.Vertex) error {
	listing.SortRow(row)
	b.rows.Add(row)
	b.simplices++
	b.entries += len(row)
	if b.simplices%(1<<12) != 0 {
		return nil
	}
	return b.s.fit(b.simplices+1<<12, "simplices", b.bytes())
}

func (b *numbered) bytes() float64 { return b.beside + bytesPerEntry*float64(b.entries) }

// fit refuses more vertices than there is room for.
func (b *numbered) fit(vertices int) error {
	return b.s.fit(vertices, "vertices", b.bytes()+bytesPerNumber*float64(vertices))
}

// emit ends the build of a complex on so many vertices, and returns how many are isolated.
func (b *numbered) emit(vertices int) (int, error) {
	if err := b.fit(vertices); err != nil {
		return 0, err
	}
	used := make([]bool, vertices)
	for _, table := range b.rows {
		for _, v := range table {
			used[v] = true
		}
	}
	alone := 0
	for v, isUsed := range used {
		if isUsed {
			continue
		}
		alone++
		if err := b.add(flat.Vertex(v)); err != nil {
			return 0, err
		}
	}
	b.noteOpenEnd()
	first := b.first // the labels must not pin the file
	label := func(v flat.Vertex) string { return strconv.Itoa(first + int(v)) }
	return alone, b.s.emit("", flat.New(vertices, b.rows, label))
}

// noteOpenEnd covers the one cut that no count shows: that inside the last number.
func (b *numbered) noteOpenEnd() {
	if b.last == "" || !strings.HasSuffix(b.s.text, b.last) {
		return
	}
	number, _ := natural(b.last)
	if number > 0 && 10*number < b.first+b.count {
		b.s.note("the last line has no line end, so its vertex %d may be cut off", number)
	}
}
