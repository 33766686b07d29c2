package cuttingplane

import (
	"context"
	"slices"
)

// pass offers candidates to the reasoner one at a time and keeps those that fit.
type pass struct {
	*search
	accepted *choice
	assumed  int // calls of Assume to undo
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
	for next := 0; p.hasColumn(ctx, next); next++ {
		if c := s.columns.admitted[next]; !proposed[c] {
			p.offer(ctx, c)
		}
	}
	p.accepted.maximal = ctx.Err() == nil
	for range p.assumed {
		s.Reasoner.Undo()
	}
	s.latest = p.accepted
	return s.consider(ctx, p.accepted, intact)
}

// acceptCoherent assumes in one go what is known to be coherent, which visits each context far fewer times.
// If the reasoner gives up on that, nothing more is offered to it.
func (p *pass) acceptCoherent(candidates []int) {
	p.Reasoner.Assume(candidates...)
	p.assumed++
	for _, c := range candidates {
		p.accepted.add(c)
	}
}

// hasColumn reports whether there is an admitted column of this index, admitting more while there is room.
func (p *pass) hasColumn(ctx context.Context, index int) bool {
	if index < len(p.columns.admitted) {
		return true
	}
	if p.TopK == 0 {
		return p.admit(ctx, len(p.Candidates))
	}
	return !p.isFull(p.accepted) && p.admit(ctx, 2*p.TopK)
}

func (p *pass) offer(ctx context.Context, c int) {
	if _, claimed := p.accepted.rival(c); claimed {
		return
	}
	if p.Candidates[c].Inert {
		if !p.isFull(p.accepted) {
			p.accepted.add(c)
		}
		return
	}
	if ctx.Err() != nil || p.cuts.blocking(c, p.accepted) != nil {
		return
	}
	if _, fits := p.try(c); !fits || p.isFull(p.accepted) {
		p.Reasoner.Undo()
		return
	}
	p.assumed++
	p.accepted.add(c)
}

// try assumes some candidates, for the caller to undo. If they clash, it adds the conflict to the cuts.
func (s *search) try(candidates ...int) (conflict []int, fit bool) {
	if s.Reasoner.Assume(candidates...) {
		return nil, true
	}
	if conflict = s.Reasoner.Why(); len(conflict) == 0 {
		return nil, false
	}
	s.cuts.add(conflict)
	return conflict, false
}
