// Package el normalizes OWL axioms to the ground atoms of EL++, on which package completion reasons.
//
// It uses conjunction, existential restrictions, disjointness, equivalence, role hierarchies, chains,
// transitivity, reflexivity, domains, ranges and assertions in full. Of any other axiom it keeps the part
// that these can express, so the atoms never say more than the ontology does. [Theory.Gaps] lists the axioms
// of which they say less.
package el
