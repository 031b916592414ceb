package budget

import (
	"os"
	"path"
	"strconv"
	"strings"
	"sync"
	"unsafe"

	"golang.org/x/sys/unix"
)

// machineMemory is the physical memory, or the least limit of the control
// groups above this process: containers and cluster jobs are killed at that.
var machineMemory = sync.OnceValue(func() int64 {
	total := int64(8 << 30)
	var info unix.Sysinfo_t
	if unix.Sysinfo(&info) == nil {
		total = int64(info.Totalram) * int64(info.Unit)
	}
	groups, _ := os.ReadFile("/proc/self/cgroup") // absent means no limit
	for line := range strings.Lines(string(groups)) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		switch {
		case len(fields) < 3:
		case fields[1] == "":
			total = groupLimit(total, "/sys/fs/cgroup", fields[2], "memory.max")
		case fields[1] == "memory":
			total = groupLimit(total, "/sys/fs/cgroup/memory", fields[2], "memory.limit_in_bytes")
		}
	}
	return total
})

func groupLimit(least int64, root, group, file string) int64 {
	for group = path.Join("/", group); ; group = path.Dir(group) {
		text, _ := os.ReadFile(path.Join(root, group, file))
		if n, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil && n > 0 {
			least = min(least, n)
		}
		if group == "/" {
			return least
		}
	}
}

func adviseHuge(b []byte) {
	skip := -int(uintptr(unsafe.Pointer(&b[0]))) & (os.Getpagesize() - 1)
	_ = unix.Madvise(b[skip:], unix.MADV_HUGEPAGE) // a hint: refusal only costs speed
}
