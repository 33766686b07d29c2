package frontend

import (
	"fmt"
	"strings"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/internal/prose"
)

// farBelow is the share of its bound under which a score needs a word first. It is a judgement: a bound is often loose
// by a tenth, and a better answer is then hardly to be had.
const farBelow = 0.8

// Shortfall says that a repair is unverified or far below its bound, and what to try. Otherwise it is empty.
func (s *Settings) Shortfall(r *coalign.Repaired) string {
	if r.Coverage.Unfinished {
		return s.Unfinished(r.Stopped, "this answer is not fully checked and may be incoherent")
	}
	if r.Optimal || r.Bound <= 0 || r.Score >= farBelow*r.Bound {
		return ""
	}
	tries := limitToRaise(r.Stopped)
	if s.Options.Repair.Greedy {
		tries = append(tries, "leaving out --method greedy")
	}
	if r.Stopped != nil {
		switch {
		case s.isMatch && s.Options.ManyToMany:
			tries = append(tries, "leaving out --many-to-many")
		case s.isMatch && s.Options.Cardinality == coalign.CardinalityManyToMany:
			tries = append(tries, "--cardinality one-to-one")
		case !s.isMatch && !s.Options.Repair.OneToOne && sharesEntities(s.Input):
			tries = append(tries, "--one-to-one, which leaves far fewer conflicts")
		}
		tries = append(tries, s.lesserLogic()...)
	}
	return fmt.Sprintf("Far below the bound: this answer scores %s, and the best may score up to %s.%s", prose.Score(r.Score), prose.Score(r.Bound), advice(tries))
}

// Unfinished says that something stopped the reasoning, what follows from that, and what to try. It is empty if
// nothing did.
func (s *Settings) Unfinished(stopped error, consequence string) string {
	if stopped == nil {
		return ""
	}
	cause := map[string]string{TimeLimit: "the time limit", MemoryLimit: "the memory limit", Interrupt: "an interrupt"}[Stopped(stopped)]
	return fmt.Sprintf("Unfinished: %s stopped the reasoning, so %s.%s", cause, consequence, advice(append(limitToRaise(stopped), s.lesserLogic()...)))
}

func limitToRaise(stopped error) []string {
	return map[string][]string{TimeLimit: {"raising --time-limit"}, MemoryLimit: {"raising --max-memory"}, Interrupt: {"letting it run"}}[Stopped(stopped)]
}

func (s *Settings) lesserLogic() []string {
	if s.Input.Logic == coalign.LogicEL {
		return nil
	}
	return []string{"--logic el, which uses fewer axioms"}
}

// sharesEntities reports whether one-to-one would rule anything out.
func sharesEntities(in coalign.Input) bool {
	partners := map[string]string{}
	for _, a := range in.Alignments {
		for _, c := range a.Correspondences {
			for _, ends := range [][2]string{{c.Source, c.Target}, {c.Target, c.Source}} {
				if partner, known := partners[ends[0]]; known && partner != ends[1] {
					return true
				}
				partners[ends[0]] = ends[1]
			}
		}
	}
	return false
}

func advice(tries []string) string {
	if len(tries) == 0 {
		return ""
	}
	return " Try " + strings.Join(tries, "; or ") + "."
}
