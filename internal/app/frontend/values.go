package frontend

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/internal/prose"
)

// value is a flag that stores what parse makes of its text.
type value[T any] struct {
	target *T
	kind   string // names the value in the help
	parse  func(string) (T, error)
}

func (v value[T]) String() string { return fmt.Sprint(*v.target) }
func (v value[T]) Type() string   { return v.kind }

func (v value[T]) Set(text string) error {
	parsed, err := v.parse(text)
	if err == nil {
		*v.target = parsed
	}
	return err
}

// Words is the annotation that lists the words of a choice, for a shell to complete.
const Words = "words"

// ChoiceFunc adds a flag that takes one of a few words, by default the first. It calls apply only with one that is given.
func ChoiceFunc(flags *pflag.FlagSet, name, usage string, apply func(string), words ...string) {
	choice := value[string]{new(words[0]), strings.Join(words, "|"), func(text string) (string, error) {
		word := strings.ToLower(text)
		if !slices.Contains(words, word) {
			return "", fmt.Errorf("use one of %s", strings.Join(words, ", "))
		}
		apply(word)
		return word, nil
	}}
	flags.VarPF(choice, name, "", usage).Annotations = map[string][]string{Words: words}
}

// ChoiceVar adds a choice that is stored in target, which starts as the first of its words.
func ChoiceVar[T ~string](flags *pflag.FlagSet, target *T, name, usage string, words ...T) {
	*target = words[0]
	ChoiceFunc(flags, name, usage, func(word string) { *target = T(word) }, prose.Map(words, func(word T) string { return string(word) })...)
}

// Count takes a whole number from 1 up.
func Count(target *int) pflag.Value { return count(target, 0) }

// count goes up to most, unless that is 0.
func count(target *int, most int) value[int] {
	return value[int]{target, "N", func(text string) (int, error) {
		n, err := strconv.Atoi(text)
		if err != nil || n < 1 || most > 0 && n > most {
			return 0, errors.New("use a whole number, 1 or more")
		}
		return n, nil
	}}
}

// orAuto lets a top-k be the word auto too.
func orAuto(topK value[int]) pflag.Value {
	return value[int]{topK.target, "N|auto", func(text string) (int, error) {
		if strings.EqualFold(text, "auto") {
			return coalign.AutoTopK, nil
		} else if n, err := topK.parse(text); err == nil {
			return n, nil
		}
		return 0, errors.New("use auto or a whole number, 1 or more")
	}}
}

// Share takes a fraction strictly between 0 and 1.
func Share(target *float64) pflag.Value {
	return value[float64]{target, "SHARE", func(text string) (float64, error) {
		if fraction, err := strconv.ParseFloat(text, 64); err == nil && fraction > 0 && fraction < 1 {
			return fraction, nil
		}
		return 0, errors.New("use a number above 0 and below 1")
	}}
}

// nonNegative takes a finite number from 0 up.
func nonNegative(target *float64) pflag.Value {
	return value[float64]{target, "NUMBER", func(text string) (float64, error) {
		if number, err := strconv.ParseFloat(text, 64); err == nil && number >= 0 && !math.IsInf(number, 0) {
			return number, nil
		}
		return 0, errors.New("use a number such as 0.5, and not a negative one")
	}}
}

// Limit takes a duration, or a bare number of seconds.
func Limit(target *time.Duration) pflag.Value {
	return value[time.Duration]{target, "DURATION", func(text string) (time.Duration, error) {
		if _, err := strconv.ParseFloat(text, 64); err == nil {
			text += "s"
		}
		if limit, err := time.ParseDuration(text); err == nil && limit >= 0 {
			return limit, nil
		}
		return 0, errors.New("use a time such as 500ms, 90s or 10m, or 0 for no limit")
	}}
}

// WithLimit is context.WithTimeout, but takes 0 for no limit.
func WithLimit(ctx context.Context, limit time.Duration) (context.Context, context.CancelFunc) {
	if limit <= 0 {
		return ctx, func() {}
	}
	return context.WithTimeout(ctx, limit)
}

// vocabularies is a flag that takes NAME=MEMBER,MEMBER.
type vocabularies struct{ members *map[string][]string }

func (vocabularies) String() string { return "" }
func (vocabularies) Type() string   { return "NAME=MEMBERS" }

func (v vocabularies) Set(text string) error {
	name, list, _ := strings.Cut(text, "=")
	members := strings.Split(list, ",")
	if name == "" || slices.Contains(members, "") {
		return errors.New("use a name, =, and prefixes, namespaces or files with commas between them, as in omim=OMIM,OMIMPS")
	}
	if *v.members == nil {
		*v.members = map[string][]string{}
	}
	(*v.members)[name] = append((*v.members)[name], members...)
	return nil
}
