package owlrdf

import (
	"strings"

	"github.com/coalign/coalign/internal/limits"
	"github.com/coalign/coalign/internal/mem"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/rdf"
)

// node is a subject, predicate or object. An IRI is its owl.Term. Blank nodes and literals share the negative
// numbers, even and odd, and enter the store only if an axiom needs them.
type node int32

const absent node = 0

// maxTriples keeps the numbers of the literals within a node.
const maxTriples = 1 << 30

func (n node) isIRI() bool     { return n > 0 }
func (n node) isBlank() bool   { return n < 0 && n&1 == 0 }
func (n node) isLiteral() bool { return n < 0 && n&1 == 1 }

// index returns the position of a blank node or a literal among its kind.
func (n node) index() int { return int(-n >> 1) }

type triple struct {
	subject, predicate, object node
	line                       int32
	next                       int32 // the following triple of the subject, or 0
}

// resource is what is known of an IRI or a blank node.
type resource struct {
	first int32 // the first triple of which it is the subject, or 0
	roles role
	word  word
	marks mark
}

// mark records progress on a resource.
type mark uint8

const (
	entered   mark = 1 << iota // an expression that is being read, so meeting it again is a cycle
	consumed                   // its parts have been asked for
	hasValues                  // a property that is the predicate of some triple
	reported                   // Unread already speaks of it
	noted                      // what isNoted found, as a look-up for each triple would show
	lookedUp                   // isNoted has been asked
)

type literal struct {
	lexical string
	tag     owl.Term // the IRI of a datatype, the Text of a language, or None
}

// Graph is an [rdf.Sink] that collects the triples of one document.
type Graph struct {
	into     *owl.Ontology
	limits   limits.Limits
	started  *builder   // once the graph is complete
	triples  []triple   // from position 1
	iris     []resource // by term
	blanks   []resource // by term of labels
	labels   *owl.Store // of the blank nodes
	literals []literal
	text     []byte // the block that new lexical forms go in

	lastSubject owl.Term // triples come grouped by subject, which saves most lookups
	// idleReification is the last node seen to annotate a triple that the ontology's Detail leaves out.
	idleReification node
}

// NewGraph returns an empty graph whose axioms will go in an ontology.
func NewGraph(into *owl.Ontology, l limits.Limits) *Graph {
	g := &Graph{into: into, limits: l.OrDefault(), triples: make([]triple, 1, 1024), labels: &owl.New(owl.LogicAndLabels).Store}
	for w, names := range spellings {
		for name := range strings.FieldsSeq(names) {
			g.resource(g.iri([]byte(expand(name)))).word = word(w)
		}
	}
	for _, builtIn := range builtIns {
		for name := range strings.FieldsSeq(builtIn.names) {
			g.resource(g.iri([]byte(expand(name)))).roles = builtIn.role
		}
	}
	return g
}

// Prefix records an abbreviation, unless its name is taken.
func (g *Graph) Prefix(name, namespace string) {
	g.into.Prefixes = owl.AppendPrefix(g.into.Prefixes, name, namespace)
}

// Triple collects a triple, unless it is sure to be an annotation that the ontology's Detail leaves out.
func (g *Graph) Triple(t *rdf.Triple) error {
	predicate := g.iri(t.Predicate.Value)
	g.resource(predicate).marks |= hasValues
	// A blank value is kept, since it may turn out to be an expression that the author meant to use.
	if g.isLeftOut(predicate) && t.Object.Kind != rdf.Blank {
		if predicate == labelIRI && t.Subject.Kind == rdf.IRI && t.Object.Kind == rdf.Literal {
			g.into.OfferLabel(owl.Term(g.subject(&t.Subject)), g.intern(literal{mem.View(t.Object.Value), g.tag(&t.Object)}))
		}
		return nil
	}
	subject, w := g.subject(&t.Subject), g.word(predicate)
	if w == annotatedTarget && subject == g.idleReification {
		return nil
	}
	if len(g.triples) == maxTriples {
		return owl.ErrFull
	}
	object := g.node(&t.Object)
	g.triples = append(mem.Reserve(g.triples, 1), triple{subject: subject, predicate: predicate, object: object, line: int32(t.Line)})

	switch about := g.resource(subject); {
	case w == rdfType && g.word(object).isType():
		about.roles |= subjectRoles[g.word(object)]
	case w == inverseOf && subject.isBlank():
		about.roles |= isObjectProperty | isExpression
	case w.isConstructor():
		about.roles |= subjectRoles[w] | isExpression
	case w.isPart():
		about.roles |= subjectRoles[w]
		if w == annotatedProperty && g.isLeftOut(object) {
			g.idleReification = subject
		}
	}
	return nil
}

