// Command bench measures sperner, beside its peers where they are installed.
//
//	go run ./bench [flags] [peers|cliques|connectivity|scaling|integer|torsion|tasks|gaps|scripts|protocols|batch|sat|rounds]...
//
// With no suite named it runs them all. It installs nothing: a peer that is
// missing is left out, with the Debian packages that would provide it. Each suite
// writes a Markdown table to standard output and to the output folder.
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/sperner-topology/sperner/internal/text/suggest"
)

// harness holds the flags, and the sperner binary under test.
type harness struct {
	out, only, extra string
	limit            time.Duration
	repeat           int
	sperner          string
	// drivers is the folder of the peers' sources. launcher is empty if it did not build.
	drivers, launcher string
}

var suites = []struct {
	name string
	run  func(*harness, context.Context, *table) error
}{
	{"peers", (*harness).peers},
	{"cliques", (*harness).cliques},
	{"connectivity", (*harness).connectivity},
	{"scaling", (*harness).scaling},
	{"integer", (*harness).integer},
	{"torsion", (*harness).torsion},
	{"tasks", (*harness).tasks},
	{"gaps", (*harness).gaps},
	{"scripts", (*harness).scripts},
	{"protocols", (*harness).protocols},
	{"batch", (*harness).batch},
	{"sat", (*harness).sat},
	{"rounds", (*harness).rounds},
}

func main() {
	log.SetFlags(0)
	s := &harness{}
	flag.StringVar(&s.out, "out", filepath.Join("bench", "out"), "the `folder` for workloads, programs and results")
	flag.StringVar(&s.only, "only", "", "measure only the inputs whose names contain this `text`")
	flag.StringVar(&s.extra, "extra", "", "a further `file` for the integer suite")
	flag.DurationVar(&s.limit, "cap", time.Minute, "stop a program after this long")
	flag.IntVar(&s.repeat, "repeat", 5, "run each program up to so many times, or for 8 s, and keep the fastest")
	generate := flag.String("generate", "", "write the files of this `workload` and exit")
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := os.MkdirAll(s.out, 0o777)
	if err == nil && *generate != "" {
		err = s.write(ctx, *generate)
	} else if err == nil {
		err = s.run(ctx, flag.Args())
	}
	stop()
	if err != nil {
		log.Fatal("bench: ", err)
	}
}

func (s *harness) run(ctx context.Context, names []string) (err error) {
	var known []string
	for _, suite := range suites {
		known = append(known, suite.name)
	}
	for _, name := range names {
		if !slices.Contains(known, name) {
			return suggest.Unknown("suite", name, known)
		}
	}
	s.out, err = filepath.Abs(s.out)
	if err != nil {
		return err
	}
	s.sperner = filepath.Join(s.out, "sperner.exe")
	build := exec.CommandContext(ctx, "go", "build", "-o", s.sperner, "github.com/sperner-topology/sperner/cmd/sperner")
	build.Env = append(os.Environ(), "CGO_ENABLED=0") // as releases are built
	if out, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("building sperner: %w\n%s", err, out)
	}
	s.drivers, err = s.unpack()
	if err != nil {
		return err
	}
	s.buildLauncher(ctx)
	for _, suite := range suites {
		if len(names) > 0 && !slices.Contains(names, suite.name) {
			continue
		}
		t := &table{}
		t.say("%s: %d cores, %s/%s, %s\n", suite.name, runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, runtime.Version())
		if err := suite.run(s, ctx, t); err != nil {
			return fmt.Errorf("%s: %w", suite.name, err)
		}
		if err := os.WriteFile(filepath.Join(s.out, suite.name+".md"), []byte(t.text.String()), 0o666); err != nil {
			return err
		}
	}
	return nil
}

// table prints Markdown as it grows, since a suite takes minutes.
type table struct{ text strings.Builder }

func (t *table) say(format string, args ...any) {
	fmt.Fprintf(io.MultiWriter(os.Stdout, &t.text), format+"\n", args...)
}

func (t *table) header(columns ...string) {
	t.row(columns...)
	t.say("| --- %s|", strings.Repeat("| ---: ", len(columns)-1))
}

func (t *table) row(cells ...string) { t.say("| %s |", strings.Join(cells, " | ")) }
