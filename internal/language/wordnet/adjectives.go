package wordnet

import (
	"slices"
	"strings"
)

// Pertainyms returns the synsets of the nouns that an adjective is about, as "gastric" is about the stomach.
func (db *Database) Pertainyms(adjective string) (nouns []SynsetID, err error) {
	entries, err := db.adjectiveIndex.find(strings.ToLower(adjective))
	if err != nil || len(entries) == 0 {
		return nil, err
	}
	senses, ok := parseSenses(entries[0], "a")
	if !ok {
		return nil, db.adjectiveIndex.damaged("the entry for %q is malformed", adjective)
	}
	for _, sense := range senses {
		lines, err := db.adjectiveData.find(sense.String())
		if err != nil {
			return nil, err
		} else if len(lines) == 0 {
			return nil, db.adjectiveData.damaged("synset %s is missing, as if the files were of different versions", sense)
		}
		head, _, _ := strings.Cut(lines[0], " |")
		for _, pointer := range strings.Split(head, ` \ `)[1:] {
			f := fields{rest: strings.Fields(pointer)}
			if noun := f.id(); f.next() == "n" && !f.failed && !slices.Contains(nouns, noun) {
				nouns = append(nouns, noun)
			}
		}
	}
	return nouns, nil
}

// IsAdjective reports whether a word is listed as one.
func (db *Database) IsAdjective(word string) (bool, error) {
	entries, err := db.adjectiveIndex.find(strings.ToLower(word))
	return len(entries) > 0, err
}
