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

// schema says what the names in one set mean.
type schema struct {
	prefixes   curie.Map
	extensions []extension
	known      map[string]slot
}

// slot describes any name. That of a standard slot comes back in its standard spelling.
func (s *schema) slot(name string) slot {
	if s.known == nil {
		s.known = map[string]slot{}
		for _, e := range s.extensions {
			s.learn(e)
		}
	}
	if _, found := s.known[name]; !found {
		s.learn(extension{Name: name})
	}
	return s.known[name]
}

func (s *schema) learn(e extension) {
	if isStandard(e.Name) {
		s.known[e.Name] = standard[rank(e.Name)]
		return
	}
	described := slot{name: e.Name, property: cmp.Or(s.expand(e.Property), undefined+url.PathEscape(e.Name))}
	switch datatype := s.expand(e.Type); {
	case strings.EqualFold(datatype, curie.BuiltIn["linkml"]+"uriorcurie"):
		described.traits = reference
	case datatype != owl.NamespaceXSD+"string":
		described.datatype = datatype
	}
	s.known[e.Name] = described
}

func (s *schema) define(e extension) {
	s.extensions = append(s.extensions, e)
	if s.known != nil {
		s.learn(e)
	}
}

func (s *schema) expand(text string) string {
	iri, _ := s.prefixes.Expand(text)
	return iri
}
