package proof

import (
	"errors"
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/testkit/randomowl"
	"github.com/coalign/coalign/internal/testkit/testenv"
)

func example(t *testing.T) (sources []string, alignment string) {
	folder, err := filepath.Abs(filepath.Join("..", "..", "testdata"))
	if err != nil {
		t.Fatal(err)
	}
	return []string{filepath.Join(folder, "journal.ofn"), filepath.Join(folder, "conference.owl")}, filepath.Join(folder, "matched.tsv")
}

func prove(t *testing.T, sources []string, alignment string, flags ...string) *folder {
	path := filepath.Join(t.TempDir(), "proof")
	run(t, exec.Command(setting(t, "COALIGN_COMMAND"), slices.Concat([]string{"repair", "-a", alignment, "--proof", path}, sources, flags)...))
	return readFolder(t, path)
}

func (h *hermit) checkAll(t *testing.T, f *folder, sources ...string) {
	t.Helper()
	if err := errors.Join(f.checkWithHiGHS(t), h.check(f, sources...), f.checkWithKonclude(t)); err != nil {
		t.Fatal(err)
	}
	t.Logf("optimal: %v, score: %v, conflicts: %d", f.claim.Optimal, f.claim.Score, f.claim.Conflicts)
}

func TestExample(t *testing.T) {
	h := startHermiT(t)
	sources, alignment := example(t)
	wrong := write(t, filepath.Join(t.TempDir(), "wrong.tsv"), "http://example.org/journal#Review\thttp://example.org/conference#Reviewer\t=\t0.9\n")
	for _, flags := range []string{
		"--logic full", "--logic el", "--top-k 2", "--one-to-one", "--weaken", "--weaken --one-to-one --top-k 4", "--method greedy",
		"--keep FILE", "--reject FILE", "--alternatives 3", "--coherent-properties --no-new-equivalences", "--conservative --weaken", "--at-most-one journal",
	} {
		t.Run(flags, func(t *testing.T) {
			arguments := strings.Fields(flags)
			if at := slices.Index(arguments, "FILE"); at >= 0 {
				arguments[at] = wrong
			}
			h.checkAll(t, prove(t, sources, alignment, arguments...), sources...)
		})
	}
}

// TestRandom meets the kinds of violation that published alignments seldom bring about.
func TestRandom(t *testing.T) {
	h := startHermiT(t)
	const irregular = "property hierarchy is not regular" // mapped properties can take a merge outside what HermiT accepts
	var violations strings.Builder
	for seed := range 400 {
		k := drawTask(t, seed, []randomowl.Grammar{randomowl.FullEL, randomowl.ALCI}[seed%2])
		k.options.CoherentProperties, k.options.NoNewEquivalences = seed%3 > 0, seed%5 == 0
		k.options.Conservative = seed%7 < 2
		k.deny(seed)
		f := k.prove(t)
		if f == nil || f.claim.Conflicts == 0 || repeatsADisjointClass(k.document) {
			continue
		}
		if err := errors.Join(f.checkWithHiGHS(t), h.check(f, write(t, filepath.Join(f.path, "random.ofn"), k.document))); err != nil && !strings.Contains(err.Error(), irregular) {
			t.Errorf("seed %d: %v", seed, err)
		}
		violations.WriteString(contentOf(t, f.path, "conflicts.tsv"))
	}
	for _, kind := range []string{"unsatisfiable-class", "inconsistency", "new-equivalence", "new-subsumption", "denied"} {
		if !strings.Contains(violations.String(), kind) {
			t.Errorf("no proof had the violation %s", kind)
		}
	}
}

// repeatsADisjointClass finds what makes a class disjoint from itself, except in the OWL API, which drops the repeat.
func repeatsADisjointClass(document string) bool {
	return slices.ContainsFunc(regexp.MustCompile(`Disjoint\w+\((.*)\)`).FindAllStringSubmatch(document, -1), func(axiom []string) bool {
		operands := strings.Fields(axiom[1])
		return len(slices.Compact(slices.Sorted(slices.Values(operands)))) < len(operands)
	})
}

