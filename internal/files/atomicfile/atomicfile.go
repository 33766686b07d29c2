// Package atomicfile writes output so that a reader, or a crash, finds either the old file or the whole new one.
package atomicfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/coalign/coalign/internal/diag"
)

// CheckWritable reports now what would stop a Write to path after long work. It leaves nothing behind.
func CheckWritable(path string) error {
	target, err := locate(path)
	// Opening a pipe to try it would block, and closing it would end its reader.
	if err != nil || target.isStream {
		return err
	}
	draft, err := target.createDraft()
	if err != nil {
		return err
	}
	draft.Close()
	return target.failure(os.Remove(draft.Name()))
}

// Write replaces the file at path with what write produces, or on any error leaves it as it was. The file keeps
// its mode, and a symbolic link is followed. Devices and pipes cannot be replaced, so they are written directly.
func Write(path string, write func(io.Writer) error) error {
	var batch Batch
	defer batch.Discard()
	if err := batch.Add(path, write); err != nil {
		return err
	}
	return batch.Commit()
}

// destination is where output for a path really goes.
type destination struct {
	given    string      // as the user wrote it
	path     string      // after symbolic links
	existing fs.FileInfo // nil for a new file
	isStream bool
}

func locate(path string) (*destination, error) {
	if path == "" {
		return nil, diag.Errorf(0, "the output path is empty")
	}
	d := &destination{given: path, path: path}
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return nil, d.failure(err)
	case info.IsDir():
		return nil, &diag.Error{File: path, Message: "cannot write: this is a directory", Hint: "name a file in it"}
	case !info.Mode().IsRegular():
		d.isStream = true
		return d, nil
	default:
		d.existing = info
	}
	// Stat has refused a cycle of links. filepath.EvalSymlinks would refuse a link to a file not yet made.
	for !isDescriptor(d.path) {
		link, err := os.Readlink(d.path)
		if err != nil {
			return d, nil
		}
		if !filepath.IsAbs(link) {
			link = d.folder() + link
		}
		d.path = link
	}
	d.isStream = true
	return d, nil
}

// isDescriptor reports whether path names an open descriptor. One that the shell redirected looks like a regular
// file, but replacing that file would part it from the descriptor.
func isDescriptor(path string) bool {
	return path == "/dev/stdout" || path == "/dev/stderr" ||
		strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/self/fd/")
}

// folder is empty or ends in a separator. It is not cleaned, since ".." after a link is not a matter of text.
func (d *destination) folder() string {
	folder, _ := filepath.Split(d.path)
	return folder
}

func (d *destination) stream(write func(io.Writer) error) error {
	switch d.path {
	case "/dev/stdout":
		return d.fill(os.Stdout, write)
	case "/dev/stderr":
		return d.fill(os.Stderr, write)
	}
	file, err := os.OpenFile(d.path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return d.failure(err)
	}
	defer file.Close()
	return d.fill(file, write)
}

// fillDraft closes the draft, whatever happens.
func (d *destination) fillDraft(draft *os.File, write func(io.Writer) error) error {
	defer draft.Close()
	if err := d.fill(draft, write); err != nil {
		return err
	}
	// Waiting for the disk is worth its milliseconds only when there is an old file to lose.
	if d.existing != nil {
		if err := draft.Sync(); err != nil {
			return d.failure(err)
		}
		// The umask may have narrowed the mode. File systems without modes refuse this, and lose nothing.
		_ = draft.Chmod(d.existing.Mode().Perm())
	}
	return d.failure(draft.Close())
}

// createDraft makes a temporary file beside the destination, since a rename cannot cross file systems.
// It does not use os.CreateTemp, whose files only their owner can read.
func (d *destination) createDraft() (*os.File, error) {
	mode := fs.FileMode(0o666)
	if d.existing != nil {
		// A rename would replace even a read-only file, against its owner's wish.
		old, err := os.OpenFile(d.path, os.O_WRONLY, 0)
		if err != nil {
			return nil, d.failure(err)
		}
		old.Close()
		mode = d.existing.Mode().Perm()
	}
	draft, err := os.OpenFile(d.folder()+".coalign-"+rand.Text()+".tmp", os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	problem := &diag.Error{File: d.given}
	switch folder := filepath.Dir(d.path); {
	case errors.Is(err, fs.ErrNotExist):
		problem.Message = "cannot write: the folder " + folder + " does not exist"
		return nil, problem.WithHint("create it first")
	case errors.Is(err, fs.ErrPermission):
		problem.Message = "cannot write: no permission to create files in the folder " + folder
		return nil, problem.WithHint("choose another")
	}
	return draft, d.failure(err)
}

func (d *destination) fill(file *os.File, write func(io.Writer) error) error {
	buffered := bufio.NewWriterSize(file, 64<<10)
	if err := write(buffered); err != nil {
		if failed, ok := errors.AsType[*fs.PathError](err); ok && failed.Path == file.Name() {
			return d.failure(err)
		}
		return err
	}
	return d.failure(buffered.Flush())
}

// failure words a system error, if there is one, with the user's path in place of the draft's.
func (d *destination) failure(err error) error {
	if err == nil {
		return nil
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return &diag.Error{File: d.given, Message: "cannot write: " + err.Error()}
}
