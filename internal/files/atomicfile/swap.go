package atomicfile

import (
	"bytes"
	"errors"
	"io/fs"
	"os"

	"github.com/coalign/coalign/internal/diag"
)

// ErrChanged says that a file no longer held what the caller of Swap had read.
var ErrChanged = errors.New("the file has changed since it was read")

// Swap replaces a file only if it still holds old, and returns once the new content is on the disk. An absent file
// counts as empty. On Unix, two swaps in one folder exclude each other, even from different processes.
func Swap(path string, old, content []byte) error {
	d, err := locate(path)
	if err != nil {
		return err
	}
	if d.isStream {
		return &diag.Error{File: path, Message: "cannot write: this is not a regular file"}
	}
	draft, err := d.createDraft()
	if err != nil {
		return err
	}
	defer os.Remove(draft.Name())
	if d.existing != nil {
		_ = draft.Chmod(d.existing.Mode().Perm()) // as in fillDraft
	}
	_, err = draft.Write(content)
	for _, err := range []error{err, draft.Sync(), draft.Close()} {
		if err != nil {
			return d.failure(err)
		}
	}
	return d.commit(draft.Name(), old)
}

// commit compares as late as it can, since an editor takes no lock.
func (d *destination) commit(draft string, old []byte) error {
	folder, err := os.Open(d.folder() + ".")
	if err != nil {
		return d.failure(err)
	}
	defer folder.Close()
	if !lock(folder) {
		return &diag.Error{File: d.given, Message: "cannot write: another program holds a lock on its folder"}
	}
	current, err := os.ReadFile(d.path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return d.failure(err)
	}
	if !bytes.Equal(current, old) {
		return ErrChanged
	}
	if err := os.Rename(draft, d.path); err != nil {
		return d.failure(err)
	}
	// This makes the rename last. Windows and some network file systems refuse it, and the file is replaced by now.
	_ = folder.Sync()
	return nil
}
