package batch

import (
	"bytes"
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/sperner-topology/sperner/internal/text"
	"github.com/sperner-topology/sperner/internal/text/jsonobject"
)

// origin says which job a row answers. Unlike the row's digest it does not depend on the
// limits, and can be compared with a job that failed to load. The first release wrote none.
type origin struct {
	// Subject digests the family, path or inline text that the job names.
	Subject string `json:"subject"`
	// Settings digests what is asked of it. A broken job has none.
	Settings string `json:"settings,omitempty"`
	// Rounds is the number that a check asked about, which a solvable row cannot tell from one that was found.
	Rounds *int `json:"rounds,omitempty"`
	// Graphs is the path of the job's graphs, or their list in short.
	Graphs string `json:"graphs,omitempty"`
	// Settled is the digest that the row would have, had no limit been reached.
	Settled string      `json:"settled,omitempty"`
	Files   fileDigests `json:"files,omitempty"`
}

// fileDigests has the digest of each file that was read, by its path from the job's folder.
type fileDigests map[string]string

func shortDigest(format string, args ...any) string {
	sum := sha256.Sum256(fmt.Appendf(nil, format, args...))
	return fmt.Sprintf("%x", sum[:digestLength/2])
}

func (j *job) origin(files fileDigests) *origin {
	o := &origin{Subject: shortDigest("%q %q", j.arg, j.inline), Files: files}
	if j.err == nil {
		o.Settings = shortDigest("%s", j.settings())
		o.Rounds, o.Graphs = j.options.Rounds, j.graphs.name
	}
	return o
}

func (o *origin) asksTheSameAs(other *origin) bool {
	return o.Settings == other.Settings && o.Graphs == other.Graphs
}

// kinshipTo compares all that both origins know.
func (o *origin) kinshipTo(later *origin) kinship {
	switch {
	case o.Subject != later.Subject || later.Settings != "" && !o.asksTheSameAs(later):
		return otherJob
	case later.Settings == "":
		return min(unverifiedJob, o.Files.kinshipTo(later.Files))
	}
	return o.Files.kinshipTo(later.Files)
}

func (f fileDigests) kinshipTo(later fileDigests) kinship {
	k := sameJob
	for name, digest := range f {
		now, ok := later[name]
		if !ok {
			k = unverifiedJob
		} else if now != digest {
			return otherJob
		}
	}
	return k
}

// restamp rewrites the end of the row, after its digest or origin has changed.
func (r *row) restamp() error {
	at := bytes.LastIndex(r.JSON, []byte(`,"format":`))
	if at < 0 { // another program has laid the row out
		return nil
	}
	end, err := jsonobject.Join(r.stamp, map[string]*origin{"origin": r.Origin})
	if err != nil {
		return err
	}
	end[0] = ','
	r.JSON = append(r.JSON[:at], end...)
	return nil
}

// fileLog digests the files that one job reads, as they are opened.
type fileLog struct {
	dir   string
	mu    sync.Mutex
	files fileDigests
}

func (j *job) watch(ctx context.Context) (context.Context, *fileLog) {
	log := &fileLog{dir: j.dir, files: fileDigests{}}
	return text.Watch(ctx, log.add), log
}

func (l *fileLog) add(ctx context.Context, file *os.File) {
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return
	}
	name := l.name(file.Name())
	if _, known := l.digests()[name]; known {
		return
	}
	const piece = 1 << 24
	sum := sha256.New()
	for at := int64(0); at < info.Size(); at += piece {
		if _, err := io.Copy(sum, io.NewSectionReader(file, at, min(piece, info.Size()-at))); err != nil || ctx.Err() != nil {
			return // the job meets the same failure
		}
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.files[name] = fmt.Sprintf("%x", sum.Sum(nil)[:digestLength/2])
}

// name is the same from whichever folder the batch is run.
func (l *fileLog) name(path string) string {
	dir, _ := filepath.Abs(l.dir)
	path, _ = filepath.Abs(path)
	if relative, err := filepath.Rel(dir, path); err == nil {
		path = relative
	}
	return strings.ToValidUTF8(filepath.ToSlash(path), "\ufffd")
}

func (l *fileLog) digests() fileDigests {
	l.mu.Lock()
	defer l.mu.Unlock()
	return maps.Clone(l.files)
}

// reread digests those of the files that can still be read.
func (j *job) reread(ctx context.Context, files fileDigests) fileDigests {
	ctx, log := j.watch(ctx)
	for name := range files {
		if !filepath.IsAbs(name) {
			dir, _ := filepath.Abs(j.dir)
			name = filepath.Join(dir, name)
		}
		announce(ctx, name)
	}
	return log.digests()
}

// announce tells the context's watchers of a regular file that is read by other means.
func announce(ctx context.Context, path string) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return
	}
	if file, err := text.Open(ctx, path); err == nil {
		file.Close()
	}
}
