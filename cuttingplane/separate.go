package cuttingplane

import (
	"context"
	"slices"
)

// pass offers candidates to the reasoner one at a time and keeps those that fit.
type pass struct {
	*search
	accepted *choice
	assumed  int     // calls of Assume to undo
	clashes  [][]int // each ends with the candidate that was offered
}

// separate looks for conflicts in a proposal, and reports whether it proved that there are none. It also
// offers the candidates outside the proposal, which yields more cuts and leaves a maximal coherent choice.
// With no proposal it is the greedy algorithm.
func (s *search) separate(ctx context.Context, proposal []int) (coherent bool) {
	p := &pass{search: s, accepted: s.newChoice()}
	proposed := make([]bool, len(s.Candidates))
	known := slices.Clone(s.kept)
	for _, c := range proposal {
		if proposed[c] = true; s.latest.has[c] {
			known = append(known, c)
		}
	}
	p.acceptCoherent(known)
	for _, c := range proposal {
		if !p.accepted.has[c] {
			p.offer(ctx, c)
		}
	}
	intact := len(p.accepted.members) == len(s.kept)+len(proposal)
	for next := 0; p.hasColumn(next); next++ {
		if c := s.columns.admitted[next]; !proposed[c] {
			p.offer(ctx, c)
		}
	}
	p.accepted.maximal = ctx.Err() == nil
	p.finish(ctx)
	s.latest = p.accepted
	return s.consider(ctx, p.accepted, intact)
}

// acceptCoherent assumes in one go what is known to be coherent, which visits each context far fewer times.
func (p *pass) acceptCoherent(candidates []int) {
	p.Reasoner.Assume(candidates...)
	p.assumed++
	for _, c := range candidates {
		p.accepted.add(c)
	}
}

// hasColumn reports whether there is an admitted column of this index, admitting more while there is room.
func (p *pass) hasColumn(index int) bool {
	if index < len(p.columns.admitted) {
		return true
	}
	if p.TopK == 0 {
		return p.columns.admit(len(p.Candidates))
	}
	return !p.isFull(p.accepted) && p.columns.admit(2*p.TopK)
}

func (p *pass) offer(ctx context.Context, c int) {
	if ctx.Err() != nil && !p.Candidates[c].Inert {
		return
	}
	if _, claimed := p.accepted.rival(c); claimed || p.cuts.blocking(c, p.accepted) != nil {
		return
	}
	switch {
	case !p.Reasoner.Assume(c):
		others := slices.DeleteFunc(p.Reasoner.Why(nil), func(other int) bool { return other == c })
		p.clashes = append(p.clashes, append(others, c))
		p.Reasoner.Undo()
	case p.isFull(p.accepted):
		p.Reasoner.Undo()
	default:
		p.assumed++
		p.accepted.add(c)
	}
}

// finish empties the trail, and only then can the clashes be shrunk to conflicts.
func (p *pass) finish(ctx context.Context) {
	p.undo(p.assumed)
	for _, clash := range p.clashes {
		if ctx.Err() != nil {
			return
		}
		if p.cuts.anyHalves {
			p.cuts.add(p.minimize(p.cuts.partsOf(clash...)))
		} else {
			p.cuts.add(p.minimizeAround(clash))
		}
	}
}
