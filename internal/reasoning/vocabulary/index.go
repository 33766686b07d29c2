// Package vocabulary says which vocabulary each entity of a merge belongs to, what it is called, and what a name stands for.
//
// A vocabulary is an ID space or a namespace, whichever file mentions its entities, and whether or not any does.
package vocabulary

import (
	"cmp"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/internal/syntax/curie"
)

// Side is one of the given ontologies: its document, and then those that it imports.
type Side []*owl.Ontology

// Mentions reports whether an IRI names an entity of any of them.
func (s Side) Mentions(iri string) bool {
	return slices.ContainsFunc(s, func(document *owl.Ontology) bool { return firstEntity(document, document.FindIRI(iri)) != owl.None })
}

func firstEntity(o *owl.Ontology, iri owl.Term) (first owl.Term) {
	for kind := owl.Class; kind.IsEntity(); kind++ {
		if entity := o.FindEntity(kind, iri); entity != owl.None && (first == owl.None || entity < first) {
			first = entity
		}
	}
	return first
}

// space is an ID space or a namespace.
type space struct {
	namespace string
	// prefix is what names start with. It is unique, and so are the prefixes of the homes. It is the wanted one if that was free.
	prefix, wanted string
	// homes are the documents that have more of their entities here than anywhere else.
	homes []home
	// loaded says that some ontology has an entity here, and mapped that some correspondence has.
	loaded, mapped bool
	id             int32
	labels         func() map[string]owl.Term
}

type home struct {
	document *owl.Ontology
	prefix   string
}

// Index knows the vocabularies of a merge. Once all IRIs are adopted, any number of goroutines may use it.
type Index struct {
	// LabelOfUndeclared, if set, gives the label of an adopted IRI that no ontology has.
	LabelOfUndeclared func(iri owl.Term) string

	merged *owl.Ontology
	sides  []Side
	// The terms before declaredEnd are the ontologies' own.
	declaredEnd owl.Term

	spaces  []*space
	spaceOf []*space // by IRI term
	// byStart has the spaces by namespace and, for an IRI that the ontologies lack, by the start that led to one.
	byStart map[string]*space
	// byPrefix has the namespace of each prefix that a file declares or a name has.
	byPrefix map[string]string
	// declared lists the namespaces of the files' prefixes, the longest first, and narrower those that extend each usual one.
	declared  []declaration
	narrower  map[string][]string
	prefixes  map[string]bool // those that names have
	described func() map[*space]bool

	grouping
}

type declaration struct {
	owl.Prefix
	inAlignment bool
}

// New indexes the entities of a merge of some sides. Prefixes are those that the alignments declare.
func New(merged *owl.Ontology, sides []Side, prefixes []curie.Map) *Index {
	x := &Index{
		merged: merged, sides: sides, declaredEnd: owl.Term(merged.Len()), spaceOf: make([]*space, merged.Len()),
		byStart: map[string]*space{}, byPrefix: map[string]string{}, narrower: map[string][]string{}, prefixes: map[string]bool{},
	}
	x.described = sync.OnceValue(x.findDescribed)
	x.declare(prefixes)
	for _, standard := range owl.StandardPrefixes {
		x.name(x.spaceAt(standard.Namespace), standard.Name)
	}
	for _, document := range merged.Documents() {
		x.findHome(document)
	}
	x.absorbStrays()
	for t := range x.declaredEnd {
		if merged.Kind(t).IsEntity() {
			s := x.spaceAt(x.namespaceOf(merged.Text(t)))
			x.spaceOf[merged.Args(t)[0]], s.loaded = s, true
		}
	}
	for _, s := range x.spaces {
		if s.loaded {
			x.name(s, "")
		}
	}
	return x
}

func (x *Index) declare(prefixes []curie.Map) {
	for _, document := range x.merged.Documents() {
		for _, prefix := range document.Prefixes {
			x.declared = append(x.declared, declaration{prefix, false})
		}
	}
	for _, m := range prefixes {
		for _, name := range slices.Sorted(maps.Keys(m)) {
			x.declared = append(x.declared, declaration{owl.Prefix{Name: name, Namespace: m[name]}, true})
		}
	}
	x.declared = slices.DeleteFunc(x.declared, func(d declaration) bool { return d.Name == "" || d.Namespace == "" })
	for _, d := range x.declared {
		x.byPrefix[d.Name] = cmp.Or(x.byPrefix[d.Name], d.Namespace)
	}
	slices.SortStableFunc(x.declared, func(a, b declaration) int { return len(b.Namespace) - len(a.Namespace) })
	for _, d := range x.declared {
		if usual := usualNamespace(d.Namespace + "0"); usual != d.Namespace && usual != curie.OBO {
			x.narrower[usual] = append(x.narrower[usual], d.Namespace)
		}
	}
}

func (x *Index) spaceAt(namespace string) *space {
	s := x.byStart[namespace]
	if s == nil {
		s = &space{namespace: strings.Clone(namespace), id: int32(len(x.spaces))}
		s.labels = sync.OnceValue(func() map[string]owl.Term { return x.indexLabels(s) })
		x.byStart[s.namespace], x.spaces = s, append(x.spaces, s)
	}
	return s
}

