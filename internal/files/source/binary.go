package source

import (
	"archive/zip"
	"bytes"
	"io"
	"strings"

	"github.com/coalign/coalign/internal/diag"
)

// Kind tells text from the binary formats that are read too, which all hold tables.
type Kind int

// The kinds of file.
const (
	Text Kind = iota
	Workbook
	Parquet
)

// Kind says what the file is once it is unpacked. One that is not Text has no head, and fails if it is read as text.
func (f *File) Kind() Kind { return f.kind }

// Binary returns the content of a file that is not Text, for a caller that knows its kind.
func (f *File) Binary() *io.SectionReader {
	f.err = nil
	return f.binary
}

// WorkbookSize returns what the parts of a workbook unpack to. Reading fails on one that is larger than it says.
func (f *File) WorkbookSize() (size int64) {
	archive, err := zip.NewReader(f.binary, f.binary.Size())
	for i := 0; err == nil && i < len(archive.File); i++ {
		size += int64(min(archive.File[i].UncompressedSize64, 1<<40))
	}
	return size
}

func (f *File) setBinary(kind Kind, content *io.SectionReader) {
	f.kind, f.binary = kind, content
	f.setHead(nil, nil)
	what := map[Kind]string{Workbook: "a workbook", Parquet: "a Parquet table"}[kind]
	f.note(diag.Errorf(0, "the file is %s, which can hold an alignment or instances to link, but not what is needed here", what))
}

// whole gives access to any part of the content, for formats that have their index at the end. A stream is read first.
func (f *File) whole(stored *io.SectionReader) (*io.SectionReader, error) {
	if stored != nil {
		return stored, nil
	}
	content, err := io.ReadAll(f.text)
	return io.NewSectionReader(bytes.NewReader(content), 0, int64(len(content))), err
}

// isParquet also looks at the first byte of Thrift, since PAR1 may well start a text.
func isParquet(head []byte) bool { return bytes.HasPrefix(head, []byte("PAR1\x15")) }

const spreadsheetHint = "save it as .xlsx or CSV"

func refuseOldWorkbook(head []byte) error {
	if bytes.HasPrefix(head, []byte("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1")) {
		return diag.Errorf(0, "the file is an old Office file (.xls), or a workbook with a password, which is not read").
			WithHint(spreadsheetHint + ", without a password")
	}
	return nil
}

// isWorkbook fails for the spreadsheets of other kinds, which it would not help to unpack.
func isWorkbook(archive *zip.Reader) (bool, error) {
	has := map[string]bool{}
	for _, entry := range archive.File {
		has[strings.ToLower(strings.ReplaceAll(entry.Name, `\`, "/"))] = true
	}
	var other string
	switch {
	case has["xl/workbook.bin"]:
		other = "a binary workbook (.xlsb)"
	case has["mimetype"] && has["content.xml"]:
		other = "an OpenDocument file (.ods)"
	case has["index/document.iwa"]:
		other = "a Numbers file"
	default:
		return has["xl/workbook.xml"], nil
	}
	return false, diag.Errorf(0, "the file is %s, which is not read", other).WithHint(spreadsheetHint)
}
