//go:build unix

package filelock

import (
	"os"

	"golang.org/x/sys/unix"
)

const errHeld = unix.EWOULDBLOCK

func lock(file *os.File) error { return unix.Flock(int(file.Fd()), unix.LOCK_EX|unix.LOCK_NB) }

func release(file *os.File) {
	os.Remove(file.Name())
	file.Close()
}
