package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/sperner-topology/sperner/internal/budget"
)

// progress shows the current phase, or a count of finished items, on a terminal.
// Short work shows nothing.
type progress struct {
	mu          sync.Mutex
	phase       string
	done, total int
	bar         *progressbar.ProgressBar
	timer       *time.Timer
}

// watch starts the display, if standard error is a terminal.
func (p *progress) watch(ctx context.Context) context.Context {
	if !term.IsTerminal(int(os.Stderr.Fd())) {
		return ctx
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.timer = time.AfterFunc(500*time.Millisecond, p.draw)
	return budget.Observe(ctx, func(phase string) {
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
	p.timer.Reset(100 * time.Millisecond)
	if p.phase == "" { // nothing has started: the user may be typing the input
		return
	}
	if total := cmp.Or(p.total, -1); p.bar == nil || p.total > 0 && p.bar.GetMax() != total {
		options := []progressbar.Option{progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSpinnerType(9),
			progressbar.OptionSetSpinnerChangeInterval(0), progressbar.OptionSetWidth(24)}
		if total > 0 {
			options = append(options, progressbar.OptionShowCount())
		}
		p.bar = progressbar.NewOptions(total, options...)
	}
	p.bar.Describe(fmt.Sprintf("%.60s", printable(p.phase)))
	if p.total > 0 {
		_ = p.bar.Set(min(p.done, p.total-1)) // a full bar would stop drawing; the display is best effort
	}
}

// pause clears the display until resume is called.
func (p *progress) pause() (resume func()) {
	p.mu.Lock()
	if p.bar != nil {
		_ = p.bar.Clear()
	}
	return p.mu.Unlock
}

func (p *progress) stop() {
	defer p.pause()()
	if p.timer != nil {
		p.timer.Stop()
	}
	p.timer, p.bar = nil, nil
}
