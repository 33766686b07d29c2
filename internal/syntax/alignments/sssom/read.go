package sssom

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/curie"
	"github.com/coalign/coalign/internal/syntax/tsv"
)

// Detect reports whether text starts as SSSOM does. Its metadata may be longer than text.
func Detect(text string) bool {
	_, _, found := tsv.Find(text, isHeader)
	return found || strings.Contains(text, "curie_map:") && embeddedMetadata(leadingComments(text), tsv.Tab).has(curieMap)
}

func leadingComments(text string) string {
	for start, line := range tsv.Lines(text) {
		if line != "" && !tsv.IsComment(line) {
			return text[:start]
		}
	}
	return text
}

func isHeader(cells []string) bool {
	has := func(names ...string) bool {
		return slices.ContainsFunc(cells, func(cell string) bool { return slices.Contains(names, tsv.Fold(cell)) })
	}
	return !strings.Contains(cells[0], ":") && has("subjectid", "subjectlabel") && has("objectid", "objectlabel") &&
		has("predicateid", "predicatemodifier", "mappingjustification")
}

// External returns the name and the text of a file's external metadata. The name is empty if there is none.
type External func() (name, text string, err error)

// Read reads a mapping set. It calls external, which is nil for a stream, only if the file has no curie_map of its own.
// The given prefixes take the place of the file's.
func Read(text string, external External, overrides []record.Override, prefixes curie.Map) (*record.Set, error) {
	start, separator, found := tsv.Find(text, isHeader)
	if !found {
		return nil, diag.Errorf(0, "the file has SSSOM metadata, but no header row with subject_id, predicate_id and object_id").
			WithHint("check those names, and that the file is whole")
	}
	r := reader{given: prefixes}
	return r.read(text, start, separator, external, overrides)
}

// read takes the offset of the header.
func (r *reader) read(text string, start int, separator tsv.Separator, external External, overrides []record.Override) (*record.Set, error) {
	d := &document{text: text, separator: separator, metadata: embeddedMetadata(text[:start], separator)}
	if r.lines == nil {
		d.embedded, r.set.FirstRemark = d.metadata, d.metadata.firstRemark()
	}
	r.document, r.set.Header, r.undeclared = d, d, map[string]bool{}
	r.set.Reserve(text)
	r.confidences.DecimalComma = separator == tsv.Semicolon
	for row := range separator.Rows(text, start) {
		if r.lines != nil {
			row.Line = r.lines[min(len(d.rows)+min(row.Start-start, 1), len(r.lines)-1)]
		}
		var err error
		if row.Start == start {
			err = r.start(row, external, overrides)
		} else {
			err = r.row(row)
		}
		if err != nil {
			return nil, err
		}
	}
	if r.firstIncomplete > 0 && len(r.set.Records) == 0 {
		return nil, diag.Errorf(r.firstIncomplete, "no row has all of subject_id, predicate_id and object_id").
			WithHint("check that the rows have the columns and the separator of the header")
	}
	if separator != tsv.Tab {
		r.set.Irreplaceable = "its separator would change to the tab"
	}
	if r.unexpanded && !d.metadata.has(curieMap) {
		r.set.MissingPrefixes = "the file has no curie_map, and there is none in a .sssom.yml beside it"
		if r.lines != nil {
			r.set.MissingPrefixes = "the file declares no prefixes"
		} else if external == nil {
			r.set.MissingPrefixes = "the file has no curie_map, and a stream has no .sssom.yml beside it; give the file's path, or embed the metadata"
		}
	}
	r.unknown.Warn(&r.set.Warnings)
	d.undeclared = slices.Collect(maps.Keys(r.undeclared))
	r.confidences.Warn(&r.set.Warnings)
	return &r.set, r.confidences.Err()
}

type reader struct {
	*document
	set             record.Set
	given           curie.Map
	lines           []int // of the header and the rows, if the text is a translation of another form
	isSkimming      bool  // it only finds the rows
	readings        *record.Readings
	confidences     record.Confidences
	assessor        assessor
	unknown         record.UnknownColumns
	undeclared      map[string]bool
	unexpanded      bool // some identifier was left as it is
	firstIncomplete int  // a line
	fewestCells     int  // tells a short last row from a cut one

	subject, object                                                  side
	predicate, modifier, justification, matchType, confidence, other int
}

// side holds the columns about the subject or the object.
type side struct {
	id, kind    int
	defaultKind string
}

