// Package embedding runs sentence-transformers models, and finds the nearest among their vectors.
//
// The forward pass is written here, on a few kernels in assembly, because a model must work with nothing else
// installed. ONNX Runtime and XLA are native libraries that a user would have to fetch for each platform, their usual
// Go bindings need cgo, and not every model is published for them. GoMLX has a backend in pure Go, but its vector
// code needs an experimental build of Go.
package embedding

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/language/embedding/bert"
	"github.com/coalign/coalign/internal/language/embedding/kernel"
	"github.com/coalign/coalign/internal/language/embedding/tokenizer"
	"github.com/coalign/coalign/internal/parallel"
)

// Model is safe for concurrent use.
type Model struct {
	name      string
	tokenizer *tokenizer.Tokenizer
	prompt    string
	lowercase bool
	maxTokens int
	encoder   *bert.Encoder
	pooling   pooling
	after     []func(Vector) Vector // the modules that follow pooling
	cache     cache
}

const (
	// batchTokens keeps a batch's panels in the processor's second cache, and few of their lanes empty.
	batchTokens = 8 * kernel.Lanes
	// textsPerStore is the most work that an interruption loses.
	textsPerStore = 4096
)

// Encode returns a unit vector for each text. A vector depends on the model and its text alone. Equal texts share one.
func (m *Model) Encode(ctx context.Context, texts []string) ([]Vector, error) {
	distinct := slices.Compact(slices.Sorted(slices.Values(texts)))
	known := m.cache.load(distinct)
	missing := slices.DeleteFunc(distinct, func(text string) bool { return known[text] != nil })
	batches := make([]*bert.Batch, parallel.Workers())
	report, done := progressOf(ctx), 0
	for part := range slices.Chunk(missing, textsPerStore) {
		report(fmt.Sprintf("encoding texts, %d of %d", done, len(missing)))
		vectors, err := m.compute(ctx, part, batches)
		if err != nil {
			return nil, err
		}
		m.cache.store(part, vectors)
		for i, text := range part {
			known[text] = vectors[i]
		}
		done += len(part)
	}
	if done > 0 {
		report("")
		m.cache.trim(cacheBytes)
	}
	vectors := make([]Vector, len(texts))
	for i, text := range texts {
		vectors[i] = known[text]
	}
	return vectors, nil
}

// compute runs the model, with a batch for each worker.
func (m *Model) compute(ctx context.Context, texts []string, batches []*bert.Batch) ([]Vector, error) {
	tokens := make([][]int32, len(texts))
	parallel.EachWithin(ctx, len(texts), 64, func(_, from, to int) {
		for i := from; i < to; i++ {
			tokens[i] = m.tokens(texts[i])
		}
	})
	starts, vectors := batchStarts(tokens), make([]Vector, len(texts))
	parallel.Each(len(batches), len(starts)-1, 1, func(worker, first, end int) {
		if batches[worker] == nil {
			batches[worker] = m.encoder.NewBatch()
		}
		for b := first; b < end && ctx.Err() == nil; b++ {
			m.run(ctx, batches[worker], tokens[starts[b]:starts[b+1]], vectors[starts[b]:])
		}
	})
	for i, v := range vectors {
		if v == nil {
			return nil, cmp.Or(ctx.Err(), context.Canceled)
		} else if math.IsNaN(float64(v.Dot(v))) {
			return nil, fmt.Errorf("model %s: its weights are damaged, as they give no vector for %q", m.name, texts[i])
		}
	}
	return vectors, nil
}

func (m *Model) tokens(text string) []int32 {
	if text = strings.TrimSpace(m.prompt + text); m.lowercase {
		text = strings.ToLower(text)
	}
	return m.tokenizer.Tokens(text, m.maxTokens)
}

// batchStarts returns where each batch starts, and then where the last ends.
func batchStarts(texts [][]int32) []int {
	starts, size := []int{0}, 0
	for i, tokens := range texts {
		if size += len(tokens); size > batchTokens && i > 0 {
			starts, size = append(starts, i), len(tokens)
		}
	}
	return append(starts, len(texts))
}

// run fills in the vectors of one batch, unless it is interrupted.
func (m *Model) run(ctx context.Context, batch *bert.Batch, texts [][]int32, vectors []Vector) {
	if batch.Run(ctx, texts) != nil {
		return
	}
	first := 0
	for i, tokens := range texts {
		v := m.pooling.pool(batch, first, len(tokens))
		for _, module := range m.after {
			v = module(v)
		}
		vectors[i], first = v.Normalize(), first+len(tokens)
	}
}
