// Package ontology loads and saves OWL 2 ontologies.
//
// It reads RDF/XML and the functional-style syntax, and tells them apart by content, since extensions mislead.
// It writes the functional-style syntax. Imports are listed but not followed, and nothing touches the network.
//
// An [Ontology] never changes once it is loaded, so any number of goroutines may share it.
package ontology