func (r *reader) start(header tsv.Row, external External, overrides []record.Override) error {
	r.header, r.columns = span{header.Start, header.End}, slices.Clone(header.Cells)
	r.lineBreak = cmp.Or(tsv.LineBreak(r.text[header.End:]), "\n")
	if err := r.readPrefixes(external); err != nil {
		return err
	}
	r.prefixes = record.Overridden(r.prefixes, r.given)
	r.define(r.metadata.extensions()...)
	r.readings = record.NewReadings(overrides, r.prefixes)
	r.set.Readings = r.readings
	r.set.SourceOntology, r.set.TargetOntology = r.ontology("subject_source"), r.ontology("object_source")
	r.subject = side{r.column(subjectID), r.column("subject_type"), r.metadata.text("subject_type")}
	r.object = side{r.column(objectID), r.column("object_type"), r.metadata.text("object_type")}
	r.predicate, r.modifier = r.column(predicateID), r.column(modifier)
	r.justification, r.matchType = r.column(justification), r.column(matchType)
	r.confidence, r.other = r.column(confidence), r.column(other)
	r.assessor = r.newAssessor()
	r.unknown.HasModifier, r.unknown.HasConfidence = r.modifier >= 0, r.confidence >= 0
	for place, name := range r.columns {
		if _, isDefined := r.known[name]; !isDefined && !isStandard(name) && (name != "" || place > 0) { // an unnamed first column numbers the rows
			r.unknown.Watch(place, name)
		}
	}
	if r.predicate < 0 {
		return diag.Errorf(header.Line, "the SSSOM header has no predicate_id").WithHint("add that column, with skos:exactMatch for equivalences")
	}
	for _, place := range []int{r.subject.id, r.object.id, r.predicate, r.modifier, r.confidence, r.column(agreement)} {
		isSame := func(name string) bool { return tsv.Fold(name) == tsv.Fold(r.columns[place]) }
		if place >= 0 && slices.ContainsFunc(r.columns[place+1:], isSame) {
			return diag.Errorf(header.Line, "two columns are named %q", r.columns[place]).WithHint("rename one")
		}
	}
	return nil
}

func (r *reader) readPrefixes(external External) (err error) {
	if external != nil && !r.metadata.has(curieMap) {
		name, text, err := external()
		if err != nil {
			return err
		}
		r.set.MetadataFile = name
		outer := externalMetadata(text, r.lineBreak)
		if _, err := outer.prefixes(); err != nil {
			return diag.InFile(name, err)
		}
		// Any other YAML file of the same name is no business of ours.
		if outer.has(curieMap) || outer.has("mapping_set_id") {
			r.metadata = r.metadata.withSlotsOf(outer, r.lineBreak)
		}
	}
	if r.prefixes, err = r.metadata.prefixes(); err != nil {
		return err
	}
	for _, prefix := range slices.Sorted(maps.Keys(curie.BuiltIn)) {
		if namespace, declared := r.prefixes[prefix]; declared && namespace != curie.BuiltIn[prefix] {
			r.set.Warnings.Add("built-in prefixes that curie_map tries to change, which keep their meaning", 0, prefix)
		}
	}
	return nil
}

func (r *reader) ontology(slot string) string {
	if iri, declared := r.prefixes.Expand(r.metadata.text(slot)); declared || strings.Contains(iri, "://") {
		return iri
	}
	return ""
}

func (r *reader) row(cells tsv.Row) error {
	predicate := cells.Cell(r.predicate)
	// In a first column of labels or notes, "#" is text. A header comes again where files were joined.
	isComment := strings.HasPrefix(cells.Cells[0], "#") && (r.subject.id == 0 || r.object.id == 0 || r.predicate == 0 || !curie.HasScheme(predicate))
	if r.lines == nil && (isComment || slices.Equal(cells.Cells, r.columns)) {
		if isComment {
			r.set.FirstRemark = cmp.Or(r.set.FirstRemark, cells.Line)
		}
		return nil
	}
	if err := cmp.Or(r.checkShape(cells), r.unknown.Check(cells.Cells, cells.Line)); err != nil {
		return err
	}
	if !cells.Terminated && len(cells.Cells)-1 == r.confidence {
		r.set.Warnings.Add("last rows that end in their confidence without a line break, and so may have been cut short", cells.Line, cells.Cell(r.confidence))
	}
	origin := &row{span: span{cells.Start, cells.End}, document: r.document, index: len(r.rows)}
	if r.rows = append(r.rows, origin); r.isSkimming {
		return nil
	}
	if r.subject.isLiteral(cells) || r.object.isLiteral(cells) {
		r.set.Warnings.Add("rows that map a literal, which only SSSOM output keeps", cells.Line, "")
		return nil
	}
	if cells.Cell(r.subject.id) == "" || predicate == "" || cells.Cell(r.object.id) == "" {
		r.firstIncomplete = cmp.Or(r.firstIncomplete, cells.Line)
		r.set.Warnings.Add("rows that lack a subject, predicate or object, which only SSSOM output keeps", cells.Line, "")
		return nil
	}
	said := record.Record{
		Source: r.entity(cells.Cell(r.subject.id), cells.Line), Target: r.entity(cells.Cell(r.object.id), cells.Line),
		Relation: r.relation(predicate), Line: cells.Line, Origin: origin,
		Justification: r.justificationOf(cells),
	}
	if said.Source == NoTerm || said.Target == NoTerm {
		r.set.Warnings.Add("rows that say sssom:NoTermFound, which only SSSOM output keeps", cells.Line, "")
		return nil
	}
	var err error
	if said.Negated, err = record.ParseModifier(cells.Cell(r.modifier), cells.Line); err != nil {
		return err
	}
	if said.Confidence, err = r.confidences.ParseOf(said.Negated, r.confidenceOf(cells), cells.Line); err != nil {
		return err
	}
	origin.said = said
	r.assess(cells)
	r.set.StateKind(said.Source, r.subject.entityKind(cells))
	r.set.StateKind(said.Target, r.object.entityKind(cells))
	r.set.StateKindsBy(&said, predicate)
	return r.set.Add(said)
}

