package alignment

import "github.com/coalign/coalign/internal/syntax/alignments/sssom"

var sssomForms = map[Format]struct {
	sssom.Form
	extension string
}{
	SSSOM: {sssom.TSV, ".sssom.tsv"}, SSSOMJSON: {sssom.JSON, ".sssom.json"},
	SSSOMTurtle: {sssom.Turtle, ".sssom.ttl"}, SSSOMRDF: {sssom.RDFXML, ".sssom.rdf"}, SSSOMOWL: {sssom.OWL, ".sssom.owl"},
}

// IsSSSOM reports whether f is one of the forms of SSSOM, which all hold the same rows and slots.
func (f Format) IsSSSOM() bool { return sssomForms[f].extension != "" }

func formatOfForm(wanted sssom.Form) Format {
	for format, form := range sssomForms {
		if form.Form == wanted {
			return format
		}
	}
	return SSSOM
}
