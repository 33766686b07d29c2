package match

import (
	"fmt"
	"maps"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/ontology"
)

func checkMatchable(o *ontology.Ontology, l *lexicon.Lexicon, individuals, ofOther int) error {
	if len(l.Entities) > 0 {
		return nil
	}
	err := diag.Errorf(0, "there is no class or property to match")
	switch missing := o.MissingImports(); {
	case len(missing) > 0:
		err = err.WithHint("they may be in <%s>, an import that was not found", prose.OneLine(missing[0]))
	case l.Deprecated > 0:
		err = err.WithHint("all are deprecated")
	case individuals > 0 && ofOther > 0:
		err = err.WithHint("to match its individuals, give --individuals")
	case individuals > 0:
		err = err.WithHint("it has individuals, but the other ontology has none")
	default:
		err = err.WithHint("for data that has no types, use 'coalign link'")
	}
	return diag.InFile(l.File, err)
}

// kindWarnings speaks up where no threshold could help.
func kindWarnings(source, target *lexicon.Lexicon) []string {
	has := func(l *lexicon.Lexicon, kind owl.Kind) bool {
		from, to := l.Span(kind)
		return from < to
	}
	if slices.ContainsFunc(lexicon.Kinds, func(kind owl.Kind) bool { return has(source, kind) && has(target, kind) }) {
		return nil
	}
	return []string{"classes, object properties and data properties are each matched only with their own kind, and no kind is in both ontologies"}
}

// namingWarnings speaks up where most entities have nothing but an identifier.
func namingWarnings(l *lexicon.Lexicon) []string {
	nameless := 0
	for i := range l.Entities {
		if len(l.Entities[i].Names) == 0 {
			nameless++
		}
	}
	if 2*nameless <= len(l.Entities) {
		return nil
	}
	return []string{fmt.Sprintf("%s: %s of %s classes and properties have no label, and an IRI that is only an identifier; "+
		"they can be matched only by cross-references, descriptions or their children", prose.OneLine(l.File), prose.Number(nameless), prose.Number(len(l.Entities)))}
}

// languageWarnings speaks up where the sides have no language in common, going by their tags or else by their scripts. A
// model may know both.
func languageWarnings(source, target *lexicon.Lexicon, model string) []string {
	ofSource, ofTarget := languages(source), languages(target)
	if len(ofSource) == 0 || len(ofTarget) == 0 {
		ofSource, ofTarget = scripts(source), scripts(target)
	}
	if model != "" || len(ofSource) == 0 || len(ofTarget) == 0 || slices.ContainsFunc(ofSource, func(tag string) bool { return slices.Contains(ofTarget, tag) }) {
		return nil
	}
	return []string{prose.OneLine(fmt.Sprintf("the labels are in %s on one side and in %s on the other, and are not translated; "+
		"a multilingual --model would bridge them, such as sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2", prose.List(ofSource, 3), prose.List(ofTarget, 3)))}
}

func languages(l *lexicon.Lexicon) []string {
	tags := map[string]bool{}
	for i := range l.Entities {
		for _, name := range l.Entities[i].Names {
			tags[name.Language] = true
		}
	}
	delete(tags, "")
	return slices.Sorted(maps.Keys(tags))
}

// scripts returns those that over a tenth of the labels start in.
func scripts(l *lexicon.Lexicon) (common []string) {
	initials, labels := map[rune]int{}, 0
	for i := range l.Entities {
		for _, name := range l.Entities[i].Names {
			if first, _ := utf8.DecodeRuneInString(name.Text); unicode.IsLetter(first) && name.Kind <= lexicon.LocalName {
				initials[first]++
				labels++
			}
		}
	}
	for _, script := range slices.Sorted(maps.Keys(unicode.Scripts)) {
		n := 0
		for first, count := range initials {
			if unicode.Is(unicode.Scripts[script], first) {
				n += count
			}
		}
		if 10*n > labels {
			common = append(common, script+" script")
		}
	}
	return common
}
