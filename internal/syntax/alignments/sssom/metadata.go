package sssom

import (
	"iter"
	"maps"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/syntax/curie"
	"github.com/coalign/coalign/internal/syntax/tsv"
)

// metadata is the lines above the table. Only the slots that are needed are parsed, each by itself, because real
// headers hold remarks and unquoted descriptions that are not YAML.
type metadata []metadataLine

type metadataLine struct {
	raw  string // with its line break
	yaml string // empty for a title or a blank line
}

func (l metadataLine) indent() int { return len(l.yaml) - len(strings.TrimLeft(l.yaml, " ")) }

// firstRemark returns the first line that is neither blank nor part of a slot, or 0.
func (m metadata) firstRemark() int {
	slotIndent := -1
	for i, l := range m {
		text := strings.TrimSpace(l.yaml)
		switch isNested := slotIndent >= 0 && (l.indent() > slotIndent || strings.HasPrefix(text, "-")); {
		case strings.Trim(l.raw, "#\"|,; \t\r\n") == "", text == "---", strings.HasPrefix(l.raw, "sep="):
		case text == "" || text[0] == '#' || !isNested && l.key() == "":
			return i + 1
		case !isNested:
			slotIndent = l.indent()
		}
	}
	return 0
}

// key returns the slot that the line may start, or "".
func (l metadataLine) key() string {
	key, _, ok := strings.Cut(l.yaml, ":")
	if key = strings.Trim(key, ` "'`); !ok || !curie.IsName(key) {
		return ""
	}
	return key
}

func newLine(yaml, lineBreak string) metadataLine { return metadataLine{"#" + yaml + lineBreak, yaml} }

func embeddedMetadata(text string, separator tsv.Separator) metadata {
	var m metadata
	for start, line := range tsv.Lines(text) {
		end := start + len(line)
		m = append(m, metadataLine{raw: line + tsv.LineBreak(text[end:])})
		if !tsv.IsComment(line) {
			continue
		}
		// A spreadsheet pads the line to the width of the table, and may quote its parts.
		if line = strings.TrimLeft(line, " "); line[0] == '"' {
			line = strings.Join(separator.Split(line), string(rune(separator)))
		}
		line = strings.TrimRight(line, " \t"+string(rune(separator)))
		m[len(m)-1].yaml = strings.TrimPrefix(strings.TrimLeft(line, ` "`), "#")
	}
	return m
}

func externalMetadata(text, lineBreak string) metadata {
	var m metadata
	for _, line := range tsv.Lines(text) {
		if line = strings.TrimRight(line, " \t"); line == "---" || line == "..." {
			line = ""
		}
		m = append(m, newLine(line, lineBreak))
	}
	return m
}

// find returns the lines of a slot. They are none if it is absent.
func (m metadata) find(key string) (from, to int) {
	from = -1
	for i, line := range m {
		if line.key() == key && (from < 0 || line.indent() < m[from].indent()) {
			from = i
		}
	}
	if from < 0 {
		return 0, 0
	}
	return from, m.endOfSlot(from)
}

func (m metadata) endOfSlot(from int) int {
	to := from + 1
	for i := to; i < len(m); i++ {
		switch text := strings.TrimSpace(m[i].yaml); {
		case text == "" || text[0] == '#':
		case m[i].indent() > m[from].indent() || text[0] == '-' && !strings.HasPrefix(text, "--") || text[0] == '}':
			to = i + 1
		default:
			return to
		}
	}
	return to
}

func (m metadata) has(key string) bool {
	from, to := m.find(key)
	return from < to
}

// lineOf returns 0 for a slot that is absent.
func (m metadata) lineOf(key string) int {
	from, to := m.find(key)
	return min(from+1, to)
}

