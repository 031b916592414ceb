package flat

// Forest is a union-find structure whose roots are the least members of their sets.
type Forest []Vertex

// NewForest returns n singletons.
func NewForest(n int) Forest { return Identity(n) }

// Root returns the least member of v's set.
func (f Forest) Root(v Vertex) Vertex {
	for f[v] != v {
		f[v] = f[f[v]]
		v = f[v]
	}
	return v
}

// Join merges two sets and reports whether they were apart.
func (f Forest) Join(u, v Vertex) bool {
	u, v = f.Root(u), f.Root(v)
	f[max(u, v)] = min(u, v)
	return u != v
}