// labelIRI relies on each built-in entity following its IRI.
const labelIRI = node(owl.RDFSLabel - 1)

// isLeftOut reports whether a predicate is known to make only annotations, and those are not wanted.
func (g *Graph) isLeftOut(predicate node) bool {
	return g.into.Detail != owl.Everything && g.is(predicate, isAnnotationProperty) && g.word(predicate) == ordinary && !g.isNoted(predicate)
}

// isNoted reports whether the ontology wants a property's assertions at every Detail.
func (g *Graph) isNoted(property node) bool {
	if !property.isIRI() {
		return false
	}
	about := g.resource(property)
	if about.marks&lookedUp == 0 {
		if about.marks |= lookedUp; property != labelIRI && g.into.Keeps(g.into.Text(owl.Term(property))) {
			about.marks |= noted
		}
	}
	return about.marks&noted != 0
}

func (g *Graph) subject(n *rdf.Node) node {
	if n.Kind != rdf.IRI {
		return g.blank(n.Value)
	}
	if g.lastSubject == owl.None || g.into.Text(g.lastSubject) != mem.View(n.Value) {
		g.lastSubject = owl.Term(g.iri(n.Value))
	}
	return node(g.lastSubject)
}

func (g *Graph) node(n *rdf.Node) node {
	switch n.Kind {
	case rdf.IRI:
		return g.iri(n.Value)
	case rdf.Blank:
		return g.blank(n.Value)
	default:
		return g.setAside(n)
	}
}

func (g *Graph) iri(text []byte) node {
	t := g.into.LeafBytes(owl.IRI, text)
	g.iris = cover(g.iris, t)
	return node(t)
}

func (g *Graph) blank(label []byte) node {
	t := g.labels.LeafBytes(owl.AnonymousIndividual, label)
	g.blanks = cover(g.blanks, t)
	return node(-2 * t)
}

// setAside copies a literal without interning it. Only the whole graph tells whether an axiom will hold it.
func (g *Graph) setAside(n *rdf.Node) node {
	const blockSize = 32 << 10 // hundreds of literals to an allocation
	if len(n.Value) > cap(g.text)-len(g.text) {
		g.text = make([]byte, 0, max(blockSize, len(n.Value)))
	}
	start := len(g.text)
	g.text = append(g.text, n.Value...)
	g.literals = append(mem.Reserve(g.literals, 1), literal{mem.View(g.text[start:]), g.tag(n)})
	return node(1 - 2*len(g.literals))
}

func (g *Graph) tag(n *rdf.Node) owl.Term {
	switch {
	case len(n.Language) > 0:
		return g.into.LeafBytes(owl.Text, n.Language)
	case len(n.Datatype) == 0 || mem.View(n.Datatype) == owl.NamespaceXSD+"string":
		return owl.None
	default:
		return g.into.LeafBytes(owl.IRI, n.Datatype)
	}
}

func (g *Graph) intern(l literal) owl.Term {
	switch g.into.Kind(l.tag) {
	case owl.Text:
		return g.into.Make(owl.Literal, g.into.Leaf(owl.Text, l.lexical), l.tag)
	case owl.IRI:
		return g.into.TypedLiteral(l.lexical, g.into.Entity(owl.Datatype, l.tag))
	default:
		return g.into.TypedLiteral(l.lexical, owl.XSDString)
	}
}

// resource returns the record of a node. Literals share that of the absent node, which stays empty.
func (g *Graph) resource(n node) *resource {
	if n.isBlank() {
		return &g.blanks[n.index()]
	}
	return &g.iris[max(n, absent)]
}

func (g *Graph) word(n node) word { return g.resource(n).word }

// is reports whether a node has any of some roles.
func (g *Graph) is(n node, roles role) bool { return g.resource(n).roles&roles != 0 }

// link chains the triples of each subject in document order.
func (g *Graph) link() {
	for at := len(g.triples) - 1; at > 0; at-- {
		about := g.resource(g.triples[at].subject)
		g.triples[at].next, about.first = about.first, int32(at)
	}
}

// cover lengthens a table until a term is within it.
func cover(table []resource, t owl.Term) []resource {
	if int(t) < len(table) {
		return table
	}
	return append(table, make([]resource, 2*int(t)+1-len(table))...)
}
