package service

import (
	"bytes"
	"encoding/xml"
	"io"
	"net/http"
	"strings"
	"testing"

	"github.com/coalign/coalign/alignment"
)

const (
	author   = "http://example.org/journal#Author\thttp://example.org/conference#Author\t=\t1\n"
	reviewer = "http://example.org/journal#Review\thttp://example.org/conference#Reviewer\t=\t0.9\n"
	article  = "http://example.org/journal#Article\thttp://example.org/conference#Paper\t=\t0.8\n"
	review   = "http://example.org/journal#Review\thttp://example.org/conference#PaperReview\t=\t0.7\n"
)

func TestMatchSurvivesJoinedLines(t *testing.T) {
	// A body of unknown length is sent in chunks, as MELT sends it.
	answer := start(t).send(http.MethodPost, "/match", io.MultiReader(bytes.NewReader(matchForm.encode())))
	answer.want(t, http.StatusOK, "journal#Author").wantHeader(t, "Coalign-Status", "optimal", "Coalign-Coverage", "complete")
	joined := strings.ReplaceAll(answer.text, "\n", "")
	var document struct {
		Cells []struct{} `xml:"Alignment>map>Cell"`
	}
	if err := xml.Unmarshal([]byte(joined), &document); err != nil || !strings.HasPrefix(joined, "<?xml") {
		t.Fatalf("%v in %s", err, joined)
	}
	read, err := alignment.Read("joined", strings.NewReader(joined))
	if err != nil || len(read.Correspondences) == 0 || len(read.Correspondences) != len(document.Cells) {
		t.Errorf("read %v, %v from %d cells", read, err, len(document.Cells))
	}
}

func TestMatchTakesInputAlignment(t *testing.T) {
	s := start(t)
	s.post("/match", matchForm.with("inputAlignment", article)).want(t, http.StatusOK, "<?xml", "journal#Article")
	plain := s.post("/match", matchForm).text
	for _, none := range []string{"", `<rdf:RDF xmlns="http://knowledgeweb.semanticweb.org/heterogeneity/alignment" ` +
		`xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><Alignment><xml>yes</xml></Alignment></rdf:RDF>`} {
		s.post("/match", matchForm.with("inputAlignment", none, "parameters", "")).want(t, http.StatusOK, plain)
	}
}

func TestParameters(t *testing.T) {
	s := start(t)
	for _, parameters := range []string{
		`{"topK": 1, "http:\/\/oaei.ontologymatching.org\/matchingClasses": true, "colour": ["\ud83d\ude00"]}`,
		"\uFEFF{\"top-k\": \"1\",\t\"colour\": null}",
		"http://oaei.ontologymatching.org/matchingClasses: true\ncolour: &one 1\ntop_k: *one\n",
		"!!java.util.Properties {topK: 1, colour: {a: b}}",
	} {
		s.post("/match", matchForm.with("parameters", parameters)).want(t, http.StatusOK).
			wantHeader(t, "Coalign-Kept", "1", "Coalign-Warning", `parameters: ignored the key "colour"`)
	}
	s.post("/repair?topK=2", repairForm.with("parameters", "topK: 1")).wantHeader(t, "Coalign-Kept", "2")
	s.post("/repair?topK=2", repairForm.with("top-k", "3")).wantHeader(t, "Coalign-Kept", "3")
}

func TestMELTSaysWhichKindsToMatch(t *testing.T) {
	side := func(name string) string {
		return "Prefix(:=<urn:" + name + "#>) Ontology(Declaration(Class(:Heart)) Declaration(ObjectProperty(:pumps)) Declaration(DataProperty(:weight)))"
	}
	s, both := start(t), form{"source", side("s"), "target", side("t")}
	for key, unwanted := range map[string]string{"Classes": "Heart", "ObjectProperties": "pumps", "DataProperties": "weight"} {
		r := s.post("/match", both.with("parameters", namespaceMELT+"matching"+key+": false")).wantHeader(t, "Coalign-Kept", "2", "Coalign-Warning", "")
		if strings.Contains(r.text, unwanted) {
			t.Errorf("without %s:\n%s", key, r.text)
		}
	}
	s.post("/match", both.with("parameters", "matchingClasses: maybe")).want(t, http.StatusBadRequest, "use true or false")
	s.post("/repair", repairForm.with("parameters", "matchingClasses: false")).
		wantHeader(t, "Coalign-Warning", "parameters: ignored matchingClasses, as a repair weighs every correspondence that it is given")
}

