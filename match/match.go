package match

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/document"
	"github.com/coalign/coalign/internal/language/wordnet"
	"github.com/coalign/coalign/internal/matching/equivalence"
	"github.com/coalign/coalign/internal/matching/individuals"
	"github.com/coalign/coalign/internal/matching/levenshtein"
	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/matching/subsumption"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/parallel"
	"github.com/coalign/coalign/ontology"
)

// NoWordNet is a value for Options.WordNet that does without WordNet even where it is installed.
const NoWordNet = "none"

// Options has the knowledge that a Matcher may use beyond the two ontologies. The zero value is ready to use.
type Options struct {
	// Background holds mediators: ontologies that name, or refer to, the entities of both sides.
	Background []*ontology.Ontology
	// Vocabularies holds the ontologies in which Subsumptions looks up the classes that a side borrows.
	Vocabularies []*ontology.Ontology
	// Direct has Subsumptions leave out those that follow from the others.
	Direct bool
	// WordNet is the folder of WordNet's database files. If it is empty the usual places are searched, and it is no
	// error if they have none.
	WordNet string
	// Model is a sentence-transformers model, as further evidence and a source of candidates. It is a folder, or a name on
	// Hugging Face, which is downloaded unless the cache has it.
	Model string
	// Threshold is the least confidence of an equivalence, up to 1. If it is 0, it is 0.6.
	Threshold float64
	// Individuals matches the named individuals too. Their pairs and those of classes and properties support each other.
	Individuals bool
	// These leave out the correspondences of one kind of entity. They still count as evidence for the others.
	NoClasses, NoObjectProperties, NoDataProperties bool
}

// Matcher proposes correspondences from a source to a target ontology.
type Matcher struct {
	// WordNet is where WordNet was found, or empty.
	WordNet string
	// Warnings has a line for each thing about the ontologies that limits what can be found.
	Warnings []string
	// Individuals counts the named individuals of the source and of the target, whether or not they are matched. SKOS
	// concepts count as classes.
	Individuals [2]int

	source, target *lexicon.Lexicon
	individuals    [2]individuals.Ontology
	options        Options
	wordNet        *wordnet.Database
}

// New reads the names of two ontologies and their imports. It is an error if they have nothing that could correspond.
func New(source, target *ontology.Ontology, options Options) (*Matcher, error) {
	if source == nil || target == nil {
		return nil, errors.New("matching takes a source and a target ontology")
	}
	if !(options.Threshold >= 0 && options.Threshold <= 1) {
		return nil, fmt.Errorf("the threshold is %v, and must be between 0 and 1", options.Threshold)
	}
	options.Threshold = cmp.Or(options.Threshold, equivalence.DefaultThreshold)
	m := &Matcher{options: options}
	parallel.Both(func() { m.source = m.read(0, source) }, func() { m.target = m.read(1, target) })
	var ofKinds []string
	if !m.matchesIndividuals() {
		if err := cmp.Or(checkMatchable(source, m.source, m.Individuals[0], m.Individuals[1]), checkMatchable(target, m.target, m.Individuals[1], m.Individuals[0])); err != nil {
			return nil, err
		}
		ofKinds = kindWarnings(m.source, m.target)
	}
	m.Warnings = slices.Concat(namingWarnings(m.source), namingWarnings(m.target), languageWarnings(m.source, m.target, options.Model), ofKinds)
	return m, m.openWordNet()
}

func (m *Matcher) read(side int, o *ontology.Ontology) *lexicon.Lexicon {
	l, documents := lexicon.Of(o), (*document.Document)(o).Models()
	m.individuals[side] = individuals.Ontology{Documents: documents, Terminology: l, IRIs: l.IndividualsIn(documents)}
	m.Individuals[side] = len(m.individuals[side].IRIs)
	return l
}

