package proof

import (
	"bufio"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func setting(t *testing.T, variable string) string {
	t.Helper()
	if os.Getenv("COALIGN_CHECKER") == "" {
		t.Skip("COALIGN_CHECKER is unset; `make proofs` sets it")
	}
	return os.Getenv(variable)
}

func run(t *testing.T, process *exec.Cmd) string {
	t.Helper()
	process.Dir = t.TempDir() // for the logs that peers leave
	output, err := process.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %v\n%s", process.Args, err, output)
	}
	return string(output)
}

var solved = regexp.MustCompile(`(?m)^\s*Status\s+Optimal\s+Primal bound\s+(\S+)`)

// checkWithHiGHS solves the programme with HiGHS's own command, which lies beside its library.
func (f *folder) checkWithHiGHS(t *testing.T) error {
	library := setting(t, "COALIGN_HIGHS")
	options := write(t, filepath.Join(t.TempDir(), "exact.txt"), "mip_rel_gap = 0\n")
	process := exec.Command(filepath.Join(library, "..", "bin", "highs"), "--options_file", options, filepath.Join(f.path, "programme.mps"))
	process.Env = append(os.Environ(), "LD_LIBRARY_PATH="+library, "DYLD_LIBRARY_PATH="+library)
	output := run(t, process)
	found := solved.FindStringSubmatch(output)
	if found == nil {
		return fmt.Errorf("no optimum in\n%s", output)
	}
	return f.checkOptimum(number(t, found[1]))
}

// checkWithKonclude makes sure that the answer leaves unsatisfiable only classes that are so without it, and are listed.
func (f *folder) checkWithKonclude(t *testing.T) error {
	before, errBefore := unsatisfiable(t, filepath.Join(f.path, "ontologies.ofn"))
	after, errAfter := unsatisfiable(t, filepath.Join(f.path, "answer.ofn"))
	for _, class := range after {
		if !slices.Contains(before, class) || !slices.Contains(f.claim.Exempt, class) {
			return fmt.Errorf("the answer makes %s unsatisfiable", class)
		}
	}
	return errors.Join(errBefore, errAfter)
}

func unsatisfiable(t *testing.T, path string) (classes []string, err error) {
	const nothing = "http://www.w3.org/2002/07/owl#Nothing"
	output := filepath.Join(t.TempDir(), "taxonomy.owx")
	// Konclude exits with 0 even after a syntax error, or if the ontology is inconsistent.
	log := run(t, exec.Command(setting(t, "COALIGN_KONCLUDE"), "classification", "-w", "2", "-i", path, "-o", output))
	if strings.Contains(log, "{error}") || !strings.Contains(log, "Finished class classification") {
		return nil, fmt.Errorf("%s was not classified:\n%s", path, log)
	}
	var taxonomy struct {
		EquivalentClasses []struct {
			Class []struct {
				IRI string `xml:",attr"`
			}
		}
	}
	err = xml.Unmarshal([]byte(contentOf(t, output)), &taxonomy)
	for _, group := range taxonomy.EquivalentClasses {
		var iris []string
		for _, class := range group.Class {
			iris = append(iris, class.IRI)
		}
		if at := slices.Index(iris, nothing); at >= 0 {
			classes = slices.Delete(iris, at, at+1)
		}
	}
	return classes, err
}

// hermit is a running tools/peers/proof.
type hermit struct {
	requests io.Writer
	replies  *bufio.Scanner
}

func startHermiT(t *testing.T) *hermit {
	process := exec.CommandContext(t.Context(), "java", "-cp", setting(t, "COALIGN_CHECKER"), "Checker")
	process.Stderr = os.Stderr
	requests, errIn := process.StdinPipe()
	replies, errOut := process.StdoutPipe()
	if err := errors.Join(errIn, errOut, process.Start()); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = process.Wait() }) // it was killed with the context
	return &hermit{requests, bufio.NewScanner(replies)}
}

// check makes sure that every row of the programme follows from the options, or from a conflict that HermiT confirms.
func (h *hermit) check(f *folder, sources ...string) error {
	options := f.claim.Logic
	if f.claim.CoherentProperties {
		options += " properties"
	}
	if f.claim.NoNewEquivalences || f.claim.Conservative {
		options += " equivalences"
	}
	if f.claim.Conservative {
		options += " subsumptions"
	}
	fmt.Fprintf(h.requests, "%s\t%s\t%s\n", f.path, options, strings.Join(sources, "\t"))
	var faults []error
	premises := map[string][]string{}
	for h.replies.Scan() && h.replies.Text() != "done" {
		if fields := strings.Split(h.replies.Text(), "\t"); fields[0] == "confirmed" {
			premises[fields[1]] = fields[2:]
		} else {
			faults = append(faults, errors.New(h.replies.Text()))
		}
	}
	if h.replies.Text() != "done" {
		return errors.Join(errors.New("the checker ended early"), h.replies.Err())
	}
	for name, r := range f.rows {
		if !f.isOption(name, r) && !f.isConflict(r, premises[name]) {
			faults = append(faults, fmt.Errorf("nothing confirms the row %s", name))
		}
	}
	return errors.Join(faults...)
}

func (f *folder) isOption(name string, r *row) bool {
	if name == "topk" {
		return r.most == f.claim.TopK
	}
	if !strings.HasPrefix(name, "one") || r.most != 1 {
		return false
	}
	first := f.byName[r.columns[0]]
	return f.areForms(r.columns) || f.areRivalsAt(f.entities[first.source], r.columns) || f.areRivalsAt(f.entities[first.target], r.columns)
}

// areRivalsAt reports whether some columns all lead from an entity to one vocabulary, where it may have only one of them.
func (f *folder) areRivalsAt(own entity, columns []string) bool {
	groups, rules := map[string]int{}, map[string]int{}
	for _, name := range columns {
		c := f.byName[name]
		near, far := f.entities[c.source], f.entities[c.target]
		if near.iri != own.iri {
			near, far = far, near
		}
		if near.iri != own.iri {
			return false
		}
		for _, group := range far.groups {
			groups[group]++
		}
		for _, rule := range far.atMostOne {
			if c.relation == "=" && !slices.Contains(own.atMostOne, rule) {
				rules[rule]++
			}
		}
	}
	inAll := func(counts map[string]int) bool {
		return slices.Contains(slices.Collect(maps.Values(counts)), len(columns))
	}
	return f.claim.OneToOne && inAll(groups) || inAll(rules)
}

// areForms reports whether some columns relate the same two entities, as an = and its halves do.
func (f *folder) areForms(columns []string) bool {
	first := f.byName[columns[0]]
	return !slices.ContainsFunc(columns, func(c string) bool { return f.byName[c].source != first.source || f.byName[c].target != first.target })
}

// isConflict reports whether a row says no more than that some premises cannot all hold.
func (f *folder) isConflict(r *row, premises []string) bool {
	var columns []string
	for _, premise := range premises {
		if !f.areForms(strings.Fields(premise)) {
			return false
		}
		columns = append(columns, strings.Fields(premise)...)
	}
	return premises != nil && r.most == len(premises)-1 && slices.Equal(slices.Sorted(slices.Values(columns)), slices.Sorted(slices.Values(r.columns)))
}