// findHome gives a document the space that most of its entities are in.
func (x *Index) findHome(document *owl.Ontology) {
	var most *space
	var counts []int
	for t := range owl.Term(document.Len()) {
		if kind := document.Kind(t); kind.IsEntity() && kind != owl.Datatype && kind != owl.AnnotationProperty && !t.IsBuiltIn() {
			s := x.spaceAt(x.namespaceOf(document.Text(t)))
			counts = append(counts, make([]int, len(x.spaces)-len(counts))...)
			if counts[s.id]++; most == nil || cmp.Or(counts[s.id]-counts[most.id], len(most.namespace)-len(s.namespace)) > 0 {
				most = s
			}
		}
	}
	if most == nil {
		return
	}
	at := home{document: document}
	if stem := stemOf(document); !most.isIDSpace() && most.prefix == "" {
		at.prefix = x.claimPrefix(stem, most)
	}
	most.homes = append(most.homes, at)
}

func stemOf(document *owl.Ontology) string {
	stem, _, _ := strings.Cut(filepath.Base(document.File), ".")
	return cmp.Or(prose.OneLine(stem), "ontology")
}

// isIDSpace tells a space whose entities people know by identifier, as in UBERON:0000948.
func (s *space) isIDSpace() bool {
	return !strings.HasSuffix(s.namespace, "#") && !strings.HasSuffix(s.namespace, "/")
}

// name gives a space a prefix, unless it has one: the one wanted, or else that of OBO, of its home, or of some file.
func (x *Index) name(s *space, wanted string) {
	if s.prefix != "" || s.namespace == "" {
		return
	}
	if idSpace, isOBO := strings.CutPrefix(s.namespace, curie.OBO); isOBO && strings.HasSuffix(idSpace, "_") {
		wanted = strings.TrimSuffix(idSpace, "_")
	} else if len(s.homes) > 0 && s.homes[0].prefix != "" {
		s.prefix = s.homes[0].prefix
		return
	}
	if at := slices.IndexFunc(x.declared, func(d declaration) bool { return d.Namespace == s.namespace }); at >= 0 {
		wanted = cmp.Or(wanted, x.declared[at].Name)
	}
	s.wanted = cmp.Or(wanted, curie.NameFor(s.namespace))
	s.prefix = x.claimPrefix(s.wanted, s)
}

func (x *Index) claimPrefix(wanted string, s *space) string {
	prefix := wanted
	for n := 2; x.prefixes[prefix]; n++ {
		// There may be a million spaces that all want one name, so few numbers are tried.
		prefix = wanted + strconv.Itoa(n)
		if n > 8 {
			prefix += "." + strconv.Itoa(int(s.id))
		}
	}
	x.prefixes[prefix], x.byPrefix[prefix] = true, s.namespace
	return prefix
}

// Adopt returns the term of the IRI that an alignment means by an identifier, and makes one if the ontologies lack it.
func (x *Index) Adopt(identifier string) owl.Term {
	iri := x.merged.Leaf(owl.IRI, x.IRI(identifier))
	if int(iri) >= len(x.spaceOf) {
		x.spaceOf = append(x.spaceOf, make([]*space, int(iri)+1-len(x.spaceOf))...)
	}
	if x.spaceOf[iri] == nil {
		x.spaceOf[iri] = x.spaceOfUndeclared(x.merged.Text(iri))
	}
	x.spaceOf[iri].mapped = true
	return iri
}

// spaceOfUndeclared believes the alignment's own prefix, as a local part such as a DOI's may hold slashes.
func (x *Index) spaceOfUndeclared(iri string) *space {
	start := x.namespaceOf(iri)
	if x.byStart[start] == nil {
		namespace := start
		if at := slices.IndexFunc(x.declared, func(d declaration) bool {
			return d.inAlignment && d.Namespace != curie.OBO && strings.HasPrefix(start, d.Namespace)
		}); at >= 0 && !strings.HasPrefix(start, curie.OBO) {
			namespace = x.declared[at].Namespace
		}
		x.byStart[start] = x.spaceAt(namespace)
	}
	x.name(x.byStart[start], "")
	return x.byStart[start]
}

// IsDeclared reports whether some ontology has an entity of an IRI term.
func (x *Index) IsDeclared(iri owl.Term) bool {
	if iri >= x.declaredEnd {
		return false
	}
	entity := firstEntity(x.merged, iri)
	return entity != owl.None && entity < x.declaredEnd
}

// IsDeclaredEntity reports whether some ontology has an entity.
func (x *Index) IsDeclaredEntity(entity owl.Term) bool { return entity < x.declaredEnd }

// Sides returns the given ontologies.
func (x *Index) Sides() []Side { return x.sides }

// space returns that of an IRI term, or nil if it names no entity and was not adopted.
func (x *Index) space(iri owl.Term) *space {
	if int(iri) >= len(x.spaceOf) {
		return nil
	}
	return x.spaceOf[iri]
}

// Namespace returns the ID space or the namespace of an adopted IRI term.
func (x *Index) Namespace(iri owl.Term) string { return x.spaceOf[iri].namespace }

// NamespaceOfSide returns where most of a given ontology's entities are, or "".
func (x *Index) NamespaceOfSide(side int) string {
	for _, s := range x.spaces {
		if s.isHomeOf(x.sides[side][0]) {
			return s.namespace
		}
	}
	return ""
}

func (s *space) isHomeOf(document *owl.Ontology) bool {
	return slices.ContainsFunc(s.homes, func(h home) bool { return h.document == document })
}

// HasHome reports whether an adopted IRI term is in the namespace that most of some document's entities are in.
func (x *Index) HasHome(iri owl.Term) bool { return len(x.spaceOf[iri].homes) > 0 }
