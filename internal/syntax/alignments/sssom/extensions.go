package sssom

import (
	"cmp"
	"net/url"
	"strings"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/curie"
)

// undefined is the namespace that SSSOM gives to an extension slot without a property.
const undefined = "http://sssom.invalid/"

// extension is the definition of a slot that is not standard. Its property and its type are CURIEs, or empty.
type extension struct {
	Name     string `json:"slot_name" yaml:"slot_name"`
	Property string `json:"property,omitempty" yaml:"property"`
	Type     string `json:"type_hint,omitempty" yaml:"type_hint"`
}

// cells leaves out what is empty.
func (e extension) cells() (cells []cell) {
	for _, c := range [...]cell{{"slot_name", e.Name}, {"property", e.Property}, {"type_hint", e.Type}} {
		if c.value != "" {
			cells = append(cells, c)
		}
	}
	return cells
}

func names(extensions []extension) (names []string) {
	for _, e := range extensions {
		names = append(names, e.Name)
	}
	return names
}

// schema says what the names in one set mean.
type schema struct {
	prefixes   curie.Map
	extensions []extension
	known      map[string]slot // the extensions, by name
}

// slot describes any name. That of a standard slot comes back in its standard spelling.
func (s *schema) slot(name string) slot {
	if described, found := s.known[name]; found {
		return described
	} else if at := rank(name); at < len(standard) {
		return standard[at]
	}
	return slot{name: name, property: undefined + url.PathEscape(name)}
}

// define must follow the prefixes.
func (s *schema) define(extensions ...extension) {
	for _, e := range extensions {
		if e.Name == "" || isStandard(e.Name) { // SSSOM says to ignore such a definition
			continue
		}
		described := s.slot(e.Name)
		described.property = cmp.Or(s.expand(e.Property), described.property)
		switch datatype := s.expand(e.Type); {
		case strings.EqualFold(datatype, curie.BuiltIn["linkml"]+"uriorcurie"):
			described.traits = reference
		case datatype != owl.NamespaceXSD+"string":
			described.datatype = datatype
		}
		if s.known == nil {
			s.known = map[string]slot{}
		}
		s.extensions, s.known[e.Name] = append(s.extensions, e), described
	}
}

func (s *schema) expand(text string) string {
	iri, _ := s.prefixes.Expand(text)
	return iri
}
