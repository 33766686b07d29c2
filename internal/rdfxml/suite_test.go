package rdfxml_test

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/limits"
	"github.com/coalign/coalign/internal/rdf"
	"github.com/coalign/coalign/internal/rdfxml"
	"github.com/coalign/coalign/internal/source"
	"github.com/coalign/coalign/internal/testenv"
)

// graph collects triples as N-Triples terms.
type graph struct {
	triples  [][3]string
	lines    []int
	prefixes []string
}

func (g *graph) Triple(t *rdf.Triple) error {
	g.triples = append(g.triples, [3]string{spell(t.Subject), spell(t.Predicate), spell(t.Object)})
	g.lines = append(g.lines, t.Line)
	return nil
}

func (g *graph) Prefix(name, namespace string) { g.prefixes = append(g.prefixes, name+"="+namespace) }

func spell(n rdf.Node) string {
	switch {
	case n.Kind == rdf.IRI:
		return fmt.Sprintf("<%s>", n.Value)
	case n.Kind == rdf.Blank:
		return fmt.Sprintf("_:%s", n.Value)
	case len(n.Datatype) > 0:
		return fmt.Sprintf("%q^^<%s>", n.Value, n.Datatype)
	case len(n.Language) > 0:
		return fmt.Sprintf("%q@%s", n.Value, n.Language)
	}
	return fmt.Sprintf("%q", n.Value)
}

var nTriplesTerm = regexp.MustCompile(`<([^>]*)>|_:\w+|"((?:[^"\\]|\\.)*)"(\^\^<[^>]*>|@[\w-]+)?`)

func readNTriples(t *testing.T, text string) (triples [][3]string) {
	t.Helper()
	unescape := func(escaped string) string {
		plain, err := strconv.Unquote(`"` + escaped + `"`)
		if err != nil {
			t.Fatalf("%s: %v", escaped, err)
		}
		return plain
	}
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		var triple [3]string
		for i, term := range nTriplesTerm.FindAllStringSubmatch(line, 3) {
			switch term[0][0] {
			case '<':
				triple[i] = "<" + unescape(term[1]) + ">"
			case '"':
				triple[i] = strconv.Quote(unescape(term[2])) + term[3]
			default:
				triple[i] = term[0]
			}
		}
		triples = append(triples, triple)
	}
	return triples
}

// canonical names each blank node after its surroundings, so that isomorphic graphs come out equal.
func canonical(triples [][3]string) []string {
	colours := map[string]string{}
	paint := func(triple [3]string) string {
		for i, term := range triple {
			if strings.HasPrefix(term, "_:") {
				triple[i] = "_:" + colours[term]
			}
		}
		return strings.Join(triple[:], " ")
	}
	for range len(triples) {
		surroundings := map[string][]string{}
		for _, triple := range triples {
			for i, term := range triple {
				surroundings[term] = append(surroundings[term], strconv.Itoa(i)+paint(triple))
			}
		}
		for term, around := range surroundings {
			slices.Sort(around)
			colours[term] = fmt.Sprintf("%.4x", sha256.Sum256([]byte(strings.Join(around, "\n"))))
		}
	}
	var lines []string
	for _, triple := range triples {
		lines = append(lines, paint(triple))
	}
	slices.Sort(lines)
	return lines
}

func read(t testing.TB, path string) []byte {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func TestW3CSuite(t *testing.T) {
	const base = "https://w3c.github.io/rdf-tests/rdf/rdf11/rdf-xml/"
	folder := testenv.Data(t, "suites", "w3c-rdf", "rdf-xml")
	entry := regexp.MustCompile(`(?ms)^<#([^>]+)>\s+a rdft:(\w+).*?mf:action <([^>]+)>(?:\s*;\s*mf:result <([^>]+)>)?`)
	manifest := string(read(t, filepath.Join(folder, "manifest.ttl")))
	entries := entry.FindAllStringSubmatch(manifest, -1)
	if listed := len(regexp.MustCompile(`(?m)^ +<#`).FindAllString(manifest, -1)); listed == 0 || len(entries) != listed {
		t.Fatalf("found %d of the manifest's %d entries", len(entries), listed)
	}
	for _, entry := range entries {
		name, kind, action, result := entry[1], entry[2], entry[3], entry[4]
		t.Run(name, func(t *testing.T) {
			document := read(t, filepath.Join(folder, action))
			var strict, tolerant graph
			err := rdfxml.ParseStrict(bytes.NewReader(document), base+action, &strict, limits.Default)
			if kind == "TestXMLNegativeSyntax" {
				if located, ok := errors.AsType[*diag.Error](err); !ok || located.Line == 0 {
					t.Fatalf("got %v, want an error with a line", err)
				}
				return
			}
			if err := errors.Join(err, rdfxml.Parse(bytes.NewReader(document), base+action, &tolerant, limits.Default)); err != nil {
				t.Fatal(err)
			}
			want := canonical(readNTriples(t, string(read(t, filepath.Join(folder, result)))))
			for _, parsed := range []graph{strict, tolerant} {
				if got := canonical(parsed.triples); !slices.Equal(got, want) {
					t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
				}
			}
		})
	}
}

type counter int

func (c *counter) Triple(*rdf.Triple) error { *c++; return nil }
func (c *counter) Prefix(_, _ string)       {}

func TestPublishedFilesParse(t *testing.T) {
	for _, folder := range []string{"anatomy", "conference", "fma-nci", "obo", "subsumption", "instances"} {
		err := filepath.WalkDir(testenv.Data(t, folder), func(path string, _ fs.DirEntry, err error) error {
			if extension := filepath.Ext(path); err != nil || extension != ".owl" && extension != ".rdf" {
				return err
			}
			file, err := source.Open(path, limits.Default)
			if err != nil {
				return err
			}
			defer file.Close()
			// Alignments are often not valid RDF, and have a reader of their own.
			if !bytes.Contains(file.Head(), []byte("<rdf:RDF")) || bytes.Contains(file.Head(), []byte("<Alignment")) {
				return nil
			}
			var triples counter
			if err := rdfxml.Parse(file, "http://example.org/", &triples, limits.Default); err != nil || triples == 0 {
				t.Errorf("%s: %d triples, %v", path, triples, err)
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}

func BenchmarkParse(b *testing.B) {
	for _, name := range []string{"anatomy/human.owl", "anatomy/mouse.owl", "fma-nci/nci.owl", "obo/ontologies/pato-base.owl"} {
		b.Run(filepath.Base(name), func(b *testing.B) {
			document := read(b, testenv.Data(b, name))
			b.SetBytes(int64(len(document)))
			b.ReportAllocs()
			for b.Loop() {
				if err := rdfxml.Parse(bytes.NewReader(document), "http://example.org/", new(counter), limits.Default); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
