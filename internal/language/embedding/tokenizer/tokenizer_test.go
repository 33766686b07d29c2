package tokenizer

import (
	"encoding/base64"
	"encoding/binary"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

const wordPieceFile = `{
	"added_tokens": [{"id": 2, "content": "[SEP]"}],
	"normalizer": {"type": "BertNormalizer", "clean_text": true, "handle_chinese_chars": true, "lowercase": true},
	"pre_tokenizer": {"type": "BertPreTokenizer"},
	"post_processor": {"type": "BertProcessing", "cls": ["[CLS]", 1], "sep": ["[SEP]", 2]},
	"model": {"type": "WordPiece", "unk_token": "[UNK]", "continuing_subword_prefix": "##", "max_input_chars_per_word": 8,
		"vocab": {"[UNK]": 0, "[CLS]": 1, "[SEP]": 2, "cafe": 3, "ca": 4, "##s": 5, "+": 6, "中": 7}}}`

// unigramFile has a precompiled normalizer that turns A into a.
func unigramFile() string {
	var trie [66]uint32
	trie['A'], trie['A'^1] = 1<<10|1<<8|'A', 1<<31
	table, _ := binary.Append(binary.LittleEndian.AppendUint32(nil, 4*uint32(len(trie))), binary.LittleEndian, trie)
	return `{
	"normalizer": {"type": "Sequence", "normalizers": [
		{"type": "Precompiled", "precompiled_charsmap": "` + base64.StdEncoding.EncodeToString(append(table, 'a', 0)) + `"},
		{"type": "Replace", "pattern": {"Regex": " {2,}"}, "content": " "}]},
	"pre_tokenizer": {"type": "Metaspace", "replacement": "▁"},
	"post_processor": {"type": "TemplateProcessing", "special_tokens": {"<s>": {"ids": [1]}, "</s>": {"ids": [2]}},
		"single": [{"SpecialToken": {"id": "<s>"}}, {"Sequence": {"id": "A"}}, {"SpecialToken": {"id": "</s>"}}]},
	"model": {"unk_id": 0, "vocab": [["<unk>", 0], ["<s>", 0], ["</s>", 0], ["▁", -2], ["▁a", -3], ["▁ab", -4], ["bc", -3], ["c", -9]]}}`
}

func TestTokens(t *testing.T) {
	for file, cases := range map[string]map[string][]int32{
		wordPieceFile: {
			"": {}, "CAFÉS": {3, 5}, "cas+ca": {4, 5, 6, 4}, "ca中ca": {4, 7, 4}, "cax ca": {0, 4}, "c\u00ada\tca": {4, 4},
			"cafesssss": {0}, "ca[SEP]ca": {4, 2, 4}, "ca ca ca ca ca cas": {4, 4, 4, 4, 4, 4},
		},
		unigramFile(): {"": {}, "Ab": {5}, "abc": {4, 6}, "a   c": {4, 3, 7}, "aжжc": {4, 0, 7}, "a\xff": {4, 0}},
	} {
		tokenizer, err := Parse([]byte(file), 8)
		if err != nil {
			t.Fatal(err)
		}
		for text, want := range cases {
			if got := tokenizer.Tokens(text, 8); !slices.Equal(got, slices.Concat([]int32{1}, want, []int32{2})) {
				t.Errorf("%q gives %v, want %v between the marks", text, got, want)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	for want, change := range map[string][2]string{
		`the tokenizer "BPE"`: {`"WordPiece"`, `"BPE"`}, `the normalizer "Nmt"`: {"BertNormalizer", "Nmt"},
		`the pre-tokenizer "ByteLevel"`: {"BertPreTokenizer", "ByteLevel"}, `the post-processor "Other"`: {"BertProcessing", "Other"},
		"beyond the 8": {`"中": 7`, `"中": 8`}, "what is unknown": {`"[UNK]": 0,`, ""}, "cut short": {"BertNormalizer", "Precompiled"},
	} {
		if _, err := Parse([]byte(strings.Replace(wordPieceFile, change[0], change[1], 1)), 8); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestDamagedFilesGiveAnErrorOrKnownTokens(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 4000 {
		file := []byte([]string{wordPieceFile, unigramFile()}[trial%2])
		file[random.IntN(len(file))] = `09-/Az" `[random.IntN(8)]
		if tokenizer, err := Parse(file, 8); err == nil {
			if tokens := tokenizer.Tokens("Ab cafés 中\xff [SEP] ж", 30); slices.Min(tokens) < 0 || slices.Max(tokens) >= 8 {
				t.Fatalf("%s gives %v", file, tokens)
			}
		}
	}
}
