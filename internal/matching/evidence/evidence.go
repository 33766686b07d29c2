// Package evidence weighs given correspondences by all that is known of them. Each source of evidence adds to the log-odds
// that a correspondence is right, and one that knows nothing adds 0. docs/internals/rescoring.md has the formulas.
//
// The constants are judgements in natural log-odds, not estimates: 1 nearly triples the odds, and 3 multiplies them by 20.
package evidence

import (
	"context"
	"math"

	"github.com/coalign/coalign/internal/language/embedding"
	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/matching/equivalence"
	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/reasoning/candidates"
	"github.com/coalign/coalign/internal/reasoning/vocabulary"
)

// source is a kind of evidence.
type source int

const (
	byJustification source = iota
	byNames
	byMeaning
	byRivals
	byDefinitions
	byReferences
	byNeighbours
	byAgreement
	byAlignment
	byConfidence
	byCredence
	sources
)

// steps is how many parts make 1. Whole parts add up exactly, and hide the last bits in which processors differ.
const steps = 1000

// entry is the evidence for one candidate.
type entry struct {
	parts [sources]int16
	// files counts the alignments that state it, and justification is its place in justifications.
	files         int16
	justification uint8
}

func (e *entry) set(s source, logOdds float64) { e.parts[s] = int16(math.Round(logOdds * steps)) }

func (e *entry) logOdds() float64 {
	sum := 0
	for _, part := range e.parts {
		sum += int(part)
	}
	return float64(sum) / steps
}

// belief is the chance that the candidate is right, by the evidence so far.
func (e *entry) belief() float64 { return 1 / (1 + math.Exp(-e.logOdds())) }

// Ledger has the evidence for each of the given candidates of a set.
type Ledger struct {
	set        *candidates.Set
	entries    []entry
	judgements []equivalence.Judgement
	meanings   []meaning // nil without a model
}

// Gather weighs the candidates between the entities of a merge. The documents are those that were merged, with their annotations.
// The model may be nil.
func Gather(ctx context.Context, set *candidates.Set, merge *owl.Ontology, documents []*owl.Ontology, model *embedding.Model) (*Ledger, error) {
	l := &Ledger{set: set, entries: make([]entry, set.Given)}
	entities, pairs := readEntities(ctx, set, merge, documents)
	err := ctx.Err()
	if err != nil {
		return nil, err
	} else if l.judgements, err = equivalence.Judge(ctx, entities, pairs); err != nil {
		return nil, err
	}
	files := l.readStatements()
	l.weighAnnotations(entities, pairs)
	if model != nil {
		if err := l.weighMeanings(ctx, model, entities, pairs); err != nil {
			return nil, err
		}
	}
	l.weighNeighbours(ctx, entities, pairs)
	l.weighConfidences(files)
	return l, ctx.Err()
}

// readEntities returns the ends of the candidates, in a lexicon that also has all classes and properties.
func readEntities(ctx context.Context, set *candidates.Set, merge *owl.Ontology, documents []*owl.Ontology) (*lexicon.Lexicon, [][2]lexicon.ID) {
	var members []lexicon.Member
	x, taken, vocabularies := set.Vocabularies, make([]bool, merge.Len()), text.Dictionary[vocabulary.Membership]{}
	take := func(iri owl.Term, kind owl.Kind) {
		if !taken[iri] {
			taken[iri], members = true, append(members, lexicon.Member{IRI: iri, Kind: kind, Vocabulary: int32(vocabularies.Term(x.Of(iri)))})
		}
	}
	for _, kind := range lexicon.Kinds {
		for entity := range merge.Entities(kind) {
			if x.IsDeclaredEntity(entity) && !entity.IsBuiltIn() {
				take(merge.Args(entity)[0], kind)
			}
		}
	}
	for i := range set.Given {
		for _, iri := range set.All[i].Ends {
			take(iri, kindOf(merge, iri))
		}
	}
	entities, find := lexicon.Merged(ctx, merge, members, documents, func(iri owl.Term) string {
		if label := merge.Label(merge.Text(iri)); label != "" {
			return label
		}
		return x.LabelOfUndeclared(iri)
	})
	pairs := make([][2]lexicon.ID, set.Given)
	for i := range pairs {
		pairs[i] = [2]lexicon.ID{find(set.All[i].Ends[0]), find(set.All[i].Ends[1])}
	}
	return entities, pairs
}

func kindOf(merge *owl.Ontology, iri owl.Term) owl.Kind {
	for _, kind := range candidates.AlignableKinds {
		if merge.FindEntity(kind, iri) != owl.None {
			return kind
		}
	}
	return owl.Class
}

// Weight is the log-odds that a candidate is right, as in a log-linear model. That model would drop one that is more likely
// wrong than right, where a repair removes only what must go. So such a one counts for a little, by its chance, and many
// of them do not outweigh a likely one. A negative credence stays as it is.
func (l *Ledger) Weight(candidate int) float64 {
	if credence := l.set.All[candidate].Credence; credence < 0 {
		return credence
	}
	const scale, forChance = 1e5, 0.02
	x := l.entries[candidate].logOdds()
	return max(math.Round(scale*(max(x, 0)+forChance/(1+math.Exp(-x)))), 1) / scale
}
