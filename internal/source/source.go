// Package source is the one place that opens input. Whatever encoding a file was saved in, parsers see UTF-8
// without a byte-order mark, and what cannot be a document at all is refused here, in the same words for every syntax.
package source

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/limits"
)

const headSize = 64 << 10

// File streams the text of one input as UTF-8. Bytes that are invalid in a UTF-8 file pass through unchanged.
type File struct {
	Name string
	Size int64 // of the stored bytes; 0 if unknown

	head   []byte
	text   io.Reader
	closer io.Closer
}

// Open opens the file at path.
func Open(path string, l limits.Limits) (*File, error) {
	stored, err := os.Open(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	file, err := fromStored(path, stored, l)
	if err != nil {
		stored.Close()
		return nil, err
	}
	return file, nil
}

func fromStored(path string, stored *os.File, l limits.Limits) (*File, error) {
	info, err := stored.Stat()
	if err != nil {
		return nil, unreadable(path, err)
	}
	if info.IsDir() {
		return nil, &diag.Error{File: path, Message: "this is a directory", Hint: "name a file in it"}
	}
	file, err := FromReader(path, stored, l)
	if err != nil {
		return nil, err
	}
	file.closer = stored
	if info.Mode().IsRegular() {
		file.Size = info.Size()
	}
	return file, nil
}

// FromReader reads r, which messages will call name. Closing the File does not close r.
func FromReader(name string, r io.Reader, l limits.Limits) (*File, error) {
	head, whole, err := peek(r)
	if err != nil {
		return nil, unreadable(name, err)
	}
	decoder, err := decoderFor(head)
	if err != nil {
		return nil, diag.InFile(name, err)
	}
	if decoder != nil {
		if head, whole, err = peek(decoder.Reader(whole)); err != nil {
			return nil, unreadable(name, err)
		}
	}
	// There may be several marks: a tool that does not know them keeps the old one and adds its own.
	for bytes.HasPrefix(head, []byte(byteOrderMark)) {
		head = head[len(byteOrderMark):]
		if _, err := io.CopyN(io.Discard, whole, int64(len(byteOrderMark))); err != nil {
			return nil, unreadable(name, err)
		}
	}
	if err := checkIsText(head); err != nil {
		return nil, diag.InFile(name, err)
	}
	return &File{Name: name, head: head, text: whole}, nil
}

// Head returns up to the first 64 KB of the text, without consuming it. The caller must not change it.
func (f *File) Head() []byte { return f.head }

func (f *File) Read(p []byte) (int, error) { return f.text.Read(p) }

// Close releases the file.
func (f *File) Close() error {
	if f.closer == nil {
		return nil
	}
	return f.closer.Close()
}

// peek returns the first bytes of r and a reader of all of it.
// It does not use io.ReadFull, which would take a reader's own io.ErrUnexpectedEOF for the end of a short file.
func peek(r io.Reader) (head []byte, whole io.Reader, err error) {
	var buffer bytes.Buffer
	buffer.Grow(headSize + bytes.MinRead)
	if _, err := buffer.ReadFrom(io.LimitReader(r, headSize)); err != nil {
		return nil, nil, err
	}
	head = buffer.Bytes()
	if len(head) < headSize {
		return head, bytes.NewReader(head), nil
	}
	return head, io.MultiReader(bytes.NewReader(head), r), nil
}

// archives holds the signatures of the compressed formats in which ontologies are published.
var archives = []struct{ signature, name string }{
	{"\x1f\x8b", "gzip"},
	{"BZh91AY&SY", "bzip2"},
	{"\x28\xb5\x2f\xfd", "zstd"},
	{"\xfd7zXZ\x00", "xz"},
	{"PK\x03\x04", "zip"},
}

func checkIsText(head []byte) error {
	for _, archive := range archives {
		if bytes.HasPrefix(head, []byte(archive.signature)) {
			return diag.Errorf(0, "the file is binary (%s-compressed), not text", archive.name).
				WithHint("unpack it first, or export it as text")
		}
	}
	switch {
	case len(head) == 0:
		return diag.Errorf(0, "the file is empty")
	case len(bytes.TrimSpace(head)) == 0 && len(head) < headSize-len(byteOrderMark):
		return diag.Errorf(0, "the file is empty but for white space")
	case bytes.IndexByte(head, 0) >= 0:
		return diag.Errorf(0, "the file is binary, not text")
	}
	return nil
}

func unreadable(name string, err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return &diag.Error{File: name, Message: "no such file", Hint: "check the path"}
	}
	if withPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = withPath.Err
	}
	return &diag.Error{File: name, Message: "cannot read the file: " + err.Error()}
}
