package subsumption

import (
	"context"
	"slices"
)

// keepDirect keeps the proposals whose wider end lies strictly above the narrower with nothing between them, once both
// hierarchies, the equivalences and the proposals are merged. The others follow from these.
func (t *task) keepDirect(ctx context.Context, equal, proposals []proposal) []proposal {
	merged := t.told.with(equal, proposals)
	group := merged.groups()
	above := leaving(group, merged.parents)
	for _, parents := range above {
		for i, parent := range parents {
			parents[i] = group[parent]
		}
	}
	from := make([][]proposal, len(group))
	for _, p := range proposals {
		from[group[p.narrower]] = append(from[group[p.narrower]], p)
	}
	var direct []proposal
	w, indirect := newWalker(len(group)), map[node]bool{}
	for g, proposals := range from {
		if len(proposals) == 0 || ctx.Err() != nil {
			continue
		}
		clear(indirect)
		w.walk(above, node(g), everywhere)
		for _, ancestor := range w.steps[1:] {
			for _, higher := range above[ancestor.node] {
				indirect[higher] = true
			}
		}
		direct = append(direct, slices.DeleteFunc(proposals, func(p proposal) bool { return group[p.wider] == node(g) || indirect[group[p.wider]] })...)
	}
	return direct
}
