// Package owl stores the OWL 2 structural model that every syntax reads into and every reasoner reads from.
//
// Everything is a [Term]: IRIs, literals, entities, class expressions and axioms. A term is a [Kind] with
// arguments in the order of the functional syntax, and is interned, so two terms of one [Store] are structurally
// equal exactly when their ids are. One shape for all keeps readers and writers table-driven, and leaves the
// garbage collector no pointers to follow in an ontology of millions of axioms.
package owl