// deny adds to some tasks a row that says Not to a pair that no other row is about.
func (k *task) deny(seed int) {
	if a, b := k.all[0].Source, k.all[len(k.all)-1].Target; seed%4 > 0 && a != b && !lists(k.all, alignment.Correspondence{Source: a, Target: b}) {
		relation := []alignment.Relation{alignment.Equivalent, alignment.Narrower, alignment.Wider}[seed%3]
		k.in.Alignments = append(k.in.Alignments, aligned(alignment.Correspondence{Source: a, Target: b, Relation: relation, Negated: true})...)
	}
}

// curated writes a web of rows through a hub, and an ontology that has only some of their ends.
func curated(t *testing.T) (source, rows string) {
	const obo = "http://purl.obolibrary.org/obo/"
	scratch, text := t.TempDir(), "#curie_map:\n"
	for _, prefix := range []string{"AA", "BB", "HUB"} {
		text += "#  " + prefix + ": " + obo + prefix + "_\n"
	}
	text += strings.NewReplacer(" ", "\t", "=", "skos:exactMatch", "<", "skos:broadMatch").Replace(`subject_id predicate_id object_id confidence predicate_modifier
AA:1 = HUB:1 0.9 -
AA:2 = HUB:1 0.8 -
AA:3 = BB:3 0.9 -
AA:4 < BB:3 0.7 -
AA:5 = HUB:5 0.9 -
BB:5 = HUB:5 0.6 -
AA:5 = BB:5 1 Not
`)
	return write(t, filepath.Join(scratch, "aa.ofn"), "Prefix(:=<"+obo+">) Ontology(SubClassOf(:AA_1 :AA_2) SubClassOf(:AA_3 :AA_0) SubClassOf(:AA_4 :AA_0))"),
		write(t, filepath.Join(scratch, "rows.sssom.tsv"), strings.ReplaceAll(text, "\t-\n", "\t\n"))
}

func TestVocabularies(t *testing.T) {
	h := startHermiT(t)
	source, rows := curated(t)
	for flags, scores := range map[string][2]float64{ // without the ontology, and with it
		"--logic full": {4.2, 4.2}, "--no-new-equivalences": {3.4, 3.4}, "--conservative": {3.4, 2.7}, "--one-to-one": {2.7, 2.7},
		"--at-most-one AA": {3.4, 3.4}, "--at-most-one HUB": {4.2, 4.2}, "--no-new-equivalences --vocabulary both=AA,BB": {2.5, 2.5},
	} {
		for given, want := range scores {
			sources := []string{source}[:given]
			f := prove(t, sources, rows, strings.Fields(flags)...)
			if h.checkAll(t, f, sources...); math.Abs(f.claim.Score-want) > tolerance {
				t.Errorf("%s with %d ontologies scores %v, want %v", flags, given, f.claim.Score, want)
			}
		}
	}
	for _, c := range []struct{ flags, file, old, replacement, want string }{
		{"--conservative", "denials.tsv", "BB_5", "BB_3", "names no violation"},
		{"--conservative", "denials.tsv", "because\n", "because\nd2\tSubClassOf(<http://purl.obolibrary.org/obo/HUB_1> <http://purl.obolibrary.org/obo/AA_2>)\t\t\n", "entails the denied"},
		{"--conservative", "entities.tsv", "AA_4\ttrue\tAA\tv1", "AA_4\ttrue\tAA\tv9", "names no violation"},
		{"--logic full", "proof.json", `"conservative": false`, `"conservative": true`, "the answer entails SubClassOf"},
		{"--at-most-one AA", "entities.tsv", "AA_2\ttrue\tAA\tv1\t1", "AA_2\ttrue\tAA\tv1\t", "nothing confirms the row one1"},
	} {
		path := prove(t, []string{source}, rows, strings.Fields(c.flags)...).path
		write(t, filepath.Join(path, c.file), strings.Replace(contentOf(t, path, c.file), c.old, c.replacement, 1))
		if err := h.check(readFolder(t, path), source); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("with %q in %s: got %v, want an error with %q", c.replacement, c.file, err, c.want)
		}
	}
}

