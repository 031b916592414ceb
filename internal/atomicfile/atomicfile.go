// Package atomicfile writes files so that a failure leaves the old contents in place.
package atomicfile

import (
	"bufio"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write replaces the file with what write produces, or leaves it as it was. A
// device or a pipe is written directly.
func Write(path string, write func(io.Writer) error) error {
	if err := replace(path, write); err != nil {
		if inner := new(*fs.PathError); errors.As(err, inner) {
			err = (*inner).Err // it may name the temporary file
		}
		return fmt.Errorf("writing %s: %w", path, err)
	}
	return nil
}

func replace(path string, write func(io.Writer) error) error {
	mode, replaces := fs.FileMode(0o666), false
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return fill(path, 0, mode, false, write)
	} else if err == nil {
		mode, replaces = info.Mode().Perm(), true
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	temporary := filepath.Join(filepath.Dir(path), ".sperner-"+rand.Text()[:12])
	defer os.Remove(temporary)
	if err := fill(temporary, os.O_CREATE|os.O_EXCL, mode, replaces, write); err != nil {
		return err
	}
	return os.Rename(temporary, path)
}

func fill(path string, flags int, mode fs.FileMode, durable bool, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY|flags, mode)
	if err != nil {
		return err
	}
	out := bufio.NewWriterSize(file, 1<<16)
	if err = cmp.Or(write(out), out.Flush()); err == nil && durable { // or a crash could lose both versions
		err = file.Sync()
	}
	return cmp.Or(err, file.Close())
}
