// Package coalign makes ontology alignments coherent.
//
// A matcher's correspondences, added to the ontologies that they join, usually leave some classes unable to
// have a member. [Check] finds those classes. [Repair] returns the subset of the correspondences with the highest
// total confidence that leaves none, and proves that no subset is better. [Classify] gives the class hierarchy
// of the merge.
//
// Each takes an [Input], whose parts come from packages ontology and alignment and are only read, so they may
// be shared between concurrent calls. Each result has a [Report] that says what its guarantee covers.
package coalign
