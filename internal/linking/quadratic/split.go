package quadratic

import (
	"slices"

	"github.com/coalign/coalign/internal/linking/assign"
	"github.com/coalign/coalign/internal/linking/dataset"
	"github.com/coalign/coalign/internal/unionfind"
)

// split drops some pairs, takes those that then have no rival, and returns the rest as independent parts, the
// smallest first. The bonds of a pair that is taken become part of its neighbours' weights.
func (p *Problem) split(dropped []bool) (taken []bool, parts []*part) {
	exclusions := p.exclusionsWithout(dropped)
	taken = p.unrivalled(dropped, exclusions)
	isOpen := func(pair int32) bool { return !dropped[pair] && !taken[pair] }
	groups := p.connect(isOpen, exclusions)

	partOf, position := make([]*part, len(p.Pairs)), make([]int32, len(p.Pairs))
	for i := range int32(len(p.Pairs)) {
		if !isOpen(i) {
			continue
		}
		root := groups.Find(i)
		if partOf[root] == nil {
			partOf[root] = &part{}
			parts = append(parts, partOf[root])
		}
		to := partOf[root]
		partOf[i], position[i] = to, int32(len(to.Pairs))
		to.Pairs, to.Weights, to.origin = append(to.Pairs, p.Pairs[i]), append(to.Weights, p.Weights[i]), append(to.origin, i)
	}
	for _, b := range p.Bonds {
		switch first, second := partOf[b.First], partOf[b.Second]; {
		case first != nil && second != nil:
			first.Bonds = append(first.Bonds, Bond{position[b.First], position[b.Second], b.Weight})
		case first != nil && taken[b.Second]:
			first.Weights[position[b.First]] += b.Weight
		case second != nil && taken[b.First]:
			second.Weights[position[b.Second]] += b.Weight
		}
	}
	for _, pairs := range exclusions {
		to := partOf[pairs[0]]
		for i, pair := range pairs {
			pairs[i] = position[pair]
		}
		to.Exclusions = append(to.Exclusions, pairs)
	}
	for _, each := range parts {
		each.index()
	}
	slices.SortStableFunc(parts, func(a, b *part) int { return len(a.Pairs) - len(b.Pairs) })
	return taken, parts
}

func (p *Problem) exclusionsWithout(dropped []bool) (exclusions [][]int32) {
	for _, pairs := range p.Exclusions {
		if left := slices.DeleteFunc(slices.Clone(pairs), func(pair int32) bool { return dropped[pair] }); len(left) > 1 {
			exclusions = append(exclusions, left)
		}
	}
	return exclusions
}

func (p *Problem) unrivalled(dropped []bool, exclusions [][]int32) []bool {
	sources, targets := assign.Extent(p.Pairs)
	atSource, atTarget := make([]int32, sources), make([]int32, targets)
	for i, pair := range p.Pairs {
		if !dropped[i] {
			atSource[pair.Source]++
			atTarget[pair.Target]++
		}
	}
	alone := make([]bool, len(p.Pairs))
	for i, pair := range p.Pairs {
		alone[i] = !dropped[i] && atSource[pair.Source] == 1 && atTarget[pair.Target] == 1
	}
	for _, pair := range slices.Concat(exclusions...) {
		alone[pair] = false
	}
	return alone
}

// connect groups the open pairs that share an instance, a bond or an exclusion.
func (p *Problem) connect(isOpen func(int32) bool, exclusions [][]int32) unionfind.Sets {
	groups := unionfind.New(len(p.Pairs))
	sources, targets := assign.Extent(p.Pairs)
	seen := slices.Repeat([]int32{none}, int(sources+targets))
	for i, pair := range p.Pairs {
		if !isOpen(int32(i)) {
			continue
		}
		for _, instance := range [...]dataset.ID{pair.Source, sources + pair.Target} {
			if seen[instance] != none {
				groups.Join(seen[instance], int32(i))
			}
			seen[instance] = int32(i)
		}
	}
	for _, b := range p.Bonds {
		if isOpen(b.First) && isOpen(b.Second) {
			groups.Join(b.First, b.Second)
		}
	}
	for _, pairs := range exclusions {
		for _, pair := range pairs {
			groups.Join(pairs[0], pair)
		}
	}
	return groups
}
