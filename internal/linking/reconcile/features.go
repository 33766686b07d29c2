package reconcile

import (
	"math"

	"github.com/coalign/coalign/internal/linking/dataset"
)

// The features of a pair, each from 0 to 1.
const (
	constant = iota
	wordCosine
	trigramCosine
	contextCosine
	meaningLead // what a model sees beyond the spelling, so that it adds nothing where the words already agree
	meaningNearness
	wordless // neither end has values, so the context stands in for them
	crowding
	sameKind
	sharedNeighbours // the share of the linked neighbours that are linked to each other
	sharedRelations  // the same, where they are also related in corresponding ways
	rareNeighbours   // how much those in common set the pair apart
	otherNeighbours  // how much both have that is linked elsewhere
	firstField
)

// The features of each field, all 0 where either end lacks it.
const (
	fieldDiffers = iota
	fieldLacksPart
	fieldNumbersDiffer
	fieldAgrees
	perField
)

const (
	mostFields   = 10 // each adds four bytes to every pair
	featureCount = firstField + mostFields*perField
)

// features keeps a byte for each, since there are millions of pairs.
type features [featureCount]uint8

type weights [featureCount]float64

// priorWeights is where learning starts, and all that there is for a handful of instances. They give even odds at
// cosines of about a half, with nothing else for or against.
var priorWeights = func() weights {
	w := weights{
		constant: -7, wordCosine: 5, trigramCosine: 9, contextCosine: 2, meaningLead: 14, meaningNearness: 5, wordless: -2, crowding: -4, sameKind: 3,
		sharedNeighbours: 2, sharedRelations: 2, rareNeighbours: 3, otherNeighbours: -3,
	}
	for at := firstField; at < featureCount; at += perField {
		w[at+fieldDiffers], w[at+fieldAgrees] = -0.5, 0.5
	}
	return w
}()

const one = 255

func toByte(value float64) uint8 { return uint8(min(max(value, 0), 1)*one + 0.5) }

func (f *features) set(at int, value float64) { f[at] = toByte(value) }
func (f *features) get(at int) float64        { return float64(f[at]) / one }

func (f *features) dot(w *weights) (sum float64) {
	for i, value := range f {
		sum += float64(value) * w[i]
	}
	return sum / one
}

func logistic(x float64) float64 { return 1 / (1 + math.Exp(-x)) }

// textual is the first features of a pair, which compare its text.
type textual [wordless + 1]uint8

func (l *linker) compareSpelling(source, target dataset.ID) (words, trigrams float64) {
	return l.source.words[source].Dot(l.target.words[target]), l.source.trigrams[source].Dot(l.target.trigrams[target])
}

func (l *linker) compareText(source, target dataset.ID) textual {
	s, t := l.source, l.target
	words, trigrams := l.compareSpelling(source, target)
	context := s.context[source].Dot(t.context[target])
	if len(s.words[source])+len(t.words[target]) == 0 {
		return textual{constant: one, wordCosine: toByte(context), trigramCosine: toByte(context), contextCosine: toByte(context), wordless: one}
	}
	nearness, lead := l.compareMeanings(source, target)
	spelling := max(words, trigrams)
	return textual{
		constant: one, wordCosine: toByte(words), trigramCosine: toByte(trigrams), contextCosine: toByte(context),
		meaningLead: toByte(l.foreignness * (lead - spelling)), meaningNearness: toByte(l.foreignness * (nearness*nearness - spelling)),
	}
}

// mean is that of the three cosines, by their prior weights. A model's features make up for what they lack.
func (t textual) mean() float32 {
	var sum, all float64
	for at := wordCosine; at <= contextCosine; at++ {
		sum, all = sum+priorWeights[at]*float64(t[at]), all+priorWeights[at]*one
	}
	for at := meaningLead; at <= meaningNearness; at++ {
		sum += priorWeights[at] * float64(t[at])
	}
	return float32(sum / all)
}

// measure brings up to date the features that depend on the links so far.
func (l *linker) measure() {
	l.weighNeighbours(l.source)
	l.weighNeighbours(l.target)
	l.each(len(l.pairs), func(_, from, to int) {
		var fields fieldComparer
		for i := from; i < to; i++ {
			p := &l.pairs[i]
			if !p.hasFields {
				fields.compare(l, p)
			}
			p.features.set(sameKind, l.kindAgreement(p))
			l.compareNeighbours(p)
		}
	})
}
