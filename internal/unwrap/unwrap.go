// Package unwrap lets this module's packages reach the model inside an *ontology.Ontology, which is not part
// of the public API. Package ontology sets the variables when it is initialized. They take and return any
// because it imports this package.
package unwrap

import "github.com/coalign/coalign/internal/owl"

var (
	// Ontology returns the model of an *ontology.Ontology.
	Ontology func(public any) *owl.Ontology
	// NewOntology returns an *ontology.Ontology around a model.
	NewOntology func(model *owl.Ontology) any
)
