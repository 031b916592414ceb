package listing

import (
	"math/bits"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/bulk"
)

// keySet numbers distinct words from 0, in order of arrival.
type keySet struct {
	slots []int32  // open addressing: a place in keys, or 0
	keys  []uint64 // from place 1
	count int32

	found []uint64 // the keys of earlier buckets, for the caller
	spare []uint64 // room for copies of found
	kept  int

	_ [128]byte // so that two workers never write to one cache line
}

// reset empties the set and makes room for so many words.
func (s *keySet) reset(load int) {
	size := 1 << bits.Len(uint(load+load/2))
	s.slots = slices.Grow(s.slots[:0], size)[:size]
	s.keys = slices.Grow(s.keys[:0], load+1)[:load+1]
	s.count = 0
	clear(s.slots)
}

// keep returns a copy of found. Copies share large blocks, which can have huge pages.
func (s *keySet) keep() []uint64 {
	n := len(s.found)
	s.kept += n
	if n > len(s.spare) {
		s.spare = bulk.Make[uint64](max(n, min(4*s.kept, 1<<19)))
	}
	piece := s.spare[:n:n]
	s.spare = s.spare[copy(piece, s.found):]
	return piece
}

// add numbers each key, with the field above mask cut out, and writes the numbers
// to every stride-th place of ids.
func (s *keySet) add(keys []uint64, field uint, mask uint64, ids []int32, stride int) {
	if len(keys) > 0 {
		_, _ = s.keys[int(s.count)+len(keys)], ids[(len(keys)-1)*stride] // the assembly checks no bounds
		s.count = addKeys(s.slots, s.keys, keys, ids, stride, field, mask, s.count+1) - 1
	}
}

// addKeysPortable is add, given the next free place, which it returns. Whether a key
// is new cannot be predicted, so that takes no branch: it is written to that place first.
func addKeysPortable(slots []int32, known, keys []uint64, ids []int32, stride int, field uint, mask uint64, next int32) int32 {
	at := 0
	for _, key := range keys {
		key = key>>(field&63)&^mask | key&mask
		known[next] = key
		for i := int(key * 0x9E3779B97F4A7C15 >> 32 * uint64(len(slots)) >> 32); ; i = (i + 1) & (len(slots) - 1) {
			place := slots[i]
			isNew := (place - 1) >> 31
			place |= next & isNew
			if known[place] == key {
				slots[i], ids[at] = place, place-1
				next -= isNew
				at += stride
				break
			}
		}
	}
	return next
}
