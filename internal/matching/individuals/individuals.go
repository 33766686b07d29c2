// Package individuals proposes which named individuals of two ontologies are the same, and lets those pairs and the
// pairs of classes and properties support each other.
//
// Equal names and the linker give the evidence for two individuals, and their types confirm it. The links then speak
// for the classes that hold them and the properties that say the same of them, and those classes weigh the links anew.
// All of that goes into the confidences, so the choice among the candidates stays one linear objective.
//
// The strengths are judgements, on the scale of package equivalence.
package individuals

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/coalign/coalign/internal/language/embedding"
	"github.com/coalign/coalign/internal/linking/dataset"
	"github.com/coalign/coalign/internal/matching/equivalence"
	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/parallel"
)

// Ontology is one side of a match.
type Ontology struct {
	Documents   []*owl.Ontology
	Terminology *lexicon.Lexicon
	// IRIs has the individuals to match, sorted.
	IRIs []string
}

// Options has what may help, how bold to be, and for how long.
type Options struct {
	Threshold float64
	Model     *embedding.Model // may be nil
	// Deadline, unless it is zero, ends the linker. Equal names are always found.
	Deadline time.Time
}

// side is an ontology with its individuals.
type side struct {
	Ontology
	individuals lexicon.Individuals
	// sorts has the distinct sets of types, and sortOf the place of each individual's.
	sorts  [][]lexicon.ID
	sortOf []int
	// data is nil unless the linker has run. Instances has each individual's place in it, or absent.
	data      *dataset.Dataset
	instances []dataset.ID
}

type matcher struct {
	Options
	source, target *side
	pairs          table // of individuals
	terms          table // of classes and properties
}

// Propose adds the individuals to a proposal for the classes and properties, whose confidences it revises. That
// should list its dropped pairs, which shared instances may raise to candidates.
func Propose(ctx context.Context, source, target Ontology, terms equivalence.Proposal, options Options) (equivalence.Proposal, error) {
	m := &matcher{Options: options}
	parallel.Both(func() { m.source = newSide(source) }, func() { m.target = newSide(target) })
	m.pairs, m.terms = newTable(m.source.individuals.Lexicon, m.target.individuals.Lexicon), newTable(source.Terminology, target.Terminology)
	m.readTerms(terms)
	m.pairEqualNames()
	stopped, err := m.linkInTime(ctx)
	if err != nil {
		return equivalence.Proposal{}, err
	}
	m.judgeTypicality()
	m.weighByTypes()
	links, named := m.pairs.anchors(), m.sureTerms()
	m.supportClasses(links)
	m.supportProperties(links)
	m.deferToNames(named)
	m.weighByTypes()

	all := equivalence.Proposal{Stopped: terms.Stopped || stopped}
	m.terms.addTo(&all, m.Threshold)
	m.pairs.addTo(&all, m.Threshold)
	slices.SortStableFunc(all.Dropped, func(a, b equivalence.Dropped) int { return cmp.Compare(b.Confidence, a.Confidence) })
	return all, ctx.Err()
}

func newSide(o Ontology) *side {
	s := &side{Ontology: o, individuals: o.Terminology.ReadIndividuals(o.Documents, o.IRIs)}
	s.numberSorts()
	return s
}
