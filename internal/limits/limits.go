// Package limits bounds what reading one file may cost.
package limits

import (
	"cmp"

	"github.com/coalign/coalign/internal/diag"
)

// Limits are the most that one input may have. A zero field means the default, which is above any real ontology's.
type Limits struct {
	// FileBytes bounds a file as it is stored, and UnpackedBytes its content after decompression.
	FileBytes, UnpackedBytes int64
	// EntityBytes bounds the text that XML entities may add, beyond ten times the input so far.
	EntityBytes int64
	// Depth bounds the nesting of expressions, elements, brackets and blank nodes.
	Depth int
}

// Default holds the defaults. The sizes match the 4 GiB of distinct text that the term store can address.
var Default = Limits{FileBytes: 4 << 30, UnpackedBytes: 4 << 30, EntityBytes: 4 << 20, Depth: 2000}

// OrDefault fills the zero fields.
func (l Limits) OrDefault() Limits {
	return Limits{
		cmp.Or(l.FileBytes, Default.FileBytes), cmp.Or(l.UnpackedBytes, Default.UnpackedBytes),
		cmp.Or(l.EntityBytes, Default.EntityBytes), cmp.Or(l.Depth, Default.Depth),
	}
}

// MaxDepth is the most that Depth may be. Whatever walks an expression recurses, and must fit on the stack.
const MaxDepth = 20_000

// Check refuses limits that cannot be honoured.
func (l Limits) Check() error {
	switch {
	case min(l.FileBytes, l.UnpackedBytes, l.EntityBytes, int64(l.Depth)) < 0:
		return diag.Errorf(0, "a limit cannot be negative")
	case l.Depth > MaxDepth:
		return diag.Errorf(0, "the limit on nesting cannot be %d", l.Depth).WithHint("--max-depth goes up to %d", MaxDepth)
	}
	return nil
}

// TooDeep is the error for nesting past the limit.
func (l Limits) TooDeep(line int) *diag.Error {
	err := diag.Errorf(line, "the nesting is deeper than the limit of %d", l.Depth)
	if l.Depth < MaxDepth {
		err.Hint = "if the file is sound, raise --max-depth"
	}
	return err
}
