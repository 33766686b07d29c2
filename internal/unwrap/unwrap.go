// Package unwrap lets this module's packages reach the model inside an *ontology.Ontology, which is not part
// of the public API. Packages ontology and alignment set the variables when they are initialized. They take and
// return any because those import this package.
package unwrap

import (
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/record"
)

var (
	// Ontology returns the model of an *ontology.Ontology.
	Ontology func(public any) *owl.Ontology
	// NewOntology returns an *ontology.Ontology around a model.
	NewOntology func(model *owl.Ontology) any
	// Provenance says how an *alignment.Alignment was read.
	Provenance func(public any) record.Provenance
)
