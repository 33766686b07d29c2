package sssom

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/curie"
)

// IsJSON reports whether text, which may be only the start of a file, is an object with the keys of a mapping set.
func IsJSON(text string) (is bool) {
	if !strings.Contains(text, `"`+mappings+`"`) && !strings.Contains(text, `"`+setID+`"`) {
		return false
	}
	p := newJSONParser(text)
	_ = p.members(func(key string) error { // a fault is for the reader to report
		// A row of JSON Lines may name its set.
		if is = (is || key == setID || key == mappings) && key != predicateID; key == mappings || key == predicateID {
			return io.EOF
		}
		return p.Decode(new(json.RawMessage))
	})
	return is
}

type jsonParser struct {
	*json.Decoder
	content
	text          string
	counted, line int // line is that of the offset counted
}

func newJSONParser(text string) *jsonParser {
	p := &jsonParser{Decoder: json.NewDecoder(strings.NewReader(text)), text: text, line: 1}
	p.UseNumber()
	return p
}

func parseJSON(text string) (*content, error) {
	p := newJSONParser(text)
	var said []cell
	var context any
	var declared curie.Map
	var extensions []extension
	err := p.members(func(key string) (err error) {
		switch key {
		case "@context":
			return p.Decode(&context)
		case curieMap:
			return p.decode(&declared, "curie_map is not an object that gives each prefix a namespace")
		case definitions:
			return p.decode(&extensions, "extension_definitions is not a list of objects with a slot_name")
		case mappings:
			return p.mappings()
		}
		said, err = p.values(said, key)
		return err
	})
	if err == nil && strings.TrimSpace(text[p.InputOffset():]) != "" {
		err = diag.Errorf(p.here(), "there is more after the end of the mapping set").WithHint("give each set a file of its own")
	}
	if problem := (*diag.Error)(nil); errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return nil, diag.Errorf(p.here(), "the file ends in the middle of the mapping set").WithHint("it may have been cut short")
	} else if err != nil && !errors.As(err, &problem) {
		return nil, diag.Errorf(p.here(), "this is not valid JSON: %v", err)
	} else if err != nil {
		return nil, err
	}
	p.prefixes = record.Overridden(prefixesIn(context), declared)
	maps.DeleteFunc(p.prefixes, func(_, namespace string) bool { return namespace == "" })
	p.define(extensions...)
	p.ofSet = p.cells(said, 0)
	return &p.content, nil
}

// prefixesIn returns the prefixes of a JSON-LD context, which is where sssom-py has them.
func prefixesIn(context any) curie.Map {
	prefixes := curie.Map{}
	list, _ := context.([]any)
	for _, one := range list {
		maps.Copy(prefixes, prefixesIn(one))
	}
	terms, _ := context.(map[string]any)
	for name, term := range terms {
		if object, _ := term.(map[string]any); object["@prefix"] == true {
			term = object["@id"]
		}
		if namespace, _ := term.(string); !strings.HasPrefix(name, "@") && !isStandard(name) && curie.BuiltIn[name] == "" && curie.HasScheme(namespace) {
			prefixes[name] = namespace
		}
	}
	return prefixes
}

// here returns the line of the next token.
func (p *jsonParser) here() int {
	next := len(p.text) - len(strings.TrimLeft(p.text[p.InputOffset():], " \t\r\n,:"))
	p.line, p.counted = p.line+strings.Count(p.text[p.counted:max(next, p.counted)], "\n"), max(next, p.counted)
	return p.line
}

func (p *jsonParser) decode(into any, complaint string) error {
	line, err := p.here(), p.Decode(into)
	if mismatch := (*json.UnmarshalTypeError)(nil); errors.As(err, &mismatch) {
		return diag.Errorf(line, "%s", complaint)
	}
	return err
}

// each calls read for each item of an array or an object. A null has none.
func (p *jsonParser) each(opening json.Delim, complaint string, read func() error) error {
	line := p.here()
	if token, err := p.Token(); err != nil || token == nil {
		return err
	} else if token != opening {
		return diag.Errorf(line, "%s", complaint)
	}
	for p.More() {
		if err := read(); err != nil {
			return err
		}
	}
	_, err := p.Token()
	return err
}

func (p *jsonParser) members(read func(key string) error) error {
	return p.each('{', "a mapping is not an object with subject_id, predicate_id and object_id", func() error {
		token, err := p.Token()
		if key, isKey := token.(string); isKey {
			return read(key)
		}
		return err
	})
}

func (p *jsonParser) mappings() error {
	var said []cell
	return p.each('[', "mappings is not a list", func() error {
		line := p.here()
		said = said[:0]
		err := p.members(func(key string) (err error) {
			said, err = p.values(said, key)
			return err
		})
		p.addRow(said, line)
		return err
	})
}

// values appends a cell for each value of a key. What is nested deeper than a list stays JSON, as text.
func (p *jsonParser) values(said []cell, key string) ([]cell, error) {
	var value any
	if err := p.Decode(&value); err != nil || key == "@type" {
		return said, err
	}
	list, isList := value.([]any)
	if !isList {
		list = []any{value}
	}
	for _, one := range list {
		if text, isText := one.(string); isText {
			said = append(said, cell{key, text})
		} else if one != nil {
			said = append(said, cell{key, toJSON(one)})
		}
	}
	return said, nil
}

func toJSON(value any) string {
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(value) // it is made of JSON's own types
	return strings.TrimSuffix(text.String(), "\n")
}

// writeJSON gives each mapping a line, which suits version control.
func writeJSON(w *bufio.Writer, d *document) {
	// sssom-py finds prefixes only in a context, and SSSOM's model has them in curie_map.
	prefixes := toJSON(record.Overridden(d.prefixes, nil))
	fmt.Fprintf(w, "{\n  \"@context\": %s,\n  %q: %s,\n", prefixes, curieMap, prefixes)
	for _, c := range d.slotsOfSet() {
		fmt.Fprintf(w, "  %s,\n", member(d.slot(c.column), c.value))
	}
	if len(d.extensions) > 0 {
		fmt.Fprintf(w, "  %q: %s,\n", definitions, toJSON(d.extensions))
	}
	fmt.Fprintf(w, "  %q: [", mappings)
	var members []string
	for i, r := range d.rows {
		members = members[:0]
		for _, c := range r.slots() {
			members = append(members, member(d.slot(c.column), c.value))
		}
		fmt.Fprintf(w, "%s\n    {%s}", ","[:min(i, 1)], strings.Join(members, ", "))
	}
	fmt.Fprint(w, "\n  ]\n}\n")
}

func member(s slot, cell string) string {
	datatype := strings.TrimPrefix(s.datatype, owl.NamespaceXSD)
	_, isNumber := record.ParseNumber(cell)
	switch {
	case s.is(many):
		cell = toJSON(s.split(cell))
	case isNumber && json.Valid([]byte(cell)) && (s.is(number) || slices.Contains([]string{"integer", "double", "decimal", "float"}, datatype)):
	case isNumber && s.is(number):
		value, _ := record.ParseNumber(cell)
		cell = record.FormatConfidence(value)
	case datatype != "boolean" || cell != "true" && cell != "false":
		cell = toJSON(cell)
	}
	return toJSON(s.name) + ": " + cell
}
