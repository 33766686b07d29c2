package table

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/syntax/tsv"
)

const (
	sourceColumn = iota
	targetColumn
	relationColumn
	confidenceColumn
)

var columnNames = [...]string{"source", "target", "relation", "confidence"}

// layout holds the place in a row of each column above, or -1.
type layout [len(columnNames)]int

// Names are folded, and the first of each list is the one that wins over the others.
var (
	relationNames = []string{
		"relation", "rel", "relationship", "relationtype", "predicate", "predicateid", "mappingrelation", "mappingtype",
	}
	// likelyRelationNames may also head something else, such as how a match was found.
	likelyRelationNames = []string{
		"matchtype", "typeofmatch", "matchkind", "matchrelation", "mappingpredicate", "maptype", "relationshiptype", "linktype",
		"equivalence", "skosmatch", "skosrelation", "predicatelabel", "relationlabel",
	}
	confidenceNames = []string{
		"confidence", "conf", "confidencescore", "measure", "score", "similarity", "similarityscore", "sim", "weight",
		"probability", "prob",
	}
	endWords = [][2]string{
		{"source", "target"}, {"src", "tgt"}, {"src", "trg"}, {"src", "dst"}, {"subject", "object"},
		{"left", "right"}, {"from", "to"}, {"ltable", "rtable"}, {"entity1", "entity2"},
	}
	// endNames holds the names of the source and the target in pairs. Those that say "identifier" come first,
	// since next to source_id a bare "source" is a label or a provenance.
	endNames = func() (pairs [][2]string) {
		for _, kind := range []string{"iri", "uri", "id", "curie", "entity", "class", "concept", "term", ""} {
			for _, ends := range endWords {
				pairs = append(pairs, [2]string{ends[0] + kind, ends[1] + kind})
			}
			if kind != "" {
				pairs = append(pairs, [2]string{kind + "1", kind + "2"}, [2]string{kind + "a", kind + "b"})
			}
		}
		return pairs
	}()
)

func fold(cells []string) []string {
	names := make([]string, len(cells))
	for i, cell := range cells {
		names[i] = tsv.Fold(cell)
	}
	return names
}

// endsIn returns the names by which a header calls the source and the target.
func endsIn(names []string) (ends [2]string, found bool) {
	for _, pair := range endNames {
		if slices.Contains(names, pair[0]) && slices.Contains(names, pair[1]) {
			return pair, true
		}
	}
	for side := range ends {
		i := slices.IndexFunc(endNames, func(pair [2]string) bool { return slices.Contains(names, pair[side]) })
		if i < 0 {
			return ends, false
		}
		ends[side] = endNames[i][side]
	}
	return ends, true
}

func isHeader(cells []string) bool {
	if strings.Contains(cells[0], ":") {
		return false
	}
	_, found := endsIn(fold(cells))
	return found
}

var keyColumn = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?i:id[\pL\d_. -]*|[\pL\d_. -]*id)$`) })

// namesKeys reports whether the first two columns are named after the keys of two other tables, as in idDBLP,idACM.
func namesKeys(cells []string) bool {
	return len(cells) >= 2 && keyColumn().MatchString(cells[0]) && keyColumn().MatchString(cells[1])
}

func layoutOf(header tsv.Row) (columns layout, err error) {
	names := fold(header.Cells)
	ends, _ := endsIn(names)
	for column, synonyms := range [...][]string{ends[:1], ends[1:], relationNames, confidenceNames} {
		if slices.Contains(names, synonyms[0]) {
			synonyms = synonyms[:1]
		}
		columns[column] = -1
		for place, name := range names {
			if !slices.Contains(synonyms, name) {
				continue
			}
			if earlier := columns[column]; earlier >= 0 {
				return columns, diag.Errorf(header.Line, "both %q and %q could be the %s", header.Cells[earlier], header.Cells[place], columnNames[column]).
					WithHint("name one of them %q, and the other something else", columnNames[column])
			}
			columns[column] = place
		}
	}
	// A header may name only the first two of the usual four.
	if columns[sourceColumn]+columns[targetColumn] == 1 && header.Beyond(2) == "" {
		columns[relationColumn], columns[confidenceColumn] = relationColumn, confidenceColumn
	}
	return columns, nil
}
