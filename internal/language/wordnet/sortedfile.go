package wordnet

import (
	"errors"
	"fmt"
	"hash/maphash"
	"io"
	"io/fs"
	"slices"
	"strings"
	"sync"
)

// sortedFile is a file whose lines are in the byte order of their first fields. The licence at its top is indented,
// so those lines have an empty first field and come first.
type sortedFile struct {
	files      fs.FS
	name, path string
	// content holds the whole file, as a system call for each probe would cost more after a few hundred look-ups.
	content func() (string, error)
	// keys has a bit for the hash of each key, as most phrases that are looked up are not there.
	keys []uint64
	seed maphash.Seed
}

func newSortedFile(files fs.FS, name, path string) *sortedFile {
	f := &sortedFile{files: files, name: name, path: path, seed: maphash.MakeSeed()}
	f.content = sync.OnceValues(func() (string, error) {
		content, err := fs.ReadFile(files, name)
		sorted := inOrder(string(content))
		f.keys = make([]uint64, 1+len(sorted)/256)
		for line := range strings.Lines(sorted) {
			word, bit := f.bitOf(firstField(line))
			*word |= bit
		}
		return sorted, f.unreadable(err)
	})
	return f
}

func (f *sortedFile) bitOf(key string) (word *uint64, bit uint64) {
	hash := maphash.String(f.seed, key)
	return &f.keys[hash/64%uint64(len(f.keys))], 1 << (hash % 64)
}

// inOrder sorts a file that needs it. Some later editions were collated by another rule, and a binary search would
// miss their words in silence.
func inOrder(content string) string {
	previous := ""
	for line := range strings.Lines(content) {
		key := firstField(line)
		if key < previous {
			byKey := func(a, b string) int { return strings.Compare(firstField(a), firstField(b)) }
			return strings.Join(slices.SortedStableFunc(strings.Lines(content+"\n"), byKey), "")
		}
		previous = key
	}
	return content
}

// find returns the lines whose first field is key.
func (f *sortedFile) find(key string) ([]string, error) {
	content, err := f.content()
	if err != nil || content == "" {
		return nil, err
	} else if word, bit := f.bitOf(key); *word&bit == 0 {
		return nil, nil
	}
	low, high := 0, len(content)
	for low < high {
		start := low + strings.LastIndexByte(content[low:(low+high)/2], '\n') + 1
		if line, _, _ := strings.Cut(content[start:], "\n"); firstField(line) < key {
			low = min(start+len(line)+1, high)
		} else {
			high = start
		}
	}
	var lines []string
	for line := range strings.Lines(content[low:]) {
		if firstField(line) != key {
			break
		}
		lines = append(lines, line)
	}
	return lines, nil
}

func firstField(line string) string {
	field, _, _ := strings.Cut(line, " ")
	return field
}

// endSize is well above the longest line in WordNet 3, which has 13,000 bytes.
const endSize = 1 << 16

// checkEnd reads only the last line, which shows both a file of another kind and a broken download.
func (f *sortedFile) checkEnd(wellFormed func(line string) bool) error {
	end, err := f.readEnd()
	if err != nil {
		return f.unreadable(err)
	}
	lines := strings.TrimSpace(end)
	switch {
	case lines == "":
		return f.damaged("it is empty")
	case !strings.HasSuffix(end, "\n"):
		return f.damaged("it ends in the middle of a line")
	case !wellFormed(lines[strings.LastIndexByte(lines, '\n')+1:]):
		return f.damaged("its last line is no entry for a noun")
	}
	return nil
}

func (f *sortedFile) readEnd() (string, error) {
	file, err := f.files.Open(f.name)
	if err != nil {
		return "", err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return "", err
	}
	if seeker, ok := file.(io.Seeker); ok && info.Size() > endSize {
		if _, err := seeker.Seek(-endSize, io.SeekEnd); err != nil {
			return "", err
		}
	}
	end, err := io.ReadAll(file)
	return string(end), err
}

func (f *sortedFile) damaged(format string, arguments ...any) error {
	return fmt.Errorf("WordNet file %s is damaged: %s; install WordNet again", f.path, fmt.Sprintf(format, arguments...))
}

func (f *sortedFile) unreadable(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot read WordNet file %s: %w", f.path, withoutPath(err))
}

func withoutPath(err error) error {
	if inPath, ok := errors.AsType[*fs.PathError](err); ok {
		return inPath.Err
	}
	return err
}
