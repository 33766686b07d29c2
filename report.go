package coalign

import (
	"cmp"
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/reasoning/candidates"
)

// Report is what every result says about its input.
type Report struct {
	names
	// Coverage says what the result's guarantee rests on.
	Coverage Coverage
	// Correspondences counts the distinct correspondences, and Duplicates their repeats.
	Correspondences, Duplicates int
	// Checked counts those that have a logical reading, by how many of their ends some ontology has.
	Checked Declared
	// Untouched lists the files of the given ontologies that no correspondence refers to.
	Untouched []string
	// Unresolved lists the correspondences that have no logical reading, and so constrain nothing. Under UnknownEntity
	// it lists those that no ontology can bear out, though they connect what they map.
	Unresolved map[Unresolved][]alignment.Correspondence
	// UnknownNamespaces says where the unknown entities of those are, the namespace with the most first.
	UnknownNamespaces []UnknownNamespace
	// Swapped counts, if there are two ontologies, the correspondences whose source is in the second and whose
	// target is in the first. They are read, and written, the way round that they stand.
	Swapped int
	// Vetoes counts the negated correspondences. Each rules out what it denies, also where that is only entailed.
	Vetoes int
	// Notes has a line for each thing beside the confidences that was used to weigh the correspondences, or passed over,
	// and for each doubt about the vocabularies.
	Notes []string
	// Obsolete lists the obsolete terms that the rows name, or named before they were replaced.
	Obsolete []ObsoleteTerm
	// Overruled lists what is denied and follows from the ontologies alone, so that no correspondence is blamed for it.
	Overruled []Harm
}

// Declared counts correspondences by how many of their ends some ontology has.
type Declared struct {
	BothEnds   int `json:"bothEnds"`
	OneEnd     int `json:"oneEnd"`
	NeitherEnd int `json:"neitherEnd"`
}

// Unresolved is why a correspondence has no logical reading.
type Unresolved string

// The ways to have no logical reading.
const (
	UnknownEntity   Unresolved = candidates.UnknownEntity   // an end is in none of the ontologies
	DifferentKinds  Unresolved = candidates.DifferentKinds  // such as a class and a property
	UnknownRelation Unresolved = candidates.UnknownRelation // not =, < or >, or not = between individuals
)

// UnknownNamespace counts the IRIs of one namespace that correspondences use and no ontology has.
type UnknownNamespace struct {
	Namespace string `json:"namespace"`
	IRIs      int    `json:"iris"`
	// Nearest, if set, is a namespace in which the ontologies do have some of them, and which differs only
	// by letter case, by its scheme, or by # and /.
	Nearest string `json:"nearest,omitempty"`
}

func (u UnknownNamespace) String() string { return candidates.UnknownNamespace(u).String() }

// report says what was covered under some candidates: by the tableau if it finished, and else by the rules.
func (t *task) report(finished bool, under []int) Report {
	report := Report{
		names: t.names(), Coverage: t.coverage(finished, under), Unresolved: map[Unresolved][]alignment.Correspondence{}, Obsolete: slices.Clone(t.obsoleteNamed),
		Correspondences: t.candidates.Given, Duplicates: t.candidates.Duplicates, Swapped: t.candidates.CountSwapped(), Vetoes: len(t.candidates.Vetoes),
		Notes: slices.Clone(t.candidates.Notes),
	}
	for _, namespace := range t.candidates.UnknownNamespaces() {
		report.UnknownNamespaces = append(report.UnknownNamespaces, UnknownNamespace(namespace))
	}
	for _, side := range t.candidates.Untouched() {
		report.Untouched = append(report.Untouched, t.input.Ontologies[side].File())
	}
	byUndeclared, deniers := [3]int{}, t.candidates.Deniers()
	lists := map[Unresolved][][2]int{} // the line and the position of each
	for i := range t.candidates.Given {
		c := &t.candidates.All[i]
		cause := Unresolved(c.Unresolved)
		if cause == "" || deniers[i] {
			if byUndeclared[c.Undeclared]++; c.Undeclared == 0 {
				continue
			}
			cause = UnknownEntity
		}
		lists[cause] = append(lists[cause], [2]int{c.Line, i})
	}
	report.Checked = Declared{byUndeclared[0], byUndeclared[1], byUndeclared[2]}
	for cause, list := range lists {
		slices.SortFunc(list, func(a, b [2]int) int { return cmp.Or(a[0]-b[0], a[1]-b[1]) })
		inOrder := make([]alignment.Correspondence, len(list))
		for i, at := range list {
			inOrder[i] = t.candidates.All[at[1]].Correspondence
		}
		report.Unresolved[cause] = inOrder
	}
	return report
}
