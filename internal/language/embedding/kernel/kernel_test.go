package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func randomRows(random *rand.Rand, n int) []Row {
	rows := make([]Row, n)
	for i := range Flat(rows) {
		Flat(rows)[i] = float32(random.NormFloat64())
	}
	return rows
}

func TestEveryImplementationMultiplies(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 40 {
		height, depth, add := Block*(1+random.IntN(3)), 1+random.IntN(70), trial%2 == 0
		m := Matrix{Flat(randomRows(random, 50)), depth, 1}
		if trial%4 < 2 {
			m.RowStep, m.ColumnStep = 1, height
		}
		in, start, bias := randomRows(random, depth), randomRows(random, height), Flat(randomRows(random, 1))
		byName := map[string][]Row{}
		for _, code := range available() {
			out := slices.Clone(start)
			code.product(out, m, in, bias, add)
			for i := range out {
				for lane, got := range out[i] {
					want := float64(bias[i])
					if add {
						want += float64(start[i][lane])
					}
					for j := range in {
						want += float64(m.Data[i*m.RowStep+j*m.ColumnStep]) * float64(in[j][lane])
					}
					if !(math.Abs(float64(got)-want) < 1e-4) {
						t.Fatalf("%s, trial %d: row %d, lane %d is %v, want %v", code.name, trial, i, lane, got, want)
					}
				}
			}
			if other, found := byName[code.name]; found && !slices.Equal(out, other) {
				t.Fatalf("two implementations are called %s, but differ in their bits", code.name)
			}
			byName[code.name] = out
		}
	}
}

func TestEveryImplementationHasTheExactGELU(t *testing.T) {
	in := make([]Row, 50)
	for i := range Flat(in) {
		Flat(in)[i] = float32(i-1200) / 100
	}
	in[0][0], in[0][1] = -1e20, 1e20
	for _, code := range available() {
		out := slices.Clone(in)
		code.gelu(out)
		for i, x := range Flat(in) {
			if want := float64(x) * (1 + math.Erf(float64(x)/math.Sqrt2)) / 2; !(math.Abs(float64(Flat(out)[i])-want) < 2e-6) {
				t.Fatalf("%s: GELU(%v) is %v, want %v", code.name, x, Flat(out)[i], want)
			}
		}
	}
}

func BenchmarkMultiply(b *testing.B) {
	const height, depth = 1536, 384
	random := rand.New(rand.NewPCG(1, 2))
	out, m, in := make([]Row, height), Matrix{Flat(randomRows(random, height*depth/Lanes)), depth, 1}, randomRows(random, depth)
	for _, code := range available() {
		b.Run(code.name, func(b *testing.B) {
			for b.Loop() {
				code.product(out, m, in, nil, false)
			}
			b.ReportMetric(2*height*depth*Lanes*float64(b.N)/float64(b.Elapsed()), "GFLOP/s")
		})
	}
}
