// Package budget carries the limits of a computation in its context: threads,
// memory, and an observer of its progress. Every large allocation in the module
// is checked here before it is made.
package budget

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

type limitsKey struct{}

type limits struct {
	threads int
	memory  int64
}

// With returns a context with the given limits. Zero keeps the limit that ctx has.
func With(ctx context.Context, threads int, memory int64) context.Context {
	oldThreads, oldMemory := Asked(ctx)
	return context.WithValue(ctx, limitsKey{}, limits{cmp.Or(max(threads, 0), oldThreads), cmp.Or(max(memory, 0), oldMemory)})
}

// Asked returns the limits that With has set. One that is not set is 0.
func Asked(ctx context.Context) (threads int, memory int64) {
	l, _ := ctx.Value(limitsKey{}).(limits)
	return l.threads, l.memory
}

// Memory returns the limit in bytes: by default three quarters of the machine's, and
// never more than the control groups and ulimit leave room for.
func Memory(ctx context.Context) int64 {
	_, memory := Asked(ctx)
	return Allow(memory)
}

// AssumedMemory stands in where the machine is not asked.
const AssumedMemory = 8 << 30

// Allow returns the limit that holds when so many bytes are asked for, or 0 for the default. Package
// host replaces it as the program starts, so that code which only spends memory need not import that.
var Allow = func(asked int64) int64 { return cmp.Or(asked, AssumedMemory) }

// Error reports work that was refused for its size.
type Error struct {
	// What names the thing that does not fit.
	What string
	// Need and Limit count bytes, or Unit where that is set. Need is 0 if it is not known.
	Need, Limit float64
	Unit        string
}

func (e *Error) Error() string {
	if e.Need == 0 {
		return fmt.Sprintf("%s needs more than the limit of %s of memory", e.What, Bytes(e.Limit))
	}
	if e.Unit != "" {
		return fmt.Sprintf("%s needs %s %s; the limit is %s", e.What, Count(e.Need), e.Unit, Count(e.Limit))
	}
	return fmt.Sprintf("%s needs %s of memory; the limit is %s", e.What, Bytes(e.Need), Bytes(e.Limit))
}

// Need refuses work that would hold more bytes than the limit.
func Need(ctx context.Context, bytes float64, format string, args ...any) error {
	if limit := float64(Memory(ctx)); !(bytes <= limit) { // also refuses NaN
		return &Error{What: fmt.Sprintf(format, args...), Need: bytes, Limit: limit}
	}
	return ctx.Err()
}

// MaxIndex is the most items that 32-bit indices can number.
const MaxIndex = math.MaxInt32

// Fit refuses a table whose items do not fit in memory or cannot be indexed.
func Fit(ctx context.Context, items, bytesEach float64, what, unit string) error {
	if err := Need(ctx, items*bytesEach, "%s (%s %s)", what, Count(items), unit); err != nil {
		return err
	}
	if items > MaxIndex {
		return &Error{What: what, Need: items, Limit: MaxIndex, Unit: unit}
	}
	return nil
}

// Count formats a number of things for a person.
func Count(n float64) string {
	switch {
	case math.IsInf(n, 0) || math.IsNaN(n):
		return "over 1e308"
	case n >= 1e13:
		return strconv.FormatFloat(n, 'e', 1, 64)
	}
	s := strconv.FormatInt(int64(math.Round(n)), 10)
	for i := len(s) - 3; i > 0; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	return s
}

// Bytes formats a size for a person, in powers of 1000.
func Bytes(n float64) string {
	if !(n < 1e18) {
		return Count(n) + " bytes"
	}
	units := []string{"B", "kB", "MB", "GB", "TB", "PB"}
	for n >= 999.5 && len(units) > 1 {
		n, units = n/1000, units[1:]
	}
	return fmt.Sprintf("%.3g %s", n, units[0])
}

// Binomial returns n choose k, exactly while it is below 2^53 and +Inf past the range of a float.
func Binomial(n, k int) float64 {
	if k < 0 || k > n {
		return 0
	}
	k = min(k, n-k)
	c := 1.0
	for i := 1; i <= k && !math.IsInf(c, 0); i++ {
		c = math.Round(c * float64(n-k+i) / float64(i))
	}
	return c
}

// Factorial returns n!, or +Inf past the range of a float.
func Factorial(n int) float64 { return math.Round(math.Gamma(float64(n) + 1)) }

// Stopped reports whether an error is a limit on size or on time.
func Stopped(err error) bool {
	return errors.As(err, new(*Error)) || errors.Is(err, context.DeadlineExceeded)
}

// Plural counts a regular noun, as in "1 job" and "2,000 processes".
func Plural(n int, noun string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(noun, "s") || strings.HasSuffix(noun, "sh"):
		noun += "es"
	default:
		noun += "s"
	}
	return Count(float64(n)) + " " + noun
}
