package budget

import (
	"sync"

	"golang.org/x/sys/unix"
)

var machineMemory = sync.OnceValue(func() int64 {
	if n, err := unix.SysctlUint64("hw.memsize"); err == nil {
		return int64(n)
	}
	return 8 << 30
})

func adviseHuge([]byte) {}
