package interop

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
)

// The counts are of the functional syntax, so they also show that each syntax has lost nothing.
func TestTheOWLAPILoadsOurBridges(t *testing.T) {
	coalign, classPath, folder := tool(t, "COALIGN_COMMAND"), tool(t, "COALIGN_OWLAPI"), t.TempDir()
	tasks := [][]string{{"repair", example("journal.ofn"), example("conference.owl"), "-a", example("matched.tsv"), "--weaken"}}
	if files := published(t, "obo/ontologies/uberon_edit-old.obo", "obo/species/zebrafish_anatomy.obo", "obo/species/uberon-bridge-to-zfa.owl",
		"obo/sssom/uberon-cl-species.sssom.tsv", "suites/alignment/alignapi/examples__omwg__wine.xml"); files != nil {
		tasks = append(tasks, []string{"repair", files[0], files[1], "-a", files[2]}, []string{"convert", files[3], "--taxon", "ZFA=NCBITaxon:7954"}, []string{"convert", files[4]})
	}
	for i, task := range tasks {
		var written []string
		for _, extension := range []string{".ofn", ".owl", ".ttl", ".nt"} {
			written = append(written, filepath.Join(folder, fmt.Sprint(i, extension)))
			run(t, coalign, append(task, "-o", written[len(written)-1])...)
		}
		ours := counts(t, written[0])
		for j, theirs := range strings.Fields(run(t, "java", append([]string{"-cp", classPath, "CountAxioms"}, written...)...)) {
			if theirs != ours {
				t.Errorf("%v has %s axioms/classes, and in %s the OWL API finds %s", task, ours, filepath.Base(written[j]), theirs)
			}
		}
		t.Log(filepath.Base(task[1]), ours)
	}
}
