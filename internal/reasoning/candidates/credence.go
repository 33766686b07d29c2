package candidates

import "github.com/coalign/coalign/alignment"

func (cs *Set) weighByCredence(_ []*alignment.Alignment, _ int) error {
	for i := range cs.All {
		cs.All[i].Weight, cs.All[i].Credence = cs.All[i].Confidence, cs.All[i].Confidence
	}
	return nil
}
