// Package table reads and writes alignments as plain tables, among them Bio-ML's TSV and LogMap's text.
package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/curie"
	"github.com/coalign/coalign/internal/syntax/tables"
	"github.com/coalign/coalign/internal/syntax/tsv"
)

const hint = "expected the Alignment format, SSSOM, or a table with the columns source, target, relation and confidence"

// HasHeader reports whether text starts as a table does that names its columns.
func HasHeader(text string) bool {
	_, _, found := tsv.Find(text, isHeader)
	return found
}

// Read reads a table. The records are slices of it.
func Read(t *tables.Table, overrides []record.Override, prefixes curie.Map) (*record.Set, error) {
	r := reader{document: &document{Table: t, prefixes: prefixes}, readings: record.NewReadings(overrides, prefixes)}
	r.startSection(&section{columns: layout{0, 1, 2, 3}, modifier: -1})
	_, hasHeader := t.Find(isHeader)
	mayNameKeys := !hasHeader
	start, _ := t.Find(func(cells []string) bool {
		return isHeader(cells) || r.isBareRow(cells) || mayNameKeys && namesKeys(cells)
	})
	// Only a header shows that the lines above are a title, and not rows gone wrong.
	for first := range t.Rows(start) {
		if mayNameKeys && namesKeys(first.Cells) && !r.isBareRow(first.Cells) {
			r.keys = slices.Clone(first.Cells[:2])
		} else if !isHeader(first.Cells) {
			start = 0
		}
		break
	}
	for row := range t.Rows(0) {
		if row.Start >= start {
			break
		} else if !strings.HasPrefix(row.Cell(0), "sep=") {
			r.set.FirstRemark = cmp.Or(r.set.FirstRemark, row.Line)
		}
	}
	r.set.Reserve(t.Text)
	r.set.Readings, r.set.Header = r.readings, r.document
	r.confidences.DecimalComma = r.Separator == tsv.Semicolon
	for row := range t.Rows(start) {
		if err := r.row(row); err != nil {
			return nil, err
		}
	}
	if r.header == nil && len(r.set.Records) == 0 {
		return nil, diag.Errorf(0, "the file has only comments and empty cells").WithHint(hint)
	}
	if err := r.endSection(); err != nil {
		return nil, err
	}
	r.confidences.Warn(&r.set.Warnings)
	return &r.set, r.confidences.Err()
}

type reader struct {
	*document
	*section              // the latest
	keys         []string // what the header calls the source and the target, if it names them after keys
	set          record.Set
	readings     *record.Readings
	confidences  record.Confidences
	unknown      record.UnknownColumns
	contents     []content // of each column that has been sorted into known and unknown
	relations    relations
	fewestFilled int // the fewest columns that a row has used, which tells a short last row from a cut one
}

// isBareRow reports whether cells are a correspondence even without a header to say so.
func (r *reader) isBareRow(cells []string) bool {
	if len(cells) < 2 || strings.HasPrefix(cells[0], "#") {
		return false
	}
	return curie.HasScheme(unescapeEntity(cells[0])) && curie.HasScheme(unescapeEntity(cells[1])) ||
		len(cells) > 2 && r.readings.Find(cells[2]) != ""
}

