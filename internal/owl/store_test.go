package owl

import (
	"strconv"
	"testing"
)

func TestAFullStoreSaysSo(t *testing.T) {
	defer func(offset, terms uint64) { maxOffset, maxTerms = offset, terms }(maxOffset, maxTerms)
	for name, c := range map[string]struct {
		offset, terms uint64
		add           func(o *Ontology, i int)
	}{
		"text":      {1000, maxTerms, func(o *Ontology, i int) { o.Leaf(Text, strconv.Itoa(i)) }},
		"arguments": {1000, maxTerms, func(o *Ontology, i int) { o.Make(List, o.Number(uint32(i)), Thing) }},
		"terms":     {maxOffset, 1000, func(o *Ontology, i int) { o.Number(uint32(i)) }},
	} {
		t.Run(name, func(t *testing.T) {
			maxOffset, maxTerms = c.offset, c.terms
			o := New(Everything)
			defer func() {
				if cause := recover(); cause != any(ErrFull) {
					t.Errorf("got %v", cause)
				}
			}()
			for i := range 1000 {
				c.add(o, i)
			}
		})
	}
}
