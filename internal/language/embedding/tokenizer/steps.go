package tokenizer

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// step is a normalizer or a pre-tokenizer, with the options of every kind.
type step struct {
	Type                       string
	Normalizers, Pretokenizers []*step

	CleanText    bool  `json:"clean_text"`
	SpaceChinese bool  `json:"handle_chinese_chars"`
	StripAccents *bool `json:"strip_accents"`
	Lowercase    bool

	Charsmap []byte `json:"precompiled_charsmap"`

	Pattern struct{ String, Regex string }
	Content string

	StripLeft  bool `json:"strip_left"`
	StripRight bool `json:"strip_right"`

	Replacement    string
	AddPrefixSpace *bool  `json:"add_prefix_space"`
	PrependScheme  string `json:"prepend_scheme"`
	Split          *bool
}

var forms = map[string]norm.Form{"NFC": norm.NFC, "NFD": norm.NFD, "NFKC": norm.NFKC, "NFKD": norm.NFKD}

func (s *step) normalizer() (func(string) string, error) {
	if s == nil {
		s = &step{Type: "Sequence"}
	}
	switch s.Type {
	case "Sequence":
		parts, err := buildAll(s.Normalizers, (*step).normalizer)
		return func(text string) string {
			for _, part := range parts {
				text = part(text)
			}
			return text
		}, err
	case "BertNormalizer":
		return s.normalizeBERT, nil
	case "Precompiled":
		table, err := newCharsmap(s.Charsmap)
		return table.normalize, err
	case "NFC", "NFD", "NFKC", "NFKD":
		return forms[s.Type].String, nil
	case "Lowercase":
		return strings.ToLower, nil
	case "Strip":
		return s.strip, nil
	case "Replace":
		pattern, err := regexp.Compile(s.Pattern.Regex + regexp.QuoteMeta(s.Pattern.String))
		return func(text string) string { return pattern.ReplaceAllLiteralString(text, s.Content) }, err
	}
	return nil, fmt.Errorf("the normalizer %q is not supported", s.Type)
}

func (s *step) splitter() (func(string) []string, error) {
	if s == nil {
		s = &step{Type: "Sequence"}
	}
	switch s.Type {
	case "Sequence":
		parts, err := buildAll(s.Pretokenizers, (*step).splitter)
		return func(text string) []string {
			words := []string{text}
			for _, part := range parts {
				var finer []string
				for _, word := range words {
					finer = append(finer, part(word)...)
				}
				words = finer
			}
			return words
		}, err
	case "BertPreTokenizer":
		return splitBERT, nil
	case "WhitespaceSplit":
		return strings.Fields, nil
	case "Metaspace":
		return s.splitMetaspace, nil
	}
	return nil, fmt.Errorf("the pre-tokenizer %q is not supported", s.Type)
}

func buildAll[F any](steps []*step, build func(*step) (F, error)) (built []F, err error) {
	built = make([]F, len(steps))
	for i, s := range steps {
		if built[i], err = build(s); err != nil {
			return nil, err
		}
	}
	return built, nil
}

func (s *step) strip(text string) string {
	if s.StripLeft {
		text = strings.TrimLeftFunc(text, unicode.IsSpace)
	}
	if s.StripRight {
		text = strings.TrimRightFunc(text, unicode.IsSpace)
	}
	return text
}

func (s *step) normalizeBERT(text string) string {
	var cleaned strings.Builder
	for _, r := range text {
		switch {
		case s.CleanText && (r == '\t' || r == '\n' || r == '\r' || unicode.Is(unicode.Z, r)):
			cleaned.WriteByte(' ')
		case s.CleanText && (r == utf8.RuneError || unicode.In(r, unicode.Cc, unicode.Cf, unicode.Co)):
		case s.SpaceChinese && unicode.Is(ideographs, r):
			cleaned.WriteString(" " + string(r) + " ")
		default:
			cleaned.WriteRune(r)
		}
	}
	text = cleaned.String()
	if s.StripAccents == nil && s.Lowercase || s.StripAccents != nil && *s.StripAccents {
		text = strings.Map(func(r rune) rune {
			if unicode.Is(unicode.Mn, r) {
				return -1
			}
			return r
		}, norm.NFD.String(text))
	}
	if s.Lowercase {
		text = strings.ToLower(text)
	}
	return text
}

// ideographs are the blocks that BERT treats as Chinese, which are fewer than unicode.Han.
var ideographs = &unicode.RangeTable{
	R16: []unicode.Range16{{Lo: 0x3400, Hi: 0x4DBF, Stride: 1}, {Lo: 0x4E00, Hi: 0x9FFF, Stride: 1}, {Lo: 0xF900, Hi: 0xFAFF, Stride: 1}},
	R32: []unicode.Range32{
		{Lo: 0x20000, Hi: 0x2A6DF, Stride: 1}, {Lo: 0x2A700, Hi: 0x2B81F, Stride: 1},
		{Lo: 0x2B920, Hi: 0x2CEAF, Stride: 1}, {Lo: 0x2F800, Hi: 0x2FA1F, Stride: 1},
	},
}

// splitBERT splits at spaces, and makes each punctuation mark a word. The symbols of ASCII count as punctuation.
func splitBERT(text string) (words []string) {
	for field := range strings.FieldsSeq(text) {
		start := 0
		for i, r := range field {
			if unicode.IsPunct(r) || r < utf8.RuneSelf && unicode.IsSymbol(r) {
				if start < i {
					words = append(words, field[start:i])
				}
				start = i + utf8.RuneLen(r)
				words = append(words, field[i:start])
			}
		}
		if start < len(field) {
			words = append(words, field[start:])
		}
	}
	return words
}

// splitMetaspace writes spaces as a visible mark, which starts each word.
func (s *step) splitMetaspace(text string) []string {
	if text == "" {
		return nil
	}
	text = strings.ReplaceAll(text, " ", s.Replacement)
	if s.PrependScheme != "never" && (s.AddPrefixSpace == nil || *s.AddPrefixSpace) && !strings.HasPrefix(text, s.Replacement) {
		text = s.Replacement + text
	}
	if s.Split != nil && !*s.Split {
		return []string{text}
	}
	words := strings.Split(text, s.Replacement)
	for i := 1; i < len(words); i++ {
		words[i] = s.Replacement + words[i]
	}
	return words
}
