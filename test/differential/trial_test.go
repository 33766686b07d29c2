package differential

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/testkit/randomowl"
	"github.com/coalign/coalign/ontology"
)

// trial is an ontology, perhaps with an alignment between its own entities.
type trial struct {
	vocabulary      *randomowl.Generator
	axioms          []string
	correspondences []alignment.Correspondence
}

// draw gives a third of the trials plain correspondences and a third complex ones, in place of some of their axioms.
func draw(family randomowl.Family, seed int) trial {
	g, axioms := family.Draw(seed)
	switch seed % 3 {
	case 0:
		return trial{g, axioms[:len(axioms)-2], g.Correspondences(5)}
	case 1:
		return trial{g, axioms[:len(axioms)-3], g.Bridge(5)}
	default:
		return trial{g, axioms, nil}
	}
}

func (tr trial) under(correspondences ...alignment.Correspondence) trial {
	tr.correspondences = correspondences
	return tr
}

func (tr trial) input() (coalign.Input, error) {
	o, err := ontology.Read("random.ofn", strings.NewReader(tr.vocabulary.Document(tr.axioms)))
	in := coalign.Input{Ontologies: []*ontology.Ontology{o}}
	if len(tr.correspondences) > 0 {
		in.Alignments = []*alignment.Alignment{{Correspondences: slices.Clone(tr.correspondences)}}
	}
	return in, err
}

// entityKinds goes by the first letter of a local name.
var entityKinds = map[byte]string{'A': "Class", 'R': "ObjectProperty", 'U': "DataProperty", 'a': "NamedIndividual"}

// mergedDocument has the correspondences as axioms, in an order that lets equal sets share a cached answer.
func (tr trial) mergedDocument() string {
	var readings []string
	for _, c := range tr.correspondences {
		readings = append(readings, randomowl.AxiomOf(c))
	}
	slices.Sort(readings)
	return tr.vocabulary.Document(slices.Concat(tr.axioms, readings))
}

// shrink drops axioms and correspondences until none can go without the failure going too.
func (tr trial) shrink(fails func(trial) bool) trial {
	for i := range tr.correspondences {
		if smaller := tr.under(without(tr.correspondences, i)...); fails(smaller) {
			return smaller.shrink(fails)
		}
	}
	for i := range tr.axioms {
		if smaller := (trial{tr.vocabulary, without(tr.axioms, i), tr.correspondences}); fails(smaller) {
			return smaller.shrink(fails)
		}
	}
	return tr
}

func without[T any](list []T, i int) []T { return slices.Concat(list[:i], list[i+1:]) }

func rowsOf(correspondences ...alignment.Correspondence) (rows []string) {
	for _, c := range correspondences {
		if source, _ := c.Expressions(); source != "" {
			rows = append(rows, fmt.Sprint(randomowl.AxiomOf(c), " ", c.Confidence))
			continue
		}
		rows = append(rows, fmt.Sprint(localName(c.Source), " ", c.Relation, " ", localName(c.Target), " ", c.Confidence))
	}
	return rows
}

var entityName = regexp.MustCompile(`\b[ARUa]\d+\b`)

// fixture writes the trial as a call of the root package's test helper. It declares the entities that the
// correspondences or the finding name and the axioms do not, and where there is a key, every individual.
func (tr trial) fixture(finding string) string {
	rows, axioms := rowsOf(tr.correspondences...), strings.Join(tr.axioms, "\n\t")
	needed := entityName.FindAllString(fmt.Sprint(rows, " ", finding), -1)
	if strings.Contains(axioms, "HasKey") {
		for i := range tr.vocabulary.Members {
			needed = append(needed, fmt.Sprint("a", i))
		}
	}
	for _, name := range needed {
		if !strings.Contains(axioms, ":"+name) {
			axioms += fmt.Sprintf("\n\tDeclaration(%s(:%s))", entityKinds[name[0]], name)
		}
	}
	return fmt.Sprintf("input(t, %s, `\n\t%s`)", strings.Replace(fmt.Sprintf("%#v", rows), "[]string(nil)", "nil", 1), axioms)
}
