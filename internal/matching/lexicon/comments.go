package lexicon

import "strings"

// nameByComments gives an entity that has no name its short descriptions for names, as some ontologies have their labels
// in rdfs:comment. A remark that several entities carry names none of them.
func (l *Lexicon) nameByComments() {
	type remark struct {
		text       string
		vocabulary int32
	}
	carriers := map[remark]int{}
	var nameless []*Entity
	for i := range l.Entities {
		if e := &l.Entities[i]; len(e.Names) == 0 {
			nameless = append(nameless, e)
			for _, comment := range e.Descriptions {
				carriers[remark{comment, e.Vocabulary}]++
			}
		}
	}
	for _, e := range nameless {
		for _, comment := range e.Descriptions {
			if isShort(comment) && carriers[remark{comment, e.Vocabulary}] == 1 {
				e.addName(Name{Text: strings.TrimSuffix(comment, "."), Kind: RelatedSynonym})
			}
		}
	}
}

func isShort(comment string) bool {
	const mostWords, mostBytes = 6, 80
	return len(comment) <= mostBytes && len(strings.Fields(comment)) <= mostWords && !isIdentifier(comment) && !strings.Contains(comment, "://")
}