func (m *Matcher) openWordNet() (err error) {
	if m.options.WordNet == NoWordNet {
		return nil
	}
	if m.wordNet, err = wordnet.Open(m.options.WordNet); err == nil {
		m.WordNet = m.wordNet.Location()
	} else if !errors.Is(err, wordnet.ErrNotFound) {
		return err
	}
	return nil
}

// Equivalences returns the = correspondences that reach the threshold and have no clearly better rival. The Comment of
// each starts with the name of the method that found it, and a colon.
func (m *Matcher) Equivalences(ctx context.Context) (*alignment.Alignment, error) {
	found, err := m.Search(ctx, SearchOptions{})
	if err != nil {
		return nil, err
	}
	return found.Candidates, nil
}

// Dropped is a pair that Equivalences leaves out, though a person may want it.
type Dropped struct {
	alignment.Correspondence
	// Reason follows "it", as in "has a clearly better rival".
	Reason string
}

// EquivalencesAndDropped returns what Equivalences does, and the other pairs that reach three quarters of the
// threshold: at most three for an entity, strongest first.
func (m *Matcher) EquivalencesAndDropped(ctx context.Context) (*alignment.Alignment, []Dropped, error) {
	found, err := m.Search(ctx, SearchOptions{ListDropped: true})
	if err != nil {
		return nil, nil, err
	}
	return found.Candidates, found.Dropped, nil
}

// AutoTopK estimates the number of equivalences from the number of identical labels. See coalign.AutoTopK.
func (m *Matcher) AutoTopK(ctx context.Context) (int, error) {
	k, err := levenshtein.New(m.source, m.target).AutoK(ctx)
	if err != nil || !m.matchesIndividuals() {
		return k, err
	}
	named := func(o individuals.Ontology) *lexicon.Lexicon {
		return o.Terminology.ReadIndividuals(o.Documents, o.IRIs).Lexicon
	}
	ofIndividuals, err := levenshtein.New(named(m.individuals[0]), named(m.individuals[1])).AutoK(ctx)
	return k + ofIndividuals, err
}

// Subsumptions returns the < and > correspondences that follow from some equivalences, or that compound names, WordNet
// or the vocabularies suggest. A wrong equivalence spreads to all that follow from it, so repair those first.
// Any = or < between two classes of one ontology, such as a reasoner infers, adds to the hierarchy that it states.
func (m *Matcher) Subsumptions(ctx context.Context, equivalences *alignment.Alignment) (*alignment.Alignment, error) {
	asserted := slices.DeleteFunc(slices.Clone(equivalences.Correspondences), func(c alignment.Correspondence) bool { return c.Negated })
	options := subsumption.Options{WordNet: m.wordNet, Vocabularies: lexicons(m.options.Vocabularies), Direct: m.options.Direct}
	candidates, err := subsumption.Propose(ctx, m.source, m.target, asserted, options)
	return m.alignment(candidates), err
}

func (m *Matcher) alignment(candidates []alignment.Correspondence) *alignment.Alignment {
	return &alignment.Alignment{SourceOntology: m.source.IRI, TargetOntology: m.target.IRI, Correspondences: slices.DeleteFunc(candidates, m.isUnwanted)}
}

// isUnwanted reports whether the options leave out every kind that the source has.
func (m *Matcher) isUnwanted(c alignment.Correspondence) bool {
	o := &m.options
	isA := func(kind owl.Kind) bool {
		_, found := m.source.Find(kind, c.Source)
		return found
	}
	return (o.NoClasses || o.NoObjectProperties || o.NoDataProperties) && slices.ContainsFunc(lexicon.Kinds, isA) &&
		(o.NoClasses || !isA(owl.Class)) && (o.NoObjectProperties || !isA(owl.ObjectProperty)) && (o.NoDataProperties || !isA(owl.DataProperty))
}

func lexicons(ontologies []*ontology.Ontology) []*lexicon.Lexicon {
	all := make([]*lexicon.Lexicon, len(ontologies))
	parallel.Each(parallel.Workers(), len(all), 1, func(_, i, _ int) { all[i] = lexicon.Of(ontologies[i]) })
	return all
}
