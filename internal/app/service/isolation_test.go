package service

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/coalign/coalign/internal/files/source"
	"github.com/coalign/coalign/ontology"
)

// canary is an ontology whose use would show: it is inconsistent.
const canary = "Prefix(:=<http://example.org/c#>) Ontology(<http://example.org/c> ClassAssertion(owl:Nothing :CANARY))"

// inTrap moves the test to a folder of files that the server must not read, and starts a site that it must not call.
func inTrap(t *testing.T) (folder, site string, calls *atomic.Int32) {
	t.Helper()
	folder, calls = t.TempDir(), new(atomic.Int32)
	t.Chdir(folder)
	sidecar := "curie_map:\n  j: http://example.org/journal#\n  c: http://example.org/conference#\nmapping_set_title: CANARY\n"
	for name, content := range map[string]string{
		"canary.ofn": canary, "context.json": `{"@context": {"@vocab": "http://example.org/CANARY#"}}`, "canary.dtd": `<!ENTITY e "CANARY">`,
		"alignment.sssom.yml": sidecar, "secret.sssom.yml": sidecar,
		"catalog-v001.xml": `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="urn:listed" uri="canary.ofn"/></catalog>`,
	} {
		if err := os.WriteFile(name, []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	mock := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		calls.Add(1)
		http.FileServer(http.Dir(folder)).ServeHTTP(w, r)
	}))
	t.Cleanup(mock.Close)
	return folder, mock.URL, calls
}

func importerOf(iri string) string {
	return "<http://example.org/importer> a owl:Ontology; owl:imports <" + iri + "> ."
}

func TestUploadsReachNoFileAndNoHost(t *testing.T) {
	folder, site, calls := inTrap(t)
	s := start(t)
	clean := func(r reply) reply {
		t.Helper()
		if all := fmt.Sprint(r.header, r.text); strings.Contains(all, "CANARY") {
			t.Errorf("the canary is in %s", all)
		}
		return r
	}
	imports := []string{"canary.ofn", "urn:listed", source.URIOf("canary.ofn"), site + "/canary.ofn"}
	for _, iri := range imports {
		for _, importer := range []string{importerOf(iri), "format-version: 1.4\nimport: " + iri + "\n"} {
			clean(s.post("/repair", repairForm.with("ontology", importer))).want(t, http.StatusOK).
				wantHeader(t, "Coalign-Missing-Imports", "1", "Coalign-Coverage", "partial")
		}
		bridge := importerOf(iri) + "<http://example.org/journal#Author> owl:equivalentClass <http://example.org/conference#Author> ."
		clean(s.post("/repair", repairForm[:4].with("alignment", bridge))).want(t, http.StatusOK)
	}
	const rdf = `<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><r:Description r:about="urn:a"><r:value>&e;</r:value></r:Description></r:RDF>`
	const cells = `<Alignment xmlns="http://knowledgeweb.semanticweb.org/heterogeneity/alignment"><level>&e;</level></Alignment>`
	for _, place := range []string{"", source.URIOf(folder) + "/", site + "/"} {
		for _, doctype := range []string{
			`<!DOCTYPE r [<!ENTITY e SYSTEM "` + place + `canary.ofn">]>`,
			`<!DOCTYPE r SYSTEM "` + place + `canary.dtd">`,
			`<!DOCTYPE r [<!ENTITY % p SYSTEM "` + place + `canary.dtd"> %p;]>`,
		} {
			clean(s.post("/repair", repairForm.with("ontology", doctype+rdf))).want(t, http.StatusBadRequest, "ontology-3:1: ")
			clean(s.post("/repair", repairForm.with("keep", doctype+cells))).want(t, http.StatusBadRequest, "keep:1: ")
		}
		for _, context := range []string{`"` + place + `context.json"`, `{"@version": 1.1, "@import": "` + place + `context.json"}`} {
			for _, field := range []string{"ontology", "reject"} {
				clean(s.post("/repair", repairForm.with(field, `{"@context": `+context+`, "@id": "urn:a", "p": 1}`))).
					want(t, http.StatusBadRequest, "this server fetches nothing")
			}
		}
		parameters := fmt.Sprintf(`{"background": %q, "wordnet": %[1]q, "catalog": %[1]q, "fetch": true}`, place+"canary.ofn")
		clean(s.post("/match", matchForm.with("parameters", parameters))).want(t, http.StatusOK).wantHeader(t, "Coalign-Warnings", "4")
		clean(s.post("/match", matchForm.with("background", place+"canary.ofn"))).want(t, http.StatusBadRequest)
		clean(s.post("/match", form{"source", place + "canary.ofn", "target", journal})).want(t, http.StatusBadRequest, "source: ")
		uris := url.Values{"source": {place + "canary.ofn"}, "target": {place + "canary.ofn"}}.Encode()
		clean(s.send(http.MethodPost, "/match", strings.NewReader(uris), "Content-Type", "application/x-www-form-urlencoded")).
			want(t, http.StatusUnsupportedMediaType, "sendContent")
	}
	bare := "subject_id\tpredicate_id\tobject_id\nj:Author\tskos:exactMatch\tc:Author\n"
	clean(s.post("/repair", repairForm[:4].with("alignment", bare))).want(t, http.StatusBadRequest, "no correspondence is between the ontologies")
	if calls.Load() != 0 {
		t.Errorf("the site was called %d times", calls.Load())
	}

	// The trap is live: the command line's loader does follow each of those imports.
	for _, iri := range imports {
		if err := os.WriteFile("importer.ttl", []byte(importerOf(iri)), 0o644); err != nil {
			t.Fatal(err)
		}
		if loaded, err := ontology.LoadAll(t.Context(), []string{"importer.ttl"}, ontology.WithFetching(nil)); err != nil || len(loaded[0].Imported()) != 1 {
			t.Errorf("%s does not lead to the canary: %v", iri, err)
		}
	}
}

func TestAnswersHoldNoServerPath(t *testing.T) {
	folder, _, _ := inTrap(t)
	relative := "<> a owl:Ontology; owl:imports <other.owl> . <#Author> a owl:Class ."
	pair := form{"source", relative, "target", relative}
	s := start(t)
	found := s.post("/match", pair).want(t, http.StatusOK, "/source#Author", "/target#Author")
	broken := start(t, func(s *Service) { s.config.Knowledge.WordNet = filepath.Join(folder, "gone") })
	for _, r := range []reply{
		found,
		s.post("/repair", pair.with("alignment", found.text), "Accept", "application/json").want(t, http.StatusOK).wantHeader(t, "Coalign-Unresolved", "0"),
		s.post("/repair", pair.with("alignment", "<#A> owl:equivalentClass <#B> .")).want(t, http.StatusBadRequest),
		broken.post("/match", pair).want(t, http.StatusInternalServerError),
	} {
		if all := fmt.Sprint(r.header, r.text); strings.Contains(all, t.Name()) { // which the folder is named for
			t.Errorf("the folder is in %s", all)
		}
	}
	if !strings.Contains(broken.log.String(), "WordNet") {
		t.Errorf("the cause is not in the log: %s", broken.log)
	}
}