// value parses a slot, whose lines then count from first. An absent one is an empty node.
func (m metadata) value(key string) (value *yaml.Node, first int, err error) {
	from, to := m.find(key)
	var text strings.Builder
	for _, line := range m[from:to] {
		text.WriteString(strings.ReplaceAll(line.yaml, "\t", " ") + "\n")
	}
	var document yaml.Node
	if err := yaml.Unmarshal([]byte(text.String()), &document); err != nil {
		line, cause := 1, strings.TrimPrefix(err.Error(), "yaml: ")
		if number, rest, ok := strings.Cut(strings.TrimPrefix(cause, "line "), ": "); ok {
			if parsed, err := strconv.Atoi(number); err == nil {
				line, cause = parsed, rest
			}
		}
		return nil, from, diag.Errorf(from+line, "%s is not valid YAML: %s", key, cause)
	}
	if len(document.Content) == 0 || len(document.Content[0].Content) < 2 {
		return &yaml.Node{}, from, nil
	}
	return document.Content[0].Content[1], from, nil
}

// text returns a slot that is a single value, or "".
func (m metadata) text(key string) string {
	if value, _, err := m.value(key); err == nil {
		return value.Value
	}
	return ""
}

func (m metadata) prefixes() (curie.Map, error) {
	const hint = `give each prefix an indented line such as "HP: http://purl.obolibrary.org/obo/HP_"`
	value, first, err := m.value(curieMap)
	if err != nil {
		return nil, err
	}
	if value.Kind != yaml.MappingNode && (value.Value != "" || len(value.Content) > 0) {
		return nil, diag.Errorf(first+value.Line, "curie_map is not a map of prefixes").WithHint(hint)
	}
	prefixes := curie.Map{}
	for pair := range slices.Chunk(value.Content, 2) {
		prefix, namespace, line := pair[0].Value, pair[1], first+pair[0].Line
		if namespace.Kind == yaml.AliasNode {
			namespace = namespace.Alias
		}
		if namespace.Value == "" {
			return nil, diag.Errorf(line, "the prefix %.40q has no namespace", prefix).WithHint(hint)
		}
		if earlier, ok := prefixes[prefix]; ok && earlier != namespace.Value {
			return nil, diag.Errorf(line, "the prefix %.40q is declared twice, with different namespaces", prefix).WithHint("remove one")
		}
		prefixes[prefix] = namespace.Value
	}
	return prefixes, nil
}

// top returns where the first slot is, and the spaces that lead it.
func (m metadata) top() (index int, indent string) {
	index = slices.IndexFunc(m, func(line metadataLine) bool { return line.key() != "" })
	if index < 0 {
		return len(m), ""
	}
	return index, m[index].yaml[:m[index].indent()]
}

// slots returns the name and the lines of each slot.
func (m metadata) slots() iter.Seq2[string, metadata] {
	return func(yield func(string, metadata) bool) {
		for from, to := 0, 0; from < len(m); from = to {
			if to = from + 1; m[from].key() == "" {
				continue
			}
			if to = m.endOfSlot(from); !yield(m[from].key(), m[from:to]) {
				return
			}
		}
	}
}

// cell returns a slot as a row would have it. What is not YAML, or is more than a list, is taken as it is spelled.
func (m metadata) cell(s slot, key string) string {
	value, _, err := m.value(key)
	if err == nil && value.Kind != yaml.MappingNode && !slices.ContainsFunc(value.Content, func(item *yaml.Node) bool { return item.Kind != yaml.ScalarNode }) {
		var values []string
		for _, item := range value.Content {
			values = append(values, item.Value)
		}
		switch {
		case value.Kind == yaml.SequenceNode || value.Tag == "!!null":
			return s.join(values)
		case s.is(reference | address): // a bar can only part them
			return value.Value
		}
		return s.join([]string{value.Value})
	}
	var words []string
	from, to := m.find(key)
	for _, line := range m[from:to] {
		words = append(words, strings.Fields(line.yaml)...)
	}
	_, text, _ := strings.Cut(strings.Join(words, " "), ":")
	return s.join([]string{strings.TrimSpace(text)})
}

func (m metadata) extensions() (extensions []extension) {
	value, _, err := m.value(definitions)
	for i := 0; err == nil && i < len(value.Content); i++ {
		if e := (extension{}); value.Content[i].Decode(&e) == nil {
			extensions = append(extensions, e)
		}
	}
	return extensions
}

