package tableau

import "slices"

// renewHierarchy works out which roles are composite, equivalent or irregular under the current switches.
func (b *rbox) renewHierarchy() {
	b.outdated = false
	b.findComposites(b.solver.inForce)
	b.findObserved()
	var composites []role
	for i := range b.roles {
		b.roles[i].group, b.roles[i].automaton = role(i), nil
		if b.roles[i].composite {
			composites = append(composites, role(i))
		}
	}
	under := b.reachability(composites, b.compositesUnder)
	for _, s := range composites {
		b.roles[s].group = composites[slices.IndexFunc(composites, func(t role) bool { return under[s][t] && under[t][s] })]
	}
	dependsOn := b.reachability(composites, func(s role) []role {
		parts := b.compositesUnder(s)
		for _, c := range b.chainsInto(s) {
			parts = append(parts, c.steps...)
		}
		return parts
	})
	b.irregular = nil
	for _, s := range composites {
		for _, c := range b.chainsInto(s) {
			if slices.ContainsFunc(b.innerSteps(s, c), func(step role) bool { return b.roles[step].composite && dependsOn[step][s] }) {
				b.irregular = append(b.irregular, c.rule)
			}
		}
	}
}

// chainsInto returns the chains that end in a role under the current switches.
func (b *rbox) chainsInto(s role) []chain {
	return slices.DeleteFunc(slices.Clone(b.roles[s].chains), func(c chain) bool { return !b.solver.inForce(c.rule) })
}

func (b *rbox) compositesUnder(s role) (roles []role) {
	for _, narrower := range b.roles[s].narrower {
		if b.roles[narrower.role].composite && b.solver.inForce(narrower.rule) {
			roles = append(roles, narrower.role)
		}
	}
	return roles
}

func (b *rbox) reachability(starts []role, next func(role) []role) map[role][]bool {
	reached := make(map[role][]bool, len(starts))
	for _, start := range starts {
		seen := make([]bool, len(b.roles))
		seen[start] = true
		for open := []role{start}; len(open) > 0; open = open[1:] {
			for _, s := range next(open[0]) {
				if !seen[s] {
					seen[s] = true
					open = append(open, s)
				}
			}
		}
		reached[start] = seen
	}
	return reached
}

func (b *rbox) equivalent(s, t role) bool { return b.roles[s].group == b.roles[t].group }

// innerSteps returns the steps of a chain into s, less those at which it may recur: both of a transitive
// role, or else the first or the last.
func (b *rbox) innerSteps(s role, c chain) []role {
	last := len(c.steps) - 1
	switch first := b.equivalent(c.steps[0], s); {
	case first && last == 1 && b.equivalent(c.steps[1], s):
		return nil
	case first:
		return c.steps[1:]
	case b.equivalent(c.steps[last], s):
		return c.steps[:last]
	default:
		return c.steps
	}
}