func TestRepair(t *testing.T) {
	s := start(t)
	plain := s.post("/repair", repairForm).want(t, http.StatusOK, author, review).wantHeader(t,
		"Content-Type", "text/tab-separated-values; charset=utf-8", "Coalign-Status", "optimal", "Coalign-Kept", "4",
		"Coalign-Removed", "2", "Coalign-Coverage", "complete", "Coalign-Left-Out", "0", "Coalign-Stopped", "")
	r := s.post("/repair", repairForm, "Accept", "application/json, */*").result(t)
	if r.Alignment != plain.text || r.Format != "tsv" || r.Score != r.Bound || !r.Coverage.Complete ||
		len(r.Removals) != 2 || !strings.Contains(r.Removals[0].Reason, "ontology-2:") {
		t.Errorf("got %+v", r)
	}
	s.post("/repair", form{"target", gzipped(conference), "source", journal, "alignment", gzipped(matched)}).want(t, http.StatusOK, plain.text)
	s.post("/repair", repairForm.with("keep", reviewer)).want(t, http.StatusOK, reviewer)
	if rejected := s.post("/repair", repairForm.with("reject", author)).want(t, http.StatusOK); strings.Contains(rejected.text, author) {
		t.Error("the rejected correspondence was returned")
	}
	for format, sign := range map[string]string{"rdf": "<Cell", "sssom": "subject_id", "csv": "source,target", "sameas": "owl#equivalentClass", "ofn": "EquivalentClasses(", "owl": "<owl:equivalentClass", "ttl": "owl:equivalentClass"} {
		s.post("/repair", repairForm.with("format", format)).want(t, http.StatusOK, sign)
	}
	twice := form{"ontology", journal, "ontology", conference, "alignment", author + strings.Replace(author, "journal#Author", "journal#Person", 1)}
	s.post("/repair", twice).wantHeader(t, "Coalign-Kept", "2")
	s.post("/repair", twice.with("oneToOne", "true")).wantHeader(t, "Coalign-Kept", "1")
}

func TestWhatIsNotProvedIsSaid(t *testing.T) {
	s := start(t)
	s.post("/repair?method=greedy", repairForm).wantHeader(t, "Coalign-Status", "feasible")
	s.post("/repair?timeLimit=1ns", repairForm).wantHeader(t, "Coalign-Status", "feasible", "Coalign-Stopped", "time-limit")
	union := "Prefix(:=<http://example.org/u#>) Ontology(SubClassOf(:A ObjectUnionOf(:B :C)))"
	s.post("/repair?logic=el", repairForm.with("ontology", union)).wantHeader(t, "Coalign-Coverage", "partial")
	s.post("/repair", repairForm.with("alignment", "http://example.org/x#A\thttp://example.org/x#B\n")).wantHeader(t, "Coalign-Unresolved", "1")
}

func TestImportsAreFoundAmongTheParts(t *testing.T) {
	s := start(t)
	importer := "Ontology(<http://example.org/all> Import(<http://example.org/journal>))"
	f := form{"ontology", importer, "ontology", conference, "alignment", matched}
	s.post("/repair", f.with("import", journal)).wantHeader(t, "Coalign-Kept", "4", "Coalign-Coverage", "complete", "Coalign-Warnings", "0")
	s.post("/match", form{"source", importer, "target", conference, "import", journal}).want(t, http.StatusOK, "journal#Author")
	s.post("/match", form{"source", importer, "target", conference}).want(t, http.StatusBadRequest, "source: ", "<http://example.org/journal>, an import")
	s.post("/repair", repairForm.with("import", importer)).
		wantHeader(t, "Coalign-Warning", "import: not used, as nothing imports its IRI <http://example.org/all>")
}

