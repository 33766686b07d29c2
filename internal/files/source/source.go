// Package source is the one place that opens input. However a file was compressed and whatever encoding it was
// saved in, parsers see valid UTF-8 without a byte-order mark. What is too large, or cannot be a document at all,
// is refused here, in the same words for every syntax. Only workbooks and Parquet are passed on as bytes.
package source

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/limits"
)

const headSize = 64 << 10 // shows the syntax of most files in one read

// File streams the text of one input as UTF-8. It must be closed.
type File struct {
	Name string
	Size int64 // of the stored bytes; 0 if unknown

	limits      limits.Limits
	stored      meter
	packed      bool
	kind        Kind
	binary      *io.SectionReader // the content, if it is not text
	head        []byte
	rest        io.Reader // what follows the head; nil if nothing does
	text        io.Reader // the head and the rest
	err         error
	interrupted atomic.Bool
	guessed     atomic.Bool // the encoding; reading ahead may set it
	closers     []io.Closer
}

// Open opens a path, a file: URI or [StandardInput].
func Open(path string, l limits.Limits) (*File, error) {
	if path == StandardInput {
		return fromStored("standard input", os.Stdin, l)
	}
	path, err := PathOf(path)
	if err != nil {
		return nil, err
	}
	stored, err := os.Open(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	file, err := fromStored(path, stored, l)
	if err != nil {
		stored.Close()
		return nil, err
	}
	file.closers = append(file.closers, stored)
	return file, nil
}

func fromStored(name string, stored *os.File, l limits.Limits) (*File, error) {
	info, err := stored.Stat()
	if err != nil {
		return nil, unreadable(name, err)
	}
	if info.IsDir() {
		return nil, &diag.Error{File: name, Message: "this is a directory", Hint: "name a file in it"}
	}
	if !info.Mode().IsRegular() {
		return FromReader(name, stored, l)
	}
	f := &File{Name: name, Size: info.Size()}
	if err := f.start(stored, io.NewSectionReader(stored, 0, f.Size), l); err != nil {
		return nil, unreadable(name, err)
	}
	// Only a regular file is read ahead: a pipe may block for ever, and Close would wait for it.
	if f.packed && f.rest != nil {
		ahead := &readAhead{r: f.rest}
		f.closers = append(f.closers, ahead)
		f.setHead(f.head, ahead)
	}
	return f, nil
}

// FromReader reads r, which messages will call name. Closing the File does not close r.
func FromReader(name string, r io.Reader, l limits.Limits) (*File, error) {
	f := &File{Name: name}
	if err := f.start(r, nil, l); err != nil {
		return nil, unreadable(name, err)
	}
	return f, nil
}

// FromDownload is [FromReader] for a body that the File takes over, and whose size is negative if unknown.
func FromDownload(url string, body io.ReadCloser, size int64, l limits.Limits) (*File, error) {
	f := &File{Name: url, Size: max(size, 0), closers: []io.Closer{body}}
	if err := f.start(body, nil, l); err != nil {
		body.Close()
		return nil, unreadable(url, err)
	}
	return f, nil
}

// FromText returns a File of text that has already come out of one, and so must not be decoded again.
func FromText(name string, text []byte) *File {
	f := &File{Name: name, limits: limits.Default}
	f.setHead(text, nil)
	return f
}

// start stacks the readers that turn the stored bytes into text.
func (f *File) start(stored io.Reader, file *io.SectionReader, l limits.Limits) error {
	if err := l.Check(); err != nil {
		return err
	}
	f.limits = l.OrDefault()
	if err := f.checkStored(f.Size); err != nil {
		return err
	}
	f.stored = meter{r: stored, check: f.checkStored}
	if err := f.readFrom(&f.stored); err != nil {
		return err
	}
	if err := f.unpack(file); err != nil || f.kind != Text {
		return err
	}
	if err := f.decode(); err != nil {
		return err
	}
	// There may be several marks: a tool that does not know them keeps the old one and adds its own.
	f.setHead(bytes.TrimLeft(f.head, byteOrderMark), f.rest)
	return f.checkIsText()
}

func (f *File) decode() error {
	decoder, err := decoderFor(f.head)
	switch {
	case err != nil:
		return err
	case decoder != nil:
		return f.readFrom(decoder.Reader(f.text))
	}
	return f.readFrom(&mender{r: f.text, guessed: &f.guessed})
}

// readFrom makes r the text, and reads its head.
func (f *File) readFrom(r io.Reader) error {
	f.head, f.rest = nil, r
	return f.lengthenHead(headSize)
}

func (f *File) lengthenHead(more int) error {
	head := slices.Grow(f.head, more)
	n, err := fill(f.rest, head[len(head):len(head)+more])
	if errors.Is(err, io.EOF) {
		f.rest, err = nil, nil
	}
	f.setHead(head[:len(head)+n], f.rest)
	return err
}

func (f *File) setHead(head []byte, rest io.Reader) {
	f.head, f.rest, f.text = head, rest, bytes.NewReader(head)
	if rest != nil {
		f.text = io.MultiReader(f.text, rest)
	}
}

// Head returns up to the first 64 KB of the text, or more after [File.DoubleHead], without consuming it. The caller
// must not change it.
func (f *File) Head() []byte { return f.head }

// HeadIsAll reports whether the text is known to end with the head.
func (f *File) HeadIsAll() bool { return f.rest == nil }

// DoubleHead looks further ahead. It must precede the first Read.
func (f *File) DoubleHead() error {
	if f.rest != nil && f.err == nil {
		f.note(f.lengthenHead(max(len(f.head), headSize)))
	}
	return f.err
}

func (f *File) Read(p []byte) (int, error) {
	if f.interrupted.Load() {
		f.note(errors.New("interrupted"))
	}
	if f.err != nil {
		return 0, f.err
	}
	n, err := f.text.Read(p)
	if errors.Is(err, io.EOF) {
		return n, io.EOF
	}
	f.note(err)
	return n, f.err
}

// ReadAll returns the text as one string, so that the cells of a table can be slices of it.
func (f *File) ReadAll() (string, error) {
	var text strings.Builder
	text.Grow(int(f.Size))
	_, err := io.Copy(&text, f)
	return text.String(), err
}

func (f *File) note(err error) {
	if err != nil && f.err == nil {
		f.err = unreadable(f.Name, err)
	}
}

// Err returns why reading failed, if it did. That is the cause of whatever a parser went on to say.
func (f *File) Err() error { return f.err }

// Packed reports whether the file is stored compressed.
func (f *File) Packed() bool { return f.packed }

// Warnings says what had to be guessed about the text that has been read.
func (f *File) Warnings() []string {
	if !f.guessed.Load() {
		return nil
	}
	return []string{"bytes that are not UTF-8 were read as Windows-1252; if the file is in another code page, save it as UTF-8"}
}

// Interrupt makes further reads fail. Any goroutine may call it.
func (f *File) Interrupt() { f.interrupted.Store(true) }

// Close releases the file.
func (f *File) Close() (err error) {
	for _, closer := range f.closers {
		err = errors.Join(err, closer.Close())
	}
	f.closers = nil
	f.Interrupt()
	return err
}

func (f *File) checkIsText() error {
	switch {
	case looksBinary(f.head):
		return diag.Errorf(0, "the file is binary, not text")
	case !f.HeadIsAll():
		return nil
	case len(f.head) == 0:
		return diag.Errorf(0, emptyMessage)
	case len(bytes.TrimSpace(f.head)) == 0:
		return diag.Errorf(0, emptyMessage+" but for white space")
	}
	return nil
}

// looksBinary lets a lone NUL through, since a literal may hold one.
func looksBinary(head []byte) bool {
	const signatureSize = 16 // binary formats tend to have a NUL in their magic number
	return bytes.IndexByte(head[:min(len(head), signatureSize)], 0) >= 0 || bytes.Contains(head, []byte{0, 0})
}

func unreadable(name string, err error) error {
	if explained, ok := errors.AsType[*diag.Error](err); ok {
		return diag.InFile(name, explained)
	}
	if errors.Is(err, fs.ErrNotExist) {
		return &diag.Error{File: name, Message: "no such file", Hint: "check the path"}
	}
	if withPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = withPath.Err
	}
	return &diag.Error{File: name, Message: "cannot read the file: " + err.Error()}
}

const emptyMessage = "the file is empty"

// IsEmpty reports whether err is the refusal of a file that has no text.
func IsEmpty(err error) bool {
	located, ok := errors.AsType[*diag.Error](err)
	return ok && strings.HasPrefix(located.Message, emptyMessage)
}
