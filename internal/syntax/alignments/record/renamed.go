package record

// Renamed is the Origin of a record in which obsolete terms have been replaced. It lets a writer change just those
// in the row that the record came from.
type Renamed struct {
	Former Origin // may be nil
	// Ends is of the source and the target. That of one that stayed is zero.
	Ends [2]Renaming
}

// Renaming is the replacement of one identifier by another, with the label that goes with that.
type Renaming struct{ From, To, Label string }

// IsOrigin implements [Origin].
func (*Renamed) IsOrigin() {}

// AsRead returns a record with the ends and the origin that it was read with, and the replacements to make in them.
func (r Record) AsRead() (Record, [2]Renaming) {
	renamed, ok := r.Origin.(*Renamed)
	if !ok {
		return r, [2]Renaming{}
	}
	read := r
	for i, end := range [...]*string{&read.Source, &read.Target} {
		if renaming := renamed.Ends[i]; renaming.To == *end {
			*end = renaming.From
		} else if renaming.To != "" {
			return r, [2]Renaming{} // it has been changed again
		}
	}
	read.Origin = renamed.Former
	return read, renamed.Ends
}
