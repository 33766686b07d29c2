package main

import (
	"fmt"
	"io"
	"os"
	"slices"
	"unicode"
	"unicode/utf8"

	"golang.org/x/term"
)

// escaper spells out the characters by which users' text could steer a terminal. In a JSON string they still mean the same.
type escaper struct {
	io.Writer
	// unfinished is the start of a character that the last write ended in.
	unfinished []byte
}

func (e *escaper) Write(text []byte) (int, error) {
	rest, escaped := text, make([]byte, 0, len(text))
	if e.unfinished != nil {
		rest, e.unfinished = slices.Concat(e.unfinished, text), nil
	}
	for len(rest) > 0 {
		r, size := utf8.DecodeRune(rest)
		switch {
		case !utf8.FullRune(rest):
			e.unfinished, size = append([]byte(nil), rest...), len(rest)
		case r == '\r' && len(rest) > 1 && rest[1] == '\n':
		case r != '\n' && r != '\t' && unicode.IsControl(r) || r >= utf8.RuneSelf && unicode.Is(unicode.Bidi_Control, r):
			escaped = fmt.Appendf(escaped, `\u%04x`, r)
		default:
			escaped = utf8.AppendRune(escaped, r)
		}
		rest = rest[size:]
	}
	_, err := e.Writer.Write(escaped)
	return len(text), err
}

// terminalBehind returns the terminal that a writer leads to, or nil.
func terminalBehind(w io.Writer) *os.File {
	if e, escapes := w.(*escaper); escapes {
		w = e.Writer
	}
	if file, ok := w.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		return file
	}
	return nil
}
