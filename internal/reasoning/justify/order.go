package justify

import (
	"slices"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/reasoning/hybrid"
)

// InReadingOrder orders a justification's axioms so that each, as far as can be, is about something just mentioned.
func InReadingOrder(r *hybrid.Reasoner, v hybrid.Violation, p hybrid.Justification) (ordered []int) {
	left, visited := slices.Clone(p.Axioms), map[owl.Term]bool{}
	var visit func(term owl.Term)
	visit = func(term owl.Term) {
		if visited[term] || term.IsBuiltIn() {
			return
		}
		visited[term] = true
		for _, arg := range r.Model.Args(term) {
			visit(arg)
		}
		for at := firstAbout(r.Model, left, term); at >= 0; at = firstAbout(r.Model, left, term) {
			axiom := left[at]
			ordered, left = append(ordered, axiom), slices.Delete(left, at, at+1)
			visit(r.Model.Logical[axiom].Term)
		}
		isAbout := func(end owl.Term) bool {
			return end == term || !r.Model.Kind(end).IsEntity() && slices.Contains(r.Model.Args(end), term)
		}
		for _, c := range p.Candidates {
			if ends := r.Readings[c]; isAbout(ends.Narrower) || isAbout(ends.Wider) {
				visit(ends.Narrower)
				visit(ends.Wider)
			}
		}
	}
	visit(v.Entity)
	ordered = append(ordered, left...)
	// A disjointness reads best as the last step.
	isDisjointness := func(i int) bool { return r.Model.Kind(r.Model.Logical[i].Term) == owl.DisjointClasses }
	last := slices.DeleteFunc(slices.Clone(ordered), func(i int) bool { return !isDisjointness(i) })
	return append(slices.DeleteFunc(ordered, isDisjointness), last...)
}

// firstAbout finds an axiom that has an entity for its subject.
func firstAbout(model *owl.Ontology, axioms []int, entity owl.Term) int {
	return slices.IndexFunc(axioms, func(i int) bool {
		term := model.Logical[i].Term
		kind, args := model.Kind(term), model.Args(term)
		return kind != owl.DisjointClasses && (args[0] == entity || kind.UnorderedFrom() == 0 && slices.Contains(args, entity))
	})
}