func (r *reader) row(row tsv.Row) error {
	cell := func(column int) string { return row.Cell(r.columns[column]) }
	if r.keys != nil && row.Cell(0) == r.keys[0] && row.Cell(1) == r.keys[1] {
		return r.readHeader(row, slices.Concat(columnNames[:2], row.Cells[2:]))
	}
	if r.mayBeHeader(row) && isHeader(row.Cells) {
		return r.readHeader(row, row.Cells)
	}
	if r.isComment(row) {
		r.set.FirstRemark = cmp.Or(r.set.FirstRemark, row.Line)
		return nil
	}
	if (cell(sourceColumn) == "") != (cell(targetColumn) == "") && slices.ContainsFunc(row.Cells, record.SaysNoMatch) {
		r.set.Warnings.Add("rows that say that a term has no match, which only a repair in place keeps", row.Line, "")
		return nil
	}
	if err := r.checkShape(row); err != nil {
		return err
	}
	if err := r.checkOtherColumns(row); err != nil {
		return err
	}
	negated, err := record.ParseModifier(row.Cell(r.modifier), row.Line)
	if err != nil {
		return err
	}
	confidence, err := r.confidences.ParseOf(negated, cell(confidenceColumn), row.Line)
	if err != nil {
		return err
	}
	if filled := r.filledColumns(row); r.fewestFilled == 0 || filled < r.fewestFilled {
		r.fewestFilled = filled
	}
	origin := &origin{span: span{row.Start, row.End}, section: r.section, confidence: confidence}
	r.rows, r.width = append(r.rows, origin), max(r.width, filledWidth(row.Cells))
	said := record.Record{
		Source: unescapeEntity(cell(sourceColumn)), Target: unescapeEntity(cell(targetColumn)),
		Confidence: confidence, Negated: negated, Line: row.Line, Origin: origin,
	}
	r.relate(&said, cell(relationColumn))
	return r.set.Add(said)
}

// isComment allows that "#" is text in a first column of labels or notes, and in a quoted identifier of a whole row.
func (r *reader) isComment(row tsv.Row) bool {
	switch {
	case !strings.HasPrefix(row.Cells[0], "#"):
		return false
	case row.Cell(r.columns[sourceColumn]) == "" || row.Cell(r.columns[targetColumn]) == "":
		return true
	}
	isIdentifier := r.header != nil && (!r.IsText() || r.Text[row.Start] == '"') && !isCommentedIRI(row.Cells[0]) &&
		r.readings.Find(row.Cell(r.columns[relationColumn])) != ""
	return slices.Contains(r.columns[:], 0) && !isIdentifier
}

func isCommentedIRI(cell string) bool {
	return strings.HasPrefix(cell, "#") && curie.HasScheme(strings.TrimLeft(cell, "# <"))
}

// readHeader goes by the given names, which are the row's own unless those are of keys.
func (r *reader) readHeader(row tsv.Row, names []string) error {
	if err := r.endSection(); err != nil {
		return err
	}
	columns, err := layoutOf(tsv.Row{Cells: names, Line: row.Line})
	r.startSection(&section{
		header: slices.Clone(row.Cells), heading: span{row.Start, row.End}, width: filledWidth(row.Cells),
		columns: columns, modifier: slices.Index(fold(names), "predicatemodifier"),
	})
	return err
}

func (r *reader) startSection(s *section) {
	s.table, r.section, r.sections = r.document, s, append(r.sections, s)
	r.unknown, r.contents, r.fewestFilled, r.relations = record.UnknownColumns{}, nil, 0, relations{}
}

func (r *reader) endSection() error {
	r.unknown.Warn(&r.set.Warnings)
	err := r.settleRelations()
	for place := range r.width {
		isFilled := place < len(r.contents) && r.contents[place].filled > 0
		if r.isFurther(place) && (isFilled || r.name(place) != "") {
			r.further = append(r.further, r.describe(place))
		}
	}
	return err
}

// mayBeHeader allows for a header that comes again, where files were joined. Where identifiers are plain words,
// such as "left" and "right", only the same header may.
func (r *reader) mayBeHeader(row tsv.Row) bool {
	if count := len(r.set.Records); r.header == nil || count > 0 && strings.Contains(r.set.Records[count-1].Source, ":") {
		return !strings.Contains(row.Cell(r.columns[sourceColumn]), ":")
	}
	return slices.EqualFunc(row.Cells, r.header, strings.EqualFold)
}

func (r *reader) filledColumns(row tsv.Row) (count int) {
	for _, place := range r.columns {
		if row.Cell(place) != "" {
			count++
		}
	}
	return count
}

