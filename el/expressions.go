package el

import (
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/private"
)

// naming is for the ends of complex correspondences. The function adds the atoms that define fresh names for a narrower
// and a wider class expression, and returns the concepts whose Sub atom then says that the one is under the other, or
// as much of that as atoms can. It holds on to the normalizer, so its user sets it to nil when done.
type naming = private.Part[func(narrower, wider owl.Term) (c, d ConceptID, lossy bool)]

func (n *normalizer) nameEnds(narrower, wider owl.Term) (c, d ConceptID, lossy bool) {
	n.source, n.lossy = 0, false
	c, d = n.nameAbove(narrower), n.nameBelow(wider)
	return c, d, n.lossy
}
