package main

import (
	"cmp"
	"errors"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/sperner-topology/sperner/internal/text/suggest"
)

// size is a flag that holds a number of bytes.
type size int64

func (s *size) Type() string   { return "size" }
func (s *size) String() string { return strconv.FormatInt(int64(*s), 10) }

func (s *size) Set(text string) error {
	parts := regexp.MustCompile(`^([0-9.]+) *(?:([kmgt])(i?))?b?$`).FindStringSubmatch(strings.ToLower(text))
	if parts != nil {
		n, err := strconv.ParseFloat(parts[1], 64)
		base := 1000.0
		if parts[3] != "" {
			base = 1024
		}
		if parts[2] != "" {
			n *= math.Pow(base, float64(1+strings.Index("kmgt", parts[2])))
		}
		if err == nil && n >= 1 && n < 1e18 {
			*s = size(n)
			return nil
		}
	}
	return errors.New("write a size such as 500MB, 8GB or 2GiB")
}

// duration is a flag that holds a length of time. A bare number counts seconds.
type duration time.Duration

func (d *duration) Type() string { return "duration" }

func (d *duration) String() string {
	if *d == 0 {
		return "0"
	}
	return time.Duration(*d).String()
}

func (d *duration) Set(text string) error {
	parsed, err := time.ParseDuration(text)
	if err != nil {
		parsed, err = time.ParseDuration(text + "s")
	}
	if err != nil || parsed < 0 {
		return errors.New("write a time such as 500ms, 30s or 5m")
	}
	*d = duration(parsed)
	return nil
}

// choice is a flag that holds one of some words.
type choice[T ~string] struct {
	value *T
	kind  string
	known []string
}

func (c choice[T]) Type() string   { return c.kind }
func (c choice[T]) String() string { return string(*c.value) }

func (c choice[T]) Set(text string) error {
	if !slices.Contains(c.known, text) {
		return suggest.Unknown(c.kind, text, c.known)
	}
	*c.value = T(text)
	return nil
}

// choose adds a flag that takes one of the known words, and completes them in a shell.
func choose[T ~string](cmd *cobra.Command, value *T, name, kind, usage string, known ...T) {
	c := choice[T]{value: value, kind: kind}
	for _, word := range known {
		c.known = append(c.known, string(word))
	}
	cmd.Flags().Var(c, name, usage+": "+strings.Join(c.known, ", "))
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(c.known, cobra.ShellCompDirectiveNoFileComp)) // the flag exists
}

// mandatory makes a command refuse to run without some of its flags.
func mandatory(cmd *cobra.Command, names ...string) {
	for _, name := range names {
		_ = cmd.MarkFlagRequired(name) // the flag exists
	}
}

// depth is a flag for a bound whose zero value, in the library, means none.
type depth int

func (d *depth) Type() string   { return "int" }
func (d *depth) String() string { return strconv.Itoa(max(int(*d), 0)) }

func (d *depth) Set(text string) error {
	n, err := strconv.ParseUint(text, 10, 31)
	if err != nil {
		return errors.New("write a whole number, 0 or more")
	}
	*d = cmp.Or(depth(n), -1)
	return nil
}

// optional is a flag for a count that may be left out.
type optional struct{ value **int }

func (o optional) Type() string { return "int" }

func (o optional) String() string {
	if *o.value == nil {
		return ""
	}
	return strconv.Itoa(**o.value)
}

func (o optional) Set(text string) error {
	var d depth
	err := d.Set(text)
	*o.value = new(max(int(d), 0))
	return err
}