// TestDenialsOfColumns has a related match, which has no reading and yet is in a conflict, and a broad one.
func TestDenialsOfColumns(t *testing.T) {
	h, scratch := startHermiT(t), t.TempDir()
	thesaurus := write(t, filepath.Join(scratch, "a.ttl"), "@prefix skos: <http://www.w3.org/2004/02/skos/core#> . <urn:a#1> a skos:Concept . <urn:b#1> a skos:Concept .")
	rows := write(t, filepath.Join(scratch, "rows.tsv"),
		"urn:a#1\turn:hub#1\t=\t1\nurn:b#1\turn:hub#1\t=\t1\nurn:a#1\turn:b#1\tskos:relatedMatch\t0.25\nurn:a#1\turn:b#1\t<\t0.5\n")
	for flags, want := range map[string]float64{"--logic full": 2, "--weaken=0.25": 2} {
		// The OWL API would read the concepts as individuals, and there is no axiom that needs a source.
		f := prove(t, []string{thesaurus}, rows, strings.Fields(flags)...)
		if h.checkAll(t, f); f.claim.Score != want || f.claim.Conflicts < 2 {
			t.Errorf("%s: the claim is %+v", flags, f.claim)
		}
	}
}

func TestSharedNamespace(t *testing.T) {
	h, scratch := startHermiT(t), t.TempDir()
	sources := []string{
		write(t, filepath.Join(scratch, "first.ofn"), "Prefix(:=<urn:x#>) Ontology(SubClassOf(:A :Both) SubClassOf(:B :Both))"),
		write(t, filepath.Join(scratch, "second.ofn"), "Prefix(:=<urn:x#>) Ontology(SubClassOf(:C :Both) SubClassOf(:D :Both))"),
	}
	rows := write(t, filepath.Join(scratch, "rows.tsv"), "urn:x#A\turn:x#C\t=\t1\nurn:x#B\turn:x#C\t=\t0.5\nurn:x#Both\turn:x#D\t=\t0.5\n")
	f := prove(t, sources, rows, "--no-new-equivalences")
	if h.checkAll(t, f, sources...); f.claim.Score != 1 {
		t.Errorf("the claim is %+v", f.claim)
	}
}

func TestEmptyProperties(t *testing.T) {
	h, scratch := startHermiT(t), t.TempDir()
	source := write(t, filepath.Join(scratch, "properties.ofn"), `Prefix(:=<urn:x:>) Ontology(
		DisjointClasses(:A :B) ObjectPropertyDomain(:p :A) ObjectPropertyDomain(:q :B) DataPropertyRange(:d xsd:integer) DataPropertyRange(:e xsd:string))`)
	alignment := write(t, filepath.Join(scratch, "rows.tsv"), "urn:x:p\turn:x:q\t=\t1\nurn:x:d\turn:x:e\t<\t1\nurn:x:A\turn:x:A\t=\t1\n")
	f := prove(t, []string{source}, alignment, "--coherent-properties")
	if conflicts := contentOf(t, f.path, "conflicts.tsv"); strings.Count(conflicts, "empty-property") != 2 {
		t.Errorf("the conflicts are\n%s", conflicts)
	}
	h.checkAll(t, f, source)
}

