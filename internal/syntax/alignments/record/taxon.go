package record

import (
	"cmp"
	"strings"

	"github.com/coalign/coalign/internal/syntax/curie"
)

// inTaxon is the relation by which Uberon's bridges restrict a class to a taxon.
const inTaxon = curie.OBO + "RO_0002162"

var crossSpeciesPredicates = map[string]string{
	"=": "semapv:crossSpeciesExactMatch", "<": "semapv:crossSpeciesBroadMatch", ">": "semapv:crossSpeciesNarrowMatch",
}

// Taxon says that the entities with a prefix, or in a namespace, are those of one taxon.
type Taxon struct{ Prefix, Taxon string }

// ReadTaxa gives a reading to each cross-species match of which just one end has a taxon. The other end is neutral,
// and stands for those of its members that are in the taxon. Two ends with taxa are at most homologous.
func (s *Set) ReadTaxa(taxa []Taxon) {
	if len(taxa) == 0 {
		return
	}
	of := s.Readings.taxonFinder(taxa)
	relations := map[string]string{}
	for i := range s.Records {
		r := &s.Records[i]
		relation, known := relations[r.Relation]
		if !known {
			relation = s.Readings.acrossSpecies(r.Relation)
			relations[r.Relation] = relation
		}
		if relation == "" {
			continue
		}
		switch source, target := of(r.Source), of(r.Target); {
		case source == "" && target == "":
			s.Warnings.Add("cross-species matches of which neither end has a taxon, and which so have no reading", r.Line, r.Source)
			continue
		case source != "" && target != "":
			s.Warnings.Add("cross-species matches of which both ends have a taxon, and which so have no reading", r.Line, r.Source)
			continue
		case source != "":
			s.differentiate(r, 1, inTaxon, source)
		default:
			s.differentiate(r, 0, inTaxon, target)
		}
		r.Complex.predicate, r.Complex.relation, r.Relation = r.Relation, relation, relation
	}
}

// acrossSpecies returns the relation that a cross-species predicate has within a taxon, unless it is overridden.
func (r *Readings) acrossSpecies(predicate string) string {
	key := r.key(predicate)
	if _, overridden := r.overrides[key]; overridden {
		return ""
	} else if key == crossSpeciesExact {
		return "="
	}
	return crossSpeciesSiblings[key]
}

// taxonFinder returns a function that gives the IRI of an identifier's taxon, or "". The longest namespace wins, and
// of equal ones the later.
func (r *Readings) taxonFinder(taxa []Taxon) func(identifier string) string {
	type start struct{ text, prefix, taxon string }
	var starts []start
	for _, t := range taxa {
		iri := r.Expand(t.Taxon)
		if strings.Trim(t.Taxon, "0123456789") == "" {
			iri = curie.OBO + "NCBITaxon_" + t.Taxon
		} else if prefix, number, _ := strings.Cut(strings.Replace(t.Taxon, "_", ":", 1), ":"); strings.EqualFold(prefix, "NCBITaxon") && r.prefixes[prefix] == "" {
			iri = curie.OBO + "NCBITaxon_" + number
		}
		namespace := cmp.Or(r.prefixes[t.Prefix], curie.OBO+t.Prefix+"_")
		if curie.HasScheme(t.Prefix) {
			namespace = t.Prefix
		}
		starts = append(starts, start{namespace, t.Prefix, iri}, start{t.Prefix + ":", t.Prefix, iri})
	}
	return func(identifier string) string {
		var best start
		for _, s := range starts {
			if len(s.text) >= len(best.text) && strings.HasPrefix(identifier, s.text) {
				best = s
			}
		}
		r.taxaMet[best.prefix] = true
		return best.taxon
	}
}

// MetTaxon reports whether some cross-species match of the file had an end with a prefix that was given a taxon.
func (r *Readings) MetTaxon(prefix string) bool { return r != nil && r.taxaMet[prefix] }

// Expand returns the IRI of a CURIE by the file's prefixes or the customs of OBO. Any other text comes back as it is.
func (r *Readings) Expand(text string) string {
	iri, declared := r.Declared().Expand(text)
	if !declared {
		iri, _ = curie.Guess(text)
	}
	return iri
}
