package batch

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"regexp"
	"strings"

	"github.com/sperner-topology/sperner/internal/resources/atomicfile"
	"github.com/sperner-topology/sperner/internal/resources/slurm"
	"github.com/sperner-topology/sperner/internal/text/argument"
)

// Shard is every Count-th job of a plan, starting with the Index-th, from 1. The
// zero value is all the jobs.
type Shard struct {
	Index int `json:"index"`
	Count int `json:"count"`
}

// MaxShards is the most shards that a plan may be cut into.
const MaxShards = 10_000

const (
	shardInfix     = ".shard-"
	manifestSuffix = ".manifest"
)

// Path returns the usual name for the shard's results, which [Merge] finds by itself.
func (s Shard) Path(out string) string {
	return fmt.Sprintf("%s%s%d-of-%d", out, shardInfix, s.Index, s.Count)
}

func (s Shard) check() error {
	if s != (Shard{}) && (s.Index < 1 || s.Index > s.Count || s.Count > MaxShards) {
		return fmt.Errorf("there is no shard %d of %d: shards count from 1, and there are at most %d", s.Index, s.Count, MaxShards)
	}
	return nil
}

func (s Shard) has(number int) bool { return s.Count == 0 || number%s.Count == s.Index-1 }

// manifest lies beside a shard's results, and says whether they are all there.
type manifest struct {
	Format int `json:"format"`
	Shard
	Complete bool `json:"complete"`
	// Jobs and List are the length and a digest of the whole job list.
	Jobs int    `json:"jobs"`
	List string `json:"list"`
	// Rows is a digest of the shard's results.
	Rows string `json:"rows"`
	// Round is the submission to Slurm that the run belongs to.
	Round slurm.Round `json:"round,omitempty"`

	path string
}

func readManifest(shard string) (manifest, error) {
	m := manifest{path: shard}
	data, err := os.ReadFile(shard + manifestSuffix)
	if err != nil {
		return m, err
	}
	if json.Unmarshal(data, &m) != nil || m.check() != nil || m.Count == 0 || m.Format != resultFormat {
		return m, fmt.Errorf("%s is not the manifest of a shard", shard+manifestSuffix)
	}
	return m, nil
}

// checkManifest refuses to write the manifest over another file. A crash can leave one of ours empty.
func (s Shard) checkManifest(out string) error {
	info, err := os.Stat(out + manifestSuffix)
	if s.Count == 0 || errors.Is(err, fs.ErrNotExist) || err == nil && info.Size() == 0 {
		return nil
	}
	if _, err := readManifest(out); err != nil {
		return fmt.Errorf("%w; move it away, or write to another file", err)
	}
	return nil
}

// submission reads what was submitted to Slurm for the whole, if the shard's file has its usual name.
func (s Shard) submission(path string) (slurm.Submission, error) {
	whole, ok := strings.CutSuffix(path, s.Path(""))
	if !ok {
		return slurm.Submission{}, nil
	}
	return slurm.Submitted(whole)
}

func (s Shard) round(path string) (slurm.Round, error) {
	submitted, err := s.submission(path)
	return submitted.Current(), err
}

func (s Shard) record(out string, m manifest) error {
	if s.Count == 0 {
		return nil
	}
	m.Format, m.Shard = resultFormat, s
	return atomicfile.Write(out+manifestSuffix, func(w io.Writer) error { return json.NewEncoder(w).Encode(m) })
}

// fingerprints digests the files that jobs read, so that shards which saw different ones do not merge.
type fingerprints map[string]string

var namesAFile = regexp.MustCompile(`"(in|out)puts"\s*:\s*"`)

func (j *job) readsFiles() bool {
	switch {
	case j.graphs.path != "":
		return true
	case j.inline != nil:
		return namesAFile.Match(j.inline)
	}
	return !argument.Among(j.arg, allFamilies()) || isScript(j.arg) || strings.Contains(j.arg, "complex=")
}

func (f fingerprints) of(ctx context.Context, j job, memory int64) string {
	if j.err != nil || !j.readsFiles() {
		return ""
	}
	key := fmt.Sprint(j.command.takesTask(), j.dir, "\x00", j.arg, string(j.inline))
	if j.graphs.given() { // they may fit one system and not another
		key += fmt.Sprintf("\x00%q %q %d %d", j.graphs.path, j.graphs.name, j.system.Processes, j.system.Faults)
	}
	if _, known := f[key]; !known {
		if len(f) > 1<<10 {
			clear(f)
		}
		w := &work{job: j, Options: &Options{Memory: memory}} // no time limit, which shards would meet at different places
		w.confine(ctx, func(limited context.Context) {
			w.question = sha256.New()
			err := w.tryToRead(limited)
			f[key] = fmt.Sprintf("%x %t", w.question.Sum(nil), err == nil)
		})
	}
	return f[key]
}
