package tables

import (
	"cmp"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/parquet-go/parquet-go"
)

// orderedGroup keeps the order of the columns, where a Group sorts them by name.
type orderedGroup struct {
	parquet.Group
	fields []parquet.Field
}

func (g orderedGroup) Fields() []parquet.Field { return g.fields }

func schemaOf(columns []Column) *parquet.Schema {
	root := orderedGroup{Group: parquet.Group{}}
	given := names(columns)
	for i, column := range columns {
		// Parquet tells columns by name alone.
		name := cmp.Or(column.Name, fmt.Sprint("column ", i+1))
		for n := 2; root.Group[name] != nil || name != column.Name && slices.Contains(given, name); n++ {
			name = fmt.Sprint(cmp.Or(column.Name, "column"), " ", n)
		}
		root.Group[name] = parquet.Optional(parquet.String())
		if column.Numeric {
			root.Group[name] = parquet.Optional(parquet.Leaf(parquet.DoubleType))
		}
		root.fields = append(root.fields, parquet.Group{name: root.Group[name]}.Fields()[0])
	}
	return parquet.NewSchema("table", root)
}

func writeParquet(out io.Writer, columns []Column, rows iter.Seq[[]string]) error {
	const rowsInGroup = 1 << 17 // a group is held in memory until it is full
	// The default for CreatedBy depends on how the program was built.
	w := parquet.NewWriter(out, schemaOf(columns), parquet.Compression(&parquet.Snappy), parquet.MaxRowsPerRowGroup(rowsInGroup),
		&parquet.WriterConfig{CreatedBy: "coalign"})
	batch := []parquet.Row{make(parquet.Row, len(columns))}
	for cells := range rows {
		for i, cell := range cells {
			value, defined := parquet.ByteArrayValue([]byte(cell)), 1
			if cell == "" {
				value, defined = parquet.NullValue(), 0
			} else if columns[i].Numeric {
				number, err := columns[i].number(cell)
				if err != nil {
					return err
				}
				value = parquet.DoubleValue(number)
			}
			batch[0][i] = value.Level(0, defined, i)
		}
		if _, err := w.WriteRows(batch); err != nil {
			return err
		}
	}
	return w.Close()
}