// checkShape refuses a row that would parse, but not as its writer meant it.
func (r *reader) checkShape(row tsv.Row) error {
	relation := row.Cell(r.columns[relationColumn])
	_, relationIsNumber := record.ParseNumber(relation)
	isFirst := r.header == nil && len(r.set.Records) == 0
	switch {
	case !row.Terminated && r.filledColumns(row) < r.fewestFilled:
		return diag.Errorf(row.Line, "the file ends in the middle of a row").
			WithHint("it may have been cut short; if not, end it with a line break")
	case len(row.Cells) == 1 && r.IsText():
		return diag.Errorf(row.Line, "no %s in %.60q", separatorNames[r.Separator], row.Cells[0]).WithHint(hint)
	case isFirst && !r.isBareRow(row.Cells):
		return diag.Errorf(row.Line, "%.40q and %.40q are neither IRIs nor a known header", row.Cell(0), row.Cell(1)).WithHint(hint)
	case relationIsNumber:
		return diag.Errorf(row.Line, "the relation %.40q is a number", relation).
			WithHint("put the relation third and the confidence fourth, or name the columns in a header")
	case r.Separator == tsv.Comma && r.overflows(row):
		return diag.Errorf(row.Line, "the row has more cells than the table has columns").
			WithHint("put quotes around a cell that holds a comma, and write numbers with a decimal point")
	case row.Multiline && slices.ContainsFunc(row.Cells, r.holdsRows):
		return diag.Errorf(row.Line, "a quote opens here and encloses the rows below").WithHint("close it or remove it")
	}
	return nil
}

var separatorNames = map[tsv.Separator]string{tsv.Tab: "tab", tsv.Bar: `"|"`, tsv.Semicolon: "semicolon", tsv.Comma: "comma"}

func (r *reader) overflows(row tsv.Row) bool {
	extra := row.Beyond(max(len(r.header), slices.Max(r.columns[:])+1))
	_, isNumber := record.ParseNumber(extra)
	return isNumber || extra != "" && r.header != nil
}

// holdsRows reports whether a cell has a line that starts with two IRIs, as when stray quotes in two rows pair up.
func (r *reader) holdsRows(cell string) bool {
	for _, line := range tsv.Lines(cell) {
		source, rest, _ := strings.Cut(line, string(rune(r.Separator)))
		if strings.Contains(rest, "://") && strings.Contains(source, "://") {
			return true
		}
	}
	return false
}

// checkOtherColumns looks for a missing column under a name that is not known. To ignore it would be to read every
// relation as "=", or every confidence as 1.
func (r *reader) checkOtherColumns(row tsv.Row) error {
	lacksConfidence := r.columns[confidenceColumn] < 0
	for place := len(r.contents); place < len(row.Cells); place++ {
		r.contents = append(r.contents, content{})
		if r.isFurther(place) && !isHarmless(place, tsv.Fold(r.name(place))) {
			r.unknown.Watch(place, cmp.Or(r.name(place), fmt.Sprint("no. ", place+1)))
		}
	}
	for place, cell := range row.Cells {
		if cell == "" || !r.isFurther(place) {
			continue
		}
		r.contents[place].add(cell, row.Line, r.readings)
		if !lacksConfidence {
			continue
		}
		if number, isNumber := record.ParseNumber(cell); isNumber && 0 < number && number < 1 {
			return diag.Errorf(row.Line, `the column %.40q holds %.40q, and none is named "confidence"`, r.name(place), cell).
				WithHint("give it that name, or add an empty column of that name")
		}
	}
	r.unknown.HasModifier, r.unknown.HasConfidence = r.modifier >= 0, !lacksConfidence
	return r.unknown.Check(row.Cells, row.Line)
}

// isHarmless reports whether a column numbers the rows or holds labels, which may be any word.
func isHarmless(place int, name string) bool {
	return place == 0 && slices.Contains([]string{"", "no", "id", "index", "row"}, name) ||
		strings.Contains(name, "label") || strings.HasSuffix(name, "name")
}

func unescapeEntity(cell string) string {
	if strings.HasPrefix(cell, "<") && strings.HasSuffix(cell, ">") {
		return cell[1 : len(cell)-1]
	}
	return cell
}
