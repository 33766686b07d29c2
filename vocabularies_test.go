package coalign_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
)

// curated reads ontologies from a name and a text each, and rows such as "AA:1 = BB:1 0.9" from a table.
func curated(t *testing.T, rows string, files ...string) (in coalign.Input) {
	t.Helper()
	for file := range slices.Chunk(files, 2) {
		in.Ontologies = append(in.Ontologies, parse(t, file[0], file[1]))
	}
	if !strings.Contains(rows, "\t") {
		rows = "source\ttarget\trelation\tconfidence\n" + rowPattern.ReplaceAllString(rows, "$1\t$3\t$2\t$4\n")
	}
	a, err := alignment.Read("rows.tsv", strings.NewReader(rows))
	if err != nil {
		t.Fatal(err)
	}
	in.Alignments = []*alignment.Alignment{a}
	return in
}

var rowPattern = regexp.MustCompile(`(\S+) (\S+) (\S+) ([\d.]+)(, )?`)

func obo(header string, terms ...string) string {
	return "format-version: 1.4\n" + header + "\n[Term]\nid: " + strings.Join(terms, "\n[Term]\nid: ") + "\n"
}

func TestConstraintsGoByVocabulary(t *testing.T) {
	apart, oneToOne := coalign.RepairOptions{NoNewEquivalences: true}, coalign.RepairOptions{OneToOne: true}
	const shared = "Prefix(:=<http://e.org/>) Ontology(Declaration(Class(:"
	for name, c := range map[string]struct {
		rows, kept string
		options    coalign.RepairOptions
		files      []string
	}{
		"one merged file":     {"P:1 = Q:1 0.9, P:2 = Q:1 0.8", "P:1 = Q:1 0.9", apart, []string{"m.obo", obo("", "P:1", "P:2", "Q:1")}},
		"a foreign mention":   {"P:1 = Q:1 0.9", "P:1 = Q:1 0.9", apart, []string{"p.obo", obo("", "P:1\nrelationship: near Q:1"), "q.obo", obo("", "Q:1")}},
		"an unloaded hub":     {"P:1 = H:X1 0.9, P:2 = H:X1 0.8", "P:1 = H:X1 0.9", coalign.RepairOptions{}, []string{"p.obo", obo("", "P:1\ndisjoint_from: P:2")}},
		"a hub of properties": {"P:r = H:r 0.9, H:r = G:r 0.8, G:r = P:s 0.7", "P:r = H:r 0.9, H:r = G:r 0.8", coalign.RepairOptions{}, []string{"p.obo", obo("", "P:1\nrelationship: P:r P:2\ndisjoint_from: P:2") + "[Typedef]\nid: P:s\ndomain: P:2\n"}},
		"a missing property":  {"P:r = P:x 0.9, P:x = P:s 0.7, P:1 = Q:1 1", "P:r = P:x 0.9, P:x = P:s 0.7, P:1 = Q:1 1", coalign.RepairOptions{}, []string{"p.obo", obo("", "P:1\nrelationship: P:r P:2\ndisjoint_from: P:2") + "[Typedef]\nid: P:s\ndomain: P:2\n"}},
		"no ontology":         {"P:1 = Q:1 0.9, Q:1 = R:1 0.7, R:1 = P:2 0.8", "P:1 = Q:1 0.9, R:1 = P:2 0.8", apart, nil},
		"partners elsewhere":  {"P:1 = Q:1 0.9, P:1 = R:1 0.8, P:1 = Q:2 0.7", "P:1 = Q:1 0.9, P:1 = R:1 0.8", oneToOne, nil},
		"underscores":         {"P:1 = N:C1 0.9, P:1 = N:Abnormal_Cell 0.8", "P:1 = N:C1 0.9", oneToOne, nil},
		"an OBO identifier with an underscore, however it is expanded": {
			"P:a_b = Q:1 0.9, http://purl.obolibrary.org/obo/P#_c_d = Q:1 0.8, http://purl.obolibrary.org/obo/P_#c_d = Q:1 0.7", "P:a_b = Q:1 0.9",
			coalign.RepairOptions{}, []string{"p.obo", obo("", "P:a_b\ndisjoint_from: P:c_d")},
		},
		"and its vocabulary":       {"P:a_b = Q:1 0.9, P:1 = Q:1 0.8", "P:a_b = Q:1 0.9", oneToOne, []string{"p.obo", obo("", "P:a_b", "P:1")}},
		"a final slash":            {"P:1 = http://e.org/t/1/ 0.9, P:1 = http://e.org/t/2/ 0.8", "P:1 = http://e.org/t/1/ 0.9", oneToOne, nil},
		"a fragment for the thing": {"P:1 = http://e.org/1#this 0.9, P:1 = http://e.org/2#this 0.8", "P:1 = http://e.org/1#this 0.9", oneToOne, nil},
		"a slash in a name":        {"P:1 = a:AC/DC 0.9, P:1 = a:Queen 0.8", "P:1 = a:AC/DC 0.9", apart, []string{"a.ofn", "Ontology(Declaration(Class(<http://e.org/AC/DC>)) Declaration(Class(<http://e.org/Queen>)))"}},
		"across species":           {"P:1 semapv:crossSpeciesExactMatch Q:1 0.9, P:1 = Q:2 0.8", "P:1 semapv:crossSpeciesExactMatch Q:1 0.9", oneToOne, nil},
		"only across species":      {"P:1 semapv:crossSpeciesExactMatch Q:1 0.9, P:1 semapv:crossSpeciesExactMatch Q:2 0.8", "P:1 semapv:crossSpeciesExactMatch Q:1 0.9", oneToOne, nil},
		"classes that are only pointed at": {
			"P:1 = Q:1 0.9, P:2 = Q:2 0.8", "P:1 = Q:1 0.9, P:2 = Q:2 0.8", coalign.RepairOptions{Conservative: true},
			[]string{"p.obo", obo("", "P:1\nis_a: P:2\nrelationship: near Q:1", "P:3\nrelationship: near Q:2")},
		},
		"a resolver's spaces": {"http://e.org/p:1 = http://e.org/q:1 1", "http://e.org/p:1 = http://e.org/q:1 1", apart, nil},
		"at most one": {
			"M:1 = O:1 0.9, M:1 = O:2 0.8, M:2 = O:1 0.7, M:3 < O:1 0.6", "M:1 = O:1 0.9, M:1 = O:2 0.8, M:3 < O:1 0.6", coalign.RepairOptions{AtMostOne: []string{"m"}}, nil,
		},
		"a shared namespace": {
			"a:A = b:B 0.9, a:C = b:B 0.8", "a:A = b:B 0.9", apart, []string{"a.ofn", shared + "A)) Declaration(Class(:C)))", "b.ofn", shared + "B)))"},
		},
		"an idspace": {
			"P:1 = RARE:1 0.9, P:1 = RARE:2 0.8", "P:1 = RARE:1 0.9", coalign.RepairOptions{},
			[]string{"p.obo", obo("", "P:1"), "r.obo", obo("idspace: RARE http://e.org/Rare_", "RARE:1\ndisjoint_from: RARE:2")},
		},
		"conservative": {
			"P:1 = Q:1 0.9, P:2 = Q:2 0.8, P:2 = H:2 0.5, P:1 = H:1 0.5", "P:1 = Q:1 0.9, P:2 = H:2 0.5, P:1 = H:1 0.5", coalign.RepairOptions{Conservative: true},
			[]string{"p.obo", obo("", "P:1\nis_a: P:2"), "q.obo", obo("", "Q:1", "Q:2")},
		},
	} {
		t.Run(name, func(t *testing.T) { wantKept(t, repair(t, curated(t, c.rows, c.files...), c.options), c.kept) })
	}
}

