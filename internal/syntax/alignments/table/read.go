// Package table reads and writes alignments as plain tables: TSV and CSV, Bio-ML's TSV and LogMap's text.
package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/curie"
	"github.com/coalign/coalign/internal/syntax/tsv"
)

const hint = "expected the Alignment format, SSSOM, or a table with the columns source, target, relation and confidence"

// HasHeader reports whether text starts as a table does that names its columns.
func HasHeader(text string) bool {
	_, _, found := tsv.Find(text, isHeader)
	return found
}

// Read reads a table, and says what separates its cells. The records are slices of text.
func Read(text string, overrides []record.Override, prefixes curie.Map) (*record.Set, tsv.Separator, error) {
	r := reader{text: text, columns: layout{0, 1, 2, 3}, modifier: -1, readings: record.NewReadings(overrides, prefixes)}
	var start int
	mayNameKeys := !HasHeader(text)
	start, r.separator, _ = tsv.Find(text, func(cells []string) bool {
		return isHeader(cells) || r.isBareRow(cells) || mayNameKeys && namesKeys(cells)
	})
	// Only a header shows that the lines above are a title, and not rows gone wrong.
	for first := range r.separator.Rows(text, start) {
		if mayNameKeys && namesKeys(first.Cells) && !r.isBareRow(first.Cells) {
			r.keys = slices.Clone(first.Cells[:2])
			r.cannotRewrite("its first two columns would be renamed")
		} else if !isHeader(first.Cells) {
			start = 0
		}
		break
	}
	r.set.Reserve(text)
	r.set.Readings = r.readings
	if r.separator != tsv.Tab && r.separator != tsv.Comma {
		r.cannotRewrite("its separator, the " + separatorNames[r.separator] + ", would change")
	} else if strings.TrimSpace(text[:start]) != "" {
		r.cannotRewrite("the lines above its header would be lost")
	}
	r.confidences.DecimalComma = r.separator == tsv.Semicolon
	for row := range r.separator.Rows(text, start) {
		if err := r.row(row); err != nil {
			return nil, 0, err
		}
	}
	if r.header == nil && len(r.set.Records) == 0 {
		return nil, 0, diag.Errorf(0, "the file has only comments and empty cells").WithHint(hint)
	}
	r.unknown.Warn(&r.set.Warnings)
	return &r.set, r.separator, r.confidences.Err()
}

type reader struct {
	text         string
	keys         []string // what the header calls the source and the target, if it names them after keys
	set          record.Set
	separator    tsv.Separator
	readings     *record.Readings
	confidences  record.Confidences
	header       []string // nil if there is none
	columns      layout
	modifier     int // the place of predicate_modifier, or -1
	unknown      record.UnknownColumns
	width        int // how many columns have been sorted into known and unknown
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
		copy(row.Cells, columnNames[:2])
		return r.readHeader(row)
	}
	if r.mayBeHeader(row) && isHeader(row.Cells) {
		return r.readHeader(row)
	}
	if r.isComment(row) {
		r.cannotRewrite("its comment lines would be lost")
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
	confidence, err := r.confidences.Parse(cell(confidenceColumn), row.Line)
	if err != nil {
		return err
	}
	if filled := r.filledColumns(row); r.fewestFilled == 0 || filled < r.fewestFilled {
		r.fewestFilled = filled
	}
	said := record.Record{
		Source: unescapeEntity(cell(sourceColumn)), Target: unescapeEntity(cell(targetColumn)),
		Relation: r.readings.Of(cell(relationColumn)), Confidence: confidence, Negated: negated, Line: row.Line,
	}
	r.set.StateKindsBy(&said, cell(relationColumn))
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
	isIdentifier := r.header != nil && r.text[row.Start] == '"' && !isCommentedIRI(row.Cells[0]) &&
		r.readings.Find(row.Cell(r.columns[relationColumn])) != ""
	return slices.Contains(r.columns[:], 0) && !isIdentifier
}

