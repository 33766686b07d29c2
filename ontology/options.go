package ontology

import (
	"cmp"
	"net/http"

	"github.com/coalign/coalign/internal/document"
	"github.com/coalign/coalign/internal/limits"
	"github.com/coalign/coalign/internal/owl"
)

// Option changes how an ontology is read.
type Option func(*settings)

// LogicOnly keeps the logical axioms, the entities and one label for each, and the few annotations that bear on a check
// or a repair: the relations of SKOS concepts, never_in_taxon, and what is obsolete. It drops all others, which are most
// of a biomedical ontology, and changes no result of reasoning.
func LogicOnly() Option {
	return func(s *settings) { s.options.Detail = owl.LogicAndLabels }
}

// Limits are the most that one file may have. A zero field means its default.
//
//   - FileBytes bounds the file as it is stored, by default to 4 GiB.
//   - UnpackedBytes bounds the content of a compressed file, by default to 4 GiB. Under that default, content past
//     64 MiB must also be at most 250 times the size of the file.
//   - EntityBytes bounds the text that XML entities add beyond ten times the input, by default to 4 MiB.
//   - Depth bounds nesting, by default to 2,000 levels. It can be at most 20,000.
type Limits = limits.Limits

// WithLimits replaces the default limits.
func WithLimits(l Limits) Option {
	return func(s *settings) { s.options.Limits = l.OrDefault() }
}

// WithCatalog makes [LoadAll] look for imports in an XML catalog before anywhere else. Of several, the earliest
// comes first.
func WithCatalog(path string) Option {
	return func(s *settings) { s.options.Catalogs = append(s.options.Catalogs, path) }
}

// WithFetching allows requests over HTTP and HTTPS: for the imports that [LoadAll] finds in no file, and for remote
// JSON-LD contexts. A nil client means [http.DefaultClient]. A request ends after 30 seconds of silence, and after
// 30 minutes in all unless the client has a time-out of its own.
func WithFetching(client *http.Client) Option {
	return func(s *settings) { s.options.Client = cmp.Or(client, http.DefaultClient) }
}

type settings struct{ options document.Options }

func optionsOf(options []Option) document.Options {
	s := settings{document.Options{Limits: limits.Default}}
	for _, option := range options {
		option(&s)
	}
	return s.options
}
