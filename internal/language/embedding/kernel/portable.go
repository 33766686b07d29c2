package kernel

import "math"

var portable = implementation{"portable", multiplyPortable, geluPortable}

func multiplyPortable(out *[Block]Row, m Matrix, in []Row, bias *[Block]float32, add bool) {
	for i := range out {
		weights := m.Data[i*m.RowStep:]
		for lane := 0; lane < Lanes; lane += 8 {
			sums := (*[8]float32)(out[i][lane:])
			if !add {
				clear(sums[:])
			}
			b := bias[i]
			s0, s1, s2, s3, s4, s5, s6, s7 := sums[0]+b, sums[1]+b, sums[2]+b, sums[3]+b, sums[4]+b, sums[5]+b, sums[6]+b, sums[7]+b
			for j := range in {
				w, x := weights[j*m.ColumnStep], (*[8]float32)(in[j][lane:])
				s0, s1, s2, s3 = s0+w*x[0], s1+w*x[1], s2+w*x[2], s3+w*x[3]
				s4, s5, s6, s7 = s4+w*x[4], s5+w*x[5], s6+w*x[6], s7+w*x[7]
			}
			*sums = [8]float32{s0, s1, s2, s3, s4, s5, s6, s7}
		}
	}
}

// erfcTerms are those of formula 7.1.28 of Abramowitz and Stegun, the highest first, for an argument divided by √2:
// erfc(x/√2) is the polynomial's value at x to the power of −16.
var erfcTerms = [7]float32{
	0.0000430638 / 8, 0.0002765672 / (4 * math.Sqrt2), 0.0001520143 / 4,
	0.0092705272 / (2 * math.Sqrt2), 0.0422820123 / 2, 0.0705230784 / math.Sqrt2, 1,
}

// geluPortable computes max(x, 0) − |x|/2 · erfc(|x|/√2).
func geluPortable(rows []Row) {
	c := erfcTerms
	for i := range rows {
		for lane, x := range &rows[i] {
			a := math.Float32frombits(math.Float32bits(x) &^ (1 << 31))
			p := (((((c[0]*a+c[1])*a+c[2])*a+c[3])*a+c[4])*a+c[5])*a + c[6]
			p *= p
			p *= p
			p *= p
			rows[i][lane] = (x + a - a/(p*p)) / 2
		}
	}
}
