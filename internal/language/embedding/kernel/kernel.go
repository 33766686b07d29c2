// Package kernel has the arithmetic of a transformer and of a search among vectors.
//
// It works on panels. A panel holds Lanes vectors side by side, with one row for each of their dimensions. A matrix can
// then multiply a panel just as it lies in a model's file, and no lane's result depends on another lane.
package kernel

import "unsafe"

// Lanes is the number of vectors in a panel. It fills three AVX-512 registers.
const Lanes = 48

// Block divides the number of rows of every product.
const Block = 8

// Row has one dimension of each vector in a panel.
type Row = [Lanes]float32

// Matrix has the element of row i and column j at Data[i*RowStep+j*ColumnStep].
type Matrix struct {
	Data                []float32
	RowStep, ColumnStep int
}

// implementation is the code for one kind of processor.
type implementation struct {
	name string
	// multiply does one block of Multiply.
	multiply func(out *[Block]Row, m Matrix, in []Row, bias *[Block]float32, add bool)
	gelu     func(rows []Row)
}

var best = available()[0]

// Name tells which code runs on this processor. Different code may round differently.
func Name() string { return best.name }

var noBias [Block]float32

// Multiply sets out to m × in + bias, where bias may be nil.
func Multiply(out []Row, m Matrix, in []Row, bias []float32) { best.product(out, m, in, bias, false) }

// MultiplyAdd adds m × in + bias to out.
func MultiplyAdd(out []Row, m Matrix, in []Row, bias []float32) { best.product(out, m, in, bias, true) }

func (code *implementation) product(out []Row, m Matrix, in []Row, bias []float32, add bool) {
	_ = m.Data[(len(out)-1)*m.RowStep+(len(in)-1)*m.ColumnStep] // assembly checks no bounds
	_ = in[0]
	for i := 0; i < len(out); i += Block {
		start := &noBias
		if bias != nil {
			start = (*[Block]float32)(bias[i:])
		}
		code.multiply((*[Block]Row)(out[i:]), Matrix{m.Data[i*m.RowStep:], m.RowStep, m.ColumnStep}, in, start, add)
	}
}

// GELU applies the Gaussian error linear unit to each element.
func GELU(rows []Row) {
	if len(rows) > 0 {
		best.gelu(rows)
	}
}

// Pad rounds n up to whole blocks.
func Pad(n int) int { return (n + Block - 1) / Block * Block }

// Flat returns the memory of some rows, so that a panel can serve as a Matrix.
func Flat(rows []Row) []float32 { return unsafe.Slice(&rows[0][0], len(rows)*Lanes) }
