package main

import (
	"context"
	"fmt"
	"os"
	"strings"
	"sync"
	"time"
	"unicode/utf8"

	"golang.org/x/term"

	"github.com/sperner-topology/sperner/internal/resources/observe"
)

// progress shows the current phase, or a count of finished items, on a terminal.
// Short work shows nothing. It draws its own line because the usual library
// links net/http, which costs every run more memory than a small complex does.
type progress struct {
	mu          sync.Mutex
	phase       string
	done, total int
	started     time.Time
	timer       *time.Timer
	// drawn is the width of what stands on the screen.
	drawn int
}

const redraw = 100 * time.Millisecond

// watch starts the display, if standard error is a terminal.
func (p *progress) watch(ctx context.Context) context.Context {
	if !term.IsTerminal(int(os.Stderr.Fd())) {
		return ctx
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.started, p.timer = time.Now(), time.AfterFunc(5*redraw, p.draw)
	return observe.Phases(ctx, func(phase string) {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.phase = phase
	})
}

// shown reports whether there is a display.
func (p *progress) shown() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.timer != nil
}

// advance turns the display into a bar.
func (p *progress) advance(what string, done, total int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.phase, p.done, p.total = what, done, total
}

func (p *progress) draw() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.timer == nil {
		return
	}
	p.timer.Reset(redraw)
	if p.phase == "" { // nothing has started: the user may be typing the input
		return
	}
	columns, _, err := term.GetSize(int(os.Stderr.Fd()))
	if err != nil || columns < 2 {
		columns = 80
	}
	line := fmt.Sprintf("%.*s", columns-1, p.line(time.Since(p.started))) // a line that wraps cannot be redrawn
	fmt.Fprintf(os.Stderr, "\r%-*s", p.drawn, line)
	p.drawn = max(p.drawn, utf8.RuneCountInString(line))
}

func (p *progress) line(elapsed time.Duration) string {
	const spinner, width = `|/-\`, 24
	phase, seconds := fmt.Sprintf("%.60s", printable(p.phase)), elapsed.Round(time.Second)
	if p.total <= 0 {
		return fmt.Sprintf("%c %s [%v]", spinner[int(elapsed/redraw)%len(spinner)], phase, seconds)
	}
	bar := strings.Repeat("=", width*min(p.done, p.total)/p.total)
	return fmt.Sprintf("%s [%-*s] %d/%d [%v]", phase, width, bar, p.done, p.total, seconds)
}

// pause clears the display until resume is called.
func (p *progress) pause() (resume func()) {
	p.mu.Lock()
	if p.drawn > 0 {
		fmt.Fprintf(os.Stderr, "\r%*s\r", p.drawn, "")
		p.drawn = 0
	}
	return p.mu.Unlock
}

func (p *progress) stop() {
	defer p.pause()()
	if p.timer != nil {
		p.timer.Stop()
	}
	p.timer = nil
}
