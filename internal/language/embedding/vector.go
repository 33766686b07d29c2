package embedding

import "math"

// Vector has unit length.
type Vector []float32

// Dot is the cosine.
func (v Vector) Dot(w Vector) float32 {
	var a, b, c, d float32 // four sums, so that no addition waits for the last
	for ; len(v) >= 4 && len(w) >= 4; v, w = v[4:], w[4:] {
		a, b, c, d = a+v[0]*w[0], b+v[1]*w[1], c+v[2]*w[2], d+v[3]*w[3]
	}
	for i, x := range v {
		a += x * w[i]
	}
	return a + b + c + d
}

// Add adds a multiple of w to v, which then needs Normalize.
func (v Vector) Add(w Vector, times float32) {
	for i, x := range w {
		v[i] += times * x
	}
}

// Normalize scales v to unit length in place, and returns it.
func (v Vector) Normalize() Vector {
	scale := float32(1 / math.Sqrt(float64(v.Dot(v))))
	for i := range v {
		v[i] *= scale
	}
	return v
}
