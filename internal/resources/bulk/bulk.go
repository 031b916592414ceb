// Package bulk allocates large arrays.
package bulk

import "unsafe"

// hugePage is the size of a transparent huge page on common hardware.
const hugePage = 2 << 20

// Make returns a zeroed slice for bulk data. A large one asks the kernel for
// huge pages, since faulting in small ones costs as much as filling them.
func Make[T any](n int) []T {
	s := make([]T, n)
	if size := n * int(unsafe.Sizeof(*new(T))); size >= hugePage {
		adviseHuge(unsafe.Slice((*byte)(unsafe.Pointer(&s[0])), size))
	}
	return s
}
