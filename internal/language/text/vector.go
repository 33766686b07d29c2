package text

import (
	"math"
	"slices"
)

// Term numbers a word, or any other feature of a document, from zero.
type Term int32

// Dictionary numbers keys in the order in which it meets them. The zero value is empty.
type Dictionary[Key comparable] struct {
	Keys  []Key
	terms map[Key]Term
}

// Term returns the number of a key, which it adds if it is new.
func (d *Dictionary[Key]) Term(key Key) Term {
	term, known := d.terms[key]
	if !known {
		if d.terms == nil {
			d.terms = map[Key]Term{}
		}
		term = Term(len(d.Keys))
		d.terms[key], d.Keys = term, append(d.Keys, key)
	}
	return term
}

// Entry is a term with its weight.
type Entry struct {
	Term   Term
	Weight float32
}

// Vector has each of its terms once, in ascending order.
type Vector []Entry

// NewVector sorts entries in place, and adds up the weights of those that repeat a term.
func NewVector(entries []Entry) Vector {
	// As integers they sort without a call for each comparison. The weight is in the key so that the rounding of a sum
	// does not depend on the order given.
	keys := make([]uint64, 0, 128)
	for _, e := range entries {
		keys = append(keys, uint64(e.Term)<<32|uint64(math.Float32bits(e.Weight)))
	}
	slices.Sort(keys)
	v := entries[:0]
	for _, key := range keys {
		e := Entry{Term(key >> 32), math.Float32frombits(uint32(key))}
		if last := len(v) - 1; last >= 0 && v[last].Term == e.Term {
			v[last].Weight += e.Weight
		} else {
			v = append(v, e)
		}
	}
	return v
}

// Dot is the inner product, which for vectors of length one is their cosine.
func (v Vector) Dot(w Vector) (sum float64) {
	for i, j := 0, 0; i < len(v) && j < len(w); {
		switch a, b := v[i].Term, w[j].Term; {
		case a < b:
			i++
		case a > b:
			j++
		default:
			sum += float64(v[i].Weight) * float64(w[j].Weight)
			i, j = i+1, j+1
		}
	}
	return sum
}

// Normalize scales v to length one, unless it has none.
func (v Vector) Normalize() {
	if length := math.Sqrt(v.Dot(v)); length > 0 {
		for i := range v {
			v[i].Weight = float32(float64(v[i].Weight) / length)
		}
	}
}

// Rarity is the inverse document frequency of a term that so many of all documents have. It is always positive,
// so that even a collection of two documents can be compared.
func Rarity(having, all int) float64 { return math.Log(float64(all+1) / (float64(having) + 0.5)) }

// Weigh turns counts of terms into TF-IDF vectors of length one, in place. The collections count as one.
func Weigh(collections ...[]Vector) {
	documents := slices.Concat(collections...)
	having := frequencies(documents)
	rarity := make([]float32, len(having))
	for term, n := range having {
		rarity[term] = float32(Rarity(int(n), len(documents)))
	}
	for _, v := range documents {
		for i, e := range v {
			v[i].Weight = Damped(e.Weight) * rarity[e.Term]
		}
		v.Normalize()
	}
}

// Damped makes the repeats of a term count for less and less.
func Damped(count float32) float32 {
	if count <= 1 {
		return count
	}
	return 1 + float32(math.Log(float64(count)))
}

// frequencies counts, for each term, the documents that have it.
func frequencies(documents []Vector) (having []int32) {
	for _, v := range documents {
		if len(v) > 0 && int(v[len(v)-1].Term) >= len(having) {
			having = append(having, make([]int32, int(v[len(v)-1].Term)+1-len(having))...)
		}
		for _, e := range v {
			having[e.Term]++
		}
	}
	return having
}
