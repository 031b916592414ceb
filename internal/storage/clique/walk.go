package clique

import (
	"context"
	"errors"

	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/internal/resources/parallel"
	"github.com/sperner-topology/sperner/internal/storage/flat"
)

// roots orders the vertices by degree. Each clique is found from its first
// vertex, so that even a hub has few candidates.
type roots struct {
	order []flat.Vertex
	rank  []int32
}

func (g *Graph) roots() roots {
	r := roots{g.byDegree(), make([]int32, 64*len(g.alive))}
	for i, v := range r.order {
		r.rank[v] = int32(i)
	}
	return r
}

// maxJobs is how many pieces the roots are dealt into.
const maxJobs = 256

// walker enumerates cliques in one link after another.
type walker struct {
	*link
	poll   *budget.Poll
	clique []flat.Vertex
	// maximal has split pass over whatever holds no maximal clique.
	maximal bool
}

// eachRoot opens the link of every root, with its members as set 0. The jobs do
// not depend on the threads, and each runs its roots from the last one down.
func (g *Graph) eachRoot(parent context.Context, visit func(job int, w *walker) error) error {
	r := g.roots()
	walkers := make([]*walker, parallel.Threads(parent))
	jobs := min(maxJobs, len(r.order))
	// One root can take very long, so an error must stop the others in the middle.
	ctx, stop := context.WithCancelCause(parent)
	defer stop(nil)
	err := parallel.Each(ctx, jobs, func(worker, job int) error {
		if walkers[worker] == nil {
			walkers[worker] = &walker{link: g.newLink(), poll: budget.NewPoll(ctx)}
		}
		w := walkers[worker]
		for i := len(r.order) - 1 - job; i >= 0; i -= jobs {
			w.start(r.order[i], r.rank)
			if err := visit(job, w); err != nil {
				stop(err)
				return err
			}
		}
		return nil
	})
	if errors.Is(err, context.Canceled) && parent.Err() == nil {
		return context.Cause(ctx)
	}
	return err
}

func (w *walker) start(root flat.Vertex, rank []int32) {
	w.open(root, rank)
	w.reserve(w.members + 2)
	copy(w.set(0), w.all)
	w.clique = append(w.clique[:0], root)
}

// split covers the cliques that extend w.clique by members of a set, each once,
// by the pivoting of Jain and Seshadhri. At each leaf, held vertices of w.clique
// are in all of its cliques and the others are optional. It stops at most held ones.
func (w *walker) split(depth, held, most int, leaf func(held int) error) error {
	candidates, count := w.set(depth), size(w.set(depth))
	if err := w.poll.Step(1 + count); err != nil {
		return err
	}
	if w.maximal && w.isDominated(candidates) {
		return nil
	}
	if count == 0 || held == most {
		return leaf(held)
	}
	length := len(w.clique)
	pivot, best := -1, -1
	for u := range members(candidates) {
		degree := 0
		if count > 1 { // spares making the row
			degree = common(candidates, w.row(u))
		}
		if degree == count-1 { // optional in every clique
			unset(candidates, u)
			w.clique = append(w.clique, w.vertex[u])
			count--
			best--
		} else if degree > best || pivot < 0 {
			pivot, best = u, degree
		}
	}
	var err error
	if pivot < 0 {
		err = leaf(held)
	} else {
		err = w.branch(depth, pivot, held, most, leaf)
	}
	w.clique = w.clique[:length]
	return err
}

// branch takes the pivot as optional, and then holds each candidate that is not its neighbour.
func (w *walker) branch(depth, pivot, held, most int, leaf func(held int) error) error {
	candidates, covered := w.set(depth), w.row(pivot)
	for u := range members(candidates) {
		if has(covered, u) {
			continue
		}
		next := held + 1
		if u == pivot {
			next = held
		}
		intersect(w.set(depth+1), candidates, w.row(u))
		w.clique = append(w.clique, w.vertex[u])
		if err := w.split(depth+1, next, most, leaf); err != nil {
			return err
		}
		w.clique = w.clique[:len(w.clique)-1]
		unset(candidates, u)
	}
	return nil
}
