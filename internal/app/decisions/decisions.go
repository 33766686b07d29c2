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
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/internal/syntax/alignments/sssom"
	"github.com/coalign/coalign/internal/syntax/curie"
)

// Decision is what a curator has said of a correspondence.
type Decision string

// The decisions. Both comes only from an edit by hand.
const (
	Clear  Decision = "clear"
	Keep   Decision = "keep"
	Reject Decision = "reject"
	Both   Decision = "both"
)

const (
	version = "1"
	manual  = "semapv:ManualMappingCuration"
	// The version is in "other", the slot that SSSOM has for pairs of key and value.
	blank = "#mapping_set_id: " + curie.SSSOM + "mappings/%s\n" +
		"#mapping_set_description: Decisions from a review. A plain row is to be kept, and one that says Not is rejected.\n" +
		"#license: " + curie.SSSOM + "license/unspecified\n" +
		"#other: coalign_decisions_format=" + version + "\n" +
		"subject_id\tsubject_label\tpredicate_id\tpredicate_modifier\tobject_id\tobject_label\tmapping_justification\n"
)

var versionPattern = regexp.MustCompile(`(?m)^"?#.*\bcoalign_decisions_format=([\w.]+)`)

// File is the content of a decisions file at one time. It never changes.
type File struct {
	// Text is empty for a file that does not exist yet.
	Text []byte
	// Rows has the decisions, of which the rejections are negated.
	Rows *alignment.Alignment

	options []alignment.Option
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
	if found := versionPattern.FindSubmatch(text); found != nil && string(found[1]) != version {
		return nil, &diag.Error{File: path, Message: fmt.Sprintf("the decisions are in format %s, and this coalign knows only format %s", found[1], version), Hint: "upgrade coalign"}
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
	return &File{text, rows, options}, nil
}

// OrBlank returns text or, if that is empty, a valid file without any decision.
func OrBlank(text []byte) []byte {
	if len(bytes.TrimSpace(text)) == 0 {
		return fmt.Appendf(nil, blank, rand.Text())
	}
	return text
}

// ByKey returns the decision on each correspondence that has one.
func (f *File) ByKey() map[Key]Decision {
	decided := make(map[Key]Decision, len(f.Rows.Correspondences))
	for _, row := range f.Rows.Correspondences {
		key, decision := KeyOf(row), Keep
		if row.Negated {
			decision = Reject
		}
		if earlier, found := decided[key]; found && earlier != decision {
			decision = Both
		}
		decided[key] = decision
	}
	return decided
}

// Split returns what to keep and what to reject. Each is spelled as find has it, if it does, since a repair
// tells correspondences apart by their text.
func (f *File) Split(find func(Key) (alignment.Correspondence, bool)) (keep, reject []alignment.Correspondence) {
	for _, row := range f.Rows.Correspondences {
		if given, found := find(KeyOf(row)); found {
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

// With returns the file with one decision made. The labels are for a row that has to be added.
func (f *File) With(c alignment.Correspondence, decision Decision, sourceLabel, targetLabel string) (*File, error) {
	key, rows := KeyOf(c), slices.Clone(f.Rows.Correspondences)
	isAbout := func(row alignment.Correspondence) bool { return KeyOf(row) == key }
	agrees := func(row alignment.Correspondence) bool {
		return decision != Clear && row.Negated == (decision == Reject)
	}
	switch held := f.ByKey()[key]; {
	case held == decision || held == "" && decision == Clear:
		return f, nil
	case held == "":
		row := alignment.Correspondence{Source: c.Source, Target: c.Target, Relation: c.Relation, Confidence: 1, Justification: manual, Negated: decision == Reject}
		private.Of(&row).Origin = sssom.Labels{Subject: sourceLabel, Object: targetLabel}
		rows = append(rows, row)
	case held == Both || decision == Clear:
		rows = slices.DeleteFunc(rows, func(row alignment.Correspondence) bool { return isAbout(row) && !agrees(row) })
	default:
		for i := range rows {
			if isAbout(rows[i]) {
				rows[i].Negated, rows[i].Justification = decision == Reject, manual
			}
		}
	}
	var text bytes.Buffer
	if err := f.Rows.With(rows).Write(&text, alignment.SSSOM); err != nil {
		return nil, diag.InFile(f.Rows.File, err)
	}
	// Going on from what the text says, and not from the rows, is what makes a replay agree with the review.
	edited, err := Parse(f.Rows.File, text.Bytes(), f.options...)
	if err == nil && decision != Clear && edited.ByKey()[key] != decision {
		return nil, &diag.Error{File: f.Rows.File, Message: "this correspondence would be read back as another", Hint: "give its ends as full IRIs in the alignment"}
	}
	return edited, err
}
