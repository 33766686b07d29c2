package completion

import "github.com/coalign/coalign/el"

// atomID is a position in Reasoner.atoms.
type atomID int32

const noAtom atomID = -1

// reason says how a context came by a subsumer: an atomID where one atom and the context's own subsumers gave
// it, else one of the values below.
type reason int32

const (
	// given is the reason for a context's own concept and for Top.
	given reason = -1
	// firstRemote and the values below it index context.remote.
	firstRemote reason = -2
)

type subsumer struct {
	concept el.ConceptID
	reason  reason
}

// remoteStep derives a subsumer from the context at the end of an outgoing link.
type remoteStep struct {
	link int32
	atom atomID // RSub, or noAtom for ⊥ travelling back
}

// link says that the context's concept is under ∃role.to.
type link struct {
	role el.RoleID
	to   el.ConceptID
	atom atomID // RSup, PRefl or PCom
	// A composed link joins outgoing[first] of this context and outgoing[second] of the one at its end.
	first, second int32
}

// contextState is all that is known of one concept. Its lists only grow, so undoing is cutting them short, and a
// copy of it stays valid while another grows. It has no hash table: a worker that takes it up marks its
// subsumers in an array of its own.
type contextState struct {
	subsumers []subsumer
	remote    []remoteStep
	outgoing  []link
	// offered holds the RSub triggers of the subsumers: what a link to this context can bring its source.
	offered []trigger
}

// unsatisfiable relies on work stopping at ⊥, which is therefore the last subsumer.
func (c *contextState) unsatisfiable() bool {
	return len(c.subsumers) > 0 && c.subsumers[len(c.subsumers)-1].concept == el.Bottom
}

// extent is the length of each list of a context.
type extent struct{ subsumers, remote, outgoing, offered int32 }

func (c *contextState) extent() extent {
	return extent{int32(len(c.subsumers)), int32(len(c.remote)), int32(len(c.outgoing)), int32(len(c.offered))}
}

func (c *contextState) cutTo(e extent) {
	c.subsumers, c.remote = c.subsumers[:e.subsumers], c.remote[:e.remote]
	c.outgoing, c.offered = c.outgoing[:e.outgoing], c.offered[:e.offered]
}

func (c *contextState) find(concept el.ConceptID) (reason, bool) {
	for _, s := range c.subsumers {
		if s.concept == concept {
			return s.reason, true
		}
	}
	return 0, false
}
