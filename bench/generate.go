//go:build unix

package main

import (
	"cmp"
	"flag"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/coalign/coalign/internal/document"
	"github.com/coalign/coalign/internal/files/atomicfile"
	"github.com/coalign/coalign/internal/files/source"
	"github.com/coalign/coalign/internal/limits"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/ontologies/functional"
	"github.com/coalign/coalign/internal/testkit/synthetic"
	"github.com/coalign/coalign/ontology"
)

const (
	seed       = 1
	wrongShare = 0.05 // a judgement: a good matcher, which still leaves conflicts to repair
)

var (
	instancesOnly = flag.Int("instances", 0, "with -generate, write only a pair of data sets with so many instances each")
	inputOnly     = flag.String("input", "", "with -generate, write only the file or folder of this name")
)

// need generates the inputs among some paths that belong in the scratch folder and are not there yet. That is done by
// a process of its own, because Linux starts a child's peak memory at its parent's.
func need(scratch string, paths ...string) error {
	for _, path := range paths {
		within, generated := strings.CutPrefix(path, scratch+"/")
		if _, err := os.Stat(path); !generated || err == nil {
			continue
		}
		name, _, _ := strings.Cut(within, "/")
		if output, err := exec.Command(os.Args[0], "-generate", scratch, "-input", name).CombinedOutput(); err != nil {
			return fmt.Errorf("generating %s: %w\n%s", name, err, output)
		}
	}
	return nil
}

// generate writes the inputs that are not among the public data.
func generate(data, folder string) error {
	if *instancesOnly > 0 {
		return writeInstances(*instancesOnly, folder)
	}
	writers := generators(data)
	for _, name := range slices.Sorted(maps.Keys(writers)) {
		if *inputOnly != "" && *inputOnly != name {
			continue
		}
		if err := writers[name](filepath.Join(folder, name)); err != nil {
			return err
		}
	}
	return nil
}

// generators returns what writes each generated file or folder, by its name.
func generators(data string) map[string]func(path string) error {
	geneOntology := filepath.Join(data, "obo", "el", "go.obo.bz2")
	writers := map[string]func(string) error{
		// The OWL API reads no bzip2, so beside ELK both sides get the Gene Ontology unpacked.
		"go.obo": func(path string) error { return unpack(geneOntology, path) },
		"go": func(path string) error {
			o, err := load(geneOntology)
			if err != nil {
				return err
			}
			return writePair(synthetic.NewPair(seed, o), 20_000, wrongShare, path)
		},
	}
	for _, classes := range []int{30_000, 300_000} {
		writers[strconv.Itoa(classes)] = func(path string) error {
			return writePair(synthetic.NewPair(seed, synthetic.Terminology(seed, classes)), classes/3, wrongShare, path)
		}
	}
	for _, classes := range []int{10_000, 100_000} {
		writers["labelled-"+strconv.Itoa(classes)] = func(path string) error {
			pair := synthetic.NewPair(seed, synthetic.Terminology(seed, classes))
			pair.Label()
			return writePair(pair, 2*classes, 0, path)
		}
	}
	for suffix, scale := range map[string]int{"": 10, "-small": 1} {
		writers["web"+suffix+".sssom.tsv"] = func(path string) error {
			return atomicfile.Write(path, synthetic.NewWeb(seed, 20, scale*100_000).WriteMappings)
		}
		writers["fourteen"+suffix] = func(path string) error {
			return writeMerge(synthetic.NewMerge(seed, len(mergeFiles), scale*60_000, scale*5_400), path)
		}
	}
	for _, c := range classifications {
		writers[c.converted] = func(path string) error { return writeLogic(filepath.Join(data, c.source), path) }
	}
	return writers
}

func load(path string) (*owl.Ontology, error) {
	o, err := ontology.Load(path, ontology.LogicOnly())
	if err != nil {
		return nil, err
	}
	return (*document.Document)(o).Model(), nil
}

func unpack(from, to string) error {
	packed, err := source.Open(from, limits.Default)
	if err != nil {
		return err
	}
	defer packed.Close()
	return atomicfile.Write(to, func(w io.Writer) error { _, err := io.Copy(w, packed); return err })
}

// writeLogic writes an ontology's classes and logical axioms alone. Konclude would try to download an import, and
// takes the declaration of an annotation property for an error.
func writeLogic(from, to string) error {
	o, err := load(from)
	if err != nil {
		return err
	}
	bare := owl.New(owl.LogicAndLabels)
	bare.Prefixes = o.Prefixes
	copier := bare.Copier(&o.Store)
	for class := range o.Entities(owl.Class) {
		copier.Copy(class)
	}
	for _, axiom := range o.Logical {
		bare.Add(copier.Copy(axiom.Term), 0)
	}
	return atomicfile.Write(to, func(w io.Writer) error { return functional.Write(w, bare) })
}

func writePair(pair *synthetic.Pair, correspondences int, wrong float64, folder string) error {
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return err
	}
	for name, o := range map[string]*owl.Ontology{"original.ofn": pair.Original, "copy.ofn": pair.Copy} {
		if err := atomicfile.Write(filepath.Join(folder, name), func(w io.Writer) error { return functional.Write(w, o) }); err != nil {
			return err
		}
	}
	return pair.Alignment(correspondences, wrong).Save(filepath.Join(folder, "alignment.tsv"))
}

// mergeFiles are the ontologies of a generated merge.
var mergeFiles = strings.Fields("va.obo vb.obo vc.obo vd.obo ve.obo vf.obo vg.obo vh.obo vi.obo vj.obo vk.obo vl.obo vm.obo vn.obo")

func writeMerge(merge *synthetic.Web, folder string) error {
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return err
	}
	for v, name := range mergeFiles {
		if err := atomicfile.Write(filepath.Join(folder, name), func(w io.Writer) error { return merge.WriteOntology(w, v) }); err != nil {
			return err
		}
	}
	return atomicfile.Write(filepath.Join(folder, "mappings.sssom.tsv"), merge.WriteMappings)
}

// writeInstances writes two data sets of size instances each, and their reference, to a folder of their own.
func writeInstances(size int, folder string) error {
	folder = filepath.Join(folder, "instances-"+strconv.Itoa(size))
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return err
	}
	instances := synthetic.NewInstances(seed, size)
	return cmp.Or(
		atomicfile.Write(filepath.Join(folder, "source.nt"), instances.WriteSource),
		atomicfile.Write(filepath.Join(folder, "target.nt"), instances.WriteTarget),
		atomicfile.Write(filepath.Join(folder, "reference.tsv"), instances.WriteReference))
}