func isCommentedIRI(cell string) bool {
	return strings.HasPrefix(cell, "#") && curie.HasScheme(strings.TrimLeft(cell, "# <"))
}

func (r *reader) readHeader(row tsv.Row) (err error) {
	r.header, r.fewestFilled = slices.Clone(row.Cells), 0
	names := fold(row.Cells)
	r.modifier = slices.Index(names, "predicatemodifier")
	r.columns, err = layoutOf(row)
	for place, name := range names {
		if name != "" && !slices.Contains(r.columns[:], place) {
			r.cannotRewrite(fmt.Sprintf("its column %.40q would be lost", row.Cells[place]))
		}
	}
	for column, place := range r.columns {
		if name := row.Cell(place); name != "" && tsv.Fold(name) != columnNames[column] {
			r.cannotRewrite(fmt.Sprintf("its column %.40q would be renamed", name))
		}
	}
	r.unknown.Warn(&r.set.Warnings)
	r.unknown, r.width = record.UnknownColumns{}, 0
	return err
}

// cannotRewrite notes the first thing in the file that Write would not give back.
func (r *reader) cannotRewrite(reason string) {
	r.set.Irreplaceable = cmp.Or(r.set.Irreplaceable, reason)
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
	case len(row.Cells) == 1:
		return diag.Errorf(row.Line, "no %s in %.60q", separatorNames[r.separator], row.Cells[0]).WithHint(hint)
	case isFirst && !r.isBareRow(row.Cells):
		return diag.Errorf(row.Line, "%.40q and %.40q are neither IRIs nor a known header", row.Cells[0], row.Cells[1]).WithHint(hint)
	case relationIsNumber:
		return diag.Errorf(row.Line, "the relation %.40q is a number", relation).
			WithHint("put the relation third and the confidence fourth, or name the columns in a header")
	case r.separator == tsv.Comma && r.overflows(row):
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
		source, rest, _ := strings.Cut(line, string(rune(r.separator)))
		if strings.Contains(rest, "://") && strings.Contains(source, "://") {
			return true
		}
	}
	return false
}

// checkOtherColumns looks for a missing column under a name that is not known. To ignore it would be to read every
// relation as "=", or every confidence as 1.
func (r *reader) checkOtherColumns(row tsv.Row) error {
	lacksRelation, lacksConfidence := r.columns[relationColumn] < 0, r.columns[confidenceColumn] < 0
	for place, cell := range row.Cells {
		if cell == "" || place == r.modifier || slices.Contains(r.columns[:], place) {
			continue
		}
		r.cannotRewrite("its further columns would be lost")
		if !lacksRelation && !lacksConfidence {
			break
		}
		name := tsv.Row{Cells: r.header}.Cell(place)
		number, isNumber := record.ParseNumber(cell)
		switch {
		case lacksRelation && (r.readings.Find(cell) != "" || strings.HasPrefix(cell, "skos:")):
			return errUnknownColumn(row.Line, name, cell, relationColumn)
		case lacksConfidence && isNumber && 0 < number && number < 1:
			return errUnknownColumn(row.Line, name, cell, confidenceColumn)
		}
	}
	for ; r.width < len(row.Cells); r.width++ {
		name := tsv.Row{Cells: r.header}.Cell(r.width)
		if r.width != r.modifier && !slices.Contains(r.columns[:], r.width) && !isHarmless(r.width, tsv.Fold(name)) {
			r.unknown.Watch(r.width, cmp.Or(name, fmt.Sprint("no. ", r.width+1)))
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

func errUnknownColumn(line int, name, cell string, column int) error {
	return diag.Errorf(line, "the column %.40q holds %.40q, and none is named %q", name, cell, columnNames[column]).
		WithHint("give it that name, or add an empty column of that name")
}

func unescapeEntity(cell string) string {
	if strings.HasPrefix(cell, "<") && strings.HasSuffix(cell, ">") {
		return cell[1 : len(cell)-1]
	}
	return cell
}
