// Package bounded makes readers, writers and contexts keep to the limits of a computation.
package bounded

import (
	"context"
	"io"
	"time"

	"github.com/sperner-topology/sperner/internal/resources/budget"
)

// Reader returns a reader that fails once ctx has ended, to stop a parser that takes no context.
func Reader(ctx context.Context, r io.Reader) io.Reader { return &reader{ctx, r} }

type reader struct {
	ctx context.Context
	r   io.Reader
}

func (r *reader) Read(p []byte) (int, error) {
	if err := r.ctx.Err(); err != nil {
		return 0, err
	}
	return r.r.Read(p)
}

// Writer returns a writer that fails once ctx has ended.
func Writer(ctx context.Context, w io.Writer) io.Writer { return &writer{ctx, w} }

type writer struct {
	ctx context.Context
	w   io.Writer
}

func (w *writer) Write(p []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.w.Write(p)
}

// AtMost returns a writer that fails with an [*budget.Error] rather than pass on more than so many bytes.
func AtMost(bytes int64, w io.Writer) io.Writer { return &capped{w: w, limit: bytes} }

type capped struct {
	w              io.Writer
	written, limit int64
}

func (c *capped) Write(p []byte) (int, error) {
	c.written += int64(len(p))
	if c.written > c.limit {
		return 0, &budget.Error{What: "the text", Need: float64(c.written), Limit: float64(c.limit), Unit: "bytes or more"}
	}
	return c.w.Write(p)
}

// Timeout is context.WithTimeout, except that a duration of 0 sets no deadline.
func Timeout(ctx context.Context, d time.Duration) (context.Context, context.CancelFunc) {
	if d <= 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, d)
}
