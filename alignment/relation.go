package alignment

import "strings"

// Relation says how the source of a correspondence stands to its target. Reading turns the other spellings of the
// three below into them: words such as SubsumedBy, the Alignment API's class names, and OWL, RDFS and SKOS
// properties. Any other relation keeps its text as written.
type Relation string

// The relations that have a logical reading.
const (
	Equivalent Relation = "="
	Narrower   Relation = "<" // the source is the narrower
	Wider      Relation = ">" // the source is the wider
)

// spellings is keyed in lower case.
var spellings = func() map[string]Relation {
	const (
		java = "fr.inrialpes.exmo.align.impl.rel."
		owl  = "http://www.w3.org/2002/07/owl#"
		rdfs = "http://www.w3.org/2000/01/rdf-schema#"
		skos = "http://www.w3.org/2004/02/skos/core#"
	)
	table := map[string]Relation{}
	add := func(relation Relation, prefixes []string, names ...string) {
		for _, prefix := range prefixes {
			for _, name := range names {
				table[strings.ToLower(prefix+name)] = relation
			}
		}
	}
	bare, inJava := []string{""}, []string{"", java}
	inOWL, inRDFS, inSKOS := []string{"", "owl:", owl}, []string{"", "rdfs:", rdfs}, []string{"skos:", skos}

	add(Equivalent, bare, "=", "≡", "Equivalence", "Equivalent", "exactMatch")
	add(Equivalent, inJava, "EquivRelation")
	add(Equivalent, inOWL, "equivalentClass", "equivalentProperty", "sameAs")
	add(Equivalent, inSKOS, "exactMatch")

	// SKOS names the target: the broad match of a source is wider than it. Without a prefix, "broader" and
	// "narrower" could mean either end, so they get no reading.
	add(Narrower, bare, "<", "⊑", "SubsumedBy", "broadMatch")
	add(Narrower, inJava, "SubsumedRelation")
	add(Narrower, inRDFS, "subClassOf", "subPropertyOf")
	add(Narrower, inSKOS, "broadMatch", "broader")

	add(Wider, bare, ">", "⊒", "Subsumes", "narrowMatch")
	add(Wider, inJava, "SubsumeRelation")
	add(Wider, inSKOS, "narrowMatch", "narrower")
	return table
}()

func parseRelation(text string) Relation {
	if text == "" {
		return Equivalent
	}
	if relation, known := spellings[strings.ToLower(text)]; known {
		return relation
	}
	return Relation(text)
}
