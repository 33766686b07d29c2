package candidates

import (
	"fmt"
	"strings"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/internal/reasoning/hybrid"
	"github.com/coalign/coalign/internal/syntax/curie"
)

// Denial says that a reading must not follow.
type Denial struct {
	hybrid.Reading
	// Candidate is the one whose choice puts it in force, or Always.
	Candidate int
	// Because says what denies it, in words that follow "though".
	Because string
}

// Always is the Candidate of a denial that is in force whatever is chosen.
const Always = -1

// denials lists what the Not rows forbid, and SKOS's integrity conditions: that related concepts are not broader than
// each other (S27), and that neither a broad nor a related match is an exact one too (S46).
func (cs *Set) denials(alignments []*alignment.Alignment) (denials []Denial) {
	var complexVetoes []string
	for _, veto := range cs.Vetoes {
		if place := fmt.Sprintf("%s:%d", alignments[veto.alignment].File, veto.Line); veto.Unresolved == "" && cs.isSimple(veto.Reading) {
			denials = append(denials, Denial{veto.Reading, Always, place + " says Not"})
		} else if veto.Unresolved == "" {
			complexVetoes = append(complexVetoes, place)
		}
	}
	if complexVetoes != nil {
		cs.Notes = append(cs.Notes, "a Not row across species or with an expression rules out only the same row, and not what entails it: "+prose.List(complexVetoes, 3))
	}
	for a := range cs.signature.Related() {
		denials = append(denials, apart(a.Classes[0], a.Classes[1], Always, fmt.Sprintf("%s:%d has them as skos:related", a.Document.File, a.Line))...)
	}
	for i := range cs.All {
		c := &cs.All[i]
		if c.isPair {
			denials = append(denials, cs.strictly(i)...)
			continue
		} else if c.Relation == alignment.Equivalent || c.Undeclared == 2 {
			continue
		}
		source, target := cs.signature.FindEntity(owl.Class, c.Ends[0]), cs.signature.FindEntity(owl.Class, c.Ends[1])
		switch {
		case source == owl.None || target == owl.None || !cs.signature.IsConcept(source) && !cs.signature.IsConcept(target):
		case c.Unresolved == "":
			denials = append(denials, Denial{hybrid.Reading{Narrower: source, Wider: target, BothWays: true}, i, "in SKOS a broad match is no exact match"})
		case isRelatedMatch(c.Relation):
			denials = append(denials, apart(source, target, i, "in SKOS a related match is neither an exact nor a broad match")...)
		}
	}
	return denials
}

// apart denies that either of two classes is under the other.
func apart(a, b owl.Term, candidate int, because string) []Denial {
	return []Denial{{hybrid.Reading{Narrower: a, Wider: b}, candidate, because}, {hybrid.Reading{Narrower: b, Wider: a}, candidate, because}}
}

func isRelatedMatch(r alignment.Relation) bool {
	name := string(r)[strings.LastIndexAny(string(r), "#:")+1:]
	return strings.EqualFold(name, "relatedMatch") || r == "skos:related" || r == curie.SKOS+"related"
}

// Deniers marks the candidates that put a denial in force. They constrain a choice though they may have no reading.
func (cs *Set) Deniers() []bool {
	deniers := make([]bool, len(cs.All))
	for _, d := range cs.Denials {
		if d.Candidate != Always {
			deniers[d.Candidate] = true
		}
	}
	return deniers
}

// isSimple reports whether a reading is between two entities.
func (cs *Set) isSimple(r hybrid.Reading) bool {
	return cs.signature.Kind(r.Narrower).IsEntity() && cs.signature.Kind(r.Wider).IsEntity()
}
