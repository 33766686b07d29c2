// Package decisions reads and edits the SSSOM file in which a curator keeps and rejects correspondences. An edit
// changes only the rows that it is about.
package decisions

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"regexp"
	"strings"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/internal/syntax/curie"
)

// Decision is what a curator has said of a correspondence.
type Decision string

// The decisions. Unsure binds the repair no more than Clear does. Both comes only from an edit by hand.
const (
	Clear  Decision = "clear"
	Keep   Decision = "keep"
	Reject Decision = "reject"
	Unsure Decision = "unsure"
	Both   Decision = "both"
)

const (
	// A file has the later version only once it has a row with a mark, which a reader of the first would take for one to keep.
	firstVersion, markedVersion = "1", "2"
	// mark is the key, in the cell "other", of a row that is neither kept nor rejected.
	mark = "coalign_decision="
	// The version is in "other", the slot that SSSOM has for pairs of key and value.
	blank = "#mapping_set_id: " + curie.SSSOM + "mappings/%s\n" +
		"#mapping_set_description: Decisions from a review. A plain row is to be kept, and one that says Not is rejected.\n" +
		"#license: " + curie.SSSOM + "license/unspecified\n" +
		"#other: coalign_decisions_format=" + firstVersion + "\n" +
		"subject_id\tsubject_label\tpredicate_id\tpredicate_modifier\tobject_id\tobject_label\tmapping_justification\n"
)

var versionPattern = regexp.MustCompile(`(?m)^"?#.*\bcoalign_decisions_format=([\w.]+)`)

// File is the content of a decisions file at one time. It never changes.
type File struct {
	// Text is empty for a file that does not exist yet.
	Text []byte
	// Read is the file as it was last parsed in full, which one from Load or Parse just was. The rejections are negated.
	Read *alignment.Alignment

	options []alignment.Option
	// head and the texts of the rows make up Text, unless head is empty.
	head string
	rows []*row
}

// row is what one row of a file says.
type row struct {
	alignment.Correspondence
	key Key
	// decision is Clear if it only holds a note.
	decision Decision
	note     Note
	// text runs up to the next row, with any comment lines after it, which start at end.
	text string
	end  int
}

// Load reads the file at path. If there is none, the error is fs.ErrNotExist.
func Load(path string, options ...alignment.Option) (*File, error) {
	text, err := ReadText(path)
	if err != nil {
		return nil, err
	}
	return Parse(path, text, options...)
}

// ReadText returns the bytes of the file at path.
func ReadText(path string) ([]byte, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("%s: cannot read: %w", path, cmp.Or(errors.Unwrap(err), err))
	}
	return text, nil
}

// Parse reads the text of the file at path. Any SSSOM file with embedded metadata will do.
func Parse(path string, text []byte, options ...alignment.Option) (*File, error) {
	if found := versionPattern.FindSubmatch(text); found != nil && string(found[1]) != firstVersion && string(found[1]) != markedVersion {
		return nil, &diag.Error{File: path, Message: fmt.Sprintf("the decisions are in format %s, and this coalign knows only those up to %s", found[1], markedVersion), Hint: "upgrade coalign"}
	}
	rows, err := alignment.Read(path, bytes.NewReader(OrBlank(text)), options...)
	switch {
	case err != nil:
		return nil, err
	case rows.Format != alignment.SSSOM:
		return nil, &diag.Error{File: path, Message: "decisions must be in SSSOM, and this file is not", Hint: "give other alignments with --keep or --reject"}
	case private.Of(rows).MissingPrefixes != "":
		return nil, &diag.Error{File: path, Message: "the file has no curie_map for its prefixes", Hint: "embed the metadata, on lines that start with #"}
	}
	f := &File{Text: text, Read: rows, options: options, rows: make([]*row, len(rows.Correspondences))}
	for i, c := range rows.Correspondences {
		cells := cellsOf(c)
		f.rows[i] = &row{Correspondence: c, key: KeyOf(c), decision: decisionOf(c, cells), note: noteOf(cells)}
	}
	f.divide()
	return f, nil
}

// OrBlank returns text or, if that is empty, a valid file without any decision.
func OrBlank(text []byte) []byte {
	if len(bytes.TrimSpace(text)) == 0 {
		return fmt.Appendf(nil, blank, rand.Text())
	}
	return text
}

func decisionOf(c alignment.Correspondence, cells [][2]string) Decision {
	for pair := range strings.SplitSeq(valueOf(cells, other), "|") {
		if pair = strings.TrimSpace(pair); pair == mark+string(Unsure) || pair == mark+string(Clear) {
			return Decision(strings.TrimPrefix(pair, mark))
		}
	}
	if c.Negated {
		return Reject
	}
	return Keep
}

// and returns the decision of two rows about one correspondence.
func (d Decision) and(e Decision) Decision {
	switch {
	case d == e || !e.Binds() && d.Binds() || e == Clear && d != "":
		return d
	case d.Binds():
		return Both
	default:
		return e
	}
}

// Binds reports whether a repair has to heed the decision.
func (d Decision) Binds() bool { return d == Keep || d == Reject || d == Both }

// Correspondences yields that of each row, also of one that only holds a note.
func (f *File) Correspondences(yield func(Key, alignment.Correspondence) bool) {
	for _, row := range f.rows {
		if !yield(row.key, row.Correspondence) {
			return
		}
	}
}

// ByKey returns the decision on each correspondence that has one.
func (f *File) ByKey() map[Key]Decision {
	decided := make(map[Key]Decision, len(f.rows))
	for _, row := range f.rows {
		if row.decision != Clear {
			decided[row.key] = decided[row.key].and(row.decision)
		}
	}
	return decided
}

// Split returns what to keep and what to reject. Each is spelled as find has it, if it does, since a repair
// tells correspondences apart by their text.
func (f *File) Split(find func(Key) (alignment.Correspondence, bool)) (keep, reject []alignment.Correspondence) {
	for _, r := range f.rows {
		if !r.decision.Binds() {
			continue
		}
		row := r.Correspondence
		if given, found := find(r.key); found {
			row.Source, row.Relation, row.Target = given.Source, given.Relation, given.Target
			private.Of(&row).Complex = private.Of(&given).Complex
		}
		if row.Negated {
			row.Negated = false
			reject = append(reject, row)
		} else {
			keep = append(keep, row)
		}
	}
	return keep, reject
}

// Among returns a function for Split that looks in some alignments.
func Among(alignments []*alignment.Alignment) func(Key) (alignment.Correspondence, bool) {
	index := map[Key]*alignment.Correspondence{}
	for _, a := range alignments {
		for i, c := range a.Correspondences {
			if key := KeyOf(c); index[key] == nil && !c.Negated {
				index[key] = &a.Correspondences[i]
			}
		}
	}
	return func(key Key) (alignment.Correspondence, bool) {
		if c := index[key]; c != nil {
			return *c, true
		}
		return alignment.Correspondence{}, false
	}
}
