package coalign

import (
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/reasoning/hybrid"
)

// Harm is something that correspondences must not bring about.
type Harm struct {
	Kind HarmKind `json:"kind"`
	// IRIs has the class or the property, the two classes, or for an inconsistency nothing.
	IRIs []string `json:"iris"`
	// Text says it in words that follow "makes", such as "Reviewer unsatisfiable".
	Text string `json:"text"`
}

// HarmKind is the kind of a Harm.
type HarmKind string

// The kinds of harm. An empty property, a new equivalence and a new subsumption count only where the options say so.
const (
	Inconsistency      HarmKind = "inconsistency"
	UnsatisfiableClass HarmKind = "unsatisfiable-class"
	EmptyProperty      HarmKind = "empty-property"
	NewEquivalence     HarmKind = "new-equivalence"
	NewSubsumption     HarmKind = "new-subsumption"
	// Denied is an equivalence or a subsumption that a Not row or an integrity condition of SKOS rules out.
	Denied HarmKind = "denied"
)

func (t *task) describeHarm(v hybrid.Violation) Harm {
	if v == hybrid.Inconsistency {
		return Harm{Inconsistency, []string{}, "the merge inconsistent"}
	}
	n, iri := t.names(), t.reasoner.Model.Text(v.Entity)
	switch {
	case v.Other != owl.None:
		other := t.reasoner.Model.Text(v.Other)
		harm := Harm{NewEquivalence, []string{iri, other}, n.Name(iri) + " equivalent to " + n.Name(other)}
		if v.OneWay {
			harm.Kind, harm.Text = NewSubsumption, n.Name(iri)+" narrower than "+n.Name(other)
		}
		if v.Denial > 0 {
			harm.Kind, harm.Text = Denied, harm.Text+", though "+t.candidates.Denials[v.Denial-1].Because
		}
		return harm
	case t.reasoner.Model.Kind(v.Entity) == owl.Class:
		return Harm{UnsatisfiableClass, []string{iri}, n.Name(iri) + " unsatisfiable"}
	default:
		return Harm{EmptyProperty, []string{iri}, "the property " + n.Name(iri) + " empty"}
	}
}
