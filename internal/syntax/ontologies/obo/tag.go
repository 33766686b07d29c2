package obo

import (
	"bytes"
	"strings"

	"github.com/coalign/coalign/internal/syntax/lexical"
)

// tag identifies the tags that need more than an annotation with the text of their value.
type tag uint8

const (
	otherTag tag = iota

	tagID
	tagName
	tagAltID
	tagNamespace
	tagDefinition // and the others whose value is a quoted string with xrefs
	tagSynonym
	tagXref
	tagSubset
	tagBoolean
	tagIsObsolete
	tagReplacement
	tagPropertyValue

	// Tags of the header.

	tagOntology
	tagDataVersion
	tagDefaultNamespace
	tagSubsetDefinition
	tagSynonymTypeDefinition
	tagIDSpace
	tagImport
	tagOWLAxioms

	// Tags that carry logic.

	tagIsA
	tagRelationship
	tagIntersectionOf
	tagUnionOf
	tagEquivalentTo
	tagDisjointFrom
	tagInstanceOf
	tagDomain
	tagRange
	tagInverseOf
	tagTransitiveOver
	tagHoldsOverChain
	tagEquivalentToChain
	tagIsMetadataTag
	tagIsClassLevel
	tagIsTransitive
	tagIsSymmetric
	tagIsAsymmetric
	tagIsReflexive
	tagIsFunctional
	tagIsInverseFunctional
)

func (t tag) isLogical() bool { return t >= tagIsA }

var tags = map[string]tag{
	"id": tagID, "name": tagName, "alt_id": tagAltID, "namespace": tagNamespace,
	"def": tagDefinition, "expand_expression_to": tagDefinition, "expand_assertion_to": tagDefinition,
	"synonym": tagSynonym, "exact_synonym": tagSynonym, "narrow_synonym": tagSynonym,
	"broad_synonym": tagSynonym, "related_synonym": tagSynonym,
	"xref": tagXref, "xref_analog": tagXref, "xref_unknown": tagXref, "xref_unk": tagXref,
	"subset": tagSubset, "property_value": tagPropertyValue,
	"is_obsolete": tagIsObsolete, "replaced_by": tagReplacement, "consider": tagReplacement,
	"is_anonymous": tagBoolean, "builtin": tagBoolean, "is_cyclic": tagBoolean,
	"is_anti_symmetric": tagBoolean,

	"ontology": tagOntology, "data-version": tagDataVersion, "default-namespace": tagDefaultNamespace,
	"subsetdef": tagSubsetDefinition, "synonymtypedef": tagSynonymTypeDefinition,
	"idspace": tagIDSpace, "import": tagImport, "owl-axioms": tagOWLAxioms,

	"is_a": tagIsA, "relationship": tagRelationship, "intersection_of": tagIntersectionOf, "union_of": tagUnionOf,
	"equivalent_to": tagEquivalentTo, "disjoint_from": tagDisjointFrom, "instance_of": tagInstanceOf,
	"domain": tagDomain, "range": tagRange, "inverse_of": tagInverseOf, "transitive_over": tagTransitiveOver,
	"holds_over_chain": tagHoldsOverChain, "equivalent_to_chain": tagEquivalentToChain,
	"is_metadata_tag": tagIsMetadataTag, "is_class_level": tagIsClassLevel,
	"is_transitive": tagIsTransitive, "is_symmetric": tagIsSymmetric, "is_asymmetric": tagIsAsymmetric,
	"is_reflexive": tagIsReflexive, "is_functional": tagIsFunctional, "is_inverse_functional": tagIsInverseFunctional,
}

var tagsByLetters = func() map[string]tag {
	byLetters := map[string]tag{}
	for name, t := range tags {
		byLetters[lettersOf(name)] = t
	}
	return byLetters
}()

var separators = strings.NewReplacer("_", "", "-", "")

func lettersOf(name string) string { return strings.ToLower(separators.Replace(name)) }

// tagNamed forgives case, spaces and separators, or a typed "Is-a" would quietly become an annotation.
func tagNamed(name []byte) tag {
	if t, found := tags[string(name)]; found {
		return t
	}
	var letters [32]byte
	if len(name) > len(letters) {
		return otherTag
	}
	count := 0
	for _, b := range bytes.TrimSpace(name) {
		if lexical.IsLetter(b) {
			b |= 0x20
		}
		if b != '_' && b != '-' && b != ' ' {
			letters[count] = b
			count++
		}
	}
	return tagsByLetters[string(letters[:count])]
}

// isCommonAnnotation spares most lines of a published ontology the lookup of their tag.
func isCommonAnnotation(name []byte) bool {
	switch string(name) {
	case "def", "synonym", "xref", "namespace", "comment", "subset", "created_by", "creation_date":
		return true
	}
	return false
}

// frameName returns the word in a line such as "[Term]", or nil if the line is something else.
func frameName(line []byte) []byte {
	if len(line) == 0 || line[0] != '[' {
		return nil
	}
	name, rest, closed := bytes.Cut(line[1:], []byte("]"))
	name = bytes.TrimSpace(name)
	if !closed || len(name) == 0 || !atEnd(rest) {
		return nil
	}
	for _, b := range name {
		if !lexical.IsLetter(b) {
			return nil
		}
	}
	return name
}
