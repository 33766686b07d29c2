package evidence

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

// justification is one of the Semantic Mapping Vocabulary, with what it says beyond the evidence that is weighed anyway.
type justification struct {
	name    string
	logOdds float64
	text    string
}

// curated is more than all that lies between equal and unlike names, since a curator has seen the names.
const curated = 6

// justifications has the weakest first. Any that it lacks says nothing.
var justifications = []justification{
	{},
	{"CompositeMatching", 0.5, "several methods found it"},
	{"LogicalReasoning", 1, "it was found by reasoning"},
	{"MappingReview", curated, "it was reviewed"},
	{"ManualMappingCuration", curated, "it was curated by hand"},
}

// secondFile is for each doubling of the alignments that state a candidate. Matchers make the same mistakes, so the
// tenth says less than the second.
const secondFile = 1.5

// stated is a candidate with its highest confidence in one alignment.
type stated struct {
	candidate  int
	confidence float64
}

// readStatements weighs the justifications and the agreement of the alignments. It returns what each of those states.
func (l *Ledger) readStatements() (files [][]stated) {
	place := make([]int, len(l.entries)) // in the latest alignment that has the candidate
	for s := range l.set.Statements() {
		for len(files) <= s.Alignment {
			files = append(files, nil)
		}
		e, file := &l.entries[s.Candidate], files[s.Alignment]
		if at := place[s.Candidate]; at < len(file) && file[at].candidate == s.Candidate {
			file[at].confidence = max(file[at].confidence, s.Confidence)
		} else {
			place[s.Candidate], files[s.Alignment] = len(file), append(file, stated{s.Candidate, s.Confidence})
			e.files++
			e.set(byAgreement, secondFile*math.Log2(float64(e.files)))
		}
		name := s.Justification[strings.LastIndexAny(s.Justification, ":/#")+1:]
		if at := slices.IndexFunc(justifications, func(j justification) bool { return j.name == name }); at > int(e.justification) {
			e.justification = uint8(at)
			e.set(byJustification, justifications[at].logOdds)
		}
	}
	return files
}

const (
	// topConfidence is for the highest confidence of an alignment whose confidences tell all, and against its lowest.
	topConfidence = 3
	// expectedTelling is how much widely spread confidences tell before they are compared with the other evidence.
	expectedTelling = 0.5
	// priorRows is how many rows such an expectation counts for, so that a small alignment is not judged by chance.
	priorRows = 20
	// leastTelling lets confidences that disagree with the other evidence still break its ties.
	leastTelling = 0.05
	// perCredence is for each factor of e by which SSSOM's model changes a confidence. A reviewer's veto undoes a curation.
	perCredence, mostCredence = 2, curated
)

// weighConfidences goes by a confidence's rank in its own alignment, as no two matchers share a scale. Of several
// alignments that state a candidate, the one counts that speaks most for it.
func (l *Ledger) weighConfidences(files [][]stated) {
	type verdict struct{ prior, confidence float64 }
	best := slices.Repeat([]verdict{{prior: math.Inf(-1)}}, len(l.entries))
	for _, file := range files {
		slices.SortFunc(file, func(a, b stated) int { return cmp.Or(cmp.Compare(a.confidence, b.confidence), a.candidate-b.candidate) })
		ranks := ranksOf(file)
		prior, telling := l.prior(file), l.telling(file, ranks)
		for i, s := range file {
			if v, b := (verdict{prior, topConfidence * telling * ranks[i]}), &best[s.candidate]; v.prior+v.confidence > b.prior+b.confidence {
				*b = v
			}
		}
	}
	for i := range l.entries {
		l.entries[i].set(byAlignment, best[i].prior)
		l.entries[i].set(byConfidence, best[i].confidence)
		if c := &l.set.All[i]; c.Credence != c.Confidence && c.Confidence >= 0 {
			l.entries[i].set(byCredence, min(max(perCredence*math.Log(max(c.Credence, math.SmallestNonzeroFloat64)/c.Confidence), -mostCredence), mostCredence))
		}
	}
}

// prior is the log-odds of the share of an alignment that is right, by expectation maximization over the other evidence. It is
// never above even: a weight matters only in a conflict, where some row is wrong however good the rest may be.
func (l *Ledger) prior(file []stated) float64 {
	const rounds = 10 // it falls steadily, so to stop early only leaves it nearer to even
	ratios := make([]float64, len(file))
	for i, s := range file {
		ratios[i] = math.Exp(l.entries[s.candidate].logOdds())
	}
	odds := 1.0
	for range rounds {
		right := priorRows / 2.0
		for _, ratio := range ratios {
			right += odds * ratio / (1 + odds*ratio)
		}
		odds = min(right/(float64(len(file))+priorRows-right), 1)
	}
	return math.Log(odds)
}

// ranksOf places sorted confidences between −1 and 1. Equal ones share their mean place, so constant ones are all 0.
func ranksOf(file []stated) []float64 {
	ranks := make([]float64, len(file))
	for from, to := 0, 0; from < len(file); from = to {
		for to < len(file) && file[to].confidence == file[from].confidence {
			to++
		}
		for i := from; i < to; i++ {
			ranks[i] = float64(from+to-len(file)) / float64(len(file))
		}
	}
	return ranks
}

// telling is how much an alignment's confidences tell, up to 1: the correlation of their ranks with the belief that the other
// evidence gives. Where that evidence is scant, it goes by how far they spread.
func (l *Ledger) telling(file []stated, ranks []float64) float64 {
	if len(file) == 0 || file[0].confidence == file[len(file)-1].confidence {
		return 0
	}
	lowest, highest, mean := file[0].confidence, file[len(file)-1].confidence, 0.0
	expected := expectedTelling * min(2*(highest-lowest)/max(highest, -lowest), 1)
	for _, s := range file {
		mean += l.entries[s.candidate].belief() / float64(len(file))
	}
	var together, ofRanks, ofBeliefs float64
	for i, s := range file {
		belief := l.entries[s.candidate].belief() - mean
		together, ofRanks, ofBeliefs = together+ranks[i]*belief, ofRanks+ranks[i]*ranks[i], ofBeliefs+belief*belief
	}
	// Beliefs of 0 and 1 lie a half from their mean, and count as whole rows. Equal beliefs count as none.
	rows := 4 * ofBeliefs
	return max((4*together*math.Sqrt(ofBeliefs/ofRanks)+priorRows*expected)/(rows+priorRows), leastTelling)
}
