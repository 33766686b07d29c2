package simplex

// vector is a sparse vector with dense storage. Its entries outside the support are zero.
type vector struct {
	values  []float64
	listed  []bool
	support []int32
}

// reset makes the vector zero, with room for the given number of entries.
func (v *vector) reset(size int) {
	for _, i := range v.support {
		v.values[i], v.listed[i] = 0, false
	}
	v.support = v.support[:0]
	if size > len(v.values) {
		v.values, v.listed = make([]float64, 2*size), make([]bool, 2*size)
	}
}

func (v *vector) add(i int32, amount float64) {
	if !v.listed[i] {
		v.listed[i] = true
		v.support = append(v.support, i)
	}
	v.values[i] += amount
}

// isDense reports whether a plain loop over so many entries beats a walk of the support.
func (v *vector) isDense(size int) bool { return 2*len(v.support) > size }

func (v *vector) dot(dense []float64) float64 {
	if !v.isDense(len(dense)) {
		sum := 0.0
		for _, i := range v.support {
			sum += v.values[i] * dense[i]
		}
		return sum
	}
	// Four sums, so that each addition need not wait for the last.
	var a, b, c, d float64
	values := v.values[:len(dense)]
	for len(dense) >= 4 && len(values) >= 4 {
		a += values[0] * dense[0]
		b += values[1] * dense[1]
		c += values[2] * dense[2]
		d += values[3] * dense[3]
		values, dense = values[4:], dense[4:]
	}
	for i, entry := range dense {
		a += values[i] * entry
	}
	return a + b + c + d
}

// addTo adds a multiple of the vector to a dense one.
func (v *vector) addTo(dense []float64, factor float64) {
	if !v.isDense(len(dense)) {
		for _, i := range v.support {
			dense[i] += factor * v.values[i]
		}
		return
	}
	for i, value := range v.values[:len(dense)] {
		dense[i] += factor * value
	}
}
