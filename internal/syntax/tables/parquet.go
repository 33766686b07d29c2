package tables

import (
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"

	"github.com/coalign/coalign/internal/files/source"
)

// leaf is a column of values. Its name is the path to it, as in JSON.
type leaf struct {
	name    string
	index   int
	logical format.LogicalTypeValue
}

func (t *Table) readParquet(file *source.File) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = damaged("Parquet file", cause)
		} else if refused, ok := errors.AsType[refusal](err); ok {
			err = refused.error
		} else if err != nil {
			err = damaged("Parquet file", err)
		}
	}()
	check := func(size int64) error {
		if err := file.CheckExpansion(size); err != nil {
			return refusal{err}
		}
		return nil
	}
	stored, err := (&vetter{content: file.Binary(), check: check}).open()
	if err != nil {
		return err
	}
	r := parquetReader{grid: t.grid, check: check, line: 1}
	for _, column := range stored.Root().Columns() {
		r.addLeaves(column, column.Name())
	}
	if err := r.addHeader(stored); err != nil {
		return err
	}
	for _, group := range stored.RowGroups() {
		if err := r.addGroup(group); err != nil {
			return err
		}
	}
	t.Warnings = r.notes.Warnings()
	return nil
}

type parquetReader struct {
	grid   *grid
	check  func(size int64) error
	notes  Notes
	leaves []leaf
	places []int // of each leaf in a row, by its index in the file
	line   int
}

// addLeaves leaves out of a name the steps that only wrap the members of a list or a map.
func (r *parquetReader) addLeaves(column *parquet.Column, name string) {
	var logical format.LogicalTypeValue
	if stated := column.Type().LogicalType(); stated != nil {
		logical = stated.Value
	}
	if column.Leaf() {
		r.leaves = append(r.leaves, leaf{name, column.Index(), logical})
		return
	}
	children := column.Columns()
	if len(children) == 1 && children[0].Repeated() && logical != nil {
		member := children[0]
		if inner := member.Columns(); len(inner) == 1 {
			member = inner[0]
		}
		r.addLeaves(member, name)
		return
	}
	for _, child := range children {
		r.addLeaves(child, name+"."+child.Name())
	}
}

// addHeader puts a named index of pandas first. That is where it was, though pandas stores it last.
func (r *parquetReader) addHeader(stored *parquet.File) error {
	var frame struct {
		Index []any `json:"index_columns"`
	}
	if text, found := stored.Lookup("pandas"); found && json.Unmarshal([]byte(text), &frame) == nil && len(frame.Index) == 1 {
		at := slices.IndexFunc(r.leaves, func(l leaf) bool { return frame.Index[0] == l.name && l.name != "__index_level_0__" })
		if at > 0 {
			r.leaves = slices.Concat(r.leaves[at:at+1], r.leaves[:at], r.leaves[at+1:])
		}
	}
	header := make([]string, len(r.leaves))
	r.places = make([]int, len(r.leaves))
	for place, l := range r.leaves {
		header[place], r.places[l.index] = l.name, place
	}
	return r.grid.add(r.line, header, r.check)
}

func (r *parquetReader) addGroup(group parquet.RowGroup) error {
	rows := group.Rows()
	defer rows.Close()
	batch, values, cells := make([]parquet.Row, 64), make([][]string, len(r.leaves)), make([]string, len(r.leaves))
	for left := group.NumRows(); left > 0; {
		count, err := rows.ReadRows(batch)
		if count == 0 && (err == nil || errors.Is(err, io.EOF)) {
			return errors.New("it has fewer rows than it says")
		} else if err != nil && !errors.Is(err, io.EOF) {
			return err
		}
		left -= int64(count)
		for _, row := range batch[:count] {
			r.line++
			size := int64(0)
			for _, value := range row {
				place := r.places[value.Column()]
				if text := r.text(r.leaves[place], value); text != "" {
					values[place], size = append(values[place], text), size+int64(len(text))
				}
				if err := r.check(size); err != nil {
					return err
				}
			}
			for place := range values {
				cells[place], values[place] = strings.Join(values[place], ListSeparator), values[place][:0]
			}
			if err := r.grid.add(r.line, cells, r.check); err != nil {
				return err
			}
		}
	}
	return nil
}
