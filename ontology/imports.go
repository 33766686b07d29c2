package ontology

import "slices"

// Imports returns the IRIs of the ontologies that this one imports directly. Their axioms are not part of it.
func (o *Ontology) Imports() []string { return slices.Clone(o.model.Imports) }

// Imported returns the ontologies that [LoadAll] found for the imports of this one, direct or not, each once and
// the nearest first. It leaves out this one, even in a cycle.
func (o *Ontology) Imported() []*Ontology { return o.closure()[1:] }

// Resolved returns what [LoadAll] found for one of [Ontology.Imports], or nil.
func (o *Ontology) Resolved(iri string) *Ontology { return o.resolved[iri] }

// FilesRead returns the paths of the ontologies and catalogs that were read by the call of [LoadAll] that returned o.
func (o *Ontology) FilesRead() []string { return slices.Clone(o.filesRead) }

// MissingImports returns the IRIs that this ontology or one of [Ontology.Imported] imports, and for which nothing
// was loaded. After [Load] and [Read] that is every import.
func (o *Ontology) MissingImports() (missing []string) {
	listed := map[string]bool{}
	for _, member := range o.closure() {
		for _, iri := range member.model.Imports {
			if member.resolved[iri] == nil && !listed[iri] {
				listed[iri], missing = true, append(missing, iri)
			}
		}
	}
	return missing
}

// WhyMissing returns what went wrong with the place where a missing import was expected, such as a server's
// answer or a file that declares another IRI. It returns nil if there was no place to try.
func (o *Ontology) WhyMissing(iri string) error {
	for _, member := range o.closure() {
		if cause := member.failures[iri]; cause != nil && member.resolved[iri] == nil {
			return cause
		}
	}
	return nil
}

func (o *Ontology) closure() []*Ontology {
	members, seen := []*Ontology{o}, map[*Ontology]bool{o: true}
	for i := 0; i < len(members); i++ {
		for _, iri := range members[i].model.Imports {
			if imported := members[i].resolved[iri]; imported != nil && !seen[imported] {
				seen[imported], members = true, append(members, imported)
			}
		}
	}
	return members
}
