package obo

import (
	"bytes"
	"errors"
	"io"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/limits"
	"github.com/coalign/coalign/internal/mem"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/lexical"
)

type frameKind uint8

const (
	headerFrame frameKind = iota
	termFrame
	typedefFrame
	instanceFrame
	unknownFrame
)

var (
	frameNames  = [...]string{termFrame: "Term", typedefFrame: "Typedef", instanceFrame: "Instance"}
	entityKinds = [...]owl.Kind{termFrame: owl.Class, instanceFrame: owl.NamedIndividual}
)

// frame is one stanza, or the header.
type frame struct {
	entity       owl.Term // that of a Typedef is known only at the end
	line         int32
	kind         frameKind
	hasID        bool
	hasNamespace bool
}

// clause is one line of a frame.
type clause struct {
	frame       *frame
	name, value []byte
	line        int
	tag         tag
}

type parser struct {
	into        *owl.Ontology
	limits      limits.Limits
	everything  bool
	identifiers *Identifiers
	err         error // the first failure

	frames           []frame
	backlog          backlog
	defaultNamespace owl.Term
	shorthands       map[string]owl.Term   // the IRI of each Typedef, by its id
	relations        map[owl.Term]relation // by IRI
	properties       map[string]owl.Term   // the annotation property of each tag
	meant            map[string]string     // the logical tag that each unknown one resembles, or ""
	mayKeep          map[string]bool       // what mayKeepValue has said of each relation

	// Buffers that every clause reuses.
	expanded, plain       []byte
	words                 [][]byte
	qualifiers            []qualifier
	xrefs                 []xref
	annotations, operands []owl.Term
}

// Parse reads one OBO document into an ontology. Malformed logic gives a [diag.Error] with its line.
//
// What a relation means is said by its Typedef, which comes after the terms that use it. So annotations are
// translated as they stream past, and the logic waits in a backlog for the end of the file.
func Parse(r io.Reader, into *owl.Ontology, l limits.Limits) error {
	p := &parser{
		into: into, limits: l.OrDefault(), everything: into.Detail == owl.Everything, identifiers: NewIdentifiers(),
		frames:     []frame{{kind: headerFrame}},
		shorthands: map[string]owl.Term{}, relations: map[owl.Term]relation{}, properties: map[string]owl.Term{},
		meant: map[string]string{}, mayKeep: map[string]bool{},
	}
	lines := newLineReader(r)
	for line, number := lines.next(); number > 0 && p.err == nil; line, number = lines.next() {
		p.readLine(line, number)
		if lines.err != nil && isCutTag(line) {
			p.fail(diag.Errorf(number, "the file ends in the middle of a tag, at %.60q", line).
				WithHint("it may have been cut short; if not, end it with a line break"))
		}
	}
	if lines.err != nil && !errors.Is(lines.err, io.EOF) {
		return lines.err
	}
	p.closeFrame()
	p.readTypedefs()
	p.translateBacklog()
	return p.err
}

// isCutTag reports whether a last line stops before its colon, or before the bracket that ends a frame's name.
func isCutTag(line []byte) bool {
	line = skipSpace(line)
	return len(line) > 0 && line[0] != '!' && !bytes.ContainsAny(line, ":\r\n") && frameName(bytes.TrimSpace(line)) == nil
}

func (p *parser) readLine(line []byte, number int) {
	if line = skipSpace(line); len(line) == 0 || line[0] == '!' {
		return
	}
	if line[0] == '[' {
		p.openFrame(bytes.TrimSpace(line), number)
		return
	}
	current := &p.frames[len(p.frames)-1]
	colon := bytes.IndexByte(line, ':')
	if colon < 0 {
		p.strayLine(line, number)
		return
	}
	name := line[:colon]
	if !p.everything && current.kind != typedefFrame && isCommonAnnotation(name) || current.kind == unknownFrame {
		return
	}
	c := clause{frame: current, name: name, value: bytes.TrimSpace(line[colon+1:]), line: number, tag: tagNamed(name)}
	if c.tag == otherTag && current.kind != headerFrame && isTagName(name) {
		p.noteNearMiss(&c)
	}
	switch {
	case c.tag == otherTag && !isTagName(name):
		p.strayLine(line, number)
	case current.kind == headerFrame:
		p.postpone(&c)
	case c.tag == tagID:
		p.identify(&c)
	case c.tag == tagIDSpace || c.tag == tagImport || c.tag == tagOWLAxioms:
		p.into.PassOver(c.line, "%s belongs in the header, before the first frame", c.name)
	case c.tag.isLogical() || current.entity == owl.None:
		p.postpone(&c)
	case c.tag == tagPropertyValue:
		if p.everything || current.kind == instanceFrame || p.mayKeepValue(&c) {
			p.postpone(&c)
		}
	default:
		p.annotate(&c)
	}
}

