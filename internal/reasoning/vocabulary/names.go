package vocabulary

import (
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/internal/syntax/curie"
)

// Name returns what people call an entity: mouse:'spinal cord' in the namespace of mouse.owl, and otherwise its identifier
// with its label, as in UBERON:0002240 'spinal cord'. No two IRIs have the same name.
func (x *Index) Name(identifier string) string {
	iri := x.IRI(identifier)
	term := x.merged.FindIRI(iri)
	s := x.space(term)
	if s == nil {
		s = x.byStart[x.namespaceOf(iri)]
	}
	if s == nil || s.namespace == "" || s.namespace == iri {
		return prose.OneLine(iri)
	}
	prefix, local, label := x.prefixOf(s, iri)+":", iri[len(s.namespace):], x.label(iri)
	if strings.HasSuffix(s.namespace, "_") && x.IsDeclared(term) && !x.IsDeclared(x.merged.FindIRI(s.namespace+strings.TrimPrefix(local, "#"))) {
		local = strings.TrimPrefix(local, "#")
	}
	if label == "" && x.LabelOfUndeclared != nil && !x.IsDeclared(term) {
		label = strings.TrimSpace(prose.OneLine(x.LabelOfUndeclared(term)))
	}
	isHome := len(s.homes) > 0 && !s.isIDSpace()
	if isHome && len(x.merged.Documents()) == 1 {
		prefix = ""
	}
	switch {
	case label == "" || label == local:
		return prefix + quoted(prose.OneLine(local))
	case isHome && s.labels()[label] == term && x.space(x.merged.FindIRI(s.namespace+label)) == nil:
		return prefix + quoted(label)
	default:
		return prefix + quoted(prose.OneLine(local)) + " '" + label + "'"
	}
}

func (x *Index) label(iri string) string {
	return strings.TrimSpace(prose.OneLine(x.merged.Label(iri)))
}

func quoted(name string) string {
	if strings.ContainsAny(name, " ,():") {
		return "'" + name + "'"
	}
	return name
}

// prefixOf tells apart the ontologies that share a namespace.
func (x *Index) prefixOf(s *space, iri string) string {
	if len(s.homes) > 1 {
		if at := slices.IndexFunc(s.homes, func(h home) bool { return h.prefix != "" && Side{h.document}.Mentions(iri) }); at >= 0 {
			return s.homes[at].prefix
		}
	}
	return s.prefix
}

// indexLabels maps each label to its IRI, or to None if several have it.
func (x *Index) indexLabels(s *space) map[string]owl.Term {
	labels := map[string]owl.Term{}
	for iri, own := range x.spaceOf[:x.declaredEnd] {
		if own != s {
			continue
		}
		label := x.label(x.merged.Text(owl.Term(iri)))
		if _, repeated := labels[label]; repeated {
			labels[label] = owl.None
		} else if label != "" {
			labels[label] = owl.Term(iri)
		}
	}
	return labels
}

// IRI returns what an identifier stands for. That may be an IRI, a CURIE with a prefix of any of the files, an OBO
// identifier, or a name that Name gives. Any other comes back as it is.
func (x *Index) IRI(identifier string) string { return x.respellOBO(x.expand(identifier)) }

func (x *Index) expand(identifier string) string {
	if scheme, rest, _ := strings.Cut(identifier, ":"); strings.HasPrefix(rest, "//") && curie.IsName(scheme) || x.IsDeclared(x.merged.FindIRI(identifier)) {
		return identifier
	}
	prefix, rest, isPrefixed := strings.Cut(identifier, ":")
	if !isPrefixed || !x.isPrefix(prefix) {
		if documents := x.merged.Documents(); len(documents) == 1 {
			if iri, known := x.within(x.NamespaceOfSide(0), identifier); known {
				return iri
			}
		}
		return identifier
	}
	namespaces := x.namespacesOf(prefix)
	for _, namespace := range namespaces {
		if iri, known := x.within(namespace, rest); known {
			return iri
		}
	}
	if len(namespaces) == 0 || namespaces[0] == prefix+":" {
		return identifier
	}
	iri, _ := x.within(namespaces[0], rest)
	return iri
}

func (x *Index) isPrefix(text string) bool { return x.byPrefix[text] != "" || curie.IsName(text) }

// namespacesOf returns what a prefix may stand for, the likeliest first.
func (x *Index) namespacesOf(prefix string) (namespaces []string) {
	if namespace := x.byPrefix[prefix]; namespace != "" {
		namespaces = append(namespaces, namespace)
	}
	for _, d := range x.declared {
		if d.Name == prefix {
			namespaces = append(namespaces, d.Namespace)
		}
	}
	for i, side := range x.sides {
		if stemOf(side[0]) == prefix {
			namespaces = append(namespaces, x.NamespaceOfSide(i))
		}
	}
	if customary, known := curie.Guess(prefix + ":"); known {
		return append(namespaces, customary)
	} else if prefix != strings.ToLower(prefix) {
		return append(namespaces, curie.OBO+prefix+"_")
	}
	return namespaces
}

// within finds an entity of a namespace by its local name, its label, or the one followed by the other.
func (x *Index) within(namespace, name string) (iri string, declared bool) {
	local, _, _ := strings.Cut(name, " '")
	if len(local) > 2 && local[0] == '\'' && local[len(local)-1] == '\'' {
		local = local[1 : len(local)-1]
	}
	if iri = namespace + local; x.IsDeclared(x.merged.FindIRI(iri)) {
		return iri, true
	}
	if s := x.byStart[namespace]; s != nil && s.loaded {
		for _, label := range []string{name, strings.TrimSuffix(strings.TrimPrefix(name, "'"), "'")} {
			if term := s.labels()[label]; term != owl.None {
				return x.merged.Text(term), true
			}
		}
	}
	return iri, false
}

// Lookup returns the IRI of the entity that goes by a name, if an ontology or an alignment has one.
func (x *Index) Lookup(name string) (iri string, found bool) {
	name = strings.TrimSpace(name)
	if len(name) > 2 && name[0] == '<' && name[len(name)-1] == '>' {
		name = name[1 : len(name)-1]
	}
	iri = x.IRI(name)
	return iri, x.space(x.merged.FindIRI(iri)) != nil
}
