package coalign

import (
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/internal/syntax/ontologies/manchester"
)

// Describe words a correspondence with the names of its ends. An expression is in the Manchester syntax.
func (n names) Describe(c alignment.Correspondence) string {
	ends := [...]string{n.Name(c.Source), n.Name(c.Target)}
	if x := private.Of(&c).Complex; x != nil {
		store := &owl.New(owl.LogicAndLabels).Store
		// Operands are in the order of their making, and a definition reads best with its genus first.
		store.Named(owl.Class, c.Source)
		store.Named(owl.Class, c.Target)
		for i, term := range x.CopyTo(store, c.Source, c.Target, store.Named) {
			ends[i] = manchester.Render(store, term, n.Name)
		}
	}
	return ends[0] + " " + prose.OneLine(string(c.Relation)) + " " + ends[1]
}
