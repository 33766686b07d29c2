package decisions

import (
	"bytes"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/internal/syntax/alignments/sssom"
)

// divide finds the text of each row, unless reading had to decode the file.
func (f *File) divide() {
	var text string
	next := len(f.Text)
	for i, r := range slices.Backward(f.rows) {
		var start, end int
		text, start, end = sssom.Span(private.Of(&r.Correspondence).Origin)
		if i == len(f.rows)-1 && (text != string(f.Text) || !strings.HasSuffix(text, "\n")) {
			return
		}
		r.text, r.end, next = text[start:next], end-start, start
	}
	f.head = text[:min(next, len(text))]
}

// byExcerpt rewrites only the head and the wanted rows, and puts those back among the others. With 100,000 rows that is a
// hundred times quicker than to rewrite all, which is left for an edit that needs a new column or prefix.
func (f *File) byExcerpt(wanted map[Key]*Edit, rewrite func(*File) (*File, error)) (*File, error) {
	if f.head != "" {
		text, places := []byte(f.head), []int{}
		for i, r := range f.rows {
			if wanted[r.key] != nil {
				text, places = append(text, r.text[:r.end]...), append(places, i)
			}
		}
		excerpt, err := Parse(f.Read.File, text, f.options...)
		if err != nil {
			return nil, err
		}
		switch edited, err := rewrite(excerpt); {
		case err != nil:
			return nil, err
		case edited == excerpt:
			return f, nil
		case edited.head == f.head || string(edited.Text) == f.head:
			if spliced := f.spliced(places, edited.rows); spliced != nil {
				return spliced, nil
			}
		}
	}
	whole, err := f.whole()
	if err != nil {
		return nil, err
	}
	edited, err := rewrite(whole)
	if edited == whole {
		return f, nil
	}
	return edited, err
}

// whole returns the file with no row that was read from an excerpt.
func (f *File) whole() (*File, error) { return Parse(f.Read.File, f.Text, f.options...) }

// spliced puts rows in the places of those that they were made from, and the others at the end. It returns nil if a row
// has gone that comment lines follow.
func (f *File) spliced(places []int, edited []*row) *File {
	spliced := *f
	spliced.rows = append(make([]*row, 0, len(f.rows)+len(edited)), f.rows...)
	for _, place := range places {
		old := f.rows[place]
		if remarks := old.text[old.end:]; len(edited) > 0 && edited[0].key == old.key {
			edited[0].text += remarks
			spliced.rows[place], edited = edited[0], edited[1:]
		} else if spliced.rows[place] = nil; remarks != "" {
			return nil
		}
	}
	spliced.rows = append(slices.DeleteFunc(spliced.rows, func(r *row) bool { return r == nil }), edited...)
	text := bytes.NewBuffer(append(make([]byte, 0, len(f.Text)+1<<10), f.head...))
	for _, r := range spliced.rows {
		text.WriteString(r.text)
	}
	spliced.Text = text.Bytes()
	return &spliced
}
