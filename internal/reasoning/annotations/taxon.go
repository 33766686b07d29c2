package annotations

import (
	"strings"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/ontologies/obo"
)

const (
	inTaxon     = owl.NamespaceOBO + "RO_0002162"
	onlyInTaxon = owl.NamespaceOBO + "RO_0002160"
)

func isTaxonConstraint(n owl.Note) bool { return n.Meaning == owl.NeverInTaxon }

// taxonProperties returns in_taxon, and those of the documents' properties that imply it though no axiom may say so:
// only_in_taxon if RO is not loaded, and either of the two if no Typedef ties it to RO.
func taxonProperties(documents []*owl.Ontology) []string {
	properties := []string{inTaxon}
	for _, d := range documents {
		for p := range d.Entities(owl.ObjectProperty) {
			if iri := d.Text(p); iri == onlyInTaxon || strings.HasSuffix(iri, "#in_taxon") || strings.HasSuffix(iri, "#only_in_taxon") {
				properties = append(properties, iri)
			}
		}
	}
	return properties
}

// stateTaxonConstraints follows RO: X never_in_taxon T stands for X DisjointWith in_taxon some T.
func stateTaxonConstraints(d, into *owl.Ontology, properties []string) {
	ids := obo.IdentifiersOf(d)
	for _, n := range d.Notes {
		if !isTaxonConstraint(n) {
			continue
		}
		taxon := referent(d, ids, n.Value)
		if taxon == "" || d.Kind(n.Subject) != owl.IRI {
			into.PassOver(int(n.Line), "never_in_taxon needs a class and the identifier of a taxon, and has %.60q", d.Text(n.Value))
			continue
		}
		for _, property := range properties {
			there := into.Make(owl.ObjectSomeValuesFrom, into.Named(owl.ObjectProperty, property), into.Named(owl.Class, taxon))
			into.Add(into.Make(owl.DisjointClasses, into.Named(owl.Class, d.Text(n.Subject)), there), int(n.Line))
		}
	}
}
