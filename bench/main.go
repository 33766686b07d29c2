//go:build unix

// Command bench times whole runs of coalign beside the OWL API with ELK, and prints a Markdown table.
// `make bench` runs it.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
)

var (
	coalignPath = flag.String("coalign", "./coalign", "the command to time")
	elkPath     = flag.String("elk", "", "the class path of peers/elk")
	runs        = flag.Int("runs", 5, "timed runs of each side, after one to warm the file cache")
	only        = flag.String("only", "", "a regular expression that a task's name must match")
)

// task is one job for both sides. The peer classifies the merge under coalign's answer, which is the least
// that a repair built on it would have to do.
type task struct {
	name       string
	ontologies []string
	alignment  string // none means classify
}

var tasks = []task{
	{"Anatomy, repair of Aroma-2011", []string{"anatomy/mouse.owl", "anatomy/human.owl"}, "anatomy/systems/Aroma-2011.rdf"},
	{"FMA-NCI (EL part), repair of AGM-2019", []string{"fma-nci/el/fma.ofn", "fma-nci/el/nci.ofn"}, "fma-nci/systems/AGM-2019.rdf"},
	{"GALEN, classify", []string{"obo/el/not-galen.owl"}, ""},
}

func main() {
	flag.Parse()
	log.SetFlags(0)
	if err := compareAll(); err != nil {
		log.Fatal(err)
	}
}

func compareAll() error {
	data := os.Getenv("COALIGN_DATA")
	if data == "" {
		return fmt.Errorf("set COALIGN_DATA to the folder of benchmarks that docs/performance.md describes")
	}
	wanted, err := regexp.Compile(*only)
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "coalign-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)

	fmt.Println("| Task | coalign | OWL API + ELK | Times faster | Share of memory |\n|---|---|---|---|---|")
	for _, t := range tasks {
		if !wanted.MatchString(t.name) {
			continue
		}
		sides, err := measureInTurn(*runs, t.commands(data, scratch)...)
		if err != nil {
			return fmt.Errorf("%s: %w", t.name, err)
		}
		ours, peer := sides[0], sides[1]
		fmt.Printf("| %s | %v | %v | %.1f | %.2f |\n", t.name, ours, peer, peer.seconds/ours.seconds, ours.megabytes/peer.megabytes)
	}
	return nil
}

func (t task) commands(data, scratch string) [][]string {
	answer := filepath.Join(scratch, "answer.tsv")
	ours, peer := []string{*coalignPath, "classify", "--logic", "el"}, []string{"java", "-cp", *elkPath, "Classify"}
	if t.alignment != "" {
		ours = []string{*coalignPath, "repair", "-a", filepath.Join(data, t.alignment)}
	}
	for _, path := range t.ontologies {
		ours, peer = append(ours, filepath.Join(data, path)), append(peer, filepath.Join(data, path))
	}
	if t.alignment != "" {
		peer = append(peer, answer)
	}
	return [][]string{append(ours, "-o", answer), peer}
}
