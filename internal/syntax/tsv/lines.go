package tsv

import (
	"iter"
	"strings"
	"unicode"
)

// Lines returns the offset and the text of each line, whichever of the three line breaks ends it.
func Lines(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for start := 0; start < len(text); {
			end := start + lineLength(text[start:])
			if !yield(start, text[start:end]) {
				return
			}
			start = end + len(LineBreak(text[end:]))
		}
	}
}

// LineBreak returns the line break that text starts with, or "".
func LineBreak(text string) string {
	for _, lineBreak := range [...]string{"\n", "\r\n", "\r"} {
		if strings.HasPrefix(text, lineBreak) {
			return lineBreak
		}
	}
	return ""
}

func lineLength(text string) int {
	if i := strings.IndexAny(text, "\r\n"); i >= 0 {
		return i
	}
	return len(text)
}

func countLineBreaks(text string) int {
	return strings.Count(text, "\n") + strings.Count(text, "\r") - strings.Count(text, "\r\n")
}

// IsComment reports whether a line starts with "#", even if a spreadsheet has quoted it.
func IsComment(line string) bool { return strings.HasPrefix(strings.TrimLeft(line, ` "`), "#") }

// LongestTitle is how many lines may stand above a header. Further down, a row of data might pass for one.
const LongestTitle = 20

// Find returns the first line whose cells pass a test under some separator. It looks past any number of comments
// and blank rows, but only past as many other lines as a title may take.
func Find(text string, test func(cells []string) bool) (offset int, s Separator, found bool) {
	title := 0
	for offset, line := range Lines(text) {
		// In this order, since a comma is the likeliest of them to be part of a cell.
		for _, s := range [...]Separator{Tab, Bar, Semicolon, Comma} {
			if strings.IndexByte(line, byte(s)) < 0 {
				continue
			}
			if cells := s.Split(line); len(cells) > 1 && test(cells) {
				return offset, s, true
			}
		}
		if !IsComment(line) && strings.Trim(line, "\t|;, \"") != "" {
			title++
			if title > LongestTitle {
				break
			}
		}
	}
	return 0, Tab, false
}

// Fold reduces the name of a column to its letters and digits, in lower case.
func Fold(name string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return unicode.ToLower(c)
		}
		return -1
	}, name)
}