var entityKinds = map[string]owl.Kind{
	"owl object property": owl.ObjectProperty, "owl data property": owl.DataProperty, "owl named individual": owl.NamedIndividual, "skos concept": record.Concept,
}

func (s side) entityKind(cells tsv.Row) owl.Kind {
	return entityKinds[strings.ToLower(cmp.Or(cells.Cell(s.kind), s.defaultKind))]
}

func (s side) isLiteral(cells tsv.Row) bool {
	return isLiteral(cmp.Or(cells.Cell(s.kind), s.defaultKind))
}

func isLiteral(kind string) bool {
	return strings.EqualFold(kind, "rdfs literal") || strings.EqualFold(kind, "rdfs:Literal")
}

// checkShape refuses a row that would parse, but not as its writer meant it.
func (r *reader) checkShape(cells tsv.Row) error {
	holdsRow := func(cell string) bool {
		return strings.Count(cell, string(rune(r.separator))) >= len(r.columns)-1
	}
	switch {
	case !cells.Terminated && len(cells.Cells) < min(r.fewestCells, len(r.columns)):
		return diag.Errorf(cells.Line, "the file ends in the middle of a row").
			WithHint("it may have been cut short; if not, end it with a line break")
	case cells.Beyond(len(r.columns)) != "":
		return diag.Errorf(cells.Line, "the row has more cells than the header has columns").
			WithHint("put quotes around a cell that holds %q", rune(r.separator))
	case cells.Multiline && r.lines == nil && !r.isSkimming && slices.ContainsFunc(cells.Cells, holdsRow):
		return diag.Errorf(cells.Line, "a quote opens here and encloses the rows below").WithHint("close it or remove it")
	}
	if r.fewestCells == 0 || len(cells.Cells) < r.fewestCells {
		r.fewestCells = len(cells.Cells)
	}
	return nil
}

func (r *reader) entity(id string, line int) string {
	iri, declared := r.prefixes.Expand(id)
	if declared {
		return record.PlainText(iri)
	}
	if strings.Contains(id, "://") || strings.HasPrefix(id, "urn:") {
		return strings.TrimSuffix(strings.TrimPrefix(id, "<"), ">")
	}
	prefix, _, _ := strings.Cut(id, ":")
	r.undeclared[prefix] = true
	iri, guessed := curie.Guess(id)
	if guessed {
		r.set.Warnings.Add("identifiers whose prefix is not in curie_map, read as OBO PURLs", line, id)
	} else {
		r.unexpanded = true
		r.set.Warnings.Add("identifiers whose prefix is not in curie_map, left as they are", line, id)
	}
	return iri
}

func (r *reader) relation(predicate string) string {
	if prefix, local, _ := strings.Cut(predicate, ":"); r.prefixes[prefix] == record.TextNamespace {
		predicate = record.PlainText(record.TextNamespace + local)
	}
	return r.readings.Of(predicate)
}

func (r *reader) confidenceOf(cells tsv.Row) string {
	if text := cells.Cell(r.confidence); text != "" {
		return text
	}
	for pair := range strings.SplitSeq(cells.Cell(r.other), "|") {
		if text, ok := strings.CutPrefix(pair, rawConfidence); ok {
			return text
		}
	}
	return ""
}

func (r *reader) justificationOf(cells tsv.Row) string {
	text := cmp.Or(cells.Cell(r.justification), cells.Cell(r.matchType))
	if strings.HasPrefix(text, "semapv:") || text == "" {
		return text
	}
	if name, ok := matchTypes[strings.TrimPrefix(text, "SSSOMC:")]; ok {
		return "semapv:" + name
	}
	iri, declared := r.prefixes.Expand(text)
	if name, ok := strings.CutPrefix(iri, curie.SEMAPV); ok {
		return "semapv:" + name
	}
	if declared || strings.Contains(iri, "://") {
		return iri
	}
	return ""
}

var matchTypes = map[string]string{
	"Lexical": "LexicalMatching", "Logical": "LogicalReasoning", "HumanCurated": "ManualMappingCuration",
	"Complex": "CompositeMatching", "SemanticSimilarity": "SemanticSimilarityThresholdMatching", "Unspecified": "UnspecifiedMatching",
}
