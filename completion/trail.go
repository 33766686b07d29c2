package completion

import (
	"slices"

	"github.com/coalign/coalign/el"
)

// trail is what assumptions add to a Reasoner, and what it takes to undo them.
type trail struct {
	firstAssumed atomID
	assumedFrom  [][]trigger      // by concept: the assumed Sub atoms that start at it
	holders      [][]el.ConceptID // by concept: the contexts that hold it
	levels       []level
	journal      []journalEntry
	clash        [2]el.ConceptID // of the last Assume that failed
	apart        func(c, d el.ConceptID) bool
}

// level is the state before one call of Assume.
type level struct {
	atoms, journal int
	hierarchy      *hierarchy
}

type journalEntry struct {
	concept el.ConceptID
	before  extent
}

// Assume adds Sub and PSub atoms, and reports whether every class and individual that was satisfiable still
// is. If not, it stops at the first clash, and only Why, Clash and Undo may follow. Either way one Undo takes
// the call back.
func (r *Reasoner) Assume(atoms ...el.Atom) bool {
	if r.holders == nil {
		r.indexHolders()
	}
	r.levels = append(r.levels, level{len(r.atoms), len(r.journal), r.hierarchy})
	inclusions := slices.Clip(r.hierarchy.inclusions)
	for _, atom := range atoms {
		id := atomID(len(r.atoms))
		r.atoms = append(r.atoms, atom)
		switch atom.Predicate {
		case el.Sub:
			r.assumeSubsumption(id)
		case el.PSub:
			inclusions = append(inclusions, id)
		default:
			panic("completion: only Sub and PSub atoms can be assumed")
		}
	}
	if len(inclusions) > len(r.hierarchy.inclusions) {
		r.changeHierarchy(newHierarchy(r.atoms, r.fixed, inclusions))
	}
	return r.propagate()
}

// indexHolders waits for the first assumption, because classification has no use for the index.
func (r *Reasoner) indexHolders() {
	counts, total := make([]int32, len(r.contexts)), 0
	for c := range r.contexts {
		for _, s := range r.contexts[c].subsumers {
			counts[s.concept]++
		}
		total += len(r.contexts[c].subsumers)
	}
	all := make([]el.ConceptID, total)
	r.holders = make([][]el.ConceptID, len(r.contexts))
	for c, count := range counts {
		r.holders[c], all = all[:0:count], all[count:]
	}
	for c := range r.contexts {
		r.registerHolder(el.ConceptID(c), 0)
	}
	r.assumedFrom = make([][]trigger, len(r.contexts))
}

func (r *Reasoner) registerHolder(c el.ConceptID, firstSubsumer int32) {
	for _, s := range r.contexts[c].subsumers[firstSubsumer:] {
		r.holders[s.concept] = append(r.holders[s.concept], c)
	}
}

func (r *Reasoner) assumeSubsumption(id atomID) {
	atom := &r.atoms[id]
	r.assumedFrom[atom.C] = append(r.assumedFrom[atom.C], trigger{result: atom.D, atom: id})
	for _, c := range r.holders[atom.C] {
		r.box.post(message{kind: toldSubsumer, to: c, concept: atom.D, atom: id})
	}
}

// changeHierarchy has the link rules applied afresh at both ends of each link whose role now does more.
func (r *Reasoner) changeHierarchy(next *hierarchy) {
	changed := make([]bool, len(next.roles))
	for role := range changed {
		changed[role] = !next.roles[role].equal(&r.hierarchy.roles[role])
	}
	r.hierarchy = next
	for c := range r.contexts {
		state := &r.contexts[c]
		if slices.ContainsFunc(state.outgoing, func(l link) bool { return changed[l.role] }) ||
			slices.ContainsFunc(state.incoming, func(l backlink) bool { return changed[l.role] }) {
			r.box.post(message{kind: rolesChanged, to: el.ConceptID(c)})
		}
	}
}

// propagate saturates under
//
//	F9: ¬sub(c, ⊥)
//
// for every named class and individual that was satisfiable. A fresh name may be empty.
func (r *Reasoner) propagate() bool {
	for w := r.worker; w.serve(&r.box); {
		if w.state.extent() == w.old {
			continue
		}
		r.journal = append(r.journal, journalEntry{w.concept, w.old})
		r.registerHolder(w.concept, w.old.subsumers)
		if r.findClash(w.concept, w.state.subsumers[w.old.subsumers:]) {
			r.box.discard()
			return false
		}
	}
	return true
}

func (r *Reasoner) findClash(c el.ConceptID, added []subsumer) bool {
	if c < el.Top || c >= r.theory.IndividualEnd || len(added) == 0 {
		return false
	}
	if r.clash = [2]el.ConceptID{c, el.Bottom}; !r.Satisfiable(c) {
		return true
	}
	isClass := func(c el.ConceptID) bool { return el.FirstClass <= c && c < r.theory.ClassEnd }
	return r.apart != nil && isClass(c) && slices.ContainsFunc(added, func(s subsumer) bool {
		if r.clash[1] = s.concept; !isClass(s.concept) || !r.apart(c, s.concept) {
			return false
		}
		_, mutual := r.contexts[s.concept].find(c)
		return mutual
	})
}

// KeepApart makes it a clash, too, when Assume makes two named classes equivalent that pass a test.
func (r *Reasoner) KeepApart(test func(c, d el.ConceptID) bool) { r.apart = test }

// Undo takes back the latest Assume that is not yet undone.
func (r *Reasoner) Undo() {
	last := r.levels[len(r.levels)-1]
	r.levels = r.levels[:len(r.levels)-1]
	for _, entry := range slices.Backward(r.journal[last.journal:]) {
		state := &r.contexts[entry.concept]
		for _, s := range state.subsumers[entry.before.subsumers:] {
			r.holders[s.concept] = dropLast(r.holders[s.concept])
		}
		state.cutTo(entry.before)
	}
	for _, atom := range r.atoms[last.atoms:] {
		if atom.Predicate == el.Sub {
			r.assumedFrom[atom.C] = dropLast(r.assumedFrom[atom.C])
		}
	}
	r.journal, r.atoms, r.hierarchy = r.journal[:last.journal], r.atoms[:last.atoms], last.hierarchy
}

func dropLast[T any](items []T) []T { return items[:len(items)-1] }
