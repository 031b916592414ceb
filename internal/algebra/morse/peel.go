package morse

import (
	"context"
	"math"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/bulk"
)

// peeler triangulates one boundary matrix without arithmetic. A column with one
// live row is a pivot, and so is a row with one live column. When there is
// neither, a row is deferred: it becomes critical, and peeling goes on.
type peeler struct {
	width    int
	boundary []int32
	dead     []uint8 // by row: 1 once it is matched or deferred
	live     []uint8 // by column: how many of its rows are live, or matched

	// The columns of each row that was live at the start.
	start   []uint32
	columns []int32

	pairs     []Pair // in the order of peeling, from the queue of columns
	queue     []int32
	collapsed []Pair
	deferred  []int32

	// Columns that came down to two rows, and how many of those each row is in.
	twos   []int32
	score  []int32
	byRank [topRank + 1][]int32
	best   int
}

// topRank is the score beyond which rows are not told apart.
const topRank = 64

// matched marks a column that is a pivot. Decrements never bring it down to a real count.
const matched = 200

func (p *peeler) column(c int32) []int32 { return p.boundary[int(c)*p.width:][:p.width] }

func (p *peeler) row(r int32) []int32 { return p.columns[p.start[r]:p.start[r+1]] }

// transpose counts the live rows of each column and lists the columns of each live row.
func (p *peeler) transpose(ctx context.Context, open []int32) error {
	if len(p.boundary) > math.MaxUint32 {
		return &budget.Error{What: "a boundary matrix", Need: float64(len(p.boundary)), Limit: math.MaxUint32, Unit: "entries"}
	}
	start, dead := bulk.Make[uint32](len(p.dead)+2), p.dead
	for _, c := range open {
		n := uint8(0)
		for _, r := range p.column(c) {
			isLive := 1 - dead[r]
			n += isLive
			start[r+2] += uint32(isLive)
		}
		p.live[c] = n
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	for r := 2; r < len(start); r++ {
		start[r] += start[r-1]
	}
	total := start[len(start)-1]
	columns, next := bulk.Make[int32](int(total)+1), start[1:]
	for _, c := range open {
		for _, r := range p.column(c) {
			// A dead row writes to a spare slot: a branch here would be mispredicted.
			isDead, at := uint32(dead[r]), next[r]
			columns[at+(total-at)*isDead] = c
			next[r] = at + 1 - isDead
		}
	}
	p.start, p.columns = start, columns
	return ctx.Err()
}

func (p *peeler) run(ctx context.Context) error {
	open, err := p.sweep(ctx)
	if err != nil {
		return err
	}
	open = p.advance(ctx, open)
	if len(open) == 0 {
		for r, isDead := range p.dead {
			if isDead == 0 {
				p.deferred = append(p.deferred, int32(r))
			}
		}
		return nil
	}
	if err := p.transpose(ctx, open); err != nil {
		return err
	}
	p.queue = bulk.Make[int32](len(open) + 1)[:0]
	for _, c := range open {
		if p.live[c] == 1 {
			p.queue = append(p.queue, c)
		}
	}
	poll := budget.NewPoll(ctx)
	if err := p.drain(poll); err != nil {
		return err
	}
	if err := p.collapse(poll); err != nil {
		return err
	}
	for next := int32(0); ; {
		r, ok := p.choose()
		if !ok {
			for int(next) < len(p.dead) && p.dead[next] != 0 {
				next++
			}
			r = next
			if int(r) == len(p.dead) {
				return nil
			}
		}
		p.deferred = append(p.deferred, r)
		p.kill(r)
		if err := p.drain(poll); err != nil {
			return err
		}
	}
}

// kill takes a row out of its columns.
func (p *peeler) kill(r int32) {
	p.dead[r] = 1
	queue, n := p.queue[:cap(p.queue)], len(p.queue)
	for _, c := range p.row(r) {
		left := p.live[c] - 1
		p.live[c] = left
		queue[n] = c
		if left == 1 {
			n++
		}
		if p.score != nil && left == 2 {
			p.twos = append(p.twos, c)
		}
	}
	p.queue = queue[:n]
}

// drain pivots on columns with one live row, oldest first: growing evenly
// leaves fewer critical cells than growing in depth.
func (p *peeler) drain(poll *budget.Poll) error {
	for head := 0; head < len(p.queue); head++ {
		c := p.queue[head]
		if p.live[c] != 1 {
			continue
		}
		r := liveRow(p.column(c), p.dead)
		p.live[c] = matched
		p.pairs = append(p.pairs, Pair{r, c})
		p.kill(r)
		if err := poll.Step(1); err != nil {
			return err
		}
	}
	p.queue = p.queue[:0]
	return nil
}

// collapse pivots on rows with one live column. Nothing else changes the number
// of columns of a live row, so once is enough.
func (p *peeler) collapse(poll *budget.Poll) error {
	var degree, free []int32
	for r, isDead := range p.dead {
		if isDead == 0 {
			if degree == nil {
				degree = bulk.Make[int32](len(p.dead))
			}
			degree[r] = int32(len(p.row(int32(r))))
			if degree[r] == 1 {
				free = append(free, int32(r))
			}
		}
	}
	if degree == nil {
		return nil
	}
	for len(free) > 0 {
		r := free[len(free)-1]
		free = free[:len(free)-1]
		for _, c := range p.row(r) {
			if p.live[c] > matched/2 {
				continue
			}
			p.live[c], p.dead[r] = matched, 1
			p.collapsed = append(p.collapsed, Pair{r, c})
			for _, other := range p.column(c) {
				degree[other]--
				if degree[other] == 1 {
					free = append(free, other)
				}
			}
		}
		if err := poll.Step(1); err != nil {
			return err
		}
	}
	clear(degree)
	p.score = degree
	p.twos = bulk.Make[int32](cap(p.queue))[:0]
	for c, n := range p.live {
		if n == 2 {
			p.twos = append(p.twos, int32(c))
		}
	}
	return nil
}

// choose returns the live row that is in the most columns with two live rows,
// since deferring it frees the most pivots.
func (p *peeler) choose() (int32, bool) {
	for _, c := range p.twos {
		if p.live[c] != 2 {
			continue
		}
		for _, r := range p.column(c) {
			if p.dead[r] == 0 {
				p.score[r]++
				rank := min(int(p.score[r]), topRank)
				rows := &p.byRank[rank]
				*rows = append(*rows, r)
				p.best = max(p.best, rank)
			}
		}
	}
	p.twos = p.twos[:0]
	for ; p.best > 0; p.best-- {
		for rows := &p.byRank[p.best]; len(*rows) > 0; {
			r := (*rows)[len(*rows)-1]
			*rows = (*rows)[:len(*rows)-1]
			if p.dead[r] == 0 {
				return r, true
			}
		}
	}
	return 0, false
}