func TestVocabulariesCanBeOverridden(t *testing.T) {
	in := curated(t, "M:1 = O:1 0.9, M:1 = OPS:1 0.8")
	in.Vocabularies = map[string][]string{"omim": {"O", "OPS"}}
	repaired := repair(t, in, coalign.RepairOptions{OneToOne: true})
	if wantKept(t, repaired, "M:1 = O:1 0.9"); repaired.Vocabulary("OPS:1") != "omim" || repaired.Checked.NeitherEnd != 2 {
		t.Errorf("the vocabulary is %q, and the counts are %+v", repaired.Vocabulary("OPS:1"), repaired.Checked)
	}
	in.Vocabularies["omim"][1] = "OSP"
	_, err := coalign.Repair(t.Context(), in, coalign.RepairOptions{})
	wantMention(t, err, `"OSP" is no vocabulary`, "M, O and OPS")
}

func TestEveryEntityHasANameOfItsOwnThatLeadsBackToIt(t *testing.T) {
	labelled := func(namespace string, labels ...string) (text string) {
		for pair := range slices.Chunk(labels, 2) {
			text += "Declaration(Class(<" + namespace + pair[0] + ">)) AnnotationAssertion(rdfs:label <" + namespace + pair[0] + `> "` + pair[1] + `")`
		}
		return "Ontology(" + text + ")"
	}
	in := curated(t, "subject_id\tsubject_label\tpredicate_id\tobject_id\nH:1\ta hub\tskos:exactMatch\tP:1\n",
		"x/o.ofn", labelled("http://e.org/x#", "A", "fin", "B", "fin", "C", "A", "D", "a gill"), "y/o.ofn", labelled("http://e.org/y#", "D", "a gill"),
		"m.obo", obo("", "P:1\nname: fin", "Q:1\nname: fin"))
	repaired := repair(t, in, coalign.RepairOptions{})
	for iri, want := range map[string]string{
		"http://e.org/x#A": "o:A 'fin'", "http://e.org/x#B": "o:B 'fin'", "http://e.org/x#C": "o:C 'A'", "http://e.org/x#D": "o:'a gill'", "http://e.org/y#D": "o2:'a gill'",
		"http://purl.obolibrary.org/obo/Q_1": "Q:1 'fin'", "http://purl.obolibrary.org/obo/H_1": "H:1 'a hub'",
	} {
		if back, found := repaired.Lookup(want); repaired.Name(iri) != want || back != iri || !found {
			t.Errorf("%s is called %s, and %s stands for %s", iri, repaired.Name(iri), want, back)
		}
	}
}

