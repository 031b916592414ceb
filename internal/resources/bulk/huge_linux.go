package bulk

import (
	"os"
	"unsafe"

	"golang.org/x/sys/unix"
)

func adviseHuge(b []byte) {
	skip := -int(uintptr(unsafe.Pointer(&b[0]))) & (os.Getpagesize() - 1)
	_ = unix.Madvise(b[skip:], unix.MADV_HUGEPAGE) // a hint: refusal only costs speed
}
