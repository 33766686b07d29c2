package embedding

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"hash/crc32"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/coalign/coalign/internal/files/atomicfile"
)

const (
	// cacheVersion names the cache's folder. It changes with the format, and with anything that changes a vector's bits.
	cacheVersion = "vectors-1"
	cacheBytes   = 4 << 30
	keySize      = 16
)

// cache keeps one model's vectors in a folder of segments. A segment is written once and whole, so processes need no
// lock. It has the keys of its texts, and then for each the vector and a CRC-32 of key and vector, in little-endian
// order. Whatever cannot be read is a miss, and whatever cannot be written is not kept.
type cache struct {
	folder string // empty if there is no cache
	width  int
}

type key = [keySize]byte

func keyOf(text string) key {
	sum := sha256.Sum256([]byte(text))
	return key(sum[:])
}

func openCache(model []byte, width int) cache {
	root := os.Getenv("COALIGN_CACHE")
	if user, err := os.UserCacheDir(); root == "" && err == nil {
		root = filepath.Join(user, "coalign")
	}
	if root == "" || root == "off" {
		return cache{}
	}
	return cache{filepath.Join(root, cacheVersion, hex.EncodeToString(model[:keySize])), width}
}

func checksum(k, vector []byte) uint32 {
	return crc32.Update(crc32.ChecksumIEEE(k), crc32.IEEETable, vector)
}

// load returns the vectors that it has for some texts.
func (c cache) load(texts []string) map[string]Vector {
	found := make(map[string]Vector, len(texts))
	segments, _ := os.ReadDir(c.folder)
	if len(segments) == 0 {
		return found
	}
	wanted := make(map[key]string, len(texts))
	for _, text := range texts {
		wanted[keyOf(text)] = text
	}
	for _, segment := range segments {
		if before, path := len(found), filepath.Join(c.folder, segment.Name()); len(wanted) > 0 {
			if c.read(path, wanted, found); len(found) > before {
				_ = os.Chtimes(path, time.Time{}, time.Now()) // trim goes by this
			}
		}
	}
	return found
}

// read moves the texts that a segment has from wanted to found.
func (c cache) read(segment string, wanted map[key]string, found map[string]Vector) {
	file, err := os.Open(segment)
	if err != nil {
		return
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return
	}
	record := make([]byte, 4*c.width+4)
	keys := make([]byte, keySize*min(textsPerStore, info.Size()/int64(keySize+len(record))))
	if _, err := io.ReadFull(file, keys); err != nil {
		return
	}
	for i := range len(keys) / keySize {
		k := keys[i*keySize:][:keySize]
		text, isWanted := wanted[key(k)]
		if !isWanted {
			continue
		}
		_, err := file.ReadAt(record, int64(len(keys)+i*len(record)))
		if err != nil || checksum(k, record[:4*c.width]) != binary.LittleEndian.Uint32(record[4*c.width:]) {
			continue
		}
		v := make(Vector, c.width)
		for j := range v {
			v[j] = math.Float32frombits(binary.LittleEndian.Uint32(record[4*j:]))
		}
		found[text] = v
		delete(wanted, key(k))
	}
}

// store writes a segment.
func (c cache) store(texts []string, vectors []Vector) {
	if c.folder == "" || os.MkdirAll(c.folder, 0o700) != nil {
		return
	}
	data := make([]byte, 0, len(texts)*(keySize+4*c.width+4))
	for _, text := range texts {
		k := keyOf(text)
		data = append(data, k[:]...)
	}
	name := keyOf(string(data))
	for i, v := range vectors {
		for _, x := range v {
			data = binary.LittleEndian.AppendUint32(data, math.Float32bits(x))
		}
		data = binary.LittleEndian.AppendUint32(data, checksum(data[i*keySize:][:keySize], data[len(data)-4*len(v):]))
	}
	_ = atomicfile.Write(filepath.Join(c.folder, hex.EncodeToString(name[:])), func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// trim keeps the segments, of all models, that were used last and fit into so many bytes.
func (c cache) trim(room int64) {
	if c.folder == "" {
		return
	}
	type segment struct {
		path string
		fs.FileInfo
	}
	var segments []segment
	_ = filepath.Walk(filepath.Dir(c.folder), func(path string, info fs.FileInfo, err error) error {
		if err == nil && info.Mode().IsRegular() {
			segments = append(segments, segment{path, info})
		}
		return nil
	})
	slices.SortFunc(segments, func(a, b segment) int { return b.ModTime().Compare(a.ModTime()) })
	for _, s := range segments {
		if room -= s.Size(); room < 0 {
			_ = os.Remove(s.path)
		}
	}
}
