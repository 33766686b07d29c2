package record

import (
	"maps"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/syntax/curie"
)

// Declared returns the prefixes of the file, or none if there was no file.
func (r *Readings) Declared() curie.Map {
	if r == nil {
		return nil
	}
	return r.prefixes
}

// Overridden returns the prefixes of a file with some given ones in their place.
func Overridden(declared, given curie.Map) curie.Map {
	all := curie.Map{}
	maps.Copy(all, declared)
	maps.Copy(all, given)
	return all
}

// Rename gives each identifier, also those within expressions, the IRI that a function has for it.
func (s *Set) Rename(iriOf func(identifier string) string) {
	kinds := s.kinds
	s.kinds = nil
	for identifier, kind := range kinds {
		s.StateKind(iriOf(identifier), kind)
	}
	for i := range s.Records {
		r := &s.Records[i]
		if r.Complex == nil {
			r.Source, r.Target = iriOf(r.Source), iriOf(r.Target)
			continue
		}
		store := s.Terms()
		terms := r.Complex.CopyTo(store, r.Source, r.Target, func(kind owl.Kind, identifier string) owl.Term { return store.Named(kind, iriOf(identifier)) })
		r.Relate(store, terms[0], terms[1])
	}
}
