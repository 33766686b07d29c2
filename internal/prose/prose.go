// Package prose puts counts, lists and users' text into sentences.
package prose

import (
	"strconv"
	"strings"
	"unicode"
)

// Number writes n with commas between thousands.
func Number(n int) string {
	digits := strconv.Itoa(n)
	for at := len(digits) - 3; at > 0 && digits[at-1] != '-'; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// Count writes n and a noun phrase, whose last word takes a regular plural.
func Count(n int, noun string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(noun, "s"):
		noun += "es"
	case strings.HasSuffix(noun, "y"):
		noun = noun[:len(noun)-1] + "ies"
	default:
		noun += "s"
	}
	return Number(n) + " " + noun
}

// Agree chooses the word that agrees with n.
func Agree(n int, one, many string) string {
	if n == 1 {
		return one
	}
	return many
}

// Score writes a sum of confidences to four decimals, less trailing zeros.
func Score(score float64) string {
	return strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(score, 'f', 4, 64), "0"), ".")
}

// List joins up to most items with commas and a final "and", and counts the rest.
func List(items []string, most int) string {
	if len(items) > most {
		return strings.Join(items[:most], ", ") + " and " + Number(len(items)-most) + " more"
	}
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}

// OneLine makes users' text safe for a terminal: line breaks, escape sequences and changes of writing
// direction become spaces.
func OneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp, unicode.Noncharacter_Code_Point) {
			return ' '
		}
		return r
	}, text)
}

// Map returns the text of each item.
func Map[T any](items []T, text func(T) string) []string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = text(item)
	}
	return texts
}
