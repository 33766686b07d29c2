package alignment

import (
	"github.com/coalign/coalign/internal/limits"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/curie"
)

// Option changes how an alignment is read.
type Option func(*settings)

type settings struct {
	limits    Limits
	overrides []record.Override
	prefixes  curie.Map
	taxa      []record.Taxon
	sheet     string

	warnings []string // each file is read with settings of its own
}

func newSettings(options []Option) *settings {
	s := &settings{prefixes: curie.Map{}}
	for _, option := range options {
		option(s)
	}
	s.limits = s.limits.OrDefault()
	return s
}

// Limits are the most that one file may have. A zero field means the default, which is above any real file's.
type Limits = limits.Limits

// WithLimits refuses files that are past l.
func WithLimits(l Limits) Option {
	return func(s *settings) { s.limits = l }
}

// WithPredicate reads a predicate as a relation, in any format and in place of its default reading. The predicate is
// an IRI, a CURIE with a built-in prefix or one of the file's own, or any other text that a file gives as a relation.
// The relation "" takes the default reading away. Of two options for one predicate the later wins.
// To read semapv:crossSpeciesExactMatch as "=" also reads its Broad and Narrow siblings as "<" and ">".
// SSSOM is written with predicates that mean, under these options, what the correspondences say.
func WithPredicate(predicate string, relation Relation) Option {
	return func(s *settings) {
		s.overrides = append(s.overrides, record.Override{Predicate: predicate, Relation: string(relation)})
	}
}

// WithPrefix expands the identifiers that start with name and a colon into a namespace, in any format and whatever the
// file declares. The prefixes that SSSOM has built in, such as owl and skos, keep their meaning.
func WithPrefix(name, namespace string) Option {
	return func(s *settings) { s.prefixes[name] = namespace }
}

// WithTaxon says that the classes with a prefix, or in a namespace, are those of a taxon, which is a CURIE, an IRI or
// NCBI's number. A semapv:crossSpeciesExactMatch between such a class A and a class U without a taxon is then the complex
// correspondence "A = U and in_taxon some taxon", whichever is its subject. The Broad and Narrow siblings are "<" and
// ">" between the same two. [WithPredicate] overrides that.
func WithTaxon(prefix, taxon string) Option {
	return func(s *settings) { s.taxa = append(s.taxa, record.Taxon{Prefix: prefix, Taxon: taxon}) }
}

// WithSheet reads the sheet of a workbook that has this name or number, in place of the first that is visible and not empty.
// Other formats ignore it.
func WithSheet(name string) Option {
	return func(s *settings) { s.sheet = name }
}