func TestAMisspeltNamespaceIsStillAnError(t *testing.T) {
	files := []string{"p.obo", obo("", "PART:1"), "q.obo", obo("", "QUAL:1"), "w.ofn", "Ontology(Declaration(Class(<http://e.org/words#Fin>)))"}
	for rows, want := range map[string]string{
		"PART:1 = QAL:1 1": "where the ontologies have <http://purl.obolibrary.org/obo/QUAL_>", "PART:1 = http://e.org/vocab#Fin 1": "<http://e.org/words#>",
		"PART:1 = https://purl.obolibrary.org/obo/QUAL_1 1": "obo/QUAL_>", "PART:1 = http://purl.org/obo/owl/QUAL#QUAL_1 1": "obo/QUAL_>",
		"X:1 = Y:2 1": "no correspondence touches the ontologies", "PART:1 = MESH:1 1": "",
	} {
		if _, err := coalign.Check(t.Context(), curated(t, rows, files...)); want != "" {
			wantMention(t, err, "rows.tsv:2", want)
		} else if err != nil {
			t.Errorf("%s: %v", rows, err)
		}
	}
}

func TestNotRowsForbidWhatIsEntailed(t *testing.T) {
	const header = "subject_id\tpredicate_id\tpredicate_modifier\tobject_id\tconfidence\n"
	p := []string{"p.obo", obo("", "P:1\nis_a: P:2") + "[Typedef]\nid: P:r\nis_a: P:s\n"}
	for rows, want := range map[string]string{
		"P:1 skos:exactMatch  Q:1 0.9,Q:1 skos:exactMatch  R:1 0.7,R:1 skos:exactMatch Not P:1 1": "makes R:1 equivalent to P:1, though rows.tsv:4 says Not, together with P:1 = Q:1",
		"P:2 skos:broadMatch  Q:1 0.9,Q:1 skos:narrowMatch Not P:1 1":                             "makes P:1 narrower than Q:1, though rows.tsv:3 says Not",
		"P:s owl:equivalentProperty  Q:r 0.9,P:r rdfs:subPropertyOf Not Q:r 1":                    "makes P:r narrower than Q:r, though rows.tsv:3 says Not",
	} {
		repaired := repair(t, curated(t, header+strings.NewReplacer(" ", "\t", ",", "\n").Replace(rows)+"\n", p...), coalign.RepairOptions{})
		if len(repaired.Removed) != 1 || repaired.Removed[0].Reason != want {
			t.Fatalf("removed %+v, want one that %s", repaired.Removed, want)
		}
		if e, err := repaired.Explain(t.Context(), repaired.Removed[0]); err != nil || len(e.Axioms)+len(e.Correspondences) != 2 {
			t.Errorf("%s is explained by %+v, %v", want, e, err)
		}
	}
	repaired := repair(t, curated(t, header+"P:1\tskos:exactMatch\t\tQ:1\t1\nP:1\tskos:broadMatch\tNot\tP:2\t1\n", p...), coalign.RepairOptions{})
	if repaired.Kept != 1 || len(repaired.Overruled) != 1 {
		t.Errorf("kept %d, and overruled %v", repaired.Kept, repaired.Overruled)
	}
}

