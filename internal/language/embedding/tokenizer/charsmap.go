package tokenizer

import (
	"encoding/binary"
	"errors"
	"strings"

	"github.com/clipperhouse/uax29/v2/graphemes"
)

// charsmap is SentencePiece's precompiled normalizer: a double-array trie whose leaves point at replacements.
type charsmap struct {
	trie         []uint32
	replacements string // each ends in a zero byte
}

func newCharsmap(data []byte) (charsmap, error) {
	if len(data) < 8 || uint64(binary.LittleEndian.Uint32(data)) > uint64(len(data)-4) {
		return charsmap{}, errors.New("the precompiled normalizer is cut short")
	}
	size := binary.LittleEndian.Uint32(data)
	c := charsmap{make([]uint32, size/4), string(data[4+size:])}
	_, err := binary.Decode(data[4:], binary.LittleEndian, c.trie)
	return c, err
}

// normalize follows Hugging Face's tokenizers where that differs from SentencePiece: a short grapheme is replaced as a
// whole, and any other character by character.
func (c charsmap) normalize(text string) string {
	var out strings.Builder
	for clusters := graphemes.FromString(text); clusters.Next(); {
		cluster := clusters.Value()
		if replacement, found := c.find(cluster); found && len(cluster) < 6 {
			out.WriteString(replacement)
			continue
		}
		for _, r := range cluster {
			if replacement, found := c.find(string(r)); found {
				out.WriteString(replacement)
			} else {
				out.WriteRune(r)
			}
		}
	}
	return strings.ToValidUTF8(out.String(), "\uFFFD") // the table may be damaged
}

// find returns the replacement for the shortest prefix that has one.
func (c charsmap) find(text string) (string, bool) {
	const isValue, hasLeaf = 1 << 31, 1 << 8
	offset := func(unit uint32) uint32 { return unit >> 10 << (unit & (1 << 9) >> 6) }
	at := offset(c.unit(0))
	for _, b := range []byte(text) {
		at ^= uint32(b)
		unit := c.unit(at)
		if b == 0 || unit&(isValue|0xff) != uint32(b) {
			break
		}
		at ^= offset(unit)
		if unit&hasLeaf != 0 {
			replacement, _, _ := strings.Cut(c.replacements[min(int(c.unit(at)&^isValue), len(c.replacements)):], "\x00")
			return replacement, true
		}
	}
	return "", false
}

func (c charsmap) unit(at uint32) uint32 {
	if at >= uint32(len(c.trie)) {
		return 0
	}
	return c.trie[at]
}
