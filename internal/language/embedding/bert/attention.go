package bert

import (
	"math"
	"slices"

	"github.com/coalign/coalign/internal/language/embedding/kernel"
)

// attend sets b.mixed from the queries of panel p. They meet the keys of every text that reaches into the panel, and
// those of other texts than their own get a share of exactly 0.
func (b *Batch) attend(p int) {
	texts := b.texts[p*lanes : min((p+1)*lanes, len(b.texts))]
	keys := span{texts[0].from / kernel.Block * kernel.Block, kernel.Pad(texts[len(texts)-1].to)}
	size := b.config.Width / b.config.Heads
	clear(b.mixed)
	clear(b.shares[keys.from:keys.to])
	for head := range b.config.Heads {
		ofHead := func(rows []kernel.Row) []kernel.Row { return rows[head*size:][:size] }
		from := func(rows []kernel.Row, token int) []float32 {
			return kernel.Flat(ofHead(b.panel(rows, token/lanes)))[token%lanes:]
		}
		for part := range keys.byPanel {
			kernel.Multiply(b.scores[part.from:part.to], kernel.Matrix{Data: from(b.keys, part.from), RowStep: 1, ColumnStep: lanes}, ofHead(b.queries), nil)
		}
		for lane, text := range texts {
			b.softmax(head, p*lanes+lane, text, float32(1/math.Sqrt(float64(size))))
		}
		for part := range keys.byPanel {
			kernel.MultiplyAdd(ofHead(b.mixed), kernel.Matrix{Data: from(b.values, part.from), RowStep: lanes, ColumnStep: 1}, b.shares[part.from:part.to], nil)
		}
	}
}

// byPanel yields the parts of a span that lie in one panel each.
func (s span) byPanel(yield func(span) bool) {
	for from := s.from; from < s.to; {
		to := min(s.to, (from/lanes+1)*lanes)
		if !yield(span{from, to}) {
			return
		}
		from = to
	}
}

// softmax turns one query's scores for the keys of its text into shares.
func (b *Batch) softmax(head, query int, text span, scale float32) {
	lane, scores, shares := query%lanes, b.scores[text.from:text.to], b.shares[text.from:text.to]
	b.line = slices.Grow(b.line[:0], len(scores))
	line := b.line[:len(scores)]
	for i := range line {
		line[i] = scores[i][lane] * scale
	}
	if b.distanceBias != nil {
		bias := b.distanceBias[head]
		for i, x := range bias[text.from-query+len(bias)/2:][:len(line)] {
			line[i] += x
		}
	}
	highest, sum := slices.Max(line), float32(0)
	for i, x := range line {
		line[i] = float32(math.Exp(float64(max(x-highest, -60)))) // subnormal numbers are slow
		sum += line[i]
	}
	for i, x := range line {
		shares[i][lane] = x / sum
	}
}

const distanceBuckets = 32

// spreadBuckets gives each head its bias for every distance from −longest to longest. MPNet has 16 buckets in each
// direction: one for each distance below 8, and then two for each doubling.
func spreadBuckets(table []float32, heads, longest int) [][]float32 {
	bias := make([][]float32, heads)
	for offset := -longest; offset <= longest; offset++ {
		distance := max(offset, -offset)
		bucket := min(distance, 8)
		for bucket >= 8 && bucket < 15 && distance*distance >= 64<<(bucket-7) {
			bucket++
		}
		if offset > 0 {
			bucket += distanceBuckets / 2
		}
		for head := range bias {
			bias[head] = append(bias[head], table[bucket*heads+head])
		}
	}
	return bias
}
