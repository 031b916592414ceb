package approx_test

import (
	"context"
	"encoding/json"
	"fmt"

	"github.com/sperner-topology/sperner/approx"
	"github.com/sperner-topology/sperner/simplicial"
)

// An edge cannot be mapped onto its two ends with each end kept in place.
func ExampleDecide() {
	ctx := context.Background()
	edge, _ := simplicial.New([][]string{{"a", "b"}})
	ends, _ := edge.Boundary(ctx)
	from, _ := edge.Faces(ctx)
	to, _ := ends.Faces(ctx)
	phi, _ := simplicial.NewCarrierMap(ctx, from, to, func(f simplicial.Face) simplicial.Subcomplex {
		if end, ok := to.Find(from.Simplex(f)); ok {
			return to.Closure(end)
		}
		return to.All()
	})
	result, _ := approx.Decide(ctx, phi, approx.Options{})
	proof, _ := json.Marshal(result.Proof)
	fmt.Println(result.Answer, string(proof))
	// Output: no {"kind":"components","simplices":[["a","b"]]}
}
