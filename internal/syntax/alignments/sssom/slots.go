package sssom

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/syntax/curie"
	"github.com/coalign/coalign/internal/syntax/tsv"
)

// slot is a column, or a key of the metadata. Every form reads and writes by this one description.
type slot struct {
	name string
	traits
	property string // in RDF, if it is not the name in SSSOM's namespace
	datatype string // of an extension
}

type traits uint16

// A slot that has none of the first five holds text.
const (
	reference  traits = 1 << iota // a CURIE
	address                       // a URL, which is never shortened
	number                        // a double
	date                          // a day
	choice                        // one of the meanings
	many                          // it has a list of values
	propagated                    // what the set says holds for each row
	since11                       // SSSOM 1.0 lacks it
	credit                        // it says who stated or checked a row, or when
)

// The slots that have a part in reading or writing.
const (
	recordID      = "record_id"
	subjectID     = "subject_id"
	subjectLabel  = "subject_label"
	predicateID   = "predicate_id"
	modifier      = "predicate_modifier"
	objectID      = "object_id"
	objectLabel   = "object_label"
	justification = "mapping_justification"
	matchType     = "match_type" // what mapping_justification was before SSSOM 0.9
	confidence    = "confidence"
	agreement     = "reviewer_agreement"
	license       = "license"
	other         = "other"
	comment       = "comment"
	version       = "sssom_version"
	curieMap      = "curie_map"
	setID         = "mapping_set_id"
	setSource     = "mapping_set_source"
	setConfidence = "mapping_set_confidence"
	definitions   = "extension_definitions"
	mappings      = "mappings"
)

const (
	dcterms = "http://purl.org/dc/terms/"
	pav     = "http://purl.org/pav/"
	prov    = "http://www.w3.org/ns/prov#"
)

func plain(name string, t traits) slot { return slot{name: name, traits: t} }

func as(name string, t traits, property string) slot {
	return slot{name: name, traits: t, property: property}
}

// standard is in the order in which slots are written.
var standard = []slot{
	plain(version, choice|since11),
	plain(setID, address),
	as("mapping_set_version", 0, curie.OWL+"versionInfo"),
	as(setSource, address|many, prov+"wasDerivedFrom"),
	as("mapping_set_title", 0, dcterms+"title"),
	as("mapping_set_description", 0, dcterms+"description"),
	plain(recordID, reference|since11),
	as(subjectID, reference, curie.OWL+"annotatedSource"),
	plain(subjectLabel, 0),
	plain("subject_category", 0),
	as(predicateID, reference, curie.OWL+"annotatedProperty"),
	plain("predicate_label", 0),
	plain(modifier, choice),
	as(objectID, reference, curie.OWL+"annotatedTarget"),
	plain(objectLabel, 0),
	plain("object_category", 0),
	plain(justification, reference),
	plain(matchType, 0),
	plain(setConfidence, number|since11),
	as("author_id", reference|many|credit, pav+"authoredBy"),
	plain("author_label", many|credit),
	plain("reviewer_id", reference|many|credit),
	plain("reviewer_label", many|credit),
	as("creator_id", reference|many|credit, dcterms+"creator"),
	plain("creator_label", many|credit),
	as(license, address, dcterms+"license"),
	plain("subject_type", choice|propagated),
	plain("subject_source", reference|propagated),
	plain("subject_source_version", propagated),
	plain("object_type", choice|propagated),
	plain("object_source", reference|propagated),
	plain("object_source_version", propagated),
	plain("predicate_type", choice|propagated|since11),
	plain("mapping_provider", address|propagated),
	plain("mapping_source", reference),
	plain("mapping_cardinality", 0),
	plain("cardinality_scope", many|propagated|since11),
	plain("mapping_tool", propagated|credit),
	plain("mapping_tool_id", reference|propagated|since11|credit),
	plain("mapping_tool_version", propagated|credit),
	as("mapping_date", date|propagated|credit, dcterms+"created"),
	as("publication_date", date, dcterms+"issued"),
	plain("review_date", date|since11|credit),
	plain(confidence, number),
	plain(agreement, number|since11|credit),
	plain("curation_rule", reference|many|propagated),
	plain("curation_rule_text", many|propagated),
	plain("subject_match_field", reference|many|propagated),
	plain("object_match_field", reference|many|propagated),
	plain("match_string", many),
	plain("subject_preprocessing", reference|many|propagated),
	plain("object_preprocessing", reference|many|propagated),
	plain("similarity_score", number),
	plain("similarity_measure", propagated),
	as("see_also", address|many, curie.RDFS+"seeAlso"),
	plain("issue_tracker", address),
	plain("issue_tracker_item", reference),
	plain(other, 0),
	as(comment, 0, curie.RDFS+"comment"),
}

