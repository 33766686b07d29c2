package record

// Unrelated is the relation of two classes of which neither is under the other. Only a probability table has it.
const Unrelated = "none"

// TableRelations are the four readings of a pair, in the order of a probability table's columns.
var TableRelations = [4]string{"<", ">", "=", Unrelated}

// ByCaution lists the positions in TableRelations, those that assert least first. That breaks ties.
var ByCaution = [4]int{3, 0, 1, 2}

// Chances has a probability for each of TableRelations.
type Chances [4]float64

// Likeliest returns the position of the greatest.
func (c *Chances) Likeliest() int {
	best := ByCaution[0]
	for _, i := range ByCaution {
		if c[i] > c[best] {
			best = i
		}
	}
	return best
}
