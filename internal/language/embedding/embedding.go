// Package embedding runs sentence-transformers models.
package embedding

import (
	"context"
	"errors"
)

// Model is safe for concurrent use.
type Model struct{}

// Open loads a model from a folder, or by its name on Hugging Face.
func Open(context.Context, string) (*Model, error) { return nil, errors.ErrUnsupported }

// Encode returns a unit vector for each text.
func (m *Model) Encode(context.Context, []string) ([]Vector, error) {
	return nil, errors.ErrUnsupported
}

// Vector has unit length.
type Vector []float32

// Dot is the cosine.
func (v Vector) Dot(w Vector) (sum float32) {
	for i, x := range v {
		sum += x * w[i]
	}
	return sum
}

// Neighbour is a vector, by its place, with its cosine.
type Neighbour struct {
	Index  int32
	Cosine float32
}

// Nearest returns for each query its k nearest among some vectors, the nearest first.
func Nearest(ctx context.Context, queries, among []Vector, k int) ([][]Neighbour, error) {
	return nil, errors.ErrUnsupported
}
