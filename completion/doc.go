// Package completion saturates the atoms of an EL++ theory under the completion rules.
//
// A [Reasoner] has a context for each class and individual, and for each concept that those need as a
// successor. A context holds the subsumers of its concept and its links to other contexts, each with the step
// that derived it. After the first saturation, [Reasoner.Assume] adds atoms on a trail, [Reasoner.Why] names
// the ones behind a clash, and [Reasoner.Undo] takes them back.
//
// It is complete for the atoms that it is given. What those leave out of an ontology is in [el.Theory.Gaps].
package completion
