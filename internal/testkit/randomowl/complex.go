package randomowl

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/coalign/coalign/alignment"
)

// bridgeAxioms has a taxon bridge's definition and restriction, and then any inclusion or equivalence.
var bridgeAxioms = []string{
	"EquivalentClasses($A ObjectIntersectionOf($A ObjectSomeValuesFrom(:R0 $A)))", "SubClassOf($A ObjectSomeValuesFrom(:R1 $A))",
	"EquivalentClasses($A $C)", "SubClassOf($A $C)", "SubClassOf($A $C)", "SubClassOf($C $A)", "SubClassOf($C $C)", "SubClassOf($A $A)",
}

// propertyAxioms keep to the layers of the grammars with chains.
var propertyAxioms = []string{
	"SubObjectPropertyOf(ObjectPropertyChain(:R0 :R1) :R2)", "SubObjectPropertyOf(ObjectPropertyChain(:R2 :R1) :R2)",
	"SubObjectPropertyOf(ObjectPropertyChain(ObjectInverseOf(:R1) :R2) :R3)", "SubObjectPropertyOf(ObjectPropertyChain(:R3 :R3) :R3)",
}

// Bridge returns up to n distinct correspondences, most of them complex, as read from a bridge ontology.
func (g *Generator) Bridge(n int) []alignment.Correspondence {
	templates := append(slices.Clone(bridgeAxioms), "EquivalentObjectProperties(:R0 ObjectInverseOf(:R1))")
	if g.Grammar["C"] == nil {
		templates = slices.DeleteFunc(templates, func(template string) bool { return strings.Contains(template, "$C") })
	}
	if g.ObjectProperties >= 4 {
		templates = append(templates, propertyAxioms...)
	}
	text := fmt.Sprintf("Prefix(:=<%s>) Ontology(Annotation(<http://purl.org/dc/terms/type> <https://w3id.org/sssom/MappingSet>)\n", Namespace)
	for range n {
		kind, operands, _ := strings.Cut(g.expand(templates[g.IntN(len(templates))], 2), "(")
		text += fmt.Sprintf("%s(Annotation(<https://w3id.org/sssom/confidence> \"%v\") %s\n", kind, float64(1+g.IntN(8))/8, operands)
	}
	a, err := alignment.Read("bridge.ofn", strings.NewReader(text+")"))
	if err != nil {
		panic(err)
	}
	return a.Correspondences
}

var ownIRI = regexp.MustCompile("<" + regexp.QuoteMeta(Namespace) + `(\w+)>`)

// AxiomOf states a correspondence over the vocabulary in the functional syntax.
func AxiomOf(c alignment.Correspondence) string {
	source, target := c.Expressions()
	if source == "" {
		source, target = "<"+c.Source+">", "<"+c.Target+">"
	}
	source, target = ownIRI.ReplaceAllString(source, ":$1"), ownIRI.ReplaceAllString(target, ":$1")
	inclusion, equivalence := "SubClassOf", "EquivalentClasses"
	switch start := strings.TrimPrefix(source, ":"); {
	case start[0] == 'R' || strings.HasPrefix(start, "ObjectInverseOf") || strings.HasPrefix(start, "ObjectPropertyChain"):
		inclusion, equivalence = "SubObjectPropertyOf", "EquivalentObjectProperties"
	case start[0] == 'U':
		inclusion, equivalence = "SubDataPropertyOf", "EquivalentDataProperties"
	case start[0] == 'a':
		equivalence = "SameIndividual"
	}
	switch c.Relation {
	case alignment.Equivalent:
		return fmt.Sprintf("%s(%s %s)", equivalence, source, target)
	case alignment.Wider:
		source, target = target, source
	}
	return fmt.Sprintf("%s(%s %s)", inclusion, source, target)
}
