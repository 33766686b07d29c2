package source

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"io/fs"
	"math"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/files/bzip2"
)

// maxLayers allows for a server that compresses a compressed file again.
const maxLayers = 2

// packing names the format that head starts, or returns "" for anything else.
func packing(head []byte) string {
	has := func(at int, signature string) bool {
		return bytes.HasPrefix(head[min(at, len(head)):], []byte(signature))
	}
	switch {
	case has(0, "\x1f\x8b"):
		return "gzip"
	case has(0, "BZh") && (has(4, "1AY&SY") || has(4, "\x17rE8P\x90")):
		return "bzip2"
	case has(0, "\x28\xb5\x2f\xfd"), has(1, "\x2a\x4d\x18") && head[0]>>4 == 5: // a frame, or one to skip
		return "zstd"
	case has(0, "PK\x03\x04"), has(0, "PK\x05\x06"):
		return "zip"
	case has(0, "\xfd7zXZ\x00"):
		return "xz"
	case has(0, "7z\xbc\xaf\x27\x1c"):
		return "7z"
	case has(257, "ustar\x00"), has(257, "ustar  \x00"):
		return "tar"
	}
	return ""
}

// unpack takes off any compression. The file, if there is one, spares a zip archive a copy in memory.
func (f *File) unpack(file *io.SectionReader) error {
	for layer := 0; ; layer++ {
		format := packing(f.head)
		switch {
		case isParquet(f.head):
			content, err := f.whole(file)
			f.setBinary(Parquet, content)
			return err
		case format == "":
			return refuseOldWorkbook(f.head)
		case layer == maxLayers:
			return diag.Errorf(0, "the file is compressed more than %d times over", maxLayers).WithHint("unpack it first")
		}
		content, err := f.decompressor(format, file)
		if err != nil {
			return damaged(format, err)
		}
		if f.kind != Text {
			return nil
		}
		f.packed, file = true, nil
		if err := f.readFrom(&meter{r: unpacker{format, content}, check: f.checkUnpacked}); err != nil {
			return err
		}
	}
}

func (f *File) decompressor(format string, file *io.SectionReader) (io.Reader, error) {
	switch format {
	case "gzip":
		return newGzipReader(f.text)
	case "bzip2":
		return bzip2.NewReader(f.text), nil
	case "zstd":
		return f.newZstdReader()
	case "zip":
		return f.onlyFileInZip(file)
	case "tar":
		return nil, diag.Errorf(0, "the file is a tar archive, which is not read").WithHint("unpack it, and name a file in it")
	}
	return nil, diag.Errorf(0, "the file is %s-compressed, which is not read", format).
		WithHint("unpack it first, or use gzip, bzip2, zstd or zip")
}

func (f *File) newZstdReader() (io.Reader, error) {
	if header := new(zstd.Header); header.Decode(f.head) == nil && header.HasFCS {
		// A stream has not yet shown how much it stores, so only the plain limit can be applied to it.
		if size := clamp(header.FrameContentSize); f.Size > 0 || size > f.limits.UnpackedBytes {
			if err := f.checkUnpacked(size); err != nil {
				return nil, err
			}
		}
	}
	// With a concurrency of 1 the decoder starts no goroutines, and needs no closing.
	return zstd.NewReader(f.text, zstd.WithDecoderConcurrency(1))
}

func clamp(size uint64) int64 { return int64(min(size, math.MaxInt64)) }

// gzipReader reads one member after another, and allows the zeros with which some tools pad the last.
type gzipReader struct {
	packed *bufio.Reader
	member gzip.Reader
}

func newGzipReader(packed io.Reader) (io.Reader, error) {
	r := &gzipReader{packed: bufio.NewReaderSize(packed, headSize)}
	return r, r.nextMember()
}

func (r *gzipReader) nextMember() error {
	for {
		next, err := r.packed.Peek(1)
		if err != nil {
			return err
		}
		if next[0] != 0 {
			break
		}
		_, _ = r.packed.Discard(1) // it was just seen
	}
	err := r.member.Reset(r.packed)
	r.member.Multistream(false)
	if errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	}
	return err
}

func (r *gzipReader) Read(p []byte) (int, error) {
	for {
		n, err := r.member.Read(p)
		if errors.Is(err, io.EOF) {
			err = r.nextMember()
		}
		if n > 0 || err != nil || len(p) == 0 {
			return n, err
		}
	}
}

// unpacker puts the failures of a decompressor, its panics included, in the user's terms.
type unpacker struct {
	format string
	r      io.Reader
}

func (u unpacker) Read(p []byte) (n int, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			n, err = 0, diag.Errorf(0, "the %s data cannot be unpacked: %v", u.format, cause)
		}
	}()
	if n, err = u.r.Read(p); err != nil && !errors.Is(err, io.EOF) {
		err = damaged(u.format, err)
	}
	return n, err
}

func damaged(format string, err error) error {
	switch {
	case errors.As(err, new(*diag.Error)), errors.As(err, new(*fs.PathError)):
		return err
	case errors.Is(err, io.ErrUnexpectedEOF):
		return diag.Errorf(0, "the %s data ends too early", format).WithHint("the file may have been cut short")
	case errors.Is(err, zstd.ErrWindowSizeExceeded), errors.Is(err, zstd.ErrDecoderSizeExceeded):
		return diag.Errorf(0, "the zstd data needs too large a window").WithHint("unpack it first, with zstd --long=31 -d")
	}
	return diag.Errorf(0, "the %s data is damaged (%v)", format, err).WithHint("download or copy the file again")
}
