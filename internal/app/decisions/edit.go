package decisions

import (
	"bytes"
	"cmp"
	"path"
	"slices"
	"strings"
	"unicode"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/internal/syntax/alignments/sssom"
	"github.com/coalign/coalign/internal/syntax/tsv"
)

// Edit is a change to what is said of one correspondence.
type Edit struct {
	Correspondence alignment.Correspondence
	// Labels name its source and target, in a row that has to be added.
	Labels [2]string
	// Decision stays as it is if this is empty, and Comment if that is nil.
	Decision Decision
	Comment  *string
}

// The justifications of a row that binds, and of one that does not.
const manual, reviewed = "semapv:ManualMappingCuration", "semapv:MappingReview"

// With returns the file after some edits, which is f itself if they change nothing.
func (f *File) With(edits []Edit, by Signature) (*File, error) {
	wanted, order := make(map[Key]*Edit, len(edits)), make([]Key, 0, len(edits))
	for _, e := range edits {
		key := KeyOf(e.Correspondence)
		if earlier := wanted[key]; earlier != nil {
			e.Decision, e.Comment = cmp.Or(e.Decision, earlier.Decision), cmp.Or(e.Comment, earlier.Comment)
		} else {
			order = append(order, key)
		}
		wanted[key] = &e
	}
	return f.byExcerpt(wanted, func(f *File) (*File, error) { return f.rewritten(wanted, order, by) })
}

// rewritten needs a file that was parsed in full.
func (f *File) rewritten(wanted map[Key]*Edit, order []Key, by Signature) (*File, error) {
	rows, about := slices.Clone(f.rows), map[Key][]*row{}
	for _, r := range rows {
		if wanted[r.key] != nil {
			about[r.key] = append(about[r.key], r)
		}
	}
	for _, key := range order {
		if c := wanted[key].Correspondence; about[key] == nil {
			c = alignment.Correspondence{Source: c.Source, Relation: c.Relation, Target: c.Target, Confidence: 1, Justification: reviewed}
			rows = append(rows, &row{Correspondence: c, key: key, decision: Clear})
		}
	}
	list := make([]alignment.Correspondence, 0, len(rows))
	for _, r := range rows {
		c, remains := r.Correspondence, true
		if wanted[r.key] != nil {
			e := *wanted[r.key]
			if r.decision != e.Decision && slices.ContainsFunc(about[r.key], func(twin *row) bool { return twin.decision == e.Decision }) {
				e.Decision = Clear // of two rows that disagree, the one that was right remains
			}
			if twins := about[r.key]; len(twins) > 1 && r != twins[max(0, slices.IndexFunc(twins, hasComment))] {
				e.Comment = nil // only the comment that was shown is replaced
			}
			c, remains = r.edited(e, by)
		}
		if remains {
			list = append(list, c)
		}
	}
	return f.withRows(list, wanted)
}

func hasComment(r *row) bool { return r.note.Comment != "" }

// edited lets a row go that would have neither a decision nor anything that a person wrote.
func (r *row) edited(e Edit, by Signature) (c alignment.Correspondence, remains bool) {
	c = r.Correspondence
	origin := &private.Of(&c).Origin
	decision, remark, isNew, amendment := cmp.Or(e.Decision, r.decision), r.note.Comment, *origin == nil, sssom.Amended{Former: *origin}
	if e.Comment != nil && oneLine(*e.Comment) != oneLine(remark) {
		remark = oneLine(*e.Comment)
		amendment.Cells = append(amendment.Cells, [2]string{comment, remark})
	}
	if decision == Clear && remark == "" && !hasOwnWords(c, e.Labels, by) {
		return c, false
	}
	if isNew {
		amendment.Former = sssom.Labels{Subject: e.Labels[0], Object: e.Labels[1]}
	}
	if isNew || decision != r.decision {
		amendment.Cells = append(amendment.Cells, [2]string{other, marked(valueOf(cellsOf(c), other), decision)})
		if isNew || decision != Clear {
			c.Negated, amendment.Cells = decision == Reject, append(amendment.Cells, by.cells(decision)...)
		}
		if decision.Binds() {
			c.Justification = manual
		} else if c.Justification == manual {
			c.Justification = reviewed
		}
	}
	*origin = amendment
	return c, true
}

// oneLine is for the many readers of SSSOM that go by lines.
func oneLine(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }), " ")
}

// marked returns the pairs of a cell "other" with the mark that a decision needs, if any.
func marked(pairs string, decision Decision) string {
	list := slices.DeleteFunc(strings.Split(pairs, "|"), func(pair string) bool { return pair == "" || strings.HasPrefix(strings.TrimSpace(pair), mark) })
	if !decision.Binds() {
		list = append(list, mark+string(decision))
	}
	return strings.Join(list, "|")
}

// hasOwnWords reports whether a row has anything, the comment apart, that this review would not have written itself.
func hasOwnWords(row alignment.Correspondence, labels [2]string, by Signature) bool {
	iri, name := by.reviewer()
	return slices.ContainsFunc(cellsOf(row), func(cell [2]string) bool {
		switch text := cell[1]; cell[0] {
		case "subject_id", "predicate_id", "predicate_modifier", "object_id", "mapping_justification", comment:
			return false
		case subjectLabel, objectLabel:
			return !slices.Contains(labels[:], text)
		case "confidence":
			return row.Confidence != 1
		case reviewerID:
			return iri == "" || !strings.HasSuffix(text, path.Base(iri))
		case reviewerLabel:
			return text != name
		case reviewDate, agreement:
			return iri+name == ""
		case other:
			return marked(text, Keep) != ""
		default:
			return true
		}
	})
}

// withRows goes on from what the text says, and not from the rows. That is what makes a replay agree with the review.
func (f *File) withRows(rows []alignment.Correspondence, wanted map[Key]*Edit) (*File, error) {
	var text bytes.Buffer
	text.Grow(len(f.Text) + 1<<10)
	if err := f.Read.With(rows).Write(&text, alignment.SSSOM); err != nil {
		return nil, diag.InFile(f.Read.File, err)
	}
	if len(rows)+len(f.rows) == 0 || bytes.Equal(text.Bytes(), f.Text) {
		return f, nil
	}
	edited, err := Parse(f.Read.File, withVersion(text.Bytes()), f.options...)
	if err != nil {
		return nil, err
	}
	decided := edited.ByKey()
	for key, e := range wanted {
		if e.Decision != "" && cmp.Or(decided[key], Clear) != e.Decision {
			return nil, &diag.Error{File: f.Read.File, Message: "this correspondence would be read back as another", Hint: "give its ends as full IRIs in the alignment"}
		}
	}
	return edited, nil
}

// withVersion makes a text that has marks say so. One that names no version gets a comment, as its "other" may be in use.
// The space between the two # is for sssom-py, which strips them all before it reads YAML.
func withVersion(text []byte) []byte {
	if !bytes.Contains(text, []byte(mark)) {
		return text
	} else if at := versionPattern.FindSubmatchIndex(text); at != nil {
		return slices.Concat(text[:at[2]], []byte(markedVersion), text[at[3]:])
	}
	lineBreak := tsv.LineBreak(string(text[bytes.IndexAny(text, "\r\n"):]))
	return append([]byte("# # coalign_decisions_format="+markedVersion+lineBreak), text...)
}
