// Package tokenizer splits text into a model's tokens, as its tokenizer.json prescribes.
package tokenizer

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Tokenizer is safe for concurrent use.
type Tokenizer struct {
	added         []addedToken // the longest first
	normalize     func(string) string
	split         func(string) []string
	model         model
	before, after []int32
}

// model cuts words into the pieces of its vocabulary.
type model interface {
	appendTokens(tokens []int32, word string) []int32
	highest() int32
}

// addedToken is found in the raw text, before all else.
type addedToken struct {
	ID      int32
	Content string
}

// Parse reads a tokenizer.json for a model that knows so many tokens.
func Parse(data []byte, vocabulary int) (*Tokenizer, error) {
	var file struct {
		Added         []addedToken `json:"added_tokens"`
		Normalizer    *step
		PreTokenizer  *step         `json:"pre_tokenizer"`
		PostProcessor postProcessor `json:"post_processor"`
		Model         modelConfig
	}
	if err := json.Unmarshal(data, &file); err != nil {
		return nil, err
	}
	t := &Tokenizer{added: slices.DeleteFunc(file.Added, func(a addedToken) bool { return a.Content == "" })}
	slices.SortStableFunc(t.added, func(a, b addedToken) int { return len(b.Content) - len(a.Content) })
	var errs [4]error
	t.model, errs[0] = file.Model.build()
	t.normalize, errs[1] = file.Normalizer.normalizer()
	t.split, errs[2] = file.PreTokenizer.splitter()
	t.before, t.after, errs[3] = file.PostProcessor.frame()
	if err := cmp.Or(errs[:]...); err != nil {
		return nil, err
	}
	ids := slices.Concat(t.before, t.after, []int32{t.model.highest()})
	for _, a := range t.added {
		ids = append(ids, a.ID)
	}
	if slices.Min(ids) < 0 || int(slices.Max(ids)) >= vocabulary {
		return nil, fmt.Errorf("it has tokens beyond the %d that the model knows", vocabulary)
	}
	return t, nil
}

// Tokens returns at least one token, and at most limit unless the marks of start and end alone are more.
func (t *Tokenizer) Tokens(text string, limit int) []int32 {
	tokens := append(make([]int32, 0, 16), t.before...)
	limit = max(limit-len(t.after), len(t.before))
	for text = strings.ToValidUTF8(text, "\uFFFD"); text != "" && len(tokens) < limit; {
		at, added := t.firstAdded(text)
		for _, word := range t.split(t.normalize(text[:at])) {
			if len(tokens) < limit {
				tokens = t.model.appendTokens(tokens, word)
			}
		}
		if added.Content != "" {
			tokens = append(tokens, added.ID)
		}
		text = text[at+len(added.Content):]
	}
	return append(tokens[:min(len(tokens), limit)], t.after...)
}

func (t *Tokenizer) firstAdded(text string) (at int, first addedToken) {
	at = len(text)
	for _, a := range t.added {
		if i := strings.Index(text, a.Content); i >= 0 && i < at {
			at, first = i, a
		}
	}
	return at, first
}

type postProcessor struct {
	Type     string
	Cls, Sep [2]any // a token and its id
	Single   []struct{ SpecialToken *struct{ ID string } }
	Special  map[string]struct{ IDs []int32 } `json:"special_tokens"`
}

// frame returns the tokens that mark the start and the end of a text.
func (p postProcessor) frame() (before, after []int32, err error) {
	switch p.Type {
	case "BertProcessing", "RobertaProcessing":
		start, hasStart := p.Cls[1].(float64)
		if end, hasEnd := p.Sep[1].(float64); hasStart && hasEnd {
			before, after = []int32{int32(start)}, []int32{int32(end)}
		}
	case "TemplateProcessing":
		side := &before
		for _, part := range p.Single {
			if part.SpecialToken == nil {
				side = &after
			} else {
				*side = append(*side, p.Special[part.SpecialToken.ID].IDs...)
			}
		}
	default:
		return nil, nil, fmt.Errorf("the post-processor %q is not supported", p.Type)
	}
	if len(before)+len(after) == 0 {
		return nil, nil, errors.New("no token marks the start or the end of a text")
	}
	return before, after, nil
}
