package candidates

import (
	"fmt"

	"github.com/coalign/coalign/internal/reasoning/hybrid"
)

// Denial says that a reading must not follow.
type Denial struct {
	hybrid.Reading
	// Candidate is the one whose choice puts it in force, or Always.
	Candidate int
	// Because says what denies it, in words that follow "though".
	Because string
}

// Always is the Candidate of a denial that is in force whatever is chosen.
const Always = -1

// denials lists what the Not rows forbid.
func (cs *Set) denials() (denials []Denial) {
	for _, veto := range cs.Vetoes {
		if veto.Unresolved == "" && cs.isSimple(veto.Reading) {
			denials = append(denials, Denial{veto.Reading, Always, fmt.Sprintf("a row on line %d says Not", veto.Line)})
		}
	}
	return denials
}

// isSimple reports whether a reading is between two entities.
func (cs *Set) isSimple(r hybrid.Reading) bool {
	return cs.signature.Kind(r.Narrower).IsEntity() && cs.signature.Kind(r.Wider).IsEntity()
}
