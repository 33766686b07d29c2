package main

import (
	"strings"
	"testing"
)

func TestExplainEveryRemoval(t *testing.T) {
	inExampleFolder(t, nil)
	stdout, _ := coalignRun(t, 0, "explain "+example)
	wantAll(t, stdout, `journal:'written by' = conference:writes (0.5) is removed: it makes journal:Article unsatisfiable.
  together with the kept correspondence:
    journal:Article = conference:Paper (0.8)
  axioms:
    journal:Article SubClassOf journal:'written by' some journal:Author  (journal.ofn:8)
`, "conference:Participant DisjointWith conference:Text  (conference.owl:10)")

	coalignRun(t, 0, "explain "+example+" -o why.md")
	wantAll(t, contentOf(t, "why.md"), "## journal:Review = conference:Reviewer (0.9) is removed", "\n- journal:Article = conference:Paper (0.8)\n")
	stdout, _ = coalignRun(t, 0, "explain "+example+" --json")
	if explanations := decode(t, stdout)["explanations"].([]any); len(explanations) != 2 {
		t.Errorf("got %v", explanations)
	}
}

func TestExplainSaysThatNothingIsRemoved(t *testing.T) {
	inExampleFolder(t, nil)
	coalignRun(t, 0, "repair "+example+" -o repaired.tsv")
	const coherent = "explain journal.ofn conference.owl -a repaired.tsv"
	coalignRun(t, 0, coherent+" -o why.md")
	wantAll(t, contentOf(t, "why.md"), "## There is nothing to explain.\n\nThe repair keeps 4 of 4 correspondences. None is removed or weakened.\n")
	if stdout, _ := coalignRun(t, 0, coherent+" --json"); len(decode(t, stdout)["explanations"].([]any)) != 0 {
		t.Errorf("got %s", stdout)
	}
}

func TestExplainOneThing(t *testing.T) {
	inExampleFolder(t, nil)
	for entity, want := range map[string]string{
		"http://example.org/journal#Article": "journal:Article is unsatisfiable.",
		"paper_review":                       "journal:Review = conference:'paper review' (0.7) is kept.",
		"conference:Author":                  "conference:Author is satisfiable.",
		"writes=writtenBy":                   "journal:'written by' = conference:writes (0.5) is removed",
	} {
		stdout, _ := coalignRun(t, 0, "explain "+example+" "+entity)
		wantAll(t, stdout, want)
	}
	for entity, want := range map[string]string{"Nonesuch": "neither a file nor", "gone.owl": "gone.owl: "} {
		_, stderr := coalignRun(t, exitError, "explain "+example+" "+entity)
		wantAll(t, stderr, want)
	}
}

func TestLabelsStayTextInMarkdown(t *testing.T) {
	inExampleFolder(t, map[string]string{"evil.ofn": `Ontology(SubClassOf(<x:A> owl:Nothing) AnnotationAssertion(rdfs:label <x:A> "<img/>[a](b)*"))`})
	stdout, _ := coalignRun(t, exitIncoherent, "check evil.ofn --format markdown")
	if wantAll(t, stdout, `\<img/\>\[a\](b)\*`); strings.Contains(stdout, "<img/>") {
		t.Error("markup got through")
	}
}

func TestCuratorsFlags(t *testing.T) {
	inExampleFolder(t, nil)
	stdout, stderr := coalignRun(t, 0, "repair "+example+" -o out.tsv --json --alternatives 2")
	wantAll(t, stderr, "Alternative 2 scores 2.7, which is 0.4 less, and is in out.2.tsv:\n  + journal:Review = conference:Reviewer (0.9)\n")
	if coalignRun(t, 0, "check journal.ofn conference.owl -a out.2.tsv"); len(decode(t, stdout)["alternatives"].([]any)) != 2 {
		t.Errorf("got %s", stdout)
	}
	for _, flag := range []string{"--weaken=0.25", "--weaken 0.25"} {
		stdout, _ = coalignRun(t, 0, "repair "+example+" "+flag)
		wantAll(t, stdout, "conference#writes\t>\t0.125\n")
	}
}

func TestExplainARelation(t *testing.T) {
	inExampleFolder(t, hubFiles)
	for arguments, want := range map[string]string{
		example + " journal:Article<conference:Text":                     "holds.\n  correspondences:\n    journal:Article = conference:Paper (0.8)\n  axioms:\n    conference:Paper SubClassOf conference:Text",
		example + " Article=Paper":                                       "(0.8) is kept.",
		example + " Participant>Review":                                  "does not hold after the repair. It would with the removed journal:Review = conference:Reviewer.",
		example + " Review<conference:Author":                            "only as journal:Review could then have no member",
		example + " Text<conference:Author":                              "does not hold, not even with the removed",
		"journal.ofn Article<Document":                                   "holds.\n  axioms:\n    Article SubClassOf Document  (journal.ofn:6)\n",
		"journal.ofn Article=Document":                                   "Article = Document does not hold.\n",
		"-a labelled.sssom.tsv fin<wing":                                 "AA:1 'fin' < BB:1 'wing' holds.",
		hub + " AA:2=AA:3":                                               "AA:2 = AA:3 holds.",
		hub + " --one-to-one <http://purl.obolibrary.org/obo/AA_2><AA:3": "It would with the removed AA:3 = HUB:7.",
		"aa.obo " + hub + " HUB:7":                                       "AA:3 'wing' = HUB:7 (0.8) is removed",
	} {
		stdout, _ := coalignRun(t, 0, "explain "+arguments)
		wantAll(t, stdout, want)
	}
	if stdout, _ := coalignRun(t, 0, "explain "+example+" Review=Reviewer"); strings.Contains(stdout, "hold") {
		t.Errorf("a removed correspondence needs only its reason:\n%s", stdout)
	}
	for entity, want := range map[string]string{"Article<Nonesuch": `"Nonesuch" is not`, "writes<writtenBy": "only of two classes"} {
		_, stderr := coalignRun(t, exitError, "explain "+example+" "+entity)
		wantAll(t, stderr, want)
	}
}
