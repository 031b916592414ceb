// Package filelock keeps a second process from writing a file. The system drops a
// lock when its holder dies, so a killed run never blocks the next.
package filelock

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

// Lock locks path, by way of a file beside it, or fails at once.
func Lock(path string) (unlock func(), err error) {
	name := path
	if target, err := filepath.EvalSymlinks(path); err == nil {
		name = target
	}
	name += ".lock"
	for {
		file, err := os.OpenFile(name, os.O_RDWR|os.O_CREATE, 0o666)
		if err != nil {
			return nil, fmt.Errorf("locking %s: %w", path, err)
		}
		if err := lock(file); err != nil {
			file.Close()
			if errors.Is(err, errHeld) {
				return nil, fmt.Errorf("%s is being written by another run", path)
			}
			return nil, fmt.Errorf("locking %s: %w", path, err)
		}
		// The last holder may have removed the file between our opening and locking it.
		held, _ := file.Stat()
		if present, _ := os.Stat(name); held != nil && os.SameFile(held, present) {
			return func() { release(file) }, nil
		}
		file.Close()
	}
}
