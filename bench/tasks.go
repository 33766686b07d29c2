//go:build unix

package main

import (
	"encoding/json"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/prose"
)

// task is one whole run of the command.
type task struct {
	name       string
	command    string // the subcommand and its flags
	ontologies []string
	alignment  string
	// withPeer has ELK classify the ontologies too. After a repair or a match that is under coalign's answer, which is the
	// least that a repair built on ELK would have to do.
	withPeer bool
}

func tasks(data, generated string) []task {
	in := func(folder string, names ...string) []string {
		return prose.Map(names, func(name string) string { return filepath.Join(folder, name) })
	}
	public := func(name string) string { return filepath.Join(data, name) }
	pair := func(name, command, folder string) task {
		return task{name, command, in(filepath.Join(generated, folder), "original.ofn", "copy.ofn"), filepath.Join(generated, folder, "alignment.tsv"), false}
	}
	anatomy, fmaNCI := in(data, "anatomy/mouse.owl", "anatomy/human.owl"), in(data, "fma-nci/el/fma.ofn", "fma-nci/el/nci.ofn")
	fullFMANCI := in(data, "fma-nci/fma.owl", "fma-nci/nci.owl")
	blood, eye := in(data, "obo/cl/blood_and_immune_upper_slim.owl.gz"), in(data, "obo/cl/eye_upper_slim.owl.gz")
	all := []task{
		{"Anatomy, repair of Aroma-2011", "repair", anatomy, public("anatomy/systems/Aroma-2011.rdf"), true},
		{"Anatomy, rescored repair of Aroma-2011", "repair --rescore", anatomy, public("anatomy/systems/Aroma-2011.rdf"), false},
		{"FMA-NCI in EL, repair of AGM-2019", "repair", fmaNCI, public("fma-nci/systems/AGM-2019.rdf"), true},
		{"GALEN, classify in EL", "classify --logic el", in(data, "obo/el/not-galen.owl"), "", true},
		{"GALEN, classify", "classify", in(data, "obo/el/not-galen.owl"), "", true},
		{"Gene Ontology, classify in EL", "classify --logic el", in(generated, "go.obo"), "", true},
		{"Gene Ontology, classify", "classify", in(generated, "go.obo"), "", true},
		{"Anatomy, check of MaasMtch-2011", "check", anatomy, public("anatomy/systems/MaasMtch-2011.rdf"), false},
		{"Cell Ontology, blood slim, classify in EL", "classify --logic el", blood, "", false},
		{"Cell Ontology, blood slim, classify", "classify", blood, "", false},
		{"Cell Ontology, eye slim, classify in EL", "classify --logic el", eye, "", false},
		{"Cell Ontology, eye slim, classify", "classify", eye, "", false},
		{"City-Brick, repair of Matcha", "repair", in(data, "diso/ontologies/city.owl", "diso/ontologies/brick.owl.gz"), public("diso/systems/Matcha-city-brick.rdf"), false},
		{"FMA-NCI, repair of AGM-2019 in EL", "repair --logic el", fullFMANCI, public("fma-nci/systems/AGM-2019.rdf"), false},
		{"FMA-NCI, repair of AGM-2019", "repair", fullFMANCI, public("fma-nci/systems/AGM-2019.rdf"), false},
		{"FMA-NCI, repair of OTMapOnto-2021", "repair", fullFMANCI, public("fma-nci/systems/OTMapOnto-2021.rdf"), false},
		{"FMA-NCI in EL, repair of OTMapOnto-2021", "repair --time-limit 30s", fmaNCI, public("fma-nci/systems/OTMapOnto-2021.rdf"), false},
		pair("Generated, 2 × 30,000 classes, repair of 10,000", "repair", "30000"),
		pair("Generated, 2 × 300,000 classes, repair of 100,000", "repair", "300000"),
		pair("Gene Ontology and a copy in EL, repair of 20,000", "repair --logic el", "go"),
		{"Generated, 1,000,000 rows among 20 vocabularies, no new equivalences", "repair --no-new-equivalences", nil, filepath.Join(generated, "web.sssom.tsv"), false},
		{"Generated, 14 ontologies, 600,000 classes, 54,000 rows, no new equivalences", "repair --no-new-equivalences", in(filepath.Join(generated, "fourteen"), mergeFiles...), filepath.Join(generated, "fourteen", "mappings.sssom.tsv"), false},
		{"Brain atlases, probability table of 5,123 pairs", "repair", nil, public("obo/boomer/brain.ptable.tsv"), false},
		{"Anatomy, match", "match", anatomy, "", true},
		{"Gene Ontology and ChEBI, match", "match", in(data, "obo/el/go.obo.bz2", "obo/large/chebi.obo.gz"), "", false},
		{"Gene Ontology and Human Phenotype Ontology, match", "match", in(data, "obo/el/go.obo.bz2", "obo/large/hp.obo.gz"), "", false},
		{"Generated, 2 × 10,000 classes, match", "match", in(filepath.Join(generated, "labelled-10000"), "original.ofn", "copy.ofn"), "", false},
		{"Generated, 2 × 100,000 classes, match", "match", in(filepath.Join(generated, "labelled-100000"), "original.ofn", "copy.ofn"), "", false},
	}
	for _, name := range []string{"cmt-ekaw", "conference-ekaw", "confof-edas", "edas-ekaw", "edas-iasted"} {
		source, target, _ := strings.Cut(name, "-")
		ontologies := in(public("conference/el"), source+".ofn", target+".ofn")
		all = append(all, task{"Conference in EL, dense " + name + ", one-to-one", "repair --one-to-one", ontologies, public("conference/dense/" + name + ".tsv"), false})
	}
	return all
}

