package page

import (
	"cmp"
	"encoding/json"
	"strings"
	"sync"
	"unicode"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/decisions"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/prose"
)

// Table numbers the distinct correspondences that a page lists. Rows are only ever added, so a number lasts. It is safe
// for concurrent use.
type Table struct {
	names Names

	mutex sync.Mutex
	rows  []alignment.Correspondence
	index map[Key]int
	// decided has the first row for each key of a decision, which cannot hold expressions.
	decided map[decisions.Key]int
}

// Names words entities, as a coalign.Report does.
type Names interface {
	Lookup(name string) (iri string, found bool)
	Label(iri string) string
	Name(iri string) string
	Vocabulary(iri string) string
}

// Key is the same for a correspondence and its mirror image, and tells complex ones apart.
type Key struct {
	decisions.Key
	expressions [2]string
}

// KeyOf returns the key of a correspondence, whether or not it is negated.
func KeyOf(c alignment.Correspondence) Key {
	source, target := c.Expressions()
	return Key{decisions.KeyOf(c), [2]string{min(source, target), max(source, target)}}
}

// NewTable lists the correspondences of some alignments, under the names that a result for them has.
func NewTable(names Names, alignments ...*alignment.Alignment) *Table {
	t := &Table{index: map[Key]int{}, decided: map[decisions.Key]int{}, names: names}
	for _, a := range alignments {
		for _, c := range a.Correspondences {
			if !c.Negated {
				row := t.Add(c)
				t.rows[row].Confidence = max(t.rows[row].Confidence, c.Confidence)
			}
		}
	}
	return t
}

// Rows returns the rows so far, which must not be changed.
func (t *Table) Rows() []alignment.Correspondence {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	return t.rows
}

// Add returns the row of a correspondence, which is new if need be.
func (t *Table) Add(c alignment.Correspondence) int {
	key := KeyOf(c)
	t.mutex.Lock()
	defer t.mutex.Unlock()
	row, known := t.index[key]
	if !known {
		row, c.Negated = len(t.rows), false
		t.index[key], t.rows = row, append(t.rows, c)
		if _, taken := t.decided[key.Key]; !taken {
			t.decided[key.Key] = row
		}
	}
	return row
}

// Find returns the row that has a key.
func (t *Table) Find(key decisions.Key) (row int, found bool) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	row, found = t.decided[key]
	return row, found
}

// RowsOf returns the row of each correspondence. One direction of a weakened = has the row of the whole.
func (t *Table) RowsOf(list []alignment.Correspondence) []int {
	rows := make([]int, len(list))
	for i, c := range list {
		whole := c
		whole.Relation = alignment.Equivalent
		t.mutex.Lock()
		row, found := t.index[KeyOf(c)]
		if !found {
			row, found = t.index[KeyOf(whole)]
		}
		t.mutex.Unlock()
		if !found {
			row = t.Add(c)
		}
		rows[i] = row
	}
	return rows
}

// Label returns an entity's label, or else the end of its IRI.
func (t *Table) Label(identifier string) string {
	iri, _ := t.names.Lookup(identifier)
	return cmp.Or(strings.TrimSpace(prose.OneLine(t.names.Label(iri))), prose.OneLine(owl.LocalName(iri)))
}

// name is how the page shows an entity.
type name struct {
	// The qualifier is the rest of what messages call it: an identifier or a prefix. With it, no two are alike.
	label, qualifier, vocabulary string
}

func (t *Table) name(identifier string) name {
	whole, label, vocabulary := t.names.Name(identifier), t.Label(identifier), t.names.Vocabulary(identifier)
	if !strings.ContainsFunc(label, unicode.IsLetter) {
		return name{whole, "", vocabulary} // a bare number would say nothing
	}
	for _, form := range []string{" '" + label + "'", ":'" + label + "'", ":" + label} {
		if qualifier, found := strings.CutSuffix(":"+whole, form); found {
			return name{label, strings.TrimPrefix(qualifier, ":"), vocabulary}
		}
	}
	return name{whole, "", vocabulary}
}

// within leaves out what the heading of a vocabulary's column says.
func (n name) within(vocabulary string) string {
	if n.qualifier == "" || n.qualifier == vocabulary {
		return n.label
	}
	return n.label + " (" + n.qualifier + ")"
}

// columns is a table as the page reads it: a list for each field, and each entity and namespace once.
type columns struct {
	Vocabularies []string `json:"vocabularies"`
	Namespaces   []string `json:"namespaces"`
	// By entity. A label is empty where it is the local name. Home is the vocabulary.
	Namespace []int    `json:"namespace"`
	Local     []string `json:"local"`
	Label     []string `json:"label"`
	Qualifier []string `json:"qualifier"`
	Home      []int    `json:"home"`
	// By row.
	Source     []int                `json:"source"`
	Target     []int                `json:"target"`
	Relation   []alignment.Relation `json:"relation"`
	Confidence []float64            `json:"confidence"`
}

// MarshalJSON writes the table by columns.
func (t *Table) MarshalJSON() ([]byte, error) {
	rows := t.Rows()
	out, entities, namespaces, vocabularies := columns{Vocabularies: []string{}}, make(map[string]int, 2*len(rows)), map[string]int{}, map[string]int{}
	number := func(numbers map[string]int, list *[]string, text string) int {
		if _, known := numbers[text]; !known {
			numbers[text], *list = len(*list), append(*list, text)
		}
		return numbers[text]
	}
	entity := func(iri, expression string) int {
		if id, known := entities[iri+expression]; known {
			return id
		}
		local, n := owl.LocalName(iri), t.name(iri)
		if expression != "" {
			n.label, n.qualifier = expression, ""
		} else if n.label == local {
			n.label = ""
		}
		entities[iri+expression] = len(out.Local)
		out.Namespace, out.Local = append(out.Namespace, number(namespaces, &out.Namespaces, strings.TrimSuffix(iri, local))), append(out.Local, local)
		out.Label, out.Qualifier = append(out.Label, n.label), append(out.Qualifier, n.qualifier)
		out.Home = append(out.Home, number(vocabularies, &out.Vocabularies, n.vocabulary))
		return len(out.Local) - 1
	}
	for _, c := range rows {
		out.Source = append(out.Source, entity(c.Source, t.expressionAt(c, 0, "")))
		out.Target = append(out.Target, entity(c.Target, t.expressionAt(c, 1, "")))
		out.Relation, out.Confidence = append(out.Relation, c.Relation), append(out.Confidence, c.Confidence)
	}
	return json.Marshal(out)
}
