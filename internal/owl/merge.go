package owl

import (
	"math/bits"
	"slices"
	"sort"
	"strconv"
)

// Merge returns the union of the signatures and logical axioms of some ontologies, which it leaves unchanged.
// An axiom that several state belongs to the first.
func Merge(parts ...*Ontology) *Ontology {
	if len(parts) == 1 {
		return parts[0]
	}
	return MergeAnew(parts...)
}

// MergeAnew is Merge that never returns one of the parts, so the caller may make further terms in the result.
func MergeAnew(parts ...*Ontology) *Ontology {
	merged := New(LogicAndLabels)
	merged.documents = []*Ontology{}
	// The first part keeps its ids, and so is copied in bulk, unless it has anonymous individuals to rename.
	inBulk := len(parts) > 0 && !slices.ContainsFunc(parts[0].nodes, func(n node) bool { return n.kind == AnonymousIndividual })
	if inBulk {
		merged.startFrom(parts)
	}
	for i, part := range parts {
		copier := &Copier{from: &part.Store, to: &merged.Store, identical: i == 0 && inBulk}
		if !copier.identical {
			copier.copies = make([]Term, part.Len())
			for t := lastBuiltIn + 1; int(t) < part.Len(); t++ {
				if part.Kind(t).IsEntity() {
					copier.Copy(t)
				}
			}
		}
		next := 0
		for _, document := range part.Documents() {
			// Each document has its own anonymous individuals, whatever it calls them.
			copier.scope = strconv.Itoa(len(merged.documents)) + "."
			for ; next < len(part.Logical) && part.DocumentOf(next) == document; next++ {
				merged.Add(copier.Copy(part.Logical[next].Term), int(part.Logical[next].Line))
			}
			merged.documents = append(merged.documents, document)
			merged.documentEnds = append(merged.documentEnds, len(merged.Logical))
		}
	}
	return merged
}

// startFrom makes s a copy of the first part's store, with room for the others.
func (s *Store) startFrom(parts []*Ontology) {
	var nodes, args, text, filled int
	for _, part := range parts {
		nodes, args, text, filled = nodes+len(part.nodes), args+len(part.args), text+len(part.text), filled+part.filled
	}
	first := parts[0]
	s.nodes = append(make([]node, 0, nodes), first.nodes...)
	s.args = append(make([]Term, 0, args), first.args...)
	s.text = append(make([]byte, 0, text), first.text...)
	for i := range s.nodes {
		s.nodes[i].stated = false
	}
	s.table, s.filled = first.table, first.filled
	s.rehash(max(len(first.table), 1<<bits.Len(uint(3*filled/2))))
}

// Documents returns the ontologies that were merged into o, or else o itself.
func (o *Ontology) Documents() []*Ontology {
	if o.documents == nil {
		return []*Ontology{o}
	}
	return o.documents
}

// DocumentOf returns the document that states o.Logical[axiom].
func (o *Ontology) DocumentOf(axiom int) *Ontology {
	if o.documents == nil {
		return o
	}
	return o.documents[sort.SearchInts(o.documentEnds, axiom+1)]
}

// Select returns a read-only view of o with its whole signature and only the logical axioms that pass a test.
func (o *Ontology) Select(test func(Term) bool) *Ontology {
	view := *o
	view.Logical = nil
	view.documents, view.documentEnds = o.Documents(), nil
	next := 0
	for _, document := range view.documents {
		for ; next < len(o.Logical) && o.DocumentOf(next) == document; next++ {
			if test(o.Logical[next].Term) {
				view.Logical = append(view.Logical, o.Logical[next])
			}
		}
		view.documentEnds = append(view.documentEnds, len(view.Logical))
	}
	return &view
}

// Copier carries terms from one store to another.
type Copier struct {
	from, to  *Store
	copies    []Term
	fewCopies map[Term]Term
	identical bool // the receiving store has the same terms under the same ids
	scope     string
}

// Copier returns a Copier from another store into s.
func (s *Store) Copier(from *Store) *Copier {
	return &Copier{from: from, to: s, copies: make([]Term, from.Len())}
}

// SparseCopier is Copier for taking a few terms from a large store.
func (s *Store) SparseCopier(from *Store) *Copier {
	return &Copier{from: from, to: s, fewCopies: map[Term]Term{}}
}

// Copy returns the equal of t in the receiving store.
func (c *Copier) Copy(t Term) Term {
	switch {
	case t.IsBuiltIn() || c.identical:
		return t
	case c.fewCopies != nil:
		if c.fewCopies[t] == None {
			c.fewCopies[t] = c.copyAnew(t)
		}
		return c.fewCopies[t]
	case c.copies[t] == None:
		c.copies[t] = c.copyAnew(t)
	}
	return c.copies[t]
}

func (c *Copier) copyAnew(t Term) (copied Term) {
	switch kind := c.from.Kind(t); kind {
	case AnonymousIndividual:
		copied = c.to.Leaf(kind, c.scope+c.from.Text(t))
	case IRI, Text:
		copied = c.to.Leaf(kind, c.from.Text(t))
	case Number:
		copied = c.to.Number(uint32(c.from.Value(t)))
	default:
		args := make([]Term, 0, 4)
		for _, arg := range c.from.Args(t) {
			args = append(args, c.Copy(arg))
		}
		copied = c.to.Make(kind, args...)
	}
	return copied
}