func isTagName(name []byte) bool {
	for _, b := range name {
		if !lexical.IsAlphanumeric(b) && b != '_' && b != '-' {
			return false
		}
	}
	return len(name) > 0
}

// strayLine tells logic that lacks its colon from the wrapped text of a definition, which does no harm.
func (p *parser) strayLine(line []byte, number int) {
	name, rest := cutWord(line)
	if t := tags[string(name)]; !t.isLogical() || p.frames[len(p.frames)-1].kind == unknownFrame {
		return
	}
	first, rest := cutWord(rest)
	second, rest := cutWord(rest)
	if (atEnd(rest) || rest[0] == '{') && !bytes.ContainsRune(first, '"') && !bytes.ContainsRune(second, '"') {
		p.fail(diag.Errorf(number, "expected a colon after %s", name))
	}
}

func (p *parser) openFrame(line []byte, number int) {
	name, kind := frameName(line), unknownFrame
	for known := termFrame; known < unknownFrame; known++ {
		if bytes.EqualFold(name, []byte(frameNames[known])) {
			kind = known
		} else if name == nil && isBrokenFrameLine(line, frameNames[known]) {
			p.fail(diag.Errorf(number, "expected [%s] alone on its line, found %.60q", frameNames[known], line))
		}
	}
	if name == nil {
		return
	}
	p.closeFrame()
	if kind == unknownFrame {
		p.into.PassOver(number, "a [%.60s] frame has no meaning in OBO", name)
	}
	p.frames = append(mem.Reserve(p.frames, 1), frame{kind: kind, line: int32(number)})
}

func isBrokenFrameLine(line []byte, name string) bool {
	rest, found := bytes.CutPrefix(line[1:], []byte(name))
	return found && (len(rest) == 0 || rest[0] == ']')
}

// identify reads the id of a frame.
func (p *parser) identify(c *clause) {
	if c.frame.hasID {
		p.fail(diag.Errorf(c.line, "this is the second id of the frame that starts at line %d", c.frame.line).
			WithHint("a line such as [Term] may be missing above it"))
	}
	c.frame.hasID = true
	switch {
	case !p.readIdentifiers(c, 1, 1, "one identifier"):
	case c.frame.kind == typedefFrame:
		p.postpone(c)
	default:
		p.declare(c, p.entity(entityKinds[c.frame.kind], p.words[0]), p.words[0])
	}
}

func (p *parser) declare(c *clause, entity owl.Term, id []byte) {
	c.frame.entity = entity
	if p.everything {
		p.into.Add(p.into.Make(owl.Declaration, entity), c.line)
		p.assert(c, p.property("id"), p.text(id))
	}
}

func (p *parser) closeFrame() {
	switch last := p.frames[len(p.frames)-1]; {
	case last.kind == headerFrame:
		p.readHeader()
	case last.kind != unknownFrame && !last.hasID:
		p.fail(diag.Errorf(int(last.line), "the [%s] frame has no id", frameNames[last.kind]))
	}
}

func (p *parser) translateBacklog() {
	p.backlog.linkOperands(p.frames)
	for i := 0; i < len(p.backlog.entries) && p.err == nil; i++ {
		switch c := p.recall(i); {
		case c.frame.kind == headerFrame:
			p.annotateOntology(&c)
		case c.tag == tagID:
		case c.tag == tagPropertyValue:
			p.propertyValue(&c)
		case !c.tag.isLogical():
			p.annotate(&c)
		case c.frame.kind == termFrame:
			p.classAxiom(&c, i)
		case c.frame.kind == typedefFrame:
			p.propertyAxiom(&c)
		default:
			p.individualAxiom(&c)
		}
	}
	if p.err == nil {
		p.assignDefaultNamespace()
	}
}

func (p *parser) fail(err error) {
	if p.err == nil {
		p.err = err
	}
}
