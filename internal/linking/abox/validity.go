package abox

import (
	"fmt"
	"iter"
	"slices"

	"github.com/coalign/coalign/el"
	"github.com/coalign/coalign/internal/linking/assign"
	"github.com/coalign/coalign/internal/linking/dataset"
	"github.com/coalign/coalign/internal/linking/sorted"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/prose"
)

// Valid reports whether nothing that is entailed of one instance is denied of the other. An invalid link makes the
// merge inconsistent.
func (b *Boxes) Valid(source, target dataset.ID) bool {
	s, t := node(source), node(target)
	link := assign.Pair{Source: source, Target: target}
	return !b.source.profiles[s].clashes(b.target.profiles[t]) && b.differingValue(s, t) == none && !b.saidToDiffer(s, t) &&
		(!b.restricts || b.disagreement(link, link) == none)
}

// Objection says why a link is invalid, or "" if it is not.
func (b *Boxes) Objection(source, target dataset.ID) string {
	s, t := node(source), node(target)
	p, q := b.source.profiles[s], b.target.profiles[t]
	switch inSource, inTarget := p.excludedBy(q), q.excludedBy(p); {
	case inSource != el.Bottom && (inTarget == el.Bottom || inSource < b.classEnd):
		return "the source " + b.describe(inSource) + ", which the target's types rule out"
	case inTarget != el.Bottom:
		return "the target " + b.describe(inTarget) + ", which the source's types rule out"
	case b.differingValue(s, t) != none:
		return "they have different values of the functional property " + b.nameOf(b.differingValue(s, t))
	case b.saidToDiffer(s, t):
		return "they are stated to be different"
	case !b.Valid(source, target):
		link := assign.Pair{Source: source, Target: target}
		return "one is related to itself by " + b.nameOf(b.disagreement(link, link)) + ", and the other cannot be"
	default:
		return ""
	}
}

func (c *concepts) describe(class el.ConceptID) string {
	switch role := label(slices.Index(c.having, class)); {
	case class < c.classEnd:
		return "is in the class " + prose.OneLine(owl.LocalName(c.theory.IRI(class)))
	case role == none:
		return "meets a restriction"
	case role&inverse != 0:
		return "is a value of " + c.nameOf(role)
	default:
		return "has the property " + c.nameOf(role)
	}
}

func (r *roles) nameOf(l label) string {
	return prose.OneLine(owl.LocalName(r.model.Text(r.property(l))))
}

// differingValue returns a functional data property of which each has one value and not the other's, or none.
func (b *Boxes) differingValue(s, t node) label {
	for list := b.source.values.of(s); len(list) > 0; {
		own := firstRun(list)
		if others := b.target.values.between(t, own[0].other()); len(own) == 1 && len(others) == 1 && own[0] != others[0] {
			return label(own[0].other())
		}
		list = list[len(own):]
	}
	return none
}

func (b *Boxes) saidToDiffer(s, t node) bool {
	return len(b.source.differences) > 0 && sorted.Overlap(b.source.differences[s], b.target.differences[t]) > 0 && b.source.iri(s) != b.target.iri(t)
}

// denies reports whether a role is entailed not to lead from one node to another, for a reason other than the type
// of one of them: the denial is listed, or the role is functional and leads to a different node.
func (b *box) denies(subject node, role label, object node) bool {
	if b.holds(subject, role, object) {
		return false
	}
	return b.holds(subject, role^denied, object) || b.functional[role] && b.leadsElsewhere(subject, role, object) ||
		b.functional[role^inverse] && b.leadsElsewhere(object, role^inverse, subject)
}

func (b *box) leadsElsewhere(subject node, role label, object node) bool {
	return slices.ContainsFunc(b.of(subject), func(r relation) bool {
		return r.label() == role && (b.profiles[r.other()].clashes(b.profiles[object]) || sorted.Overlap(b.differences[r.other()], b.differences[object]) > 0)
	})
}

