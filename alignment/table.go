package alignment

import (
	"errors"
	"math"
	"strings"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/files/source"
	"github.com/coalign/coalign/internal/syntax/alignments/ptable"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/alignments/sssom"
	"github.com/coalign/coalign/internal/syntax/alignments/table"
	"github.com/coalign/coalign/internal/syntax/tables"
	"github.com/coalign/coalign/internal/syntax/tsv"
)

var tableFormats = map[Format]tables.Format{TSV: tables.TSV, CSV: tables.CSV, Workbook: tables.Workbook, Parquet: tables.Parquet}

func (f Format) isTable() bool {
	_, ok := tableFormats[f]
	return ok
}

// notRewritten says why a table that is not text cannot be repaired in place.
var notRewritten = map[tables.Format]string{
	tables.Workbook: "it is a workbook, whose formatting, formulas and other sheets would be lost",
	tables.Parquet:  "it is Parquet, whose columns would lose their types",
	tables.JSON:     "it is JSON, in which no table is written",
}

func (s *settings) readTable(file *source.File, external sssom.External) (*record.Set, Format, error) {
	t, err := tables.Read(file, tables.Options{Sheet: s.sheet})
	if err != nil {
		return nil, 0, err
	}
	s.warnings = append(s.warnings, t.Warnings...)
	set, format, err := s.readCorrespondences(t, external)
	// Any two signs make it a probability table. A header may give four columns of numbers another meaning.
	if isNamed := ptable.IsNamed(file.Name); err != nil && isNamed || (err != nil || isNamed) && ptable.Detect(t) {
		set, err = ptable.Read(t, s.prefixes)
		format = TSV
	}
	if fault, ok := errors.AsType[*diag.Error](err); ok && len(t.Warnings) > 0 {
		// The table may be on another sheet, or a cell may have been read as blank.
		fault.Hint = strings.TrimPrefix(fault.Hint+"; "+strings.Join(t.Warnings, "; "), "; ")
	} else if err == nil && !t.IsText() {
		set.Irreplaceable = notRewritten[t.Format()]
	}
	return set, format, err
}

func (s *settings) readCorrespondences(t *tables.Table, external sssom.External) (*record.Set, Format, error) {
	if sssom.Detect(textOf(t, tsv.LongestTitle+1)) {
		set, err := sssom.Read(textOf(t, math.MaxInt), external, s.overrides, s.prefixes)
		return set, SSSOM, err
	}
	set, err := table.Read(t, s.overrides, s.prefixes)
	if t.Format() == tables.CSV {
		return set, CSV, err
	}
	return set, TSV, err
}

// textOf returns a table as text, as far as so many rows that are no comments, since SSSOM is kept as text. Blank lines
// keep the rows at their numbers.
func textOf(t *tables.Table, rows int) string {
	if t.IsText() {
		return t.Text
	}
	var text strings.Builder
	line := 1
	for row := range t.Rows(0) {
		for ; line < row.Line && !t.HasSchema(); line++ {
			text.WriteByte('\n')
		}
		if tsv.IsComment(row.Cells[0]) && row.Beyond(1) == "" {
			text.WriteString(row.Cells[0] + "\n")
			line++
			continue
		} else if rows--; rows < 0 {
			break
		}
		for i, cell := range row.Cells {
			row.Cells[i] = tsv.Tab.Quote(cell)
		}
		spelt := strings.Join(row.Cells, "\t") + "\n"
		text.WriteString(spelt)
		line += strings.Count(spelt, "\n")
	}
	return text.String()
}
