package record

import "slices"

// Tally counts things of which only the end of the file shows whether they are worth a warning.
type Tally struct {
	Count   int
	line    int
	example string
}

// Add counts one.
func (t *Tally) Add(line int, example string) {
	if t.Count++; t.Count == 1 {
		t.line, t.example = line, example
	}
}

// Warn is [Warnings.Add] for each thing counted.
func (t *Tally) Warn(w *Warnings, kind string) {
	if t.Count > 0 {
		w.Add(kind, t.line, t.example)
		w.kinds[slices.IndexFunc(w.kinds, func(k warning) bool { return k.kind == kind })].count += t.Count - 1
	}
}
