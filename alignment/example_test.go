package alignment_test

import (
	"log"
	"os"
	"slices"
	"strings"

	"github.com/coalign/coalign/alignment"
)

// Read an alignment, drop its weak correspondences, and write the rest.
func Example() {
	const proposed = "http://a.example/Paper\thttp://b.example/Document\tSubsumedBy\t0.90\n" +
		"http://a.example/Paper\thttp://b.example/Person\t=\t0.2\n" +
		"http://a.example/Author\thttp://b.example/Writer\n"
	a, err := alignment.Read("proposed.tsv", strings.NewReader(proposed))
	if err != nil {
		log.Fatal(err)
	}
	strong := slices.DeleteFunc(slices.Clone(a.Correspondences), func(c alignment.Correspondence) bool {
		return c.Confidence < 0.5
	})
	if err := a.With(strong).Write(os.Stdout, alignment.TSV); err != nil {
		log.Fatal(err)
	}
	// Output:
	// source	target	relation	confidence
	// http://a.example/Paper	http://b.example/Document	<	0.9
	// http://a.example/Author	http://b.example/Writer	=	1
}
