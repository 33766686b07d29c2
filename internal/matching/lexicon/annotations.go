package lexicon

import (
	"net/url"
	"strings"
	"unicode"

	"golang.org/x/text/language"

	"github.com/coalign/coalign/internal/owl"
)

// role is what an annotation property says of its subject.
type role struct {
	use  use
	kind NameKind
}

type use uint8

const (
	unused use = iota
	naming
	describing
	referring
	mapping // referring by an IRI
	coding
	spelling // giving the text of a node that stands for a label or a note
	deprecating
)

// roles goes by the local name in lower case, as vocabularies copy these properties into namespaces of their own.
// The numbered ones are from the Information Artifact Ontology and the NCI Thesaurus.
var roles = func() map[string]role {
	byName := map[string]role{}
	for r, names := range map[role]string{
		{naming, Label}:          "label preflabel preferred_name preferredname name title iao_0000111 p108",
		{naming, ExactSynonym}:   "hasexactsynonym exactsynonym exact_synonym altlabel alternatename alternative iao_0000118 iao_0000589 p90 full_syn",
		{naming, RelatedSynonym}: "hiddenlabel shortname",
		{naming, LooseSynonym}:   "hasbroadsynonym hasnarrowsynonym broad_synonym narrow_synonym",
		{use: describing}:        "comment definition hasdefinition elucidation def description scopenote note iao_0000115 p97",
		{use: referring}:         "hasdbxref xref",
		{use: mapping}:           "exactmatch closematch",
		{use: coding}:            "notation",
		{use: spelling}:          "literalform value",
		{use: deprecating}:       "deprecated",
	} {
		for name := range strings.FieldsSeq(names) {
			byName[name] = r
		}
	}
	return byName
}()

func roleOf(property string) role {
	name := strings.ToLower(owl.LocalName(property))
	if r, known := roles[name]; known {
		return r
	}
	for _, ending := range []string{"synonym", "abbreviation", "acronym", "symbol"} {
		if strings.HasSuffix(strings.TrimSuffix(name, "s"), ending) {
			return role{naming, RelatedSynonym}
		}
	}
	return role{}
}

// roleIn goes by the label of a property whose IRI ends in a mere identifier.
func roleIn(document *owl.Ontology, property owl.Term) role {
	iri := document.Text(property)
	if r := roleOf(iri); r.use != unused || !isIdentifier(owl.LocalName(iri)) {
		return r
	}
	return roleOf(strings.ReplaceAll(document.Label(iri), " ", ""))
}

// eachAnnotation visits the annotation assertions whose property has a use.
func eachAnnotation(document *owl.Ontology, visit func(r role, subject, value owl.Term)) {
	byProperty := map[owl.Term]role{owl.RDFSLabel: {naming, Label}}
	for property := range document.Entities(owl.AnnotationProperty) {
		byProperty[property] = roleIn(document, property)
	}
	for _, axiom := range document.NonLogical {
		if args := document.Args(axiom.Term); document.Kind(axiom.Term) == owl.AnnotationAssertion {
			if r := byProperty[args[0]]; r.use != unused {
				visit(r, args[1], args[2])
			}
		}
	}
	eachSKOSAssertion(document, visit)
}

func deprecatedIRIs(documents []*owl.Ontology) map[string]bool {
	deprecated := map[string]bool{}
	for _, document := range documents {
		eachAnnotation(document, func(r role, subject, value owl.Term) {
			if r.use == deprecating && (strings.EqualFold(document.Text(value), "true") || document.Text(value) == "1") {
				deprecated[document.Text(subject)] = true
			}
		})
	}
	return deprecated
}

func (r *reader) readAnnotations() {
	if r.Detail == owl.LogicAndLabels {
		for i := range r.entities {
			if e := &r.entities[i]; r.Label(e.IRI) != "" {
				e.Names = append(e.Names, Name{Text: r.Label(e.IRI)})
			}
		}
	}
	r.readAssertions()
}

func (r *reader) readAssertions() {
	// SKOS-XL and older OBO exports put a name or a definition in a node of its own.
	labels := map[owl.Term]owl.Term{}
	eachAnnotation(r.Ontology, func(role role, subject, value owl.Term) {
		isEntity := r.ids[subject] > 0 || r.ids[r.FindEntity(owl.Class, subject)] > 0
		if !isEntity && (role.use == naming || role.use == spelling) && r.Kind(value) == owl.Literal {
			if earlier, found := labels[subject]; !found || r.Text(value) < r.Text(earlier) { // whatever their order in the file
				labels[subject] = value
			}
		}
	})
	eachAnnotation(r.Ontology, func(role role, subject, value owl.Term) {
		if label, isNode := labels[value]; isNode && role.use != mapping {
			value = label
		}
		if id, found := r.id(subject); found {
			r.annotate(&r.entities[id], role, value)
		}
		for _, kind := range Kinds {
			if id, found := r.id(r.FindEntity(kind, subject)); found {
				r.annotate(&r.entities[id], role, value)
			}
		}
	})
}

func (r *reader) annotate(e *Entity, role role, value owl.Term) {
	switch text := strings.TrimSpace(r.Text(value)); {
	case text == "":
	case role.use == referring || role.use == mapping:
		e.References = append(e.References, text)
	case r.Kind(value) != owl.Literal:
	case role.use == coding && r.hasOwnDatatype(value):
		// Only a datatype of its own says which system a code is from. Any two thesauri may have a "1.2".
		e.References = append(e.References, r.Text(r.Args(value)[1])+"#"+text)
	case role.use == describing:
		e.Descriptions = append(e.Descriptions, text)
	case role.use == naming:
		if role.kind == RelatedSynonym && len(text) == 1 {
			role.kind = LooseSynonym // each field has its own use for a letter
		}
		e.addName(Name{text, role.kind, primarySubtag(r.Language(value))})
	}
}

// primarySubtag gives "de" for "de-AT" and for "deu", and nothing for the tags that stand for no one language.
func primarySubtag(tag string) string {
	subtag, _, _ := strings.Cut(strings.ToLower(tag), "-")
	switch {
	case subtag == "und" || subtag == "zxx" || subtag == "mul":
		return ""
	case len(subtag) == 3:
		if known, err := language.Parse(subtag); err == nil {
			base, _ := known.Base()
			return base.String()
		}
	}
	return subtag
}

// addName passes over a name that only repeats the identifier.
func (e *Entity) addName(n Name) {
	if n.Text != "" && n.Text != e.IRI && (n.Text != owl.LocalName(e.IRI) || !isIdentifier(n.Text)) {
		e.Names = append(e.Names, n)
	}
}

// localName returns the end of an IRI, and whether that is a name rather than an identifier.
func localName(iri string) (string, bool) {
	name := owl.LocalName(iri)
	if unescaped, err := url.PathUnescape(name); err == nil {
		name = unescaped
	}
	return name, !isIdentifier(name)
}

// isIdentifier tells GO_0008150, C12, c-1002-998 and UUIDs from Windows95 and Interleukin_12. Two ontologies that number
// their entities alike have nothing in common by that.
func isIdentifier(name string) bool {
	var letters, digits, run, longestRun int
	for _, r := range name {
		if unicode.IsDigit(r) {
			digits, run = digits+1, run+1
			longestRun = max(longestRun, run)
			continue
		}
		run = 0
		if unicode.IsLetter(r) {
			letters++
		}
	}
	return letters == 0 || digits > 0 && (letters < 3 || digits >= letters || longestRun > 4)
}