func TestPublished(t *testing.T) {
	h := startHermiT(t)
	check := func(name, source, target, alignment string, flags ...string) {
		t.Run(name, func(t *testing.T) {
			sources := []string{testenv.Data(t, source), testenv.Data(t, target)}
			f := prove(t, sources, testenv.Data(t, alignment), flags...)
			if !f.claim.Optimal || f.claim.Conflicts == 0 {
				t.Errorf("the claim is %+v", f.claim)
			}
			h.checkAll(t, f, sources...)
		})
	}
	check("Anatomy", "anatomy/mouse.owl", "anatomy/human.owl", "anatomy/systems/Aroma-2011.rdf")
	for pair, flags := range map[string]string{
		"cmt-confof": "--coherent-properties", "cmt-ekaw": "--weaken", "conference-edas": "--no-new-equivalences",
		"confof-ekaw": "--logic full", "edas-ekaw": "--logic el", "ekaw-sigkdd": "--one-to-one",
	} {
		source, target, _ := strings.Cut(pair, "-")
		const path = "conference/ontologies/%s.owl"
		check(pair, fmt.Sprintf(path, source), fmt.Sprintf(path, target), "conference/systems/Optima-2011/"+pair+".rdf", strings.Fields(flags)...)
	}
	check("cmt-edas", "conference/ontologies/cmt.owl", "conference/ontologies/edas.owl", "conference/systems/Optima-2011/cmt-edas.rdf", "--conservative")
	t.Run("Biomappings", func(t *testing.T) {
		const path = "obo/sssom/biomappings-%s.sssom.tsv"
		h.checkAll(t, prove(t, nil, testenv.Data(t, fmt.Sprintf(path, "positive")), "-a", testenv.Data(t, fmt.Sprintf(path, "negative")), "--no-new-equivalences"))
	})
	check("FMA-NCI", "fma-nci/fma.owl", "fma-nci/nci.owl", "fma-nci/systems/AGM-2019.rdf")
}

func TestTamperingIsFound(t *testing.T) {
	h := startHermiT(t)
	sources, alignment := example(t)
	byHiGHS := func(t *testing.T, f *folder) error { return f.checkWithHiGHS(t) }
	byKonclude := func(t *testing.T, f *folder) error { return f.checkWithKonclude(t) }
	byHermiT := func(_ *testing.T, f *folder) error { return h.check(f, sources...) }
	const wrong = "EquivalentClasses(<http://example.org/journal#Review> <http://example.org/conference#Reviewer>)\n)\n"
	for _, c := range []struct {
		name, file, pattern, replacement string
		check                            func(*testing.T, *folder) error
		want                             string
	}{
		{"a looser row", "programme.mps", `RHS  (c\d+)  1`, "RHS  $1  2", byHiGHS, "the optimum is"},
		{"a tighter row", "programme.mps", `RHS  c1  1`, "RHS  c1  0", byHermiT, "nothing confirms the row c1"},
		{"a missing axiom", "conflicts/c1.ofn", `(?m)^DisjointClasses.*$`, "", byHermiT, "c1 does not entail"},
		{"an invented axiom", "conflicts/c1.ofn", `\)\n\z`, "SubClassOf(owl:Thing owl:Nothing))", byHermiT, "no source states"},
		{"another column", "conflicts/c1.ofn", `label "x2"`, `label "x1"`, byHermiT, "its columns do not give"},
		{"a weaker merge", "answer.ofn", `(?m)^DisjointClasses.*$`, "", byHermiT, "answer.ofn is not"},
		{"an incoherent answer", "answer.ofn", `\)\n\z`, wrong, byKonclude, "unsatisfiable"},
		{"an inconsistent answer", "answer.ofn", `\)\n\z`, "ClassAssertion(owl:Nothing <urn:x>))", byKonclude, "inconsistent"},
	} {
		t.Run(c.name, func(t *testing.T) {
			path := prove(t, sources, alignment).path
			write(t, filepath.Join(path, c.file), regexp.MustCompile(c.pattern).ReplaceAllString(contentOf(t, path, c.file), c.replacement))
			if err := c.check(t, readFolder(t, path)); err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("got %v, want an error with %q", err, c.want)
			}
		})
	}
}
