package proof

import (
	"io"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/internal/reasoning/candidates"
	"github.com/coalign/coalign/internal/reasoning/hybrid"
	"github.com/coalign/coalign/internal/syntax/ontologies/functional"
)

// excerpt is an ontology made of terms of the merge. It has no imports, which a checker would try to download, and only
// built-in annotation properties, as Konclude takes the declaration of any other for an error.
type excerpt struct {
	*owl.Ontology
	copier *owl.Copier
}

func (r *Repair) newExcerpt() *excerpt {
	o := owl.New(owl.Everything)
	return &excerpt{o, o.SparseCopier(&r.Model.Store)}
}

func (e *excerpt) reading(c candidates.Candidate) owl.Term {
	return c.Reading.AxiomIn(&e.Store, e.copier)
}

func (e *excerpt) note(property, text string) owl.Term {
	return e.Make(owl.Annotation, e.Named(owl.AnnotationProperty, owl.NamespaceRDFS+property), e.TypedLiteral(text, owl.XSDString))
}

// violation returns a violation's kind, and the axiom that states it.
func (e *excerpt) violation(v hybrid.Violation) (kind string, axiom owl.Term) {
	entity := e.copier.Copy(v.Entity)
	empty := func(class owl.Term) owl.Term { return e.Make(owl.SubClassOf, class, owl.Nothing) }
	switch {
	case v == hybrid.Inconsistency:
		return "inconsistency", empty(owl.Thing)
	case v.Other != owl.None:
		if kind = "new-equivalence"; v.Denial > 0 {
			kind = "denied"
		} else if v.OneWay {
			kind = "new-subsumption"
		}
		return kind, hybrid.Reading{Narrower: v.Entity, Wider: v.Other, BothWays: !v.OneWay}.AxiomIn(&e.Store, e.copier)
	case e.Kind(entity) == owl.ObjectProperty:
		return "empty-property", empty(e.Make(owl.ObjectSomeValuesFrom, entity, owl.Thing))
	case e.Kind(entity) == owl.DataProperty:
		return "empty-property", empty(e.Make(owl.DataSomeValuesFrom, entity, owl.AnyLiteral))
	default:
		return "unsatisfiable-class", empty(entity)
	}
}

// writeConflict labels each correspondence with the columns that give it, and says of each other axiom where it is from.
func (r *Repair) writeConflict(w io.Writer, c *conflict, axioms []int) error {
	e := r.newExcerpt()
	_, violation := e.violation(c.Violation)
	e.Annotate(owl.None, e.note("comment", "This entails "+functional.Format(&e.Store, violation)))
	for _, columns := range c.premises {
		// One without a reading has a part only by what it denies.
		if premise := r.Candidates[columns[0]]; premise.Unresolved == "" {
			e.Add(e.reading(premise), 0, e.note("label", strings.Join(prose.Map(columns, columnName), " ")))
		}
	}
	for _, i := range axioms {
		axiom, place := r.Model.Logical[i], filepath.Base(r.Model.DocumentOf(i).File)
		if axiom.Line > 0 {
			place += ":" + strconv.Itoa(int(axiom.Line))
		}
		e.Add(e.copier.Copy(axiom.Term), 0, e.note("comment", place))
	}
	for _, kind := range candidates.AlignableKinds {
		for entity := range e.Entities(kind) {
			if label := r.Label(e.Text(entity)); label != "" {
				e.Add(e.Make(owl.AnnotationAssertion, owl.RDFSLabel, e.Args(entity)[0], e.TypedLiteral(label, owl.XSDString)), 0)
			}
		}
	}
	return functional.Write(w, e.Ontology)
}

// writeMerge writes the ontologies as one, with some correspondences. It leaves out SWRL rules, as the repair does.
func (r *Repair) writeMerge(w io.Writer, chosen []int) error {
	e := r.newExcerpt()
	e.copier = e.Copier(&r.Model.Store)
	for _, kind := range candidates.AlignableKinds {
		for entity := range r.Model.Entities(kind) {
			e.copier.Copy(entity)
		}
	}
	for _, axiom := range r.Model.Logical {
		if r.Model.Kind(axiom.Term) != owl.DLSafeRule {
			e.Add(e.copier.Copy(axiom.Term), 0)
		}
	}
	for _, c := range chosen {
		if r.Candidates[c].Unresolved == "" {
			e.Add(e.reading(r.Candidates[c]), 0)
		}
	}
	return functional.Write(w, e.Ontology)
}
