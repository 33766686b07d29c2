package owlrdf

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/coalign/coalign/internal/owl"
)

// builder reads axioms from a complete graph, one statement at a time. A step that fails records the problem
// and returns None, after which nothing more is made of that statement, so callers need not check each step.
type builder struct {
	*Graph
	header node            // the node of the ontology itself
	nested map[node][]node // the reifications of the annotations of each axiom node and of the header

	related map[node][]node // the properties that an axiom relates to each; nil until Infer
	inOrder []node          // its keys

	line    int    // of the current statement
	problem string // why it makes no axiom
	depth   int
	steps   int   // how many more triples may be visited
	err     error // a limit was passed
}

// ReadHeader gives the ontology its IRIs and its imports ahead of Build. No triple may follow.
func (g *Graph) ReadHeader() { g.builder() }

func (g *Graph) builder() *builder {
	if g.started == nil {
		g.started = &builder{Graph: g, steps: baseSteps + stepsPerTriple*len(g.triples)}
		g.link()
		g.started.findHeader()
		g.started.readName()
	}
	return g.started
}

// Build adds the graph's axioms to its ontology. It fails only where the graph passes a limit on the nesting
// or the expansion of its expressions. The graph must not be used afterwards.
func (g *Graph) Build() error {
	g.Infer()
	b := g.builder()
	b.guessProperties()
	b.findNestedAnnotations()
	b.problem = ""
	b.into.Annotate(owl.None, b.annotations(b.header)...)
	for at := 1; at < len(b.triples) && b.err == nil; at++ {
		b.read(at)
	}
	b.reportStrayParts()
	slices.SortStableFunc(b.into.Unread, func(x, y owl.Unread) int { return cmp.Compare(x.Line, y.Line) })
	b.into.Unread = slices.Compact(b.into.Unread)
	return b.err
}

func (b *builder) read(at int) {
	t := &b.triples[at]
	if about := b.resource(t.subject); about.roles&isAxiomNode != 0 && int(about.first) == at {
		b.begin(t)
		b.axiomNode(t.subject)
		b.end()
	}
	if !b.annotatesHolder(t) {
		b.begin(t)
		b.state(b.statement(t), absent)
		b.end()
	}
}

func (b *builder) begin(t *triple) { b.line, b.problem = int(t.line), "" }

func (b *builder) end() {
	if b.problem != "" {
		b.into.PassOver(b.line, "%s", b.problem)
	}
}

// state adds an axiom, if there is one, with the annotations of its axiom node, if there is one.
func (b *builder) state(axiom owl.Term, holder node) {
	if axiom != owl.None && b.problem == "" {
		b.into.Add(axiom, b.line, b.annotations(holder)...)
	}
}

// reportOnce reports what is amiss with a node, which the format names, only where it is first met.
func (b *builder) reportOnce(n node, format string) (isFirst bool) {
	about := b.resource(n)
	if isFirst = about.marks&reported == 0; isFirst {
		about.marks |= reported
		b.into.PassOver(b.line, format, b.describe(n))
	}
	return isFirst
}

// fail gives up on the current statement.
func (b *builder) fail(format string, args ...any) owl.Term {
	if b.problem == "" {
		b.problem = fmt.Sprintf(format, args...)
	}
	return owl.None
}

func (b *builder) make(kind owl.Kind, args ...owl.Term) owl.Term {
	if b.problem != "" {
		return owl.None
	}
	return b.into.Make(kind, args...)
}

// describe names a node in a message.
func (b *builder) describe(n node) string {
	switch {
	case n.isIRI():
		return "<" + b.into.Text(owl.Term(n)) + ">"
	case n.isLiteral():
		return fmt.Sprintf("the literal %.60q", b.literals[n.index()].lexical)
	default:
		return "a blank node"
	}
}

// findHeader picks the first ontology that the document does not import.
func (b *builder) findHeader() {
	var ontologies []node
	imported := map[node]bool{}
	for _, t := range b.triples[1:] {
		switch w := b.word(t.predicate); {
		case w == rdfType && b.word(t.object) == typeOntology:
			ontologies = append(ontologies, t.subject)
		case w == imports && !t.object.isBlank() && !imported[t.object]:
			imported[t.object] = true
			b.into.Imports = append(b.into.Imports, b.textOf(t.object))
		}
	}
	if len(ontologies) > 0 {
		b.header = ontologies[max(0, slices.IndexFunc(ontologies, func(n node) bool { return !imported[n] }))]
	}
}

func (b *builder) readName() {
	if b.header.isIRI() {
		b.into.IRI = b.textOf(b.header)
		b.into.VersionIRI = b.textOf(b.optional(b.header, versionIRI))
	}
}

// textOf returns an IRI or a lexical form, and "" for any other node.
func (b *builder) textOf(n node) string {
	switch {
	case n.isIRI():
		return b.into.Text(owl.Term(n))
	case n.isLiteral():
		return b.literals[n.index()].lexical
	default:
		return ""
	}
}

// reportStrayParts finds names that were given a part of an expression that nothing completes. A blank node
// that no statement uses is passed over: whatever it describes, nothing is said about it.
func (b *builder) reportStrayParts() {
	for at := 1; at < len(b.triples); at++ {
		t := &b.triples[at]
		w := b.word(t.predicate)
		if onProperty <= w && w <= facet && t.subject.isIRI() && b.resource(t.subject).marks&consumed == 0 {
			b.begin(t)
			b.reportOnce(t.subject, "%s has only part of a restriction")
		}
	}
}
