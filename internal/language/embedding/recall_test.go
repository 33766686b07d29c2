package embedding

import (
	"compress/gzip"
	"io"
	"math/rand/v2"
	"os"
	"regexp"
	"testing"

	"github.com/coalign/coalign/internal/testkit/testenv"
)

// measureIndex times the building of an index and its search, and reports the recall of the 10 nearest on a sample.
func measureIndex(b *testing.B, queries, among []Vector) {
	const k, sample = 10, 2000
	var found [][]Neighbour
	for b.Loop() {
		x, err := newIndex(b.Context(), among)
		if err != nil {
			b.Fatal(err)
		}
		found, _ = x.nearest(b.Context(), queries, k)
	}
	exact, _ := exactNearest(b.Context(), queries[:sample], among, k)
	b.ReportMetric(recall(found, exact), "recall")
}

func BenchmarkIndexOnGeneratedVectors(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 2))
	topics := scattered(random, 30_000, 384, scattered(random, 300, 384, nil))
	measureIndex(b, scattered(random, 300_000, 384, topics), scattered(random, 300_000, 384, topics))
}

// BenchmarkIndexOnLabels looks up Chinese labels among English ones. It downloads and uses the multilingual model.
func BenchmarkIndexOnLabels(b *testing.B) {
	folder := testenv.Data(b, "instances", "dbp15k-zh-en")
	model := mustOpen(b, "paraphrase-multilingual-MiniLM-L12-v2")
	encode := func(name string) []Vector {
		file, err := os.Open(folder + "/" + name)
		if err != nil {
			b.Fatal(err)
		}
		defer file.Close()
		unpacked, err := gzip.NewReader(file)
		if err != nil {
			b.Fatal(err)
		}
		triples, _ := io.ReadAll(unpacked)
		var labels []string
		for _, match := range regexp.MustCompile(`#label> "(.*)"`).FindAllSubmatch(triples, -1) {
			labels = append(labels, string(match[1]))
		}
		return mustEncode(b, model, labels...)
	}
	measureIndex(b, encode("source.nt.gz"), encode("target.nt.gz"))
}
