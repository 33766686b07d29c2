package equivalence

import (
	"fmt"
	"testing"

	"github.com/coalign/coalign/internal/owl"
)

func TestPropertiesMustApplyToTheSameThings(t *testing.T) {
	const classes = `SubClassOf(:Pilot :Person) SubClassOf(:Glider :Vehicle) Declaration(Class(:Airport)) `
	relation := func(name, domain, target string) string {
		return classes + fmt.Sprintf("ObjectPropertyDomain(:%s %s) ObjectPropertyRange(:%[1]s %[3]s)", name, domain, target)
	}
	attribute := func(name, domain string) string {
		return classes + fmt.Sprintf("DataPropertyDomain(:%s %s)", name, domain)
	}
	owns := relation("owns", ":Person", ":Vehicle")
	for _, c := range []struct{ name, source, target, want string }{
		{"the same", owns, owns, "owns=owns/name"},
		{"unstated", owns, classes + "Declaration(ObjectProperty(:owns))", "owns=owns/name"},
		{"one end narrower", owns, relation("owns", ":Pilot", ":Vehicle"), "owns=owns/name"},
		{"a subproperty", owns, relation("owns", ":Pilot", ":Glider"), ""},
		{"the other way round", owns, relation("owns", ":Vehicle", ":Person"), ""},
		{"a union with something else", attribute("code", ":Vehicle"), attribute("code", "ObjectUnionOf(:Vehicle :Airport)"), ""},
		{"the range in the name", owns, relation("ownsVehicle", ":Pilot", ":Vehicle"), "owns=ownsVehicle/words"},
		{"no word in common", attribute("hasCallsign", ":Pilot"), attribute("call-sign", ":Pilot"), "hasCallsign=call-sign/words"},
		{"only the classes in common", owns, relation("repairs", ":Person", ":Vehicle"), ""},
	} {
		if got := pairsOf(t, c.source, c.target, Options{}, owl.ObjectProperty, owl.DataProperty); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestWordNetKnowsTheNounsOfDataProperties(t *testing.T) {
	const person = "DataPropertyDomain(:%s :Person)"
	if got := pairsOf(t, fmt.Sprintf(person, "hasSurname"), fmt.Sprintf(person, "has_a_family_name"), Options{WordNet: openWordNet(t)}, owl.DataProperty); got != "hasSurname=has_a_family_name/wordnet" {
		t.Errorf("got %q", got)
	}
}
