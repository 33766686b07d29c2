package tsv

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// Guard puts an apostrophe before text that a spreadsheet would run as a formula. A number stays a number.
func Guard(text string) string {
	if looksLikeFormula(text) && !IsNumber(text) {
		return "'" + text
	}
	return text
}

// Unguard undoes Guard. It also frees a number, as earlier releases guarded those.
func Unguard(cell string) string {
	if strings.HasPrefix(cell, "'") && looksLikeFormula(cell) {
		return cell[1:]
	}
	return cell
}

// looksLikeFormula looks past apostrophes, so that text that has its own gets one more and keeps them.
// A lone sign, such as the relation "=", is no formula. East Asian editions take the full-width signs too.
func looksLikeFormula(text string) bool {
	text = strings.TrimSpace(strings.TrimLeft(text, "'"))
	first, size := utf8.DecodeRuneInString(text)
	return len(text) > size && strings.ContainsRune("=+-@＝＋－＠", first)
}

// IsNumber reports whether text is a finite number in decimal digits, with or without a sign and an exponent.
func IsNumber(text string) bool {
	if strings.Trim(text, "0123456789+-.eE") != "" {
		return false
	}
	_, err := strconv.ParseFloat(text, 64)
	return err == nil && !strings.ContainsAny(text, "_xX")
}