// slotLines undoes cell.
func slotLines(s slot, cell string) metadata {
	if _, err := strconv.ParseFloat(cell, 64); err == nil && (s.is(number) || s.datatype != "") || s.is(date) && strings.Trim(cell, "0123456789-") == "" && cell[0] != '-' {
		return metadata{newLine(s.name+": "+cell, "\n")}
	} else if !s.is(many) {
		return metadata{newLine(s.name+": "+scalar(cell), "\n")}
	}
	lines := metadata{newLine(s.name+":", "\n")}
	for _, value := range s.split(cell) {
		lines = append(lines, newLine("  - "+scalar(value), "\n"))
	}
	return lines
}

func definitionLines(extensions []extension) (lines metadata) {
	for _, e := range extensions {
		if lines == nil {
			lines = metadata{newLine(definitions+":", "\n")}
		}
		for i, c := range e.cells() {
			lines = append(lines, newLine([...]string{"  - ", "    "}[min(i, 1)]+c.column+": "+scalar(c.value), "\n"))
		}
	}
	return lines
}

// withSlotsOf adds, at the top, the slots of other that m lacks.
func (m metadata) withSlotsOf(other metadata, lineBreak string) metadata {
	at, _ := m.top()
	own := map[string]bool{}
	for _, line := range m {
		own[line.key()] = true
	}
	var added metadata
	for key, lines := range other.slots() {
		if !own[key] {
			added = append(added, lines...)
		}
	}
	return slices.Concat(m[:at], m.fitted(added, lineBreak), m[at:])
}

// fitted returns some lines with the indentation of m.
func (m metadata) fitted(lines metadata, lineBreak string) (fitted metadata) {
	_, indent := m.top()
	for _, line := range lines {
		fitted = append(fitted, newLine(indent+line.yaml[min(line.indent(), lines[0].indent()):], lineBreak))
	}
	return fitted
}

// replacing puts some lines, which may be none, in place of a slot. One that is absent goes last.
func (m metadata) replacing(key string, lines metadata, lineBreak string) metadata {
	from, to := m.find(key)
	if from == to {
		from = len(m)
		for from > 0 && m[from-1].yaml == "" {
			from--
		}
		to = from
	}
	return slices.Concat(m[:from], m.fitted(lines, lineBreak), m[to:])
}

// withPrefixes adds lines to the curie_map. It changes no line unless the map is written on one, or is empty.
func (m metadata) withPrefixes(declared, added curie.Map, lineBreak string) metadata {
	if len(added) == 0 {
		return m
	}
	entries := func(indent string, prefixes curie.Map) (lines metadata) {
		for _, prefix := range slices.Sorted(maps.Keys(prefixes)) {
			lines = append(lines, newLine(indent+scalar(prefix)+": "+scalar(prefixes[prefix]), lineBreak))
		}
		return lines
	}
	from, to := m.find(curieMap)
	value, _, err := m.value(curieMap)
	if err == nil && len(value.Content) > 0 && value.Style&yaml.FlowStyle == 0 {
		return slices.Concat(m[:to], entries(strings.Repeat(" ", value.Content[0].Column-1), added), m[to:])
	}
	at, indent := m.top()
	if from == to {
		from, to = at, at
	} else {
		indent = m[from].yaml[:m[from].indent()]
	}
	key := metadata{newLine(indent+"curie_map:", lineBreak)}
	return slices.Concat(m[:from], key, entries(indent+"  ", declared), entries(indent+"  ", added), m[to:])
}

// scalar writes text as YAML on one line.
func scalar(text string) string {
	isOdd := func(c rune) bool { return !strconv.IsPrint(c) }
	if written, err := yaml.Marshal(text); err == nil && string(written) == text+"\n" && !strings.ContainsFunc(text, isOdd) {
		return text
	}
	return strconv.Quote(text) // YAML has all of Go's escapes
}
