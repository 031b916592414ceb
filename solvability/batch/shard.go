package batch

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sperner-topology/sperner/internal/atomicfile"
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
}

func (s Shard) record(out string, m manifest) error {
	if s.Count == 0 {
		return nil
	}
	m.Format, m.Shard = resultFormat, s
	return atomicfile.Write(out+manifestSuffix, func(w io.Writer) error { return json.NewEncoder(w).Encode(m) })
}

// IncompleteError lists the shards that a merge lacks.
type IncompleteError struct {
	Count int
	// Missing shards have no file, and Unfinished ones were stopped or are still running.
	Missing, Unfinished []int
}

func (e *IncompleteError) Error() string {
	var parts []string
	for i, shards := range [][]int{e.Missing, e.Unfinished} {
		if len(shards) > 0 {
			parts = append(parts, fmt.Sprintf("%s: %s", []string{"missing", "unfinished"}[i], strings.Trim(strings.ReplaceAll(fmt.Sprint(shards), " ", ", "), "[]")))
		}
	}
	return fmt.Sprintf("of %d shards, %s; run them again, and they resume", e.Count, strings.Join(parts, "; "))
}

// Merge puts the results of all the shards of one plan into out, just as one run
// would have. With no files given it takes those named by [Shard.Path]. If a shard
// is lacking it writes nothing, and returns an [*IncompleteError].
func Merge(ctx context.Context, out string, files ...string) (*Summary, error) {
	if len(files) == 0 {
		entries, _ := os.ReadDir(filepath.Dir(out)) // no folder, no shards
		for _, entry := range entries {
			if name, ok := strings.CutSuffix(entry.Name(), manifestSuffix); ok && strings.HasPrefix(name, filepath.Base(out)+shardInfix) {
				files = append(files, filepath.Join(filepath.Dir(out), name))
			}
		}
	}
	paths, jobs, err := arrange(out, files)
	if err != nil {
		return nil, err
	}
	s, err := openStore(out)
	if err != nil {
		return nil, err
	}
	defer s.close()
	s.order = make([]int32, jobs)
	for index, path := range paths {
		if err := s.absorb(ctx, path, index, len(paths)); err != nil {
			return nil, err
		}
	}
	summary := &Summary{}
	return summary, s.finish(summary)
}

// arrange returns the files in order of shard, and the number of jobs.
func arrange(out string, files []string) (paths []string, jobs int, err error) {
	var whole manifest
	lacking := &IncompleteError{}
	for _, path := range files {
		if strings.HasSuffix(path, manifestSuffix) || strings.HasSuffix(path, ".log") || strings.HasSuffix(path, ".lock") {
			continue // a shell pattern matched it
		}
		var m manifest
		data, err := os.ReadFile(path + manifestSuffix)
		if err = cmp.Or(err, json.Unmarshal(data, &m), m.check()); err != nil || m.Count == 0 || m.Format != resultFormat {
			return nil, 0, fmt.Errorf("%s is not a shard: the manifest that --shard writes beside one is missing or damaged (%s)", path, path+manifestSuffix)
		}
		if paths == nil {
			paths, lacking.Count = make([]string, m.Count), m.Count
		}
		switch {
		case filepath.Clean(path) == filepath.Clean(out):
			return nil, 0, fmt.Errorf("%s is a shard; merge into another file", out)
		case m.Count != len(paths) || m.Complete && whole.Complete && (m.List != whole.List || m.Jobs != whole.Jobs) || paths[m.Index-1] != "":
			return nil, 0, fmt.Errorf("%s does not belong with %s: it repeats a shard, or has another job list or number of shards", path, cmp.Or(paths...))
		case m.Complete:
			whole = m
		default:
			lacking.Unfinished = append(lacking.Unfinished, m.Index)
		}
		paths[m.Index-1] = path
	}
	for i, path := range paths {
		if _, err := os.Stat(path); err != nil {
			lacking.Missing = append(lacking.Missing, i+1)
		}
	}
	if slices.Sort(lacking.Unfinished); paths == nil {
		return nil, 0, fmt.Errorf("no shards of %s were found", out)
	} else if len(lacking.Missing)+len(lacking.Unfinished) > 0 {
		return nil, 0, lacking
	}
	return paths, whole.Jobs, nil
}

// absorb takes the rows of the jobs from number on, in steps. They come first in a finished shard.
func (s *store) absorb(ctx context.Context, path string, number, step int) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	for one, err := range rows(path, file) {
		if err = cmp.Or(err, ctx.Err()); err != nil || number >= len(s.order) {
			return err
		}
		record, free := s.claim(one.ID)
		if !free {
			return fmt.Errorf("%s: the id %q is in two shards", path, one.ID)
		}
		if err := s.put(record, one); err != nil {
			return err
		}
		s.order[number], number = record, number+step
	}
	if number < len(s.order) {
		return fmt.Errorf("%s has lost rows; run that shard again", path)
	}
	return nil
}