func TestIntegrityConditionsOfSKOSAreConflicts(t *testing.T) {
	const prefixes = "@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix k: <http://e.org/k#> . @prefix s: <http://e.org/s#> .\n"
	files := []string{
		"k.ttl", prefixes + "k:Pan a skos:Concept ; skos:related k:Lid . k:Lid a skos:Concept .",
		"s.ttl", prefixes + "s:Wok a skos:Concept ; skos:broader s:Ware . s:Ware a skos:Concept .",
	}
	for _, rows := range []string{
		"k:Pan = s:Wok 0.9, k:Lid = s:Ware 0.8", "k:Pan = s:Wok 0.9, k:Pan < s:Wok 0.8", "k:Pan skos:relatedMatch s:Ware 0.9, k:Pan = s:Wok 0.8",
		"k:Pan < s:Wok 0.9, s:Ware skos:relatedMatch k:Pan 0.8",
	} {
		repaired := repair(t, curated(t, rows, files...), coalign.RepairOptions{})
		if wantKept(t, repaired, strings.Split(rows, ", ")[0]); len(repaired.Unresolved) > 0 || repaired.Removed[0].Harm.Kind != coalign.Denied {
			t.Errorf("%s: unresolved %v, removed %v", rows, repaired.Unresolved, repaired.Removed)
		}
		if e, err := repaired.Explain(t.Context(), repaired.Removed[0]); err != nil || len(e.Correspondences) != 2 {
			t.Errorf("%s is explained by %+v, %v", rows, e, err)
		}
	}
	const lawful = "k:Pan < s:Ware 0.9, k:Lid skos:relatedMatch s:Wok 0.8, k:Lid skos:closeMatch s:Ware 0.7"
	wantKept(t, repair(t, curated(t, lawful, files...), coalign.RepairOptions{}), lawful)
}