func (t task) compare(scratch string) error {
	if err := need(scratch, append([]string{t.alignment}, t.ontologies...)...); err != nil {
		return err
	}
	t.withPeer = t.withPeer && *elkPath != ""
	answer := filepath.Join(scratch, "answer.tsv")
	ours := slices.Concat([]string{*coalignPath}, strings.Fields(t.command), t.ontologies, []string{"-o", answer, "--json"})
	peer := slices.Concat([]string{"java", "-cp", *elkPath, "Classify"}, t.ontologies)
	if t.alignment != "" {
		ours = append(ours, "-a", t.alignment)
	}
	if !strings.HasPrefix(t.command, "classify") {
		peer = append(peer, answer)
	}
	commands := [][]string{ours}
	if t.withPeer {
		commands = append(commands, peer)
	}
	sides, err := measureInTurn(*runs, commands...)
	if err != nil {
		return err
	}
	result, err := describeResult(sides[0].output)
	if t.withPeer {
		fmt.Printf("| %s | %v | %s | %v | %.1f | %.2f |\n", t.name, sides[0], result, sides[1], sides[1].seconds/sides[0].seconds, sides[0].megabytes/sides[1].megabytes)
	} else {
		fmt.Printf("| %s | %v | %s | | | |\n", t.name, sides[0], result)
	}
	return err
}

// describeResult keeps a quick run that did not do its job from passing for a fast one.
func describeResult(output []byte) (result string, err error) {
	var s struct {
		Status             string
		Score, Bound       float64
		Kept, Subsumptions int
		Unsatisfiable      []string
		Coverage           struct{ Unfinished bool }
	}
	err = json.Unmarshal(output, &s)
	switch {
	case s.Coverage.Unfinished:
		return "unfinished", err
	case s.Status == "optimal":
		return "optimal, " + prose.Number(s.Kept) + " kept", err
	case s.Status != "":
		return fmt.Sprintf("%s kept, %.1f%% below the bound", prose.Number(s.Kept), 100*(s.Bound-s.Score)/math.Abs(s.Bound)), err
	case s.Subsumptions > 0:
		return prose.Count(s.Subsumptions, "direct subsumption"), err
	default:
		return prose.Number(len(s.Unsatisfiable)) + " unsatisfiable", err
	}
}
