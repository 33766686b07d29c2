package equivalence

import (
	"fmt"
	"strings"
	"testing"

	"github.com/coalign/coalign/internal/language/embedding"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/testkit/testenv"
)

// The smallest model knows only English, so synonyms under another tag stand in for translations.
func TestAModelPairsTranslationsAndIsDoubtedWithinALanguage(t *testing.T) {
	model, err := embedding.Open(t.Context(), testenv.Model(t))
	if err != nil {
		t.Fatal(err)
	}
	labelled := func(language, labels string) (axioms string) {
		for i, label := range strings.Split(labels, ",") {
			axioms += fmt.Sprintf(`Declaration(Class(:C%d)) AnnotationAssertion(rdfs:label :C%[1]d "%s"@%s) `, i, label, language)
		}
		return axioms
	}
	const others = "automobile,couch,violin,tax return,glacier"
	source := labelled("en", "car,sofa,wheat,democracy,hydrogen")
	for _, c := range []struct {
		name, target string
		model        *embedding.Model
		want         string
	}{
		{"without a model", labelled("qaa", others), nil, ""},
		{"in another language", labelled("qaa", others), model, "C0=C0/model C1=C1/model"},
		{"in the same", labelled("en", others), model, ""},
		{"with no name to encode", "Declaration(Class(:C1))", model, ""},
	} {
		if got := pairsOf(t, source, c.target, Options{Model: c.model}, owl.Class); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
	source, target := labelled("en", "car,Fe2+,Na+,12th century"), labelled("qaa", "automobile,Fe3+,Na,13th century")
	if got := pairsOf(t, source, target, Options{Model: model}, owl.Class); got != "C0=C0/model" {
		t.Errorf("with other signs and numbers: got %q", got)
	}
}
