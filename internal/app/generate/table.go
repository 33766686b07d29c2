package generate

import (
	"cmp"
	"context"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/linking/dataset"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/internal/syntax/tables"
)

// rowNamespace makes IRIs of a table's identifiers.
const rowNamespace = "urn:coalign:row:"

// Rows is a table, header first.
type Rows [][]string

// Table returns a modified copy of a table. Its first column has the identifiers, under their old heading, and the
// others are sorted by name.
func Table(ctx context.Context, original *dataset.Dataset, options Options) (Rows, *Report, error) {
	o, iris := owl.New(owl.Everything), prose.Map(original.Identifiers, func(identifier string) string { return rowNamespace + identifier })
	for id, iri := range iris {
		row := o.Named(owl.NamedIndividual, iri)
		o.Add(o.Make(owl.Declaration, row), 0)
		for _, value := range original.Values(dataset.ID(id)) {
			column := o.Named(owl.DataProperty, propertyNamespace+original.Properties[value.Property])
			o.Add(o.Make(owl.DataPropertyAssertion, column, row, o.TypedLiteral(value.Text, owl.XSDString)), 0)
		}
	}
	g, err := newGenerator(o, iris, nil, options)
	if err != nil {
		return nil, nil, err
	}
	g.isTable = true
	report, err := g.run(ctx)
	if err != nil {
		return nil, nil, diag.InFile(original.File, err)
	}
	return g.rows(cmp.Or(original.IDColumn, "id")), report, nil
}

// rows repeats a column that has several values in one row, which is how the original had them.
func (a *abox) rows(idColumn string) Rows {
	cells, widths := map[*record]map[string][]string{}, map[string]int{}
	for _, r := range a.records {
		cells[r] = map[string][]string{}
		for _, f := range r.facts {
			column := strings.TrimPrefix(a.Text(f.property), propertyNamespace)
			cells[r][column] = append(cells[r][column], a.Text(f.value))
			widths[column] = max(widths[column], len(cells[r][column]))
		}
	}
	header, columns := []string{idColumn}, slices.Sorted(maps.Keys(widths))
	for widths[header[0]] > 0 {
		header[0] = "copy_" + header[0]
	}
	for _, column := range columns {
		header = append(header, slices.Repeat([]string{column}, widths[column])...)
	}
	rows := Rows{header}
	slices.SortFunc(a.records, func(a, b *record) int { return strings.Compare(a.copyName, b.copyName) })
	for _, r := range a.records {
		row := []string{r.copyName}
		for _, column := range columns {
			row = append(append(row, cells[r][column]...), make([]string, widths[column]-len(cells[r][column]))...)
		}
		rows = append(rows, row)
	}
	return rows
}

// Write writes the table, with every cell as text.
func (rows Rows) Write(w io.Writer, format tables.Format) error {
	columns := make([]tables.Column, len(rows[0]))
	for i, name := range rows[0] {
		columns[i].Name = name
	}
	return tables.Write(w, format, columns, slices.Values(rows[1:]))
}
