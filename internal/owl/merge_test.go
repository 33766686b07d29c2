package owl

import "testing"

func TestMergeSharesEntitiesButNotAnonymousIndividuals(t *testing.T) {
	document := func(file string, individual Kind) *Ontology {
		o := New(LogicAndLabels)
		o.File = file
		member := o.Named(NamedIndividual, "x:a")
		if individual == AnonymousIndividual {
			member = o.Leaf(AnonymousIndividual, "a")
		}
		o.Add(o.Make(SubClassOf, o.Named(Class, "x:A"), o.Named(Class, "x:"+file)), 1)
		o.Add(o.Make(ClassAssertion, o.Named(Class, "x:A"), member), 2)
		return o
	}
	for individual, axioms := range map[Kind]int{NamedIndividual: 3, AnonymousIndividual: 4} {
		first := document("first", individual)
		before := first.Len()
		merged := Merge(first, document("second", individual))
		if len(merged.Logical) != axioms || merged.DocumentOf(1).File != "first" || merged.DocumentOf(2).File != "second" {
			t.Errorf("with a %v, the merge has %v", individual, merged.Logical)
		}
		if first.Len() != before || first.FindIRI("x:second") != None {
			t.Error("the merge changed its first part")
		}
	}
}
