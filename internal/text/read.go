package text

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/bulk"
	"github.com/sperner-topology/sperner/internal/resources/parallel"
)

// block is how many bytes are read or checked at a time.
const block = 1 << 20

// Content is what an input holds.
type Content struct {
	// Data is UTF-8 with LF line ends and no byte-order mark, unless Binary is set.
	Data []byte
	// Binary says that Data was only decompressed.
	Binary bool
	// Notes say what was assumed about the encoding.
	Notes []string
}

// BinaryTest tells from the first decompressed bytes of an input that it is in a
// binary format which the caller reads. The nil test accepts none.
type BinaryTest func(start []byte) bool

func (test BinaryTest) accepts(start []byte) bool {
	return test != nil && test(start[:min(len(start), Sniffed)])
}

// ReadFile is [ReadAll] for a path.
func ReadFile(ctx context.Context, path string) ([]byte, error) {
	content, err := LoadFile(ctx, path, nil)
	return content.Data, err
}

// ReadAll is [Load] for callers that take only text, and have no use for notes.
func ReadAll(ctx context.Context, name string, r io.Reader) ([]byte, error) {
	content, err := Load(ctx, name, r, nil)
	return content.Data, err
}

// LoadFile is [Load] for a path.
func LoadFile(ctx context.Context, path string, isBinary BinaryTest) (Content, error) {
	f, err := os.Open(path)
	if err != nil {
		return Content{}, named(path, err)
	}
	defer f.Close()
	return Load(ctx, path, f, isBinary)
}

// Load reads all of r. It refuses cut-off archives and binary data that isBinary
// does not accept, and returns a [*budget.Error] for what does not fit in the memory limit.
func Load(ctx context.Context, name string, r io.Reader, isBinary BinaryTest) (Content, error) {
	var data []byte
	var err error
	if f, ok := r.(*os.File); ok {
		Announce(ctx, f)
		data, err = readOpen(ctx, name, f, isBinary)
	} else {
		data, err = readStream(ctx, name, r, isBinary)
	}
	if err != nil {
		return Content{}, err
	}
	if isBinary.accepts(data) {
		return Content{Data: data, Binary: true}, nil
	}
	return clean(ctx, name, data)
}

// readOpen reads a file that needs no decoding straight into one buffer.
func readOpen(ctx context.Context, name string, f *os.File, isBinary BinaryTest) ([]byte, error) {
	info, err := f.Stat()
	switch {
	case err != nil:
		return nil, named(name, err)
	case info.IsDir():
		return nil, fmt.Errorf("%s: is a folder, not a file", name)
	case !info.Mode().IsRegular():
		return readPipe(ctx, name, f, isBinary)
	}
	var head [Sniffed]byte
	start, err := f.Seek(0, io.SeekCurrent)
	size := info.Size() - start
	if err != nil || size < Sniffed {
		return readStream(ctx, name, f, isBinary)
	}
	if _, err := f.ReadAt(head[:], start); err != nil || compression(head[:]) != "" || wideEncoding(head[:]).unit > 0 {
		return readStream(ctx, name, f, isBinary)
	}
	if err := budget.Need(ctx, float64(size), "reading %s", name); err != nil {
		return nil, err
	}
	data := bulk.Make[byte](int(size))
	const piece = 4 * block // whole huge pages, so that threads do not wait on one fault
	err = parallel.Each(ctx, (len(data)+piece-1)/piece, func(_, i int) error {
		_, err := f.ReadAt(data[i*piece:min(len(data), (i+1)*piece)], start+int64(i*piece))
		if errors.Is(err, io.EOF) {
			err = errors.New("the file shrank while it was read")
		}
		return named(name, err)
	})
	return data, err
}

// readPipe stops waiting when ctx ends, since a read from a terminal or a
// stalled pipe cannot be interrupted.
func readPipe(ctx context.Context, name string, f *os.File, isBinary BinaryTest) ([]byte, error) {
	type result struct {
		data []byte
		err  error
	}
	done := make(chan result, 1)
	go func() {
		data, err := readStream(ctx, name, f, isBinary)
		done <- result{data, err}
	}()
	select {
	case r := <-done:
		return r.data, r.err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func readStream(ctx context.Context, name string, r io.Reader, isBinary BinaryTest) ([]byte, error) {
	s, err := newStream(name, r, isBinary)
	if err != nil {
		return nil, err
	}
	defer s.Close()
	var blocks [][]byte
	size := 0
	for ended := false; !ended; {
		b, n := make([]byte, min(block, size+Sniffed)), 0
		for n < len(b) && !ended {
			m, err := s.Read(b[n:])
			ended = errors.Is(err, io.EOF)
			if err != nil && !ended {
				return nil, err
			}
			n += m
		}
		if !s.binary && bytes.IndexByte(b[:n], 0) >= 0 { // so that an endless device is refused at once
			return nil, notText(name, append(blocks, b)[0])
		}
		blocks = append(blocks, b[:n])
		size += n
		// The blocks and their concatenation are held at once.
		if err := budget.Need(ctx, 2*float64(size), "reading the first %s of %s", budget.Bytes(float64(size)), name); err != nil {
			return nil, err
		}
	}
	data := bulk.Make[byte](size)[:0]
	for _, b := range blocks {
		data = append(data, b...)
	}
	return data, nil
}

// named puts the input's name in front of an error, once.
func named(name string, err error) error {
	if err == nil {
		return nil
	}
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		err = path.Err
	}
	return fmt.Errorf("%s: %w", name, err)
}
