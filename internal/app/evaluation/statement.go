package evaluation

import (
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/curie"
)

// undecided is the relation by which a reference declines to judge a pair.
const undecided alignment.Relation = "?"

type pair struct{ source, target string }

func (p pair) reversed() pair { return pair{p.target, p.source} }

// isGlobal reports whether the ends are IRIs, which mean the same on either side. The keys of two tables do not:
// 1 = 2 and 2 = 1 are different links.
func (p pair) isGlobal() bool { return curie.HasScheme(p.source) && curie.HasScheme(p.target) }

// identity is the same for a pair of IRIs and its reverse.
func (p pair) identity() pair {
	if p.isGlobal() && p.target < p.source {
		return p.reversed()
	}
	return p
}

// statement is what a correspondence says, with customary prefixes expanded.
type statement struct {
	pair
	relation alignment.Relation
}

func statementOf(c alignment.Correspondence) statement {
	return statement{pair{expand(c.Source), expand(c.Target)}, alignment.Relation(expand(string(c.Relation)))}
}

func expand(text string) string {
	iri, _ := curie.Guess(text)
	return iri
}

// symmetric holds the relations without a logical reading that are the same from either end.
var symmetric = map[alignment.Relation]bool{undecided: true, "%": true, curie.SKOS + "closeMatch": true, curie.SKOS + "relatedMatch": true}

// mirrored says the same from the other end, or returns s if its relation has no known converse.
func (s statement) mirrored() statement {
	if converse, known := record.Mirror(string(s.relation)); known || symmetric[s.relation] {
		return statement{s.reversed(), alignment.Relation(converse)}
	}
	return s
}

// identity is the same for a statement about IRIs and its mirror image.
func (s statement) identity() statement {
	if s.pair.identity() != s.pair {
		return s.mirrored()
	}
	return s
}

// claim is a correspondence as its file has it, and what it says from the side of the reference's sources.
type claim struct {
	statement
	original alignment.Correspondence
}

func claimsOf(a *alignment.Alignment) []claim {
	a, _ = a.Reduced(alignment.TSV) // only what is said of named entities can be compared
	claims := make([]claim, len(a.Correspondences))
	for i, c := range a.Correspondences {
		claims[i] = claim{statementOf(c), c}
	}
	return claims
}

// distill keeps each assertion once, at its highest confidence. As in a repair, a negated row asserts nothing and
// rules out its positive form.
func distill(claims []claim) (asserted []claim, denied map[statement]bool, duplicates int) {
	denied = map[statement]bool{}
	for _, c := range claims {
		if c.original.Negated {
			denied[c.identity()] = true
		}
	}
	place := make(map[statement]int, len(claims))
	for _, c := range claims {
		switch at, repeated := place[c.identity()]; {
		case denied[c.identity()]:
		case repeated:
			duplicates++
			asserted[at].original.Confidence = max(asserted[at].original.Confidence, c.original.Confidence)
		default:
			place[c.identity()], asserted = len(asserted), append(asserted, c)
		}
	}
	return asserted, denied, duplicates
}
