// Package approx decides the extension problem: given a carrier map Φ from a
// complex K to a complex O, is there a continuous map |K| → |O| that sends each
// simplex σ into Φ(σ)?
//
// From dimension 2 up that is undecidable, so [Decide] may answer unknown. It
// answers yes by a simplicial map on a subdivision of K, by the carrier lemma, or
// by contracting the loop round each triangle. It answers no by components, by
// chains over Z/2 or Z, or by loops. A search that fails proves nothing, and is
// never reported as no.
//
// [FindMap] searches for the map on the least subdivision, and [Approximate]
// turns a continuous map, given as a function, into a simplicial one.
package approx