func TestAConflictDoesNotHideABreachOfOneToOne(t *testing.T) {
	in := curated(t, "P:1 = Q:1 0.9, P:2 = Q:1 0.8", "p.obo", obo("", "P:1\ndisjoint_from: P:2"))
	checked, err := coalign.CheckWith(t.Context(), in, coalign.CheckOptions{OneToOne: true})
	if err != nil || checked.Coherent || len(checked.Violations) != 1 || checked.Violations[0].Cause != coalign.CauseOneToOne {
		t.Errorf("got %+v, %v", checked, err)
	}
}

func TestANotRowRulesOutASymmetricMatchEitherWayRound(t *testing.T) {
	in := curated(t, "subject_id\tpredicate_id\tpredicate_modifier\tobject_id\nP:1\tskos:closeMatch\tNot\tQ:1\nQ:1\tskos:closeMatch\t\tP:1\nP:2\tskos:exactMatch\t\tQ:2\n")
	if removed := repair(t, in, coalign.RepairOptions{}).Removed; len(removed) != 1 || removed[0].Cause != coalign.CauseVetoed {
		t.Errorf("removed %v", removed)
	}
}

func TestNamesAreWrittenAsIRIsWhereAFormatHasNothingElse(t *testing.T) {
	repaired := repair(t, curated(t, "w:Fin = P:1 1", "w.ofn", "Ontology(Declaration(Class(<http://e.org/words#Fin>)))"), coalign.RepairOptions{})
	for format, want := range map[alignment.Format]string{alignment.RDF: "http://e.org/words#Fin", alignment.SSSOM: "http://e.org/words#", alignment.TSV: "w:Fin"} {
		var written strings.Builder
		if err := repaired.Alignment.Write(&written, format); err != nil || !strings.Contains(written.String(), want) {
			t.Errorf("no %s in %s, %v", want, written.String(), err)
		}
	}
}

func TestDoubtsAboutVocabulariesAreNoted(t *testing.T) {
	const spread = "Ontology(Declaration(Class(<http://e.org/a#A>)) Declaration(Class(<http://e.org/b#B>)))"
	for want, in := range map[string]coalign.Input{
		"the prefix mesh stands for": curated(t, "P:1 = MESH:D1 1, P:2 = mesh:D1 1"),
		"--vocabulary NAME=w.ofn":    curated(t, "http://e.org/a#A = Q:1 1, http://e.org/b#B = Q:1 1", "w.ofn", spread),
		"":                           curated(t, "http://e.org/a#A = Q:1 1, P:1 = Q:1 1", "w.ofn", spread),
	} {
		if notes := strings.Join(repair(t, in, coalign.RepairOptions{OneToOne: true}).Notes, ""); !strings.Contains(notes, want) || want == "" && notes != "" {
			t.Errorf("the notes are %q, want %q", notes, want)
		}
	}
}

func TestASecondExactMatchIsWeakenedForThatReason(t *testing.T) {
	r := repair(t, curated(t, "M:1 = O:1 0.9, M:2 = O:1 0.6"), coalign.RepairOptions{AtMostOne: []string{"M"}, Weaken: 0.5})
	if len(r.Weakened) != 1 || r.Weakened[0].Cause != coalign.CauseAtMostOne || !strings.HasSuffix(r.Weakened[0].Reason, "beside M:1 = O:1") {
		t.Errorf("weakened %+v", r.Weakened)
	}
}

func TestNotRowsAreEnoughToCheck(t *testing.T) {
	const header = "source\ttarget\trelation\tpredicate_modifier\n"
	for rows, violations := range map[string]int{
		"P:1\tQ:1\tskos:closeMatch\t\nP:1\tQ:1\tskos:closeMatch\tNot\n": 1,
		"R:3\tQ:2\t=\t\nP:1\tQ:2\t=\tNot\n":                             0,
	} {
		checked, err := coalign.CheckWith(t.Context(), curated(t, header+rows, "p.obo", obo("", "P:1")), coalign.CheckOptions{})
		if err != nil || len(checked.Violations) != violations {
			t.Errorf("%s gives %+v, %v", rows, checked, err)
		}
	}
}
