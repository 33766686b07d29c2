package evidence

import (
	"fmt"
	"iter"
	"strings"

	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/prose"
)

// Part is what one source of evidence adds to the log-odds of a candidate.
type Part struct {
	Source  string
	LogOdds float64
	Text    string
}

var sourceNames = [sources]string{"justification", "names", "meaning", "rivals", "definitions", "references", "neighbours", "agreement", "alignment", "confidence", "credence"}

// Parts yields those that are not 0.
func (l *Ledger) Parts(candidate int) iter.Seq[Part] {
	return func(yield func(Part) bool) {
		for s, part := range l.entries[candidate].parts {
			if part != 0 && !yield(Part{sourceNames[s], float64(part) / steps, l.word(candidate, source(s))}) {
				return
			}
		}
	}
}

func (l *Ledger) word(candidate int, s source) string {
	e, j := &l.entries[candidate], &l.judgements[candidate]
	either := func(ifFor, ifAgainst string) string {
		if e.parts[s] > 0 {
			return ifFor
		}
		return ifAgainst
	}
	switch s {
	case byJustification:
		return justifications[e.justification].text
	case byNames:
		if l.claim(candidate).extension(j) != 0 {
			return either("the narrower has the name of the wider, with more words", "the wider has the name of the narrower, with more words")
		} else if j.Names[0] == nil {
			return "the names have nothing in common"
		}
		return fmt.Sprintf("the names %s and %s are %.0f%% alike", quote(j.Names[0]), quote(j.Names[1]), 100*j.Strength)
	case byMeaning:
		m := &l.meanings[candidate]
		return fmt.Sprintf("the model gives %s and %s a cosine of %.2f", quote(m.names[0]), quote(m.names[1]), m.cosine)
	case byRivals:
		var rivals []string
		for end, role := range []string{"source", "target"} {
			if lead(j, end) > 0 {
				rivals = append(rivals, "the "+role+" is more like "+quote(j.Rivals[end].Name))
			}
		}
		return strings.Join(rivals, ", and ")
	case byDefinitions:
		return fmt.Sprintf("the definitions are %.0f%% alike", 100*j.Descriptions)
	case byReferences:
		if j.Refer {
			return "one has a cross-reference to the other"
		}
		return "they share a cross-reference"
	case byNeighbours:
		return either("their neighbours correspond", "their neighbours correspond to others")
	case byAgreement:
		return prose.Number(int(e.files)) + " alignments have it"
	case byAlignment:
		return "most of its alignment is doubtful"
	case byConfidence:
		return "its confidence is " + either("high", "low") + " for its alignment"
	default:
		return "SSSOM's confidence model " + either("raises", "lowers") + " its confidence to " + prose.Score(l.set.All[candidate].Credence)
	}
}

func quote(n *lexicon.Name) string { return "'" + lexicon.Excerpt(n.Text) + "'" }
