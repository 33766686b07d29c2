//go:build unix

// Command encoding times a model beside sentence-transformers, on the same labels and cores and with no cache, and
// compares their vectors. It fails if any two disagree. `make bench-encoding` runs it.
package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"syscall"
	"time"

	"github.com/coalign/coalign/internal/language/embedding"
	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/parallel"
	"github.com/coalign/coalign/ontology"
)

const leastCosine = 0.99

var (
	python = flag.String("python", "python3", "a Python that has sentence-transformers")
	name   = flag.String("model", "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2", "the model")
	most   = flag.Int("labels", 800, "how many labels to take of each set, at even steps; 0 for all")
	batch  = flag.Int("batch", 128, "the peer's batch size")

	sets = []struct{ name, files string }{{"Anatomy", "anatomy/*.owl"}, {"MultiFarm", "multifarm/*/[st]*.rdf"}}
)

// run is the encoding of one set, with its times in seconds.
type run struct {
	Wall, Processor float64
	Vectors         []embedding.Vector
}

func main() {
	flag.Parse()
	if err := compare(context.Background()); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func compare(ctx context.Context) (err error) {
	labels := make([][]string, len(sets))
	for i, set := range sets {
		if labels[i], err = readLabels(filepath.Join(os.Getenv("COALIGN_DATA"), set.files)); err != nil {
			return err
		}
	}
	ours, err := runOurs(ctx, labels)
	if err != nil {
		return err
	}
	theirs, err := runPeer(labels)
	if err != nil {
		return err
	}
	fmt.Printf("%s on %d threads. Times are wall / processor, without loading the model.\n\n", *name, parallel.Workers())
	fmt.Println("| Labels | coalign | sentence-transformers | Least cosine |\n|---|--:|--:|--:|")
	for i, set := range sets {
		a, b, least := ours[i], theirs[i], float32(1)
		for j, label := range labels[i] {
			cosine := a.Vectors[j].Dot(b.Vectors[j])
			if least = min(least, cosine); cosine < leastCosine {
				err = errors.Join(err, fmt.Errorf("the vectors of %q have a cosine of %.4f", label, cosine))
			}
		}
		fmt.Printf("| %s, %d | %.1f s / %.1f s | %.1f s / %.1f s | %.6f |\n", set.name, len(labels[i]), a.Wall, a.Processor, b.Wall, b.Processor, least)
	}
	return err
}

// readLabels returns the distinct names of classes and properties in some files.
func readLabels(pattern string) ([]string, error) {
	paths, _ := filepath.Glob(pattern)
	if len(paths) == 0 {
		return nil, fmt.Errorf("there is no %s; set COALIGN_DATA", pattern)
	}
	distinct := map[string]bool{}
	for _, path := range paths {
		o, err := ontology.Load(path)
		if err != nil {
			return nil, err
		}
		for _, entity := range lexicon.Of(o).Entities {
			for _, name := range entity.Names {
				distinct[name.Text] = true
			}
		}
	}
	all := slices.Sorted(maps.Keys(distinct))
	if *most <= 0 || *most >= len(all) {
		return all, nil
	}
	labels := make([]string, *most)
	for i := range labels {
		labels[i] = all[i*len(all)/len(labels)]
	}
	return labels, nil
}

func runOurs(ctx context.Context, labels [][]string) ([]run, error) {
	if err := os.Setenv("COALIGN_CACHE", "off"); err != nil {
		return nil, err
	}
	model, err := embedding.Open(ctx, *name)
	if err != nil {
		return nil, err
	}
	var runs []run
	for _, texts := range labels {
		start, before := time.Now(), processorSeconds()
		vectors, err := model.Encode(ctx, texts)
		if err != nil {
			return nil, err
		}
		runs = append(runs, run{time.Since(start).Seconds(), processorSeconds() - before, vectors})
	}
	return runs, nil
}

func processorSeconds() float64 {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // it cannot fail for this process
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano()).Seconds()
}

func runPeer(labels [][]string) (runs []run, err error) {
	input, err := json.Marshal(labels)
	if err != nil {
		return nil, err
	}
	peer := exec.Command(*python, "tools/peers/sentence-transformers/encode.py", *name, strconv.Itoa(parallel.Workers()), strconv.Itoa(*batch))
	var messages bytes.Buffer
	peer.Stdin, peer.Stderr = bytes.NewReader(input), &messages
	output, err := peer.Output()
	if err != nil {
		return nil, fmt.Errorf("sentence-transformers failed: %w\n%s", err, &messages)
	}
	err = json.Unmarshal(output, &runs)
	return runs, err
}
