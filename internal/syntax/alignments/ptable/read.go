// Package ptable reads boomer's probability tables. A row has two identifiers, and then the probabilities that the first
// is strictly narrower, strictly wider, equivalent, and none of these. There is no header.
package ptable

import (
	"math"
	"strings"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/curie"
	"github.com/coalign/coalign/internal/syntax/tables"
	"github.com/coalign/coalign/internal/syntax/tsv"
)

const (
	columns = 6
	layout  = "a row of a probability table has two identifiers, and then the probabilities of narrower, wider, equivalent and none of these"
	// slack is how far from 1 four probabilities can add up to if each is rounded to two decimals.
	slack = 0.0201
)

// IsNamed reports whether a file is called as boomer's users call these tables.
func IsNamed(path string) bool { return strings.Contains(strings.ToLower(path), "ptable.") }

// Detect reports whether one of the first rows of a table has the shape of a probability table's.
func Detect(t *tables.Table) bool {
	if !t.HasSchema() {
		_, found := t.Find(isRow)
		return found
	}
	for row := range t.Rows(0) {
		if row.Start > 0 {
			return isRow(row.Cells)
		}
	}
	return false
}

func isRow(cells []string) bool {
	row := tsv.Row{Cells: cells}
	return countNumbers(row) == len(record.Chances{}) && row.Beyond(columns) == "" && !tsv.IsComment(cells[0])
}

func countNumbers(row tsv.Row) (count int) {
	for column := 2; column < columns; column++ {
		if _, isNumber := record.ParseNumber(row.Cell(column)); isNumber {
			count++
		}
	}
	return count
}

// Read gives a record for each row: its likeliest reading, with the chances of all four. "None of these" is a negated =,
// which is what the other formats can say of it.
func Read(t *tables.Table, prefixes curie.Map) (*record.Set, error) {
	t.Find(isRow) // for its separator
	set := &record.Set{}
	set.Reserve(t.Text)
	set.Readings, set.Irreplaceable = record.NewReadings(nil, prefixes), "it is a probability table, and the output is an alignment"
	for row := range t.Rows(0) {
		if t.HasSchema() && row.Start == 0 {
			set.Warnings.Add("headers that are not read, as the probabilities are taken to be of narrower, wider, equivalent and none, in this order", 0, strings.Join(row.Cells, ", "))
			continue
		} else if tsv.IsComment(row.Cells[0]) {
			continue
		}
		chances, err := chancesIn(row)
		if err != nil {
			return nil, err
		}
		best := chances.Likeliest()
		r := record.Record{Relation: record.TableRelations[best], Confidence: chances[best], Line: row.Line, Chances: chances}
		if r.Relation == record.Unrelated {
			r.Relation, r.Negated = "=", true
		}
		for column, end := range [...]*string{&r.Source, &r.Target} {
			if *end = strings.TrimSuffix(strings.TrimPrefix(row.Cell(column), "<"), ">"); strings.Index(*end, ":") < 1 {
				return nil, diag.Errorf(row.Line, "the identifier %.40q has no prefix, so its vocabulary is unknown", *end).
					WithHint("write an IRI, or a CURIE such as UBERON:0000955")
			}
		}
		if err := set.Add(r); err != nil {
			return nil, err
		}
	}
	if len(set.Records) == 0 {
		return nil, diag.Errorf(0, "the file has only comments and empty cells").WithHint(layout)
	}
	return set, nil
}

func chancesIn(row tsv.Row) (*record.Chances, error) {
	switch {
	case countNumbers(row) == 0 && !strings.Contains(row.Cell(1), ":"):
		return nil, diag.Errorf(row.Line, "this looks like a header or a title, and a probability table has none").
			WithHint("check the order of the columns, and put # before the line; " + layout)
	case row.Cell(columns-1) == "":
		return nil, diag.Errorf(row.Line, "the row has fewer than %d cells", columns).WithHint(layout)
	case row.Beyond(columns) != "":
		return nil, diag.Errorf(row.Line, "the row has more than %d cells", columns).WithHint(layout)
	}
	chances, sum := &record.Chances{}, 0.0
	for i := range chances {
		p, isNumber := record.ParseNumber(row.Cell(2 + i))
		if !isNumber || p < 0 {
			return nil, diag.Errorf(row.Line, "%.40q is not a probability", row.Cell(2+i)).WithHint(layout)
		}
		chances[i], sum = p, sum+p
	}
	hint := "the four readings exclude each other and leave no fifth, so divide each by the sum"
	if math.Abs(sum/100-1) <= slack {
		hint = "write percentages as 85% or as 0.85"
	}
	if math.Abs(sum-1) > slack || chances[chances.Likeliest()] > 1 {
		return nil, diag.Errorf(row.Line, "the probabilities add up to %.6g, not to 1", sum).WithHint("%s", hint)
	}
	return chances, nil
}
