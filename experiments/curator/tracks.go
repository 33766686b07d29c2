package main

import (
	"context"
	"log"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/evaluation"
	"github.com/coalign/coalign/ontology"
)

type track struct {
	name string
	// batch is how many questions are answered between two solutions.
	batch    int
	matchers []matcher
}

type matcher struct {
	name  string
	tasks []task
}

type task struct {
	name              string
	ontologies        []*ontology.Ontology
	output, reference *alignment.Alignment
}

func (t task) input() coalign.Input {
	return coalign.Input{Ontologies: t.ontologies, Alignments: []*alignment.Alignment{t.output}}
}

func loadConference(ctx context.Context, folder string) (track, error) {
	t := track{name: "Conference", batch: 1}
	shelf, err := evaluation.NewShelf([]string{filepath.Join(folder, "ontologies")})
	if err != nil {
		return t, err
	}
	err = t.load(ctx, folder, shelf, func(outputs string) ([]evaluation.Task, error) {
		files, _, err := evaluation.Pair(outputs, filepath.Join(folder, "reference"))
		return slices.DeleteFunc(files, func(file evaluation.Task) bool { return file.Answer == "" }), err
	})
	return t, err
}

func loadAnatomy(ctx context.Context, folder string) (track, error) {
	t := track{name: "Anatomy", batch: 10}
	shelf, err := evaluation.NewShelf([]string{filepath.Join(folder, "mouse.owl"), filepath.Join(folder, "human.owl")})
	if err != nil {
		return t, err
	}
	err = t.load(ctx, folder, shelf, func(output string) ([]evaluation.Task, error) {
		return []evaluation.Task{{Name: "mouse-human", Reference: filepath.Join(folder, "reference.rdf"), Answer: output}}, nil
	})
	return t, err
}

// load adds a matcher for each entry of the folder of systems.
func (t *track) load(ctx context.Context, folder string, shelf *evaluation.Shelf, tasksOf func(path string) ([]evaluation.Task, error)) error {
	systems, err := os.ReadDir(filepath.Join(folder, "systems"))
	if err != nil {
		return err
	}
	shuffler := rand.New(rand.NewPCG(1, 1))
	for _, system := range systems {
		files, err := tasksOf(filepath.Join(folder, "systems", system.Name()))
		if err != nil {
			return err
		}
		m := matcher{name: evaluation.Name(system.Name())}
		for _, file := range files {
			loaded, err := loadTask(ctx, file, shelf, shuffler)
			if err != nil {
				return err
			}
			// Some outputs misspell an ontology's namespace, so that no review opens on them.
			if _, err := coalign.Repair(ctx, loaded.input(), coalign.RepairOptions{}); err != nil {
				log.Printf("left out: %v", err)
				continue
			}
			m.tasks = append(m.tasks, loaded)
		}
		t.matchers = append(t.matchers, m)
	}
	return nil
}

// loadTask shuffles the output, as the order of a file breaks the last ties and might give the answers away.
func loadTask(ctx context.Context, file evaluation.Task, shelf *evaluation.Shelf, shuffler *rand.Rand) (t task, err error) {
	t.name = file.Name
	if t.reference, err = alignment.Load(file.Reference); err != nil {
		return t, err
	}
	if t.output, err = alignment.Load(file.Answer); err != nil {
		return t, err
	}
	rows := t.output.Correspondences
	shuffler.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	t.ontologies, err = shelf.For(ctx, t.name, t.reference)
	return t, err
}
