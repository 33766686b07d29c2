package source

import (
	"archive/zip"
	"errors"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/diag"
)

// onlyFileInZip opens the one file of an archive, unless the archive is a workbook.
func (f *File) onlyFileInZip(stored *io.SectionReader) (io.Reader, error) {
	stored, err := f.whole(stored)
	if err != nil {
		return nil, err
	}
	archive, err := zip.NewReader(stored, stored.Size())
	if errors.Is(err, zip.ErrFormat) {
		return nil, io.ErrUnexpectedEOF
	}
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no name is ever used as a path
		return nil, err
	}
	if found, err := isWorkbook(archive); err != nil {
		return nil, err
	} else if found {
		f.setBinary(Workbook, stored)
		return nil, nil
	}
	files := slices.DeleteFunc(archive.File, isClutter)
	switch {
	case len(files) == 0:
		return nil, diag.Errorf(0, "the zip archive holds no file")
	case len(files) > 1:
		return nil, diag.Errorf(0, "the zip archive holds %d files, starting with %.80q and %.80q", len(files), files[0].Name, files[1].Name).
			WithHint("unpack it, and name the one that you mean")
	case files[0].Flags&1 != 0:
		return nil, diag.Errorf(0, "the zip archive is encrypted").WithHint("unpack it first")
	}
	if err := f.checkUnpacked(clamp(files[0].UncompressedSize64)); err != nil {
		return nil, err
	}
	content, err := files[0].Open()
	if errors.Is(err, zip.ErrAlgorithm) {
		return nil, diag.Errorf(0, "the zip archive is compressed by a method other than Deflate").WithHint("unpack it first")
	}
	return content, err
}

// isClutter reports whether an entry is a folder, or something that the system added unasked.
func isClutter(entry *zip.File) bool {
	name := "/" + strings.ReplaceAll(entry.Name, `\`, "/")
	base := path.Base(name)
	return entry.FileInfo().IsDir() || strings.HasSuffix(name, "/") || strings.Contains(name, "/__MACOSX/") ||
		strings.HasPrefix(base, "._") || base == ".DS_Store" || base == "Thumbs.db"
}
