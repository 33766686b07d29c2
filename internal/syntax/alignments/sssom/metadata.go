package sssom

import (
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
	value, first, err := m.value("curie_map")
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

// withSlotsOf adds the slots of other that m lacks.
func (m metadata) withSlotsOf(other metadata, lineBreak string) metadata {
	at, indent := m.top()
	own := map[string]bool{}
	for _, line := range m {
		own[line.key()] = true
	}
	var added metadata
	for from := 0; from < len(other); {
		to := from + 1
		if key := other[from].key(); key != "" {
			to = other.endOfSlot(from)
			if !own[key] {
				for _, line := range other[from:to] {
					added = append(added, newLine(indent+line.yaml[min(line.indent(), other[from].indent()):], lineBreak))
				}
			}
		}
		from = to
	}
	return slices.Concat(m[:at], added, m[at:])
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
	from, to := m.find("curie_map")
	value, _, err := m.value("curie_map")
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
	isOdd := func(c rune) bool { return c <= ' ' || c > '~' }
	if written, err := yaml.Marshal(text); err == nil && string(written) == text+"\n" && !strings.ContainsFunc(text, isOdd) {
		return text
	}
	return strconv.QuoteToASCII(text) // YAML has all of Go's escapes
}
