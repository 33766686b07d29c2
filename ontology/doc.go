// Package ontology loads and saves OWL 2 ontologies.
//
// It reads RDF/XML, Turtle, N-Triples, N-Quads, JSON-LD, OWL/XML, the functional and Manchester syntaxes, OBO and
// OBO Graphs, plain or compressed with gzip, bzip2, zstd or zip. It tells them apart by content, since extensions
// mislead. [LoadAll] follows imports; [Load] and [Read] only list them. Nothing touches the network without
// [WithFetching].
//
// An [Ontology] never changes once it is loaded, so any number of goroutines may share it.
package ontology
