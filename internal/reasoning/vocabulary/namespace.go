package vocabulary

import (
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/syntax/curie"
)

// selfFragments follow an entity's own path, to tell the thing from the page about it.
var selfFragments = []string{"this", "id", "it", "me", "concept"}

// usualNamespace goes by the form of an IRI alone. It ends after the first #, or after an OBO ID space, or after the last
// slash and whatever a resolver such as identifiers.org puts before the local part.
func usualNamespace(iri string) string {
	path, fragment, hasFragment := strings.Cut(iri, "#")
	if strings.HasPrefix(path, curie.OBO) && strings.HasSuffix(path, "_") {
		return path
	} else if hasFragment && !slices.Contains(selfFragments, fragment) {
		return iri[:len(path)+1]
	} else if local, isOBO := strings.CutPrefix(path, curie.OBO); isOBO && !strings.Contains(local, "/") {
		return iri[:len(curie.OBO)+idSpaceEnd(local)]
	}
	end := strings.LastIndexByte(strings.TrimSuffix(path, "/"), '/') + 1
	if query := strings.LastIndexByte(path[end:], '='); end > 0 && query >= 0 {
		return iri[:end+query+1]
	} else if end == 0 {
		return iri[:strings.LastIndexByte(path, ':')+1]
	}
	return iri[:end+strings.IndexByte(path[end:], ':')+1]
}

// idSpaceEnd is after the first underscore, as in HGNC_HLA_A, but after the second in the likes of APOLLO_SV_00000001.
func idSpaceEnd(identifier string) int {
	const serialDigits = 7
	end := strings.IndexByte(identifier, '_') + 1
	if middle, serial, _ := strings.Cut(identifier[end:], "_"); len(serial) >= serialDigits && strings.Trim(serial, "0123456789") == "" && !strings.ContainsAny(middle, "0123456789") {
		return end + len(middle) + 1
	}
	return end
}

// respellOBO returns the IRI that the ontologies have for an OBO identifier with an underscore in its local part.
// OBO 1.4 expands T:a_b to T_#a_b, older OWL releases have T#_a_b, and a prefix map gives T_a_b.
func (x *Index) respellOBO(iri string) string {
	identifier, isOBO := strings.CutPrefix(iri, curie.OBO)
	if !isOBO || strings.Count(identifier, "_") < 2 || x.IsDeclared(x.merged.FindIRI(iri)) {
		return iri
	}
	const longestIDSpace = 64
	identifier = strings.Replace(strings.Replace(identifier, "#_", "_", 1), "_#", "_", 1)
	for at, c := range identifier[:min(len(identifier), longestIDSpace)] {
		for _, separator := range [...]string{"_#", "#_", "_"} {
			if c != '_' {
				break
			} else if other := curie.OBO + identifier[:at] + separator + identifier[at+1:]; x.IsDeclared(x.merged.FindIRI(other)) {
				return other
			}
		}
	}
	return iri
}

// namespaceOf prefers a declared namespace that is narrower than the usual one, such as that of Orphanet_ identifiers.
func (x *Index) namespaceOf(iri string) string {
	usual := usualNamespace(iri)
	for _, namespace := range x.narrower[usual] {
		if strings.HasPrefix(iri, namespace) {
			return namespace
		}
	}
	return usual
}

// absorbStrays gives a home the spaces under it that no file has a prefix for. They come of a slash or a colon in a
// local name, as in AC/DC.
func (x *Index) absorbStrays() {
	var homes []*space
	for _, s := range x.spaces {
		if len(s.homes) > 0 && strings.HasSuffix(s.namespace, "/") && s.namespace != curie.OBO {
			homes = append(homes, s)
		}
	}
	slices.SortStableFunc(homes, func(a, b *space) int { return len(b.namespace) - len(a.namespace) })
	for _, s := range x.spaces {
		at := slices.IndexFunc(homes, func(home *space) bool { return strings.HasPrefix(s.namespace, home.namespace) })
		if at >= 0 && len(s.homes) == 0 && !strings.HasSuffix(s.namespace, "#") && !slices.ContainsFunc(x.declared, func(d declaration) bool { return d.Namespace == s.namespace }) {
			x.byStart[s.namespace] = homes[at]
		}
	}
}
