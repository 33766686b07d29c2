package curie

import (
	"maps"
	"slices"
	"strconv"
	"strings"
)

// Compressor turns IRIs into CURIEs, and makes up the prefixes that it lacks.
type Compressor struct {
	// Added holds the prefixes that were not there at the start.
	Added Map

	prefixes map[string]string // by namespace
	lengths  []int             // of the namespaces that were there at the start, the longest first
	taken    map[string]int    // how often each name was wanted, in lower case: some readers ignore case
}

// NewCompressor starts from the built-in and the declared prefixes. It never makes up a reserved one.
func NewCompressor(declared Map, reserved []string) *Compressor {
	c := &Compressor{Added: Map{}, prefixes: map[string]string{}, taken: map[string]int{}}
	for _, prefix := range reserved {
		c.taken[strings.ToLower(prefix)] = 1
	}
	for _, m := range []Map{BuiltIn, declared} {
		for _, prefix := range slices.Sorted(maps.Keys(m)) {
			c.taken[strings.ToLower(prefix)] = 1
			namespace, _ := declared.Expand(prefix + ":")
			if _, named := c.prefixes[namespace]; !named {
				c.prefixes[namespace], c.lengths = prefix, append(c.lengths, len(namespace))
			}
		}
	}
	slices.SortFunc(c.lengths, func(a, b int) int { return b - a })
	c.lengths = slices.Compact(c.lengths)
	return c
}

// Split returns the prefix with the longest namespace that fits an IRI, or "" if none that was there at the start does.
func (c *Compressor) Split(iri string) (prefix, local string) {
	for _, end := range c.lengths {
		if end <= len(iri) && c.prefixes[iri[:end]] != "" && !strings.HasPrefix(iri[end:], "//") {
			return c.prefixes[iri[:end]], iri[end:]
		}
	}
	return "", iri
}

// Shorten is Compress that takes any declared prefix, however much of the IRI it leaves.
func (c *Compressor) Shorten(iri string) string {
	if prefix, local := c.Split(iri); prefix != "" {
		return prefix + ":" + local
	}
	return c.Compress(iri)
}

// Compress returns the CURIE of an IRI.
func (c *Compressor) Compress(iri string) string { return c.CompressAs(iri, "", Namespace(iri)) }

// CompressAs is Compress with the prefix to declare if none fits, and its namespace, which must start the IRI.
func (c *Compressor) CompressAs(iri, prefix, namespace string) string {
	const longestIDSpace = 40 // what a declared namespace may add to the usual one, as in .../fma/fma
	for end := min(len(iri), len(namespace)+longestIDSpace); end >= len(namespace); end-- {
		if known, ok := c.prefixes[iri[:end]]; ok && !strings.HasPrefix(iri[end:], "//") {
			return known + ":" + iri[end:]
		}
	}
	if !IsName(prefix) {
		prefix = NameFor(namespace)
	}
	prefix = c.unused(prefix)
	c.Added[prefix], c.prefixes[namespace] = namespace, prefix
	return prefix + ":" + iri[len(namespace):]
}

func (c *Compressor) unused(wanted string) string {
	key := strings.ToLower(wanted)
	for name := wanted; ; name = wanted + strconv.Itoa(c.taken[key]) {
		if c.taken[strings.ToLower(name)] == 0 {
			c.taken[strings.ToLower(name)] = 1
			return name
		}
		c.taken[key]++
	}
}

// NameFor takes the last word of a namespace that can be a prefix, less a file extension or a domain.
func NameFor(namespace string) string {
	for prefix, usual := range customary {
		if usual == namespace {
			return prefix
		}
	}
	words := strings.FieldsFunc(namespace, func(c rune) bool { return strings.ContainsRune(":/#", c) })
	for _, word := range slices.Backward(words) {
		word, _, _ = strings.Cut(strings.TrimPrefix(word, "www."), ".")
		word = strings.ReplaceAll(strings.TrimRight(word, "_"), "-", "_")
		if IsName(word) && !slices.Contains([]string{"http", "https", "urn", "file"}, word) {
			return word
		}
	}
	return "ns"
}
