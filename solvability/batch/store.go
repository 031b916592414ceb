package batch

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/atomicfile"
	"github.com/sperner-topology/sperner/solvability/batch/internal/filelock"
)

// key stands for an id, whatever its length.
type key [12]byte

func keyOf(id ID) key { sum := sha256.Sum256([]byte(id.text)); return key(sum[:12]) }

const digestLength = 16

// record is all that is held in memory for one id.
type record struct {
	offset  int64 // of its latest row
	length  int32 // 0 while it has none
	outcome uint8
	claimed bool // by a job of this run
	digest  [digestLength]byte
}

var outcomes = []Outcome{Solvable, Unsolvable, TooFewRounds, Unknown, Computed, Failed}

// store is a results file that this process alone may write. It is for one goroutine at a time.
type store struct {
	path    string
	file    *os.File
	unlock  func()
	size    int64
	lines   int
	index   map[key]int32
	records []record
	// order lists the records of this run's jobs.
	order   []int32
	changes changes
}

// openStore locks and reads the file, and cuts off a torn last line.
func openStore(path string) (_ *store, err error) {
	if err := checkRegular(path); err != nil {
		return nil, err
	}
	s := &store{path: path, index: map[key]int32{}}
	s.unlock, err = filelock.Lock(path)
	if err != nil {
		return nil, err
	}
	defer func() {
		if err != nil {
			s.close()
		}
	}()
	s.file, err = os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666)
	if err != nil {
		return nil, err
	}
	for one, err := range rows(path, s.file) {
		if errors.Is(err, errTorn) {
			break
		} else if err != nil {
			return nil, err
		}
		if err := s.recall(one); err != nil {
			return nil, err
		}
	}
	if err := s.file.Truncate(s.size); err != nil || s.size == 0 {
		return s, err
	}
	_, err = s.file.WriteAt([]byte{'\n'}, s.size)
	s.size++
	return s, err
}

// recall takes in a row of the file. An id comes twice if a run was stopped, or files were joined.
func (s *store) recall(one *row) error {
	i := s.find(one.ID)
	saved, err := s.read(s.records[i])
	if err != nil {
		return err
	}
	if saved == nil || s.changes.accepts(i, saved, one, saved.kinshipTo(one)) {
		s.note(i, one.offset, one)
	}
	s.size, s.lines = one.offset+int64(len(one.JSON)), s.lines+1
	return nil
}

// read returns the row of a record, or nil. Unlike the other methods, it may be called at any time.
func (s *store) read(r record) (*row, error) {
	if r.length == 0 {
		return nil, nil
	}
	one := &row{Result: Result{JSON: make([]byte, r.length)}}
	if _, err := s.file.ReadAt(one.JSON, r.offset); err != nil {
		return nil, err
	}
	if err := one.decode(one.JSON); err != nil {
		return nil, fmt.Errorf("%s changed during the run: %w", s.path, err)
	}
	return one, nil
}

func (s *store) close() {
	s.file.Close()
	s.unlock()
}

func (s *store) find(id ID) int32 {
	i, ok := s.index[keyOf(id)]
	if !ok {
		i = int32(len(s.records))
		s.index[keyOf(id)], s.records = i, append(s.records, record{})
	}
	return i
}

// claim gives an id to a job of this run, unless another has it.
func (s *store) claim(id ID) (int32, bool) {
	i := s.find(id)
	free := !s.records[i].claimed
	s.records[i].claimed = true
	return i, free
}

func (s *store) note(i int32, offset int64, one *row) {
	r := &s.records[i]
	r.offset, r.length, r.outcome = offset, int32(len(one.JSON)), uint8(max(slices.Index(outcomes, one.Outcome()), 0))
	copy(r.digest[:], one.Digest)
}

// put appends a row, in one write.
func (s *store) put(i int32, one *row) error {
	if _, err := s.file.WriteAt(append(one.JSON, '\n'), s.size); err != nil {
		_ = s.file.Truncate(s.size) // if this fails too, the next run cuts the line off
		return fmt.Errorf("%w; the results so far are kept, and the same command resumes", err)
	}
	s.note(i, s.size, one)
	s.size, s.lines = s.size+int64(len(one.JSON))+1, s.lines+1
	return nil
}

// digest sums up the rows of this run's jobs.
func (s *store) digest() string {
	all := sha256.New()
	for _, i := range s.order {
		all.Write(s.records[i].digest[:])
	}
	return fmt.Sprintf("%x", all.Sum(nil)[:8])
}

// finish leaves one row for each id: this run's jobs in order, then the results of any others.
func (s *store) finish(summary *Summary) error {
	s.changes.report(summary)
	summary.Outcomes = map[Outcome]int{}
	for _, i := range s.order {
		summary.Outcomes[outcomes[s.records[i].outcome]]++
		s.records[i].outcome = uint8(len(outcomes)) // listed
	}
	all := s.order
	for i, r := range s.records {
		if r.length > 0 && int(r.outcome) < len(outcomes) && outcomes[r.outcome] != Failed {
			all = append(all, int32(i))
		}
	}
	summary.Jobs, summary.Others = len(s.order), len(all)-len(s.order)
	if len(all) == s.lines && slices.IsSortedFunc(all, func(i, j int32) int { return cmp.Compare(s.records[i].offset, s.records[j].offset) }) {
		return s.file.Sync()
	}
	return atomicfile.Write(s.path, func(w io.Writer) error {
		defer s.file.Close() // some systems cannot replace an open file
		var line []byte
		for _, i := range all {
			line = slices.Grow(line[:0], int(s.records[i].length)+1)[:s.records[i].length]
			if _, err := s.file.ReadAt(line, s.records[i].offset); err != nil {
				return err
			}
			if _, err := w.Write(append(line, '\n')); err != nil {
				return err
			}
		}
		return nil
	})
}
