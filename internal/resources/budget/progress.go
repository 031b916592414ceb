package budget

import "context"

// ObserverKey is the key under which package observe puts a func(name string) in a context.
type ObserverKey struct{}

// Phase tells the observer, if there is one, that a phase starts.
func Phase(ctx context.Context, name string) {
	if phase, _ := ctx.Value(ObserverKey{}).(func(string)); phase != nil {
		phase(name)
	}
}

// Poll spreads the cost of asking a context over the steps of a hot loop.
type Poll struct {
	ctx  context.Context
	work int
	err  error
}

// NewPoll returns a Poll for one goroutine.
func NewPoll(ctx context.Context) *Poll { return &Poll{ctx: ctx} }

// Step records some steps of work, and now and then asks the context. Once that
// has ended, every call returns its error.
func (p *Poll) Step(work int) error {
	p.work += work
	if uint(p.work) >= 1<<14 {
		p.work = 0
		p.err = p.ctx.Err()
	}
	return p.err
}
