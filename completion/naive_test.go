package completion

import "github.com/coalign/coalign/el"

// naive applies every rule to everything until nothing changes. It is the oracle for the real reasoner.
type naive struct {
	sub     map[[2]el.ConceptID]bool
	links   map[naiveLink]bool
	changed bool
}

type naiveLink struct {
	from el.ConceptID
	role el.RoleID
	to   el.ConceptID
}

func saturateNaively(concepts el.ConceptID, atoms []el.Atom) *naive {
	n := &naive{sub: map[[2]el.ConceptID]bool{}, links: map[naiveLink]bool{}, changed: true}
	for n.changed {
		n.changed = false
		for c := range concepts {
			n.subsume(c, c)
			n.subsume(c, el.Top)
			for _, atom := range atoms {
				n.applyAt(c, atom)
			}
		}
		for l := range n.links {
			if n.holds(l.to, el.Bottom) {
				n.subsume(l.from, el.Bottom)
			}
			for _, atom := range atoms {
				n.applyOver(l, atom)
			}
		}
	}
	return n
}

func (n *naive) applyAt(c el.ConceptID, atom el.Atom) {
	switch {
	case atom.Predicate == el.Sub && n.holds(c, atom.C), atom.Predicate == el.Int && n.holds(c, atom.C) && n.holds(c, atom.C2):
		n.subsume(c, atom.D)
	case atom.Predicate == el.RSup && n.holds(c, atom.C):
		n.link(naiveLink{c, atom.R, atom.D})
	case atom.Predicate == el.PRefl:
		n.link(naiveLink{c, atom.R, c})
	}
}

func (n *naive) applyOver(l naiveLink, atom el.Atom) {
	switch {
	case atom.R != l.role:
	case atom.Predicate == el.RSub && n.holds(l.to, atom.C):
		n.subsume(l.from, atom.D)
	case atom.Predicate == el.PSub:
		n.link(naiveLink{l.from, atom.S, l.to})
	case atom.Predicate == el.PCom:
		for next := range n.links {
			if next.from == l.to && next.role == atom.R2 {
				n.link(naiveLink{l.from, atom.S, next.to})
			}
		}
	}
}

func (n *naive) holds(c, d el.ConceptID) bool { return n.sub[[2]el.ConceptID{c, d}] }

func (n *naive) subsume(c, d el.ConceptID) {
	n.changed = n.changed || !n.holds(c, d)
	n.sub[[2]el.ConceptID{c, d}] = true
}

func (n *naive) link(l naiveLink) {
	n.changed = n.changed || !n.links[l]
	n.links[l] = true
}