// meanings has the CURIE that stands in RDF for each value of a choice.
var meanings = map[string]string{
	"1.0": "sssom:version1.0", "1.1": "sssom:version1.1", "Not": "sssom:NegatedPredicate",
	"owl class": "owl:Class", "owl object property": "owl:ObjectProperty", "owl data property": "owl:DataProperty",
	"owl annotation property": "owl:AnnotationProperty", "owl named individual": "owl:NamedIndividual", "skos concept": "skos:Concept",
	"rdfs resource": "rdfs:Resource", "rdfs class": "rdfs:Class", "rdfs literal": "rdfs:Literal", "rdfs datatype": "rdfs:Datatype",
	"rdf property": "rdf:Property", "composed entity expression": "sssom:ComposedEntityExpression",
}

// valuesSince11 are those that SSSOM 1.0 does not allow in slots that it has.
var valuesSince11 = []string{
	"composed entity expression", "0:0",
	"semapv:MappingInversion", "semapv:StructuralMatching", "semapv:InstanceBasedMatching", "semapv:BackgroundKnowledgeBasedMatching",
}

// ranks has the position of each standard slot, by its name and by that folded. Two had other names before SSSOM 1.0.
var ranks = func() map[string]int {
	ranks := map[string]int{}
	for i, s := range standard {
		ranks[s.name], ranks[tsv.Fold(s.name)] = i, i
	}
	ranks["semanticsimilarityscore"], ranks["semanticsimilaritymeasure"] = ranks["similarity_score"], ranks["similarity_measure"]
	return ranks
}()

// rank puts all other slots after the standard ones.
func rank(name string) int {
	if i, found := ranks[name]; found {
		return i
	} else if i, found = ranks[tsv.Fold(name)]; found {
		return i
	}
	return len(standard)
}

func byRank(a, b string) int { return rank(a) - rank(b) }

func isStandard(name string) bool { return rank(name) < len(standard) }

func (s slot) is(t traits) bool { return s.traits&t != 0 }

func (s slot) iri() string { return cmp.Or(s.property, curie.SSSOM+s.name) }

// split returns the values in a cell.
func (s slot) split(cell string) (values []string) {
	if !s.is(many) {
		return []string{cell}
	}
	var value []byte
	for i := 0; i <= len(cell); i++ {
		if i == len(cell) || cell[i] == '|' {
			if s.is(reference | address) {
				value = bytes.TrimSpace(value)
			}
			values, value = append(values, string(value)), value[:0]
			continue
		}
		if strings.HasPrefix(cell[i:], `\|`) || strings.HasPrefix(cell[i:], `\\`) {
			i++
		}
		value = append(value, cell[i])
	}
	return slices.DeleteFunc(values, func(value string) bool { return strings.TrimSpace(value) == "" })
}

// mapReferences puts each CURIE in a cell through a function.
func (s slot) mapReferences(cell string, f func(string) string) string {
	if !s.is(reference) {
		return cell
	}
	values := s.split(cell)
	for i := range values {
		values[i] = f(values[i])
	}
	return s.join(values)
}

var escapeBars = strings.NewReplacer(`\`, `\\`, `|`, `\|`).Replace

// join undoes split. Several values of a slot that takes one become a single text.
func (s slot) join(values []string) string {
	if s.is(many) {
		values = slices.Clone(values)
		for i := range values {
			values[i] = escapeBars(values[i])
		}
	}
	return strings.Join(values, "|")
}
