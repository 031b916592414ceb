package solvability

import (
	"context"
	"fmt"

	"github.com/sperner-topology/sperner/homology"
	"github.com/sperner-topology/sperner/internal/resources/observe"
	"github.com/sperner-topology/sperner/internal/storage/flat"
	"github.com/sperner-topology/sperner/simplicial"
	"github.com/sperner-topology/sperner/solvability/protocol"
)

// InputConnectivity answers whether P(σ) is K-connected for every input simplex σ.
type InputConnectivity struct {
	homology.Connectivity
	// Input names the first σ for which the answer is no, or else the first for which it is unknown.
	Input []string `json:"input,omitempty"`
}

// ConnectedOnEachInput decides whether [protocol.Complex.Image] is k-connected for every
// simplex of the domain. With colorless inputs and k one less than the faults,
// that is what the proof of Theorem 5.6 needs of a protocol complex.
func ConnectedOnEachInput(ctx context.Context, c *protocol.Complex, k int) (*InputConnectivity, error) {
	return onEachInput(ctx, c.Domain(), k, func(ctx context.Context, sigma simplicial.Simplex) (*simplicial.Definition, error) {
		image, err := c.Image(ctx, sigma)
		return image.Definition(), err
	})
}

// ConnectedOnEachInputOf is [ConnectedOnEachInput] for a protocol complex that has not been built.
func ConnectedOnEachInputOf(ctx context.Context, d *protocol.Definition, k int) (*InputConnectivity, error) {
	return onEachInput(ctx, d.Domain(), k, d.Image)
}

func onEachInput(ctx context.Context, domain *simplicial.Complex, k int, imageOf func(context.Context, simplicial.Simplex) (*simplicial.Definition, error)) (*InputConnectivity, error) {
	faces, err := domain.Faces(ctx)
	if err != nil {
		return nil, err
	}
	all := &InputConnectivity{Connectivity: homology.Connectivity{K: k, Z2Connected: true, Connected: homology.Yes,
		Reason: fmt.Sprintf("P(σ) is %d-connected for every input simplex σ (%d in all)", k, faces.Len())}}
	for f := simplicial.Face(0); int(f) < faces.Len() && all.Z2Connected; f++ {
		labels := (*flat.Index)(faces).Labels(f)
		image, err := imageOf(ctx, faces.Simplex(f))
		if err != nil {
			return nil, err
		}
		one, err := homology.Of(image).Connected(observe.Within(ctx, "input "+flat.Set(labels)), k)
		if err != nil {
			return nil, err
		}
		if one.Connected != homology.Yes && one.Connected != all.Connected && all.Connected != homology.No {
			one.Reason = fmt.Sprintf("for σ = %s, %s", flat.Set(labels), one.Reason)
			all = &InputConnectivity{*one, labels}
		}
		all.Z2Connected = one.Z2Connected
	}
	return all, nil
}
