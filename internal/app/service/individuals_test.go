package service

import (
	"net/http"
	"testing"
)

func TestIndividualsAreMatchedOnRequest(t *testing.T) {
	side := func(name string) string {
		return "Prefix(:=<http://example.org/" + name + "#>) Ontology(ClassAssertion(:City :Paris))"
	}
	s, both := start(t), form{"source", side("s"), "target", side("t")}
	s.post("/match", both).wantHeader(t, "Coalign-Kept", "1",
		"Coalign-Warning", "passed over 2 individuals (1 in the source, 1 in the target); individuals=true matches them too")
	if scope := s.post("/match", both, "Accept", "application/json").result(t).Scope; scope == nil || scope.IndividualsPassedOver != 2 {
		t.Errorf("the scope is %v", scope)
	}
	s.post("/match?individuals=true&format=sssom", both).want(t, http.StatusOK, "owl:sameAs").wantHeader(t, "Coalign-Kept", "2")
	s.post("/match", both.with("parameters", namespaceMELT+"matchingInstances: true")).wantHeader(t, "Coalign-Kept", "2", "Coalign-Warning", "")
	s.post("/match?format=sameas", both.with("parameters", `{"matchingInstances": true, "matchingClasses": false}`)).
		want(t, http.StatusOK, "s#Paris> <http://www.w3.org/2002/07/owl#sameAs>").wantHeader(t, "Coalign-Kept", "1")
	s.post("/match?manyToMany=true&cardinality=auto", both).want(t, http.StatusBadRequest, "give one of them")
}
