// Package diag describes problems in users' files as data: where, what, and what to try.
package diag

import (
	"fmt"
	"strings"
)

// Error is a problem at a place in a file. Parsers set the line; whoever opened the file adds its name.
type Error struct {
	File    string
	Line    int // 1-based; 0 when the problem has no one line
	Message string
	Hint    string // what to try; may be empty
}

// Errorf returns an Error at a line of a file not yet named.
func Errorf(line int, format string, args ...any) *Error {
	return &Error{Line: line, Message: fmt.Sprintf(format, args...)}
}

// WithHint adds advice and returns e.
func (e *Error) WithHint(format string, args ...any) *Error {
	e.Hint = fmt.Sprintf(format, args...)
	return e
}

func (e *Error) Error() string {
	var text strings.Builder
	switch {
	case e.File != "" && e.Line > 0:
		fmt.Fprintf(&text, "%s:%d: ", e.File, e.Line)
	case e.File != "":
		fmt.Fprintf(&text, "%s: ", e.File)
	case e.Line > 0:
		fmt.Fprintf(&text, "line %d: ", e.Line)
	}
	text.WriteString(e.Message)
	if e.Hint != "" {
		text.WriteString("; " + e.Hint)
	}
	return text.String()
}

// InFile names the file in err.
func InFile(file string, err error) error {
	if err == nil {
		return nil
	}
	if located, ok := err.(*Error); ok { //nolint:errorlint // a wrapper's text would be lost
		named := *located
		if named.File == "" {
			named.File = file
		}
		return &named
	}
	return fmt.Errorf("%s: %w", file, err)
}
