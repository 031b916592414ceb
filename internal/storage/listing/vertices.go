package listing

import "github.com/sperner-topology/sperner/internal/storage/flat"

// Vertices returns the vertices of the d-face j, in increasing order.
func Vertices(c *ChainComplex, d int, j int32) []flat.Vertex {
	vertices := make([]flat.Vertex, d+1)
	for ; d >= 0; d-- {
		last := j
		for k := d; k > 0; k-- {
			last = c.Column(k, last)[0]
		}
		vertices[d] = flat.Vertex(last)
		if d > 0 {
			j = c.Column(d, j)[d]
		}
	}
	return vertices
}

// Rows returns the vertices of all the d-faces, end to end.
func Rows(c *ChainComplex, d int) []flat.Vertex {
	rows := flat.Identity(c.Count[0])
	for k := 1; k <= d; k++ {
		below := rows
		rows = make([]flat.Vertex, 0, (k+1)*c.Count[k])
		for j := range int32(c.Count[k]) {
			column := c.Column(k, j)
			rows = append(rows, below[int(column[k])*k]) // the face without the last vertex has the first
			rows = append(rows, below[int(column[0])*k:][:k]...)
		}
	}
	return rows
}
