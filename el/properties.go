package el

import "github.com/coalign/coalign/internal/owl"

// role returns the role of a property. An inverse has none.
func (n *normalizer) role(property owl.Term) (RoleID, bool) {
	if n.model.Kind(property) == owl.ObjectInverseOf {
		n.lossy = true
		return 0, false
	}
	if isUniversal(property) {
		// It serves as an ordinary role, which misses that it links everything.
		n.lossy = true
	}
	return RoleID(n.ids[property]), true
}

func isUniversal(property owl.Term) bool {
	return property == owl.TopObjectProperty || property == owl.TopDataProperty
}

func (n *normalizer) propertyAxiom(t owl.Term) {
	args := n.model.Args(t)
	switch n.model.Kind(t) {
	case owl.SubObjectPropertyOf, owl.SubDataPropertyOf:
		switch {
		case isUniversal(args[1]):
		case n.model.Kind(args[0]) == owl.ObjectPropertyChain:
			n.chain(n.model.Args(args[0]), args[1])
			n.lossy = n.lossy || n.rangeGaps[t]
		default:
			n.includeProperty(args[0], args[1])
		}
	case owl.EquivalentObjectProperties, owl.EquivalentDataProperties:
		for _, other := range args[1:] {
			n.includeProperty(args[0], other)
			n.includeProperty(other, args[0])
		}
	case owl.TransitiveObjectProperty:
		property := n.uninverted(args[0])
		n.chain([]owl.Term{property, property}, property)
	case owl.ReflexiveObjectProperty:
		role, _ := n.role(n.uninverted(args[0]))
		n.emit(Atom{Predicate: PRefl, R: role})
		if n.ranges != nil {
			n.sub(Top, n.ranges[role])
		}
	case owl.ObjectPropertyDomain, owl.DataPropertyDomain:
		if role, ok := n.role(args[0]); ok {
			n.emit(Atom{Predicate: RSub, R: role, C: Top, D: n.nameBelow(args[1])})
		}
	case owl.ObjectPropertyRange:
		if role, ok := n.role(args[0]); ok {
			n.under(n.ranges[role], args[1])
		}
	default:
		n.lossy = true
	}
}

func (n *normalizer) uninverted(property owl.Term) owl.Term {
	if n.model.Kind(property) == owl.ObjectInverseOf {
		return n.model.Args(property)[0]
	}
	return property
}

func (n *normalizer) includeProperty(narrower, wider owl.Term) {
	r, okNarrower := n.role(narrower)
	s, okWider := n.role(wider)
	if okNarrower && okWider {
		n.Atoms, n.used = n.AppendRoleInclusion(n.Atoms, r, s, n.source), true
	}
}

// chain emits steps[0] ∘ steps[1] ∘ … ⊑ result, two roles at a time.
func (n *normalizer) chain(steps []owl.Term, result owl.Term) {
	if len(steps) == 1 {
		n.includeProperty(steps[0], result)
		return
	}
	var roles []RoleID
	for _, property := range append(steps[:len(steps):len(steps)], result) {
		role, ok := n.role(property)
		if !ok {
			return
		}
		roles = append(roles, role)
	}
	sofar := roles[0]
	for i := 1; i < len(steps); i++ {
		composed := roles[len(steps)]
		if i < len(steps)-1 {
			composed = n.RoleEnd
			n.RoleEnd++
		}
		n.emit(Atom{Predicate: PCom, R: sofar, R2: roles[i], S: composed})
		sofar = composed
	}
}

// chainsThatAddRanges finds the chain axioms whose result may have a range that their last step lacks.
// OWL 2 EL forbids those, because the range would have to reach a successor that other contexts share. A
// correspondence can give any property a range, so only a chain whose last step is under its result is safe.
func chainsThatAddRanges(model *owl.Ontology) map[owl.Term]bool {
	var chains []owl.Term
	wider := map[owl.Term][]owl.Term{}
	anyRange := false
	for _, axiom := range model.Logical {
		args := model.Args(axiom.Term)
		switch kind := model.Kind(axiom.Term); {
		case kind == owl.ObjectPropertyRange:
			anyRange = true
		case kind != owl.SubObjectPropertyOf:
		case model.Kind(args[0]) == owl.ObjectPropertyChain:
			chains = append(chains, axiom.Term)
		default:
			wider[args[0]] = append(wider[args[0]], args[1])
		}
	}
	if !anyRange {
		return nil
	}
	unsafe := map[owl.Term]bool{}
	for _, chain := range chains {
		args := model.Args(chain)
		steps := model.Args(args[0])
		unsafe[chain] = !reaches(wider, steps[len(steps)-1], args[1])
	}
	return unsafe
}

func reaches(edges map[owl.Term][]owl.Term, from, to owl.Term) bool {
	seen := map[owl.Term]bool{from: true}
	for open := []owl.Term{from}; len(open) > 0; open = open[1:] {
		for _, next := range edges[open[0]] {
			if !seen[next] {
				seen[next] = true
				open = append(open, next)
			}
		}
	}
	return seen[to]
}
