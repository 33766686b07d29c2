package tokenizer

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"unicode/utf8"
)

type modelConfig struct {
	Type         string
	Vocab        json.RawMessage
	UnknownToken string `json:"unk_token"`
	UnknownID    *int32 `json:"unk_id"`
	Continuation string `json:"continuing_subword_prefix"`
	LongestWord  int    `json:"max_input_chars_per_word"`
	ByteFallback bool   `json:"byte_fallback"`
}

var errNoUnknown = errors.New("the vocabulary has no token for what is unknown")

func (c modelConfig) build() (model, error) {
	// Older files do not state the type.
	switch {
	case c.ByteFallback:
		return nil, errors.New("a tokenizer that falls back on bytes is not supported")
	case c.Type == "WordPiece", c.Type == "" && c.LongestWord > 0:
		return newWordPiece(c)
	case c.Type == "Unigram", c.Type == "" && c.UnknownID != nil:
		return newUnigram(c)
	}
	return nil, fmt.Errorf("the tokenizer %q is not supported, only WordPiece and Unigram", c.Type)
}

// wordPiece takes the longest known piece again and again.
type wordPiece struct {
	ids          map[string]int32
	continuation string
	longestWord  int
	unknown      int32
	last         int32
}

func newWordPiece(c modelConfig) (model, error) {
	w := &wordPiece{continuation: c.Continuation, longestWord: c.LongestWord}
	if err := json.Unmarshal(c.Vocab, &w.ids); err != nil {
		return nil, err
	}
	for piece, id := range w.ids {
		if id < 0 {
			return nil, fmt.Errorf("the token %q has a negative number", piece)
		}
		w.last = max(w.last, id)
	}
	var found bool
	if w.unknown, found = w.ids[c.UnknownToken]; !found {
		return nil, errNoUnknown
	}
	return w, nil
}

func (w *wordPiece) highest() int32 { return w.last }

func (w *wordPiece) appendTokens(tokens []int32, word string) []int32 {
	if utf8.RuneCountInString(word) > w.longestWord {
		return append(tokens, w.unknown)
	}
	start := len(tokens)
	for prefix := ""; word != ""; prefix = w.continuation {
		rest, end := prefix+word, len(word)
		for ; end > 0; end-- {
			if id, found := w.ids[rest[:len(prefix)+end]]; found {
				tokens = append(tokens, id)
				break
			}
		}
		if end == 0 {
			return append(tokens[:start], w.unknown)
		}
		word = word[end:]
	}
	return tokens
}

// unigram takes the most probable split, as SentencePiece does.
type unigram struct {
	ids          map[string]int32
	scores       []float64
	longestPiece int
	unknown      int32
	unknownScore float64
}

func newUnigram(c modelConfig) (model, error) {
	var entries [][2]any
	if err := json.Unmarshal(c.Vocab, &entries); err != nil {
		return nil, err
	}
	if c.UnknownID == nil || *c.UnknownID < 0 || int(*c.UnknownID) >= len(entries) {
		return nil, errNoUnknown
	}
	u := &unigram{ids: make(map[string]int32, len(entries)), scores: make([]float64, len(entries)), unknown: *c.UnknownID}
	for id, entry := range entries {
		piece, hasPiece := entry[0].(string)
		score, hasScore := entry[1].(float64)
		if !hasPiece || !hasScore {
			return nil, fmt.Errorf("entry %d of the vocabulary is not a piece with a score", id)
		}
		u.ids[piece], u.scores[id], u.longestPiece = int32(id), score, max(u.longestPiece, len(piece))
	}
	u.unknownScore = slices.Min(u.scores) - 10 // SentencePiece's penalty
	return u, nil
}

func (u *unigram) highest() int32 { return int32(len(u.scores) - 1) }

func (u *unigram) appendTokens(tokens []int32, word string) []int32 {
	type path struct {
		score float64
		from  int
		id    int32
	}
	best := slices.Repeat([]path{{math.Inf(-1), 0, u.unknown}}, len(word)+1) // by where it ends
	best[0].score = 0
	offer := func(from, to int, id int32, score float64) {
		if score += best[from].score; score > best[to].score {
			best[to] = path{score, from, id}
		}
	}
	for from, r := range word {
		first := from + utf8.RuneLen(r)
		for to := first; to <= min(len(word), max(first, from+u.longestPiece)); to++ {
			if to < len(word) && !utf8.RuneStart(word[to]) {
				continue
			}
			if id, found := u.ids[word[from:to]]; found {
				offer(from, to, id, u.scores[id])
			} else if to == first {
				offer(from, to, u.unknown, u.unknownScore)
			}
		}
	}
	start := len(tokens)
	for at := len(word); at > 0; at = best[at].from {
		// A run of unknown characters is one token.
		if id := best[at].id; id != u.unknown || len(tokens) == start || tokens[len(tokens)-1] != id {
			tokens = append(tokens, id)
		}
	}
	slices.Reverse(tokens[start:])
	return tokens
}
