package tables

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/files/source"
	"github.com/coalign/coalign/internal/limits"
	"github.com/coalign/coalign/internal/syntax/tsv"
)

// ListSeparator stands between the members of a list, which share one cell. It is SSSOM's.
const ListSeparator = "|"

// isJSONTable reports whether a file starts with an object, in an array or not, that is a row and no whole document.
func isJSONTable(file *source.File) bool {
	for {
		text := bytes.TrimSpace(file.Head())
		text, inArray := bytes.CutPrefix(text, []byte("["))
		if text = bytes.TrimSpace(text); !bytes.HasPrefix(text, []byte("{")) {
			return false
		}
		isRow, err := startsWithRow(text, inArray)
		const longestRow = 16 << 20 // a larger object is a document, and is not to be scanned again and again
		if !errors.Is(err, io.ErrUnexpectedEOF) || file.HeadIsAll() || len(text) > longestRow || file.DoubleHead() != nil {
			return isRow
		}
	}
}

func startsWithRow(text []byte, inArray bool) (bool, error) {
	d := json.NewDecoder(bytes.NewReader(text))
	_, err := d.Token()
	hasPlainValue, mayBeDocument := false, false
	for err == nil && d.More() {
		var key json.Token
		if key, err = d.Token(); err != nil {
			break
		}
		name, _ := key.(string)
		value := bytes.TrimLeft(text[d.InputOffset():], ":[ \t\r\n")
		holdsObjects := bytes.HasPrefix(value, []byte("{"))
		isJSONLD := slices.Contains(keywords, name) || strings.Contains(name, "://")
		if isJSONLD || !inArray && holdsObjects && slices.Contains(documentKeys, name) {
			return false, nil
		}
		mayBeDocument = mayBeDocument || holdsObjects || slices.Contains(documentKeys, name)
		var whole json.RawMessage
		err = d.Decode(&whole)
		hasPlainValue = hasPlainValue || err == nil && whole[0] != '['
	}
	if err == nil {
		_, err = d.Token()
	}
	if errors.Is(err, io.EOF) {
		err = io.ErrUnexpectedEOF
	}
	if errors.As(err, new(*json.SyntaxError)) { // the reader is to say what is wrong with JSON Lines
		_, below, _ := bytes.Cut(text, []byte("\n"))
		return inArray || bytes.HasPrefix(below, []byte("{")), err
	}
	// An object on its own is a table of one row only if nothing in it could be the rows, or the columns.
	return inArray || err == nil && (hasPlainValue && !mayBeDocument || d.More()), err
}

var (
	keywords     = []string{"@context", "@graph", "@id", "@type"}
	documentKeys = []string{"graphs", "mappings", "curie_map", "mapping_set_id"} // of OBO Graphs and SSSOM
)

// refuseWrappedJSON keeps JSON under a comment or a Markdown fence from passing for CSV with a title.
func refuseWrappedJSON(text string) error {
	for offset, line := range tsv.Lines(text) {
		line = strings.TrimSpace(line)
		switch {
		case line == "", strings.HasPrefix(line, "#"), strings.HasPrefix(line, "//"), strings.HasPrefix(line, "```"):
		case offset > 0 && (line == "[" || strings.HasPrefix(strings.TrimLeft(line, "[ "), `{"`)):
			return diag.Errorf(1+strings.Count(text[:offset], "\n"), "JSON starts here, and can have nothing above it").WithHint("remove the lines above")
		default:
			return nil
		}
	}
	return nil
}

// jsonReader flattens objects into rows. The key of a nested value is the path to it, with dots between the steps.
type jsonReader struct {
	*json.Decoder
	limits  limits.Limits
	check   func(size int64) error
	columns map[string]int
	header  []string
	values  [][]string // of the current row, by column
	spent   int64      // on paths, which repeat their first steps
	line    int
}

func (t *Table) readJSON(file *source.File) error {
	text, err := file.ReadAll()
	if err != nil {
		return err
	}
	r := jsonReader{Decoder: json.NewDecoder(strings.NewReader(text)), limits: file.Limits(), check: file.CheckExpansion, columns: map[string]int{}, line: 1}
	r.UseNumber()
	counted := 0
	locate := func() {
		at := len(text) - len(strings.TrimLeft(text[r.InputOffset():], ", \t\r\n"))
		r.line, counted = r.line+strings.Count(text[counted:max(at, counted)], "\n"), max(at, counted)
	}
	var body grid
	var cells []string
	for inArray := false; ; {
		locate()
		token, err := r.Token()
		switch {
		case errors.Is(err, io.EOF) && !inArray:
			return t.grid.join(r.header, &body, r.check)
		case err != nil:
		case token == json.Delim('[') && !inArray, token == json.Delim(']'):
			inArray = !inArray
			continue
		case token != json.Delim('{'):
			return diag.Errorf(r.line, "this is no object, so it cannot be a row").WithHint("a table in JSON is an array of objects, or an object on each line")
		default:
			err = r.members("", 1)
		}
		if err != nil {
			locate()
			return r.explain(err)
		}
		cells = cells[:0]
		for column, values := range r.values {
			cells, r.values[column] = append(cells, strings.Join(values, ListSeparator)), values[:0]
		}
		if err := body.add(r.line, cells, r.check); err != nil {
			return err
		}
	}
}

func (r *jsonReader) explain(err error) error {
	switch {
	case errors.As(err, new(*diag.Error)):
		return err
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return diag.Errorf(r.line, "the JSON ends too early").WithHint("the file may have been cut short")
	}
	return diag.Errorf(r.line, "this is not JSON: %v", err)
}

func (r *jsonReader) members(prefix string, depth int) error {
	for r.More() {
		key, err := r.Token()
		if err != nil {
			return err
		}
		name, _ := key.(string)
		r.spent += int64(len(prefix))
		if err := r.check(r.spent); err != nil {
			return err
		}
		if err := r.value(prefix+name, depth); err != nil {
			return err
		}
	}
	_, err := r.Token()
	return err
}

func (r *jsonReader) value(path string, depth int) error {
	if depth > r.limits.Depth {
		return r.limits.TooDeep(r.line)
	}
	token, err := r.Token()
	switch token := token.(type) {
	case json.Delim:
		if token == '{' {
			return r.members(path+".", depth+1)
		}
		for r.More() {
			if err := r.value(path, depth+1); err != nil {
				return err
			}
		}
		_, err = r.Token()
	case string:
		r.add(path, token)
	case json.Number:
		r.add(path, string(token))
	case bool:
		r.add(path, strconv.FormatBool(token))
	case nil:
		r.add(path, "")
	}
	return err
}

func (r *jsonReader) add(path, value string) {
	column, known := r.columns[path]
	if !known {
		column = len(r.header)
		r.columns[path], r.header, r.values = column, append(r.header, path), append(r.values, nil)
	}
	if value != "" {
		r.values[column] = append(r.values[column], value)
	}
}
