package main

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/ontology"
)

// subject is what the user asked to have explained: some entities, or a relation between two sets.
type subject struct {
	names             coalign.Names
	entities, targets []string
	relation          alignment.Relation
	classes           []string // those of the entities that are classes, unless a relation was named
}

// looksLikeFile tells a mistyped path, which deserves its own error, from the name of an entity.
func looksLikeFile(argument string) bool {
	matched, _ := regexp.MatchString(`^[^:#]*\.(owl|owx|ofn|omn|obo|rdf|xml|ttl|nt|nq|json|jsonld|tsv|gz|bz2|zst|zip)$`, argument)
	return matched
}

func parseSubject(in coalign.Input, text string) (*subject, error) {
	if text == "" {
		return nil, nil
	}
	names, err := coalign.NamesOf(in)
	if err != nil {
		return nil, err
	}
	s := &subject{names: names}
	if s.entities, s.classes = s.search(text); s.entities != nil {
		return s, nil
	}
	// An IRI may have = in it and < and > round it, so every sign is tried, those between spaces first.
	unknown := ""
	for _, signs := range []string{` [=<>] `, `[=<>]`} {
		for _, at := range regexp.MustCompile(signs).FindAllStringIndex(text, -1) {
			source, target := strings.TrimSpace(text[:at[0]]), strings.TrimSpace(text[at[1]:])
			s.entities, _ = s.search(source)
			s.targets, _ = s.search(target)
			switch s.relation = alignment.Relation(strings.TrimSpace(text[at[0]:at[1]])); {
			case s.entities != nil && s.targets != nil:
				return s, nil
			case s.entities != nil && unknown == "":
				unknown = target
			case s.targets != nil && unknown == "":
				unknown = source
			}
		}
	}
	if unknown != "" {
		return nil, fmt.Errorf("in %q, %q is not the IRI, identifier, label or local name of an entity", text, unknown)
	}
	return nil, fmt.Errorf("%q is neither a file nor the IRI, identifier, label or local name of an entity, nor two of those with =, < or > between them", text)
}

func (s *subject) search(name string) (iris, classes []string) {
	for _, entity := range s.names.Search(name) {
		if !slices.Contains(iris, entity.IRI) {
			iris = append(iris, entity.IRI)
		}
		if entity.Kind == ontology.Class {
			classes = append(classes, entity.IRI)
		}
	}
	return iris, classes
}

func (s *subject) covers(c alignment.Correspondence) bool {
	source, _ := s.names.Lookup(c.Source)
	target, _ := s.names.Lookup(c.Target)
	if s.targets == nil {
		return slices.Contains(s.entities, source) || slices.Contains(s.entities, target)
	}
	mirrored := map[alignment.Relation]alignment.Relation{"=": "=", "<": ">", ">": "<"}[s.relation]
	return c.Relation == s.relation && slices.Contains(s.entities, source) && slices.Contains(s.targets, target) ||
		c.Relation == mirrored && slices.Contains(s.entities, target) && slices.Contains(s.targets, source)
}
