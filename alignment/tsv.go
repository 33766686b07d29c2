package alignment

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/tsv"
)

const (
	sourceColumn = iota
	targetColumn
	relationColumn
	confidenceColumn
)

var columnNames = [...]string{"source", "target", "relation", "confidence"}

// layout holds the place in a row of each column above, or -1.
type layout [len(columnNames)]int

const tsvHint = "expected the Alignment format, or the tab-separated columns source, target, relation and confidence"

func (a *Alignment) writeTSV(w *bufio.Writer) error {
	header := strings.Join(columnNames[:], "\t")
	commented := slices.ContainsFunc(a.Correspondences, func(c Correspondence) bool { return c.Comment != "" })
	if commented {
		header += "\tcomment"
	}
	fmt.Fprintln(w, header)
	for _, c := range a.Correspondences {
		row := append(w.AvailableBuffer(), escapeEntity(c.Source)...)
		for _, cell := range [...]string{escapeEntity(c.Target), tsv.Escape(string(c.Relation)), formatConfidence(c.Confidence)} {
			row = append(append(row, '\t'), cell...)
		}
		if commented {
			row = append(append(row, '\t'), tsv.Escape(c.Comment)...)
		}
		_, _ = w.Write(append(row, '\n')) // Flush reports any error
	}
	return w.Flush()
}

// escapeEntity puts in angle brackets what would otherwise read as a comment, or lose its own.
func escapeEntity(iri string) string {
	if iri[0] == '#' || iri[0] == '<' {
		iri = "<" + iri + ">"
	}
	return tsv.Escape(iri)
}

func unescapeEntity(cell string) string {
	if strings.HasPrefix(cell, "<") && strings.HasSuffix(cell, ">") {
		return cell[1 : len(cell)-1]
	}
	return cell
}

func readTSV(r io.Reader) (*Alignment, error) {
	// The correspondences are slices of this one string, so a row costs no allocation.
	var text strings.Builder
	if _, err := io.Copy(&text, r); err != nil {
		return nil, diag.Errorf(0, "cannot read the file: %v", err)
	}
	reader := tsvReader{columns: layout{0, 1, 2, 3}}
	for row := range tsv.Rows(text.String()) {
		if err := reader.row(row); err != nil {
			return nil, err
		}
	}
	if !reader.started {
		return nil, diag.Errorf(0, "the file has only comments and empty cells").WithHint(tsvHint)
	}
	return &Alignment{Format: TSV, Correspondences: reader.correspondences}, nil
}

type tsvReader struct {
	columns         layout
	started         bool // a header or a correspondence has been read
	fewestFilled    int  // the fewest columns that a row has used, which tells a short last row from a cut one
	correspondences []Correspondence
}

func (r *tsvReader) row(row tsv.Row) error {
	// A header may come again, where files were joined.
	if isHeader(row) {
		r.started, r.fewestFilled = true, 0
		return r.header(row)
	}
	if strings.HasPrefix(row.Cells[0], "#") {
		return nil
	}
	if err := r.checkShape(row); err != nil {
		return err
	}
	cell := func(column int) string { return row.Cell(r.columns[column]) }
	spelled := fields{
		source: unescapeEntity(cell(sourceColumn)), target: unescapeEntity(cell(targetColumn)),
		relation: cell(relationColumn), confidence: cell(confidenceColumn),
		line: row.Line, confidenceLine: row.Line,
	}
	c, err := spelled.parse()
	r.started, r.correspondences = true, append(r.correspondences, c)
	if filled := r.filledColumns(row); r.fewestFilled == 0 || filled < r.fewestFilled {
		r.fewestFilled = filled
	}
	return err
}

func (r *tsvReader) filledColumns(row tsv.Row) (count int) {
	for _, place := range r.columns {
		if row.Cell(place) != "" {
			count++
		}
	}
	return count
}

// columnOf returns the column that a header's cell names, or -1.
func columnOf(cell string) int {
	cell = strings.TrimLeft(cell, "# ")
	return slices.IndexFunc(columnNames[:], func(name string) bool { return strings.EqualFold(name, cell) })
}

func isHeader(row tsv.Row) bool {
	has := func(column int) bool {
		return slices.ContainsFunc(row.Cells, func(cell string) bool { return columnOf(cell) == column })
	}
	return !strings.Contains(row.Cells[0], ":") && has(sourceColumn) && has(targetColumn)
}

func (r *tsvReader) header(row tsv.Row) error {
	for column, name := range columnNames {
		r.columns[column] = slices.IndexFunc(row.Cells, func(cell string) bool { return columnOf(cell) == column })
		switch inItsPlace := row.Cell(column); {
		case r.columns[column] >= 0 || columnOf(inItsPlace) >= 0:
		case inItsPlace == "":
			r.columns[column] = column
		default:
			// To ignore it might be to read every confidence as 1, or every relation as "=".
			return diag.Errorf(row.Line, "the header has %.40q where %q belongs", inItsPlace, name).
				WithHint("rename that column, or move it behind the first four")
		}
	}
	return nil
}

// checkShape refuses a row that would parse, but not as its writer meant it.
func (r *tsvReader) checkShape(row tsv.Row) error {
	relation := row.Cell(r.columns[relationColumn])
	switch {
	case !r.started && slices.Contains(row.Cells, "subject_id"):
		return diag.Errorf(row.Line, "this is SSSOM, which cannot be read yet").WithHint(tsvHint)
	case !row.Terminated && r.filledColumns(row) < r.fewestFilled:
		return diag.Errorf(row.Line, "the file ends in the middle of a row").
			WithHint("it may have been cut short; if not, end it with a line break")
	case len(row.Cells) == 1:
		return diag.Errorf(row.Line, "no tab in %.60q", row.Cells[0]).WithHint(tsvHint)
	case !r.started && !strings.Contains(row.Cells[0]+row.Cells[1], ":") && spellings[relation] == "":
		return diag.Errorf(row.Line, "%.40q and %.40q are neither IRIs nor a known header", row.Cells[0], row.Cells[1]).
			WithHint(tsvHint)
	case isNumber(relation):
		return diag.Errorf(row.Line, "the relation %.40q is a number", relation).
			WithHint("put the relation third and the confidence fourth, or name the columns in a header")
	case slices.ContainsFunc(row.Cells, holdsRows):
		return diag.Errorf(row.Line, "a quote opens here and encloses the rows below").WithHint("close it or remove it")
	}
	return nil
}

func isNumber(text string) bool {
	if !strings.ContainsAny(text, "0123456789") {
		return false
	}
	_, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return err == nil
}

// holdsRows reports whether a cell has a line that starts with two IRIs, as when stray quotes in two rows pair up.
func holdsRows(cell string) bool {
	for line := range strings.Lines(cell) {
		if source, rest, _ := strings.Cut(line, "\t"); strings.Contains(rest, "://") && strings.Contains(source, "://") {
			return true
		}
	}
	return false
}
