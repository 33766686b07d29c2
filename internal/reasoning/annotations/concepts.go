package annotations

import "github.com/coalign/coalign/internal/owl"

// Concepts returns the IRIs of the SKOS concepts of some documents, which Expand makes classes.
func Concepts(documents []*owl.Ontology) map[string]bool { return findConcepts(documents) }
