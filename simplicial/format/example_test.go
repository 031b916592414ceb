package format_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/sperner-topology/sperner/simplicial/format"
)

func Example() {
	ctx := context.Background()
	sheet := strings.NewReader("from;to\n1;2\n2;3\n3;1\n3;4\n")
	entries, err := format.Read(ctx, "graph.csv", sheet, format.Options{Clique: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(entries[0].Notes[0])
	if err := format.Write(ctx, os.Stdout, format.JSON, entries...); err != nil {
		log.Fatal(err)
	}
	// Output:
	// skipped line 1, "from;to", as a title or header; --format plain reads it as a simplex
	// {"name": "graph.csv", "facets": [
	//   [3,4],
	//   [1,2,3]]}
}