// deniesByType reports whether a node cannot have a role at all.
func (b *box) deniesByType(n node, role label) bool {
	return b.profiles[n].excluded.has(b.having[role])
}

// disagreement returns a role that holds between two links' ends on one side and is denied on the other, or none.
// A denial by type need not be looked for, since it makes one link invalid by itself.
func (b *Boxes) disagreement(e, f assign.Pair) label {
	if role := refuted(b.source, b.target, e, f); role != none {
		return role
	}
	return refuted(b.target, b.source, flipped(e), flipped(f))
}

func refuted(from, by *box, e, f assign.Pair) label {
	for _, r := range from.between(node(e.Source), node(f.Source)) {
		role := r.label()
		if role&denied == 0 && !from.holds(node(e.Source), role^denied, node(f.Source)) && by.denies(node(e.Target), role, node(f.Target)) {
			return role
		}
	}
	return none
}

func flipped(p assign.Pair) assign.Pair {
	return assign.Pair{Source: p.Target, Target: p.Source, Score: p.Score}
}

// linkIndex has the positions of some pairs under each of their instances.
type linkIndex struct {
	pairs              []assign.Pair
	bySource, byTarget map[dataset.ID][]int32
}

func newLinkIndex(pairs []assign.Pair) *linkIndex {
	return &linkIndex{pairs, map[dataset.ID][]int32{}, map[dataset.ID][]int32{}}
}

func (x *linkIndex) add(position int32) {
	p := x.pairs[position]
	x.bySource[p.Source], x.byTarget[p.Target] = append(x.bySource[p.Source], position), append(x.byTarget[p.Target], position)
}

// conflicts yields the indexed links that are invalid together with a pair, some of them twice.
func (b *Boxes) conflicts(x *linkIndex, p assign.Pair) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		scan := func(list []relation, links map[dataset.ID][]int32) bool {
			for ; len(list) > 0; list = list[len(firstRun(list)):] {
				for _, link := range links[dataset.ID(list[0].other())] {
					if b.disagreement(p, x.pairs[link]) != none && !yield(link) {
						return false
					}
				}
			}
			return true
		}
		if b.restricts && scan(b.source.of(node(p.Source)), x.bySource) {
			scan(b.target.of(node(p.Target)), x.byTarget)
		}
	}
}

// firstConflict returns the first of the conflicts, or none.
func (b *Boxes) firstConflict(x *linkIndex, p assign.Pair) int32 {
	for link := range b.conflicts(x, p) {
		return link
	}
	return none
}

// Describe words a link by the identifiers of its ends.
func (m *Merge) Describe(link assign.Pair) string {
	return prose.OneLine(m.Source.Identifiers[link.Source]) + " = " + prose.OneLine(m.Target.Identifiers[link.Target])
}

// Clash is why a link cannot be had.
type Clash struct {
	// Reason is a sentence without its capital and full stop.
	Reason string
	// Against has the other links that are known to have a part in it.
	Against []assign.Pair
}

// KeepError is some links to keep that cannot go together.
type KeepError struct {
	Links []assign.Pair
	// AreRivals says that they share an instance. Otherwise they would make the merge inconsistent.
	AreRivals bool
	Err       error
}

func (e *KeepError) Error() string { return e.Err.Error() }
func (e *KeepError) Unwrap() error { return e.Err }

// CannotKeep is the error for a link to keep against which there is a reason.
func (m *Merge) CannotKeep(link assign.Pair, reason string, against ...assign.Pair) *KeepError {
	return &KeepError{Links: append([]assign.Pair{link}, against...), Err: fmt.Errorf("the link %s is to be kept, but %s", m.Describe(link), reason)}
}

func (b *Boxes) describeDisagreement(link, other assign.Pair) string {
	return "it makes the merge inconsistent together with " + b.merge.Describe(other) + ", since " +
		b.nameOf(b.disagreement(link, other)) + " holds between them on one side and cannot on the other"
}
