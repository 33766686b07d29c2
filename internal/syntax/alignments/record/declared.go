package record

import "github.com/coalign/coalign/internal/syntax/curie"

// Declared returns the prefixes of the file, or none if there was no file.
func (r *Readings) Declared() curie.Map {
	if r == nil {
		return nil
	}
	return r.prefixes
}
