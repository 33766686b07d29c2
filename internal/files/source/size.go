package source

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/limits"
)

// Under the default limit a bomb would cost gigabytes before it was refused, but its ratio gives it away early:
// ontologies shrink by 10 to 50 times. A limit that the user chose is taken at its word.
const (
	maxRatio       = 250
	sizeAtAnyRatio = 64 << 20
)

// meter counts the bytes that pass, and fails once check does.
type meter struct {
	r     io.Reader
	count int64
	check func(count int64) error
}

func (m *meter) Read(p []byte) (int, error) {
	n, err := m.r.Read(p)
	m.count += int64(n)
	if excess := m.check(m.count); excess != nil {
		return 0, excess
	}
	return n, err
}

func (f *File) checkStored(size int64) error {
	if size <= f.limits.FileBytes {
		return nil
	}
	return diag.Errorf(0, "the file is larger than the limit of %s", sizeText(f.limits.FileBytes)).
		WithHint("if the file is sound, raise --max-file-size")
}

const unpackedHint = "if the file is sound, raise --max-unpacked-size"

// UnpacksTooLarge reports whether err is the refusal of a file for its size after decompression.
func UnpacksTooLarge(err error) bool {
	located, ok := errors.AsType[*diag.Error](err)
	return ok && strings.HasPrefix(located.Hint, unpackedHint)
}

// Limits returns those that the file was opened with, the defaults filled in.
func (f *File) Limits() limits.Limits { return f.limits }

// CheckExpansion fails if content of a size is more than the file may unpack to, or if it has been interrupted.
func (f *File) CheckExpansion(size int64) error {
	if f.interrupted.Load() {
		return errors.New("interrupted")
	}
	return f.checkUnpacked(size)
}

func (f *File) checkUnpacked(size int64) error {
	switch limit := f.limits.UnpackedBytes; {
	case size > limit:
		return diag.Errorf(0, "the file unpacks to more than the limit of %s", sizeText(limit)).WithHint(unpackedHint)
	case limit == limits.Default.UnpackedBytes && size > sizeAtAnyRatio && size/maxRatio > max(f.Size, f.stored.count):
		return diag.Errorf(0, "the file unpacks to more than %d times its size, the limit for anything past %s", maxRatio, sizeText(sizeAtAnyRatio)).
			WithHint("%s above %s", unpackedHint, sizeText(limit))
	}
	return nil
}

func sizeText(size int64) string {
	units := []string{"bytes", "KiB", "MiB", "GiB"}
	for len(units) > 1 && size%1024 == 0 {
		size, units = size/1024, units[1:]
	}
	return fmt.Sprintf("%d %s", size, units[0])
}
