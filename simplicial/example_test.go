package simplicial_test

import (
	"context"
	"fmt"

	"github.com/sperner-topology/sperner/simplicial"
)

func ExampleComplex_Link() {
	c, _ := simplicial.New([][]string{{"a", "b", "hub"}, {"b", "c", "hub"}})
	hub, _ := c.Simplex("hub")
	link := c.Link(hub)
	facets, _ := link.Facets(context.Background())
	for _, facet := range facets {
		fmt.Println(link.Labels(facet))
	}
	// Output:
	// [a b]
	// [b c]
}
