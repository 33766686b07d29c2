package bert

import (
	"context"
	"math"
	"runtime"
	"slices"

	"github.com/coalign/coalign/internal/language/embedding/kernel"
)

const lanes = kernel.Lanes

// Batch is the memory in which one goroutine encodes. The tokens of its texts follow each other through the lanes of
// its panels, so there is no padding, and a text's result does not depend on the others.
type Batch struct {
	*Encoder
	texts                 []span // for each token, that of its text
	state, keys, values   []kernel.Row
	queries, mixed, inner []kernel.Row // of one panel
	scores, shares        []kernel.Row // a row for each key
	line                  []float32
}

// span is a range of tokens.
type span struct{ from, to int }

// NewBatch returns an empty batch.
func (e *Encoder) NewBatch() *Batch {
	rows := func(n int) []kernel.Row { return make([]kernel.Row, n) }
	return &Batch{Encoder: e, queries: rows(e.config.Width), mixed: rows(e.config.Width), inner: rows(e.config.InnerWidth)}
}

// Run encodes texts, each of 1 to MaxTokens tokens of the vocabulary, in place of those before.
func (b *Batch) Run(ctx context.Context, texts [][]int32) error {
	defer runtime.KeepAlive(b.file)
	panels := b.embed(texts)
	for _, l := range b.layers {
		if err := ctx.Err(); err != nil {
			return err
		}
		for p := range panels {
			l.key.apply(b.panel(b.keys, p), b.panel(b.state, p))
			l.value.apply(b.panel(b.values, p), b.panel(b.state, p))
		}
		for p := range panels {
			state := b.panel(b.state, p)
			l.query.apply(b.queries, state)
			b.attend(p)
			l.mix.add(state, b.mixed)
			l.mixNorm.normalize(state, b.config.Epsilon)
		}
		for p := range panels {
			state := b.panel(b.state, p)
			l.expand.apply(b.inner, state)
			kernel.GELU(b.inner)
			l.reduce.add(state, b.inner)
			l.reduceNorm.normalize(state, b.config.Epsilon)
		}
	}
	return nil
}

// Token copies out the vector of a token, counted through all the texts of the last Run.
func (b *Batch) Token(t int, vector []float32) {
	rows := b.panel(b.state, t/lanes)
	for i := range rows {
		vector[i] = rows[i][t%lanes]
	}
}

func (b *Batch) panel(rows []kernel.Row, p int) []kernel.Row {
	return rows[p*b.config.Width:][:b.config.Width]
}

func (b *Batch) embed(texts [][]int32) (panels int) {
	b.texts = b.texts[:0]
	for _, text := range texts {
		b.texts = append(b.texts, slices.Repeat([]span{{len(b.texts), len(b.texts) + len(text)}}, len(text))...)
	}
	width := b.config.Width
	panels = (len(b.texts) + lanes - 1) / lanes
	for _, rows := range []*[]kernel.Row{&b.state, &b.keys, &b.values} {
		*rows = slices.Grow((*rows)[:0], panels*width)[:panels*width]
	}
	if len(b.scores) < panels*lanes {
		b.scores, b.shares = make([]kernel.Row, panels*lanes), make([]kernel.Row, panels*lanes)
	}
	clear(b.state)
	for t, token := range slices.Concat(texts...) {
		word, position, rows := b.words[int(token)*width:], b.positions[(t-b.texts[t].from)*width:], b.panel(b.state, t/lanes)
		for i := range rows {
			rows[i][t%lanes] = word[i] + b.tokenTypes[i] + position[i]
		}
	}
	for p := range panels {
		b.norm.normalize(b.panel(b.state, p), b.config.Epsilon)
	}
	return panels
}

func (a affine) matrix(in []kernel.Row) kernel.Matrix {
	return kernel.Matrix{Data: a.weight, RowStep: len(in), ColumnStep: 1}
}

func (a affine) apply(out, in []kernel.Row) { kernel.Multiply(out, a.matrix(in), in, a.bias) }

func (a affine) add(out, in []kernel.Row) { kernel.MultiplyAdd(out, a.matrix(in), in, a.bias) }

// normalize is layer normalization, of each lane.
func (a affine) normalize(rows []kernel.Row, epsilon float32) {
	var mean, scale kernel.Row
	for i := range rows {
		for lane, x := range &rows[i] {
			mean[lane] += x
		}
	}
	for lane := range mean {
		mean[lane] /= float32(len(rows))
	}
	for i := range rows {
		for lane, x := range &rows[i] {
			scale[lane] += (x - mean[lane]) * (x - mean[lane])
		}
	}
	for lane, squares := range scale {
		scale[lane] = float32(1 / math.Sqrt(float64(squares/float32(len(rows))+epsilon)))
	}
	for i := range rows {
		row, weight, bias := &rows[i], a.weight[i], a.bias[i]
		for lane, x := range row {
			row[lane] = (x-mean[lane])*scale[lane]*weight + bias
		}
	}
}
