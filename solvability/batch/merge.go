package batch

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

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
	shards, jobs, err := arrange(out, files)
	if err != nil {
		return nil, err
	}
	for _, m := range shards {
		if err := m.eachRow(ctx, jobs, nil); err != nil {
			return nil, err
		}
	}
	s, err := openStore(out)
	if err != nil {
		return nil, err
	}
	defer s.close()
	s.order = make([]int32, jobs)
	for _, m := range shards {
		err := m.eachRow(ctx, jobs, func(number int, one *row) error {
			s.order[number] = s.find(one.ID)
			return s.put(s.order[number], one)
		})
		if err != nil {
			return nil, err
		}
	}
	summary := &Summary{}
	return summary, s.finish(summary)
}

// arrange returns the manifests, if they are those of all the shards of one plan, and the number of jobs.
func arrange(out string, files []string) (shards []manifest, jobs int, err error) {
	var whole manifest
	var paths []string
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
			return nil, 0, fmt.Errorf("%s does not belong with %s: it repeats a shard, or was run on another job list, other files or another number of shards", path, cmp.Or(paths...))
		case m.Complete:
			whole = m
		default:
			lacking.Unfinished = append(lacking.Unfinished, m.Index)
		}
		m.path = path
		paths[m.Index-1], shards = path, append(shards, m)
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
	return shards, whole.Jobs, nil
}

// eachRow reads the rows of the shard's jobs, which come first in its file, and
// checks that they are those that it finished with. visit may be nil.
func (m manifest) eachRow(ctx context.Context, jobs int, visit func(number int, one *row) error) error {
	file, err := os.Open(m.path)
	if err != nil {
		return err
	}
	defer file.Close()
	number, all := m.Index-1, sha256.New()
	for one, err := range rows(m.path, file) {
		if number >= jobs {
			break
		}
		if err = cmp.Or(err, ctx.Err()); err == nil && visit != nil {
			err = visit(number, one)
		}
		if err != nil {
			return err
		}
		all.Write([]byte(one.Digest))
		number += m.Count
	}
	if fmt.Sprintf("%x", all.Sum(nil)[:8]) != m.Rows {
		return fmt.Errorf("%s has changed since shard %d finished; run that shard again", m.path, m.Index)
	}
	return nil
}
