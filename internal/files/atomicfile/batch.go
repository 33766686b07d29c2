package atomicfile

import (
	"io"
	"os"
	"slices"
)

// Batch writes several outputs, all or none. Files are drafted as they are added, and take their places only once all
// else has succeeded. What goes to a stream cannot be taken back, so it waits for all the drafts. The zero value is empty.
type Batch struct {
	streams, steps, renames []func() error
	drafts                  []string
}

// Add drafts a file, or notes what to write to a device or a pipe.
func (b *Batch) Add(path string, write func(io.Writer) error) error {
	target, err := locate(path)
	if err != nil {
		return err
	} else if target.isStream {
		b.AddStream(func() error { return target.stream(write) })
		return nil
	}
	draft, err := target.createDraft()
	if err != nil {
		return err
	}
	b.drafts = append(b.drafts, draft.Name())
	b.renames = append(b.renames, func() error { return target.failure(os.Rename(draft.Name(), target.path)) })
	return target.fillDraft(draft, write)
}

// AddStream notes output that cannot be drafted.
func (b *Batch) AddStream(write func() error) { b.streams = append(b.streams, write) }

// AddStep notes a change that is all or nothing by itself. It comes after the streams, and before the files.
func (b *Batch) AddStep(change func() error) { b.steps = append(b.steps, change) }

// AddDrafted notes a file or a folder that the caller drafts, and how that takes its place.
func (b *Batch) AddDrafted(draft string, move func() error) {
	b.drafts, b.renames = append(b.drafts, draft), append(b.renames, move)
}

// HasFiles reports whether more than streams is waiting.
func (b *Batch) HasFiles() bool { return len(b.steps)+len(b.renames) > 0 }

// Commit carries out all that was added, up to the first error. Without one, the batch is then empty.
func (b *Batch) Commit() error {
	for _, act := range slices.Concat(b.streams, b.steps, b.renames) {
		if err := act(); err != nil {
			return err
		}
	}
	b.Discard()
	return nil
}

// Discard removes the drafts that are left, and empties the batch.
func (b *Batch) Discard() {
	for _, draft := range b.drafts {
		_ = os.RemoveAll(draft) // a leftover does no harm, and there is an error to report already
	}
	*b = Batch{}
}