func TestBadInputNamesThePartAndTheCause(t *testing.T) {
	s := start(t)
	deep := "Prefix(:=<http://example.org/d#>) Ontology(SubClassOf(:A " + strings.Repeat("ObjectComplementOf(", 30_000)
	inconsistent := "Prefix(:=<http://example.org/i#>) Ontology(ClassAssertion(owl:Nothing :a))"
	laughs := `<!DOCTYPE r [<!ENTITY a "` + strings.Repeat("ha", 500) + `"><!ENTITY b "` + strings.Repeat("&a;", 500) + `"><!ENTITY c "` +
		strings.Repeat("&b;", 500) + `">]><r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><r:Description r:about="&c;"/></r:RDF>`
	for _, c := range []struct {
		path string
		form form
		want string
	}{
		{"/match", matchForm[:2], "target: this part is missing"},
		{"/repair", repairForm[:4], "alignment: this part is missing"},
		{"/repair", repairForm[4:], "ontology: this part is missing"},
		{"/match", matchForm.with("source", journal), "source: this part is given twice"},
		{"/repair", repairForm.with("rejct", author), `there is no part called "rejct"`},
		{"/repair?colour=red", repairForm, `there is no option called "colour"`},
		{"/repair", repairForm.with("topK", "auto"), `topK cannot be "auto"`},
		{"/match", matchForm.with("threshold", "NaN"), `threshold cannot be "NaN"`},
		{"/match", matchForm.with("parameters", `{"topK": [1]}`), "parameters: topK cannot be"},
		{"/match", matchForm.with("parameters", "[1]"), "parameters: this must be a JSON object"},
		{"/match", matchForm.with("parameters", "{"), "parameters: this must be a JSON object"},
		{"/match?matcher=levenshtein&threshold=0.5", matchForm, "the matcher levenshtein takes no threshold"},
		{"/match", form{"source", journal, "target", ""}, "target: the file is empty"},
		{"/match", form{"source", journal, "target", journal[:200]}, "target:6: "},
		{"/match", form{"source", matched, "target", journal}, "source: this is an alignment, not an ontology; check that the parts"},
		{"/match", form{"source", gzipped(journal)[:50], "target", journal}, "source: the gzip data ends too early"},
		{"/match", form{"source", deep, "target", journal}, "source:1: the nesting is deeper"},
		{"/match", form{"source", laughs, "target", journal}, "source:1: "},
		{"/repair", repairForm.with("ontology", inconsistent), "the ontologies are inconsistent"},
		{"/repair", repairForm.with("keep", reviewer+review), "keep: "},
		{"/repair", repairForm.with("reject", "\x00\x00"), "reject: the file is binary"},
		{"/repair", form{"ontology", journal, "alignment", "x:A\tx:B\n"}, "alignment:1: no correspondence touches"},
		{"/repair?format=sameas", repairForm[:4].with("alignment", author+"x:no IRI\tx:b\t=\t1\n"), "the format sameas cannot hold"},
	} {
		if answer := s.post(c.path, c.form).want(t, http.StatusBadRequest); !strings.HasPrefix(answer.text, c.want) {
			t.Errorf("got %q, want %q", answer.text, c.want)
		}
	}
}

func TestOtherRefusals(t *testing.T) {
	s := start(t)
	whole := matchForm.encode()
	s.send(http.MethodPost, "/match", bytes.NewReader(whole[:len(whole)-100])).want(t, http.StatusBadRequest, "target", "cut short")
	s.send(http.MethodPost, "/match", nil).want(t, http.StatusBadRequest, "multipart")
	s.post("/match", matchForm, "Content-Type", "application/json").want(t, http.StatusUnsupportedMediaType, "multipart/form-data")
	s.post("/match", matchForm, "Content-Encoding", "gzip").want(t, http.StatusUnsupportedMediaType, "Content-Encoding")
	s.send(http.MethodGet, "/match", nil).want(t, http.StatusMethodNotAllowed).wantHeader(t, "Allow", "POST")
	s.send(http.MethodGet, "/", nil).want(t, http.StatusNotFound, "/match")
	for _, origin := range []string{"https://example.org", "null", s.url} {
		s.post("/match", matchForm, "Origin", origin).want(t, http.StatusForbidden, "web pages").wantHeader(t, "Access-Control-Allow-Origin", "")
	}
}

func TestUsersTextIsSafeInLogAndHeaders(t *testing.T) {
	s := start(t)
	s.send(http.MethodGet, "/a%0Aforged%1B[2J", nil)
	s.post("/repair", repairForm.with("keep", reviewer+review))
	s.post("/repair", repairForm.with("ontology", `<http://example.org/e> a owl:Ontology; owl:imports <http://example.org/\u202Eé> .`)).
		wantHeader(t, "Coalign-Missing-Import", `http://example.org/\u202e\u00e9`)
	if log := s.log.String(); strings.Count(log, "\n") != 3 || strings.Contains(log, "\x1b") {
		t.Errorf("the log of three requests is %q", log)
	}
}

func TestRescoreReadsSynonyms(t *testing.T) {
	f := form{
		"source", "format-version: 1.4\n\n[Term]\nid: AA:1\nname: gill\n\n[Term]\nid: AA:2\nname: fin\nsynonym: \"pinna\" EXACT []\ndisjoint_from: AA:1\n",
		"target", "format-version: 1.4\n\n[Term]\nid: BB:1\nname: pinna\n",
		"alignment", "source\ttarget\trelation\tconfidence\nAA:1\tBB:1\t=\t0.9\nAA:2\tBB:1\t=\t0.8\n",
	}
	s := start(t)
	s.post("/repair?format=tsv", f).want(t, http.StatusOK, "AA:1\tBB:1\t=\t0.9\n")
	s.post("/repair?format=tsv&rescore=true", f).want(t, http.StatusOK, "AA:2\tBB:1\t=\t0.8\n")
}

func TestTheAnswerHasTheFormatOfAnyUpload(t *testing.T) {
	s := start(t)
	for _, f := range formats {
		first := s.post("/repair?format="+f.name, repairForm).want(t, http.StatusOK)
		s.post("/repair", form{"alignment", first.text, "source", example("journal.ofn"), "target", example("conference.owl")}).
			want(t, http.StatusOK).wantHeader(t, "Coalign-Kept", "4")
	}
}
