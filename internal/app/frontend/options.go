// Package frontend has what the command and the service share: the options of a repair or a match, and the summary
// of its result.
//
// An option is declared once, as a flag. The service takes the same flag from a request, under its name in camel case.
// So none here may name a file or an address, which a caller could have the server open.
package frontend

import (
	"time"

	"github.com/spf13/pflag"

	"github.com/coalign/coalign"
)

// Settings is what the options are parsed into. A repair uses only the Repair of the Options.
type Settings struct {
	Input   coalign.Input
	Options coalign.MatchOptions
	// MostTopK, if above 0, is the largest top-k to accept.
	MostTopK int
	// MarginTime, if set, bounds the search for margins, unless it is 0.
	MarginTime *time.Duration

	isMatch bool
}

// NewFlagSet returns a set that lists its flags in the order in which they were added.
func NewFlagSet() *pflag.FlagSet {
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	flags.SortFlags = false
	return flags
}

// InputFlags returns the options of all that reasons, whether or not it repairs.
func (s *Settings) InputFlags() *pflag.FlagSet {
	flags := NewFlagSet()
	ChoiceVar(flags, &s.Input.Logic, "logic", "the axioms to reason with: all, or exactly those of OWL 2 EL", coalign.LogicFull, coalign.LogicEL)
	flags.BoolVar(&s.Input.Lenient, "lenient", false, "set aside the fewest axioms by which the ontologies themselves are inconsistent or incoherent")
	return flags
}

// searchFlags returns the options that a repair and a match both have.
func (s *Settings) searchFlags() *pflag.FlagSet {
	flags, o := NewFlagSet(), &s.Options.Repair
	ChoiceFunc(flags, "method", "prove the optimum, or take the strongest that fit", func(method string) { o.Greedy = method == "greedy" }, "optimal", "greedy")
	s.addLogicalConstraints(flags)
	return flags
}

func (s *Settings) addLogicalConstraints(flags *pflag.FlagSet) {
	o := &s.Options.Repair
	flags.BoolVar(&o.NoNewEquivalences, "no-new-equivalences", false, "let no two classes of one vocabulary become equivalent")
	flags.BoolVar(&o.Conservative, "conservative", false, "let no class come under another of its vocabulary")
	flags.BoolVar(&o.CoherentProperties, "coherent-properties", false, "let no property become empty")
}

func (s *Settings) addVocabularyConstraints(flags *pflag.FlagSet) {
	o := &s.Options.Repair
	flags.BoolVar(&o.OneToOne, "one-to-one", false, "let an entity correspond to at most one entity of each vocabulary")
	flags.StringSliceVar(&o.AtMostOne, "at-most-one", nil, "let an entity have at most one exact match in `VOCABULARY`; may be repeated")
	flags.Var(vocabularies{&s.Input.Vocabularies}, "vocabulary", "make one vocabulary of some prefixes, namespaces or given ontologies; may be repeated")
}

// ConstraintFlags returns the options of a check.
func (s *Settings) ConstraintFlags() *pflag.FlagSet {
	flags := NewFlagSet()
	s.addVocabularyConstraints(flags)
	s.addLogicalConstraints(flags)
	return flags
}

// CheckOptions returns what the ConstraintFlags have set.
func (s *Settings) CheckOptions() coalign.CheckOptions {
	o := s.Options.Repair
	return coalign.CheckOptions{
		OneToOne: o.OneToOne, AtMostOne: o.AtMostOne, NoNewEquivalences: o.NoNewEquivalences, Conservative: o.Conservative, CoherentProperties: o.CoherentProperties,
	}
}

// RepairFlags returns the options of a repair.
func (s *Settings) RepairFlags() *pflag.FlagSet {
	flags, o := s.searchFlags(), &s.Options.Repair
	flags.Var(count(&o.TopK, s.MostTopK), "top-k", "return at most N correspondences")
	s.addVocabularyConstraints(flags)
	flags.BoolVar(&o.Rescore, "rescore", false, "weigh each correspondence by all the evidence for it, and not by its confidence alone")
	flags.Var(nonNegative(&o.MinConfidence), "min-confidence", "remove the correspondences of less confidence")
	flags.VarPF(Share(&o.Weaken), "weaken", "", "let an = fall back to < or >, at this share of its confidence").NoOptDefVal = "0.5"
	return flags
}

// MatchFlags returns the options of a match.
func (s *Settings) MatchFlags() *pflag.FlagSet {
	flags, o := s.searchFlags(), &s.Options
	s.isMatch = true
	flags.Var(orAuto(count(&o.Repair.TopK, s.MostTopK)), "top-k", "return at most N correspondences; auto goes by the number of identical labels")
	ChoiceVar(flags, &o.Matcher, "matcher", "use all the evidence, or only the edit distance of labels", coalign.MatcherDefault, coalign.MatcherLevenshtein)
	flags.Var(Share(&o.Threshold), "threshold", "the least confidence of an equivalence (default 0.6)")
	flags.BoolVar(&o.Subsumptions, "subsumptions", false, "also find < and >")
	flags.BoolVar(&o.Direct, "direct", false, "list only the direct subsumptions, and not those that follow from them")
	s.BindScope(flags)
	return flags
}

// BindScope adds the options that say what a match pairs, and with how many. The review of a match has them too.
func (s *Settings) BindScope(flags *pflag.FlagSet) {
	o := &s.Options
	flags.BoolVar(&o.Individuals, "individuals", false, "also match named individuals, in the same choice as the classes and properties")
	flags.BoolVar(&o.ManyToMany, "many-to-many", false, "let an entity be equivalent to several that are about as likely")
	ChoiceFunc(flags, "cardinality", "auto is many-to-many if one ontology often has several entities for one of the other's",
		func(word string) { o.Cardinality = coalign.Cardinality(word) },
		string(coalign.CardinalityOneToOne), string(coalign.CardinalityManyToMany), string(coalign.CardinalityAuto))
}
