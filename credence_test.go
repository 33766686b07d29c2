package coalign_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
)

// rivals lets B match only one of A1 and A2.
func rivals(t *testing.T, alignments ...*alignment.Alignment) coalign.Input {
	t.Helper()
	in := input(t, nil, "DisjointClasses(:A1 :A2) Declaration(Class(:A3))", "Declaration(Class(:B)) Declaration(Class(:C))")
	in.Alignments = alignments
	return in
}

// mappingSet has one line of metadata, so that its rows start on line 4. A row such as "A1 B 0.9 _" has its ends and
// then the cells of the columns, with _ for an empty one.
func mappingSet(t *testing.T, name, metadata, columns string, rows ...string) *alignment.Alignment {
	t.Helper()
	text := "#curie_map: {e: 'x:/'}\n#" + metadata + "\n" + strings.Join(strings.Fields("predicate_id subject_id object_id "+columns), "\t") + "\n"
	for _, row := range rows {
		text += "skos:exactMatch\te:" + strings.NewReplacer(" ", "\t", "_", "").Replace(strings.Replace(row, " ", " e:", 1)) + "\n"
	}
	a, err := alignment.Read(name, strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func wantScore(t *testing.T, r *coalign.Repaired, want float64) {
	t.Helper()
	if math.Abs(r.Score-want) > 1e-9 {
		t.Errorf("the score is %v, want %v", r.Score, want)
	}
}

func wantLines(t *testing.T, lines []string, parts ...string) {
	t.Helper()
	if !slices.EqualFunc(lines, parts, strings.Contains) {
		t.Errorf("got %q, want lines with %q", lines, parts)
	}
}

const reviewedColumns = "confidence reviewer_agreement"

func TestAgreementCountsByTheProposedFormula(t *testing.T) {
	for cells, want := range map[string]float64{
		"0.6 1": 1, "0.6 0.5": 0.675, "0.6 0": 0.6, "0.6 _": 0.6, "0.6 -0.5": 0.425, "0.6 -1": 0, "_ -0,5": 0.625, "-0.2 1": 0,
	} {
		t.Run(cells, func(t *testing.T) {
			wantScore(t, repair(t, rivals(t, mappingSet(t, "m", "", reviewedColumns, "A1 B "+cells)), coalign.RepairOptions{}), want)
		})
	}
}

func TestARejectedRowGivesWay(t *testing.T) {
	in := rivals(t, mappingSet(t, "m", "", reviewedColumns, "A1 B 0.95 -1", "A2 B 0.8 1", "A3 C 0.7 -1"))
	for _, options := range []coalign.RepairOptions{{}, {Greedy: true}, {TopK: 2}} {
		r := repair(t, in, options)
		wantKept(t, r, "A2 = B 0.8, A3 = C 0.7")
		wantLines(t, r.Notes, "m: reviewer_agreement adjusts the confidence of 3 rows (the first on line 4)", "m: a reviewer disagrees with 2 rows")
	}
	wantKept(t, repair(t, in, coalign.RepairOptions{MinConfidence: 0.9}), "A2 = B 0.8")
}

func TestAReviewHoldsForEveryRowOfItsCorrespondence(t *testing.T) {
	rejected := mappingSet(t, "rejected", "", reviewedColumns, "B A1 0.5 -1")
	approved := mappingSet(t, "approved", "", reviewedColumns, "A1 B 0.5 1")
	plain := aligned(t, "A1 = B 0.9", "A2 = B 0.3")[0]
	wantKept(t, repair(t, rivals(t, plain, rejected), coalign.RepairOptions{}), "A2 = B 0.3")
	wantKept(t, repair(t, rivals(t, rejected, plain), coalign.RepairOptions{}), "A2 = B 0.3")
	wantScore(t, repair(t, rivals(t, plain, approved), coalign.RepairOptions{}), 1)
	wantScore(t, repair(t, rivals(t, rejected, plain, approved), coalign.RepairOptions{}), 0.9)
}

func TestSetConfidenceCountsWhereSetsAreCombined(t *testing.T) {
	guessed := mappingSet(t, "guessed", "mapping_set_confidence: 0.1", reviewedColumns, "A1 B _ 1", "A3 C 0.7 _")
	curated := mappingSet(t, "curated", "", "confidence", "A2 B 0.95")
	r := repair(t, rivals(t, guessed, curated), coalign.RepairOptions{MinConfidence: 0.07})
	wantKept(t, r, "A3 = C 0.7, A2 = B 0.95")
	wantScore(t, r, 1.02)
	wantLines(t, r.Notes, "reviewer_agreement", "guessed: mapping_set_confidence scales the confidence of 2 rows")
	if text := asSSSOM(t, r); strings.Contains(text, "mapping_set_confidence") {
		t.Errorf("the confidence of one set is claimed for both:\n%s", text)
	}

	r = repair(t, rivals(t, guessed), coalign.RepairOptions{Keep: aligned(t, "A3 = C 1")})
	wantScore(t, r, 1.7)
	wantLines(t, r.Notes, "reviewer_agreement", "guessed: mapping_set_confidence is not used")
	if text := asSSSOM(t, r); !strings.Contains(text, "mapping_set_confidence: 0.1") {
		t.Errorf("a lone set has lost its confidence:\n%s", text)
	}

	// A repeat counts at its highest weight, which need not be at its highest confidence.
	wantScore(t, repair(t, rivals(t, guessed, aligned(t, "A3 = C 0.2")[0]), coalign.RepairOptions{}), 0.3)
	merged := mappingSet(t, "merged", "", "confidence mapping_set_confidence", "A1 B 1 0.3", "A2 B 0.5 _")
	wantKept(t, repair(t, rivals(t, merged), coalign.RepairOptions{}), "A2 = B 0.5")
	wantLines(t, merged.Warnings)
}

func asSSSOM(t *testing.T, r *coalign.Repaired) string {
	t.Helper()
	var text strings.Builder
	if err := r.Alignment.Write(&text, alignment.SSSOM); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestARowOverridesTheAgreementOfItsSet(t *testing.T) {
	set := mappingSet(t, "m", "reviewer_agreement: -1", reviewedColumns, "A1 B 0.9 _", "A3 C _ _", "A2 B 0.4 0")
	if r := repair(t, rivals(t, set), coalign.RepairOptions{}); len(r.Removed) != 1 || r.Removed[0].Source != "x:/A1" {
		t.Errorf("removed %v", r.Removed)
	}
}

func TestWhatTheModelPassesOverIsNoted(t *testing.T) {
	for _, column := range []string{"similarity_score", "semantic_similarity_score"} {
		r := repair(t, rivals(t, mappingSet(t, "m", "", "confidence "+column, "A2 B 0.9 0.9", "A1 B _ 0.1")), coalign.RepairOptions{})
		wantKept(t, r, "A1 = B 1")
		wantLines(t, r.Notes, "m: the similarity score is not used, as it is no confidence; that is missing from 1 row (line 5)")
	}
	vetoing := mappingSet(t, "m", "", "predicate_modifier reviewer_agreement", "A1 B Not -1", "A1 B _ _")
	r := repair(t, rivals(t, vetoing), coalign.RepairOptions{Keep: []*alignment.Alignment{mappingSet(t, "keep", "", reviewedColumns, "A3 C 0.5 -1")}})
	wantScore(t, r, 0.5)
	wantLines(t, r.Notes, "m: a reviewer disagrees with the Not of 1 row (line 4)", "keep: a reviewer disagrees with 1 row (line 4), kept even so")
	wantLines(t, repair(t, rivals(t, mappingSet(t, "m", "", "confidence", "A1 B 0.5")), coalign.RepairOptions{}).Notes)
}

func TestBadAssessmentsAreWarnedOfAndNotUsed(t *testing.T) {
	for metadata, warning := range map[string]string{
		"mapping_set_confidence: 30":    `mapping_set_confidence that are not a number from 0 to 1, and are not used: 1, first on line 2 ("30")`,
		"mapping_set_confidence: -0.5":  "mapping_set_confidence that are not a number",
		"mapping_set_confidence: [0.5]": "mapping_set_confidence that are not a number",
		"confidence: 0.5":               "confidences in the metadata, which are not used",
	} {
		set := mappingSet(t, "m", metadata, reviewedColumns, "A1 B 0.9 -2", "A2 B 0.8 yes", "A3 C 0.5 NaN")
		wantLines(t, set.Warnings, warning, `reviewer_agreement that are not a number from -1 to 1, and are not used: 3, first on line 4 ("-2")`)
		wantScore(t, repair(t, rivals(t, set, aligned(t)[0]), coalign.RepairOptions{}), 1.4)
	}
}

func TestTheModelHoldsInRDF(t *testing.T) {
	text := `@prefix : <x:/> . @prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix sssom: <https://w3id.org/sssom/> .
		:set a owl:Ontology ; <http://purl.org/dc/terms/type> sssom:MappingSet ; sssom:mapping_set_confidence 0.5 .`
	for source, slots := range map[string]string{":A1": "sssom:confidence 0.9 ; sssom:reviewer_agreement -1.0", ":A2": "sssom:similarity_score 0.1"} {
		text += "\n" + source + " owl:equivalentClass :B . [] a owl:Axiom ; owl:annotatedSource " + source +
			" ; owl:annotatedProperty owl:equivalentClass ; owl:annotatedTarget :B ; " + slots + " ."
	}
	set, err := alignment.Read("m.ttl", strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	r := repair(t, rivals(t, set, aligned(t)[0]), coalign.RepairOptions{})
	wantScore(t, r, 0.5)
	wantLines(t, r.Notes, "reviewer_agreement", "disagrees", "mapping_set_confidence scales", "similarity")
}

func TestMinConfidence(t *testing.T) {
	in := rivals(t, aligned(t, "A1 = B 0.9", "A2 = B 0.5", "A3 = C 0.4")...)
	wantKept(t, repair(t, in, coalign.RepairOptions{MinConfidence: 0.4}), "A1 = B 0.9, A3 = C 0.4")
	r := repair(t, in, coalign.RepairOptions{MinConfidence: 0.5})
	wantKept(t, r, "A1 = B 0.9")
	if r.Removed[0].Cause != coalign.CauseConflict || r.Removed[1].Cause != coalign.CauseDoubtful || !r.Optimal {
		t.Errorf("removed %v", r.Removed)
	}
	wantKept(t, repair(t, in, coalign.RepairOptions{MinConfidence: 0.95, Keep: aligned(t, "B = A2 0.1", "A3 < B 0.1")}), "A2 = B 0.5, A3 < B 0.1")
}

func TestMinConfidenceJudgesAWeakenedCorrespondenceAsItWasGiven(t *testing.T) {
	in := input(t, []string{"A1 < B 0.9", "A2 = B 0.6", "A3 = C 0.4"}, "DisjointClasses(:A1 :A2) Declaration(Class(:A3))", "Declaration(Class(:B)) Declaration(Class(:C))")
	wantKept(t, repair(t, in, coalign.RepairOptions{MinConfidence: 0.5, Weaken: 0.5}), "A1 < B 0.9, A2 < B 0.3")
	wantKept(t, repair(t, in, coalign.RepairOptions{MinConfidence: 0.7, Weaken: 0.5}), "A1 < B 0.9")
	wantKept(t, repair(t, in, coalign.RepairOptions{MinConfidence: 0.7, Weaken: 0.5, Keep: aligned(t, "A3 = C 1")}), "A1 < B 0.9, A3 = C 0.4")
}

func TestADecisionOverrulesMinConfidence(t *testing.T) {
	in := rivals(t, aligned(t, "A1 = B 0.9", "A2 = B 0.4")...)
	review, rows := coalign.NewReview(in, coalign.RepairOptions{MinConfidence: 0.5}), in.Alignments[0].Correspondences
	for _, step := range []struct {
		keep, reject []alignment.Correspondence
		want         string
	}{{nil, nil, "A1 = B 0.9"}, {rows[1:], nil, "A2 = B 0.4"}, {nil, rows[:1], ""}, {nil, nil, "A1 = B 0.9"}} {
		r, err := review.Repair(t.Context(), step.keep, step.reject)
		if err != nil {
			t.Fatal(err)
		}
		wantKept(t, r, step.want)
	}
}
