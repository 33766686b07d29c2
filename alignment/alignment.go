package alignment

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/coalign/coalign/internal/diag"
)

// Correspondence says that a relation holds between two entities, with some confidence.
type Correspondence struct {
	Source, Target string // IRIs
	Relation       Relation
	Confidence     float64 // any finite number; matchers do not all keep between 0 and 1
	Line           int     // where it was read; 0 if it was not
	Comment        string  // a remark for people, which is written but not read back
	Justification  string  // how it was found, as SSSOM says it: a semapv CURIE or an IRI; empty if unknown
	Negated        bool    // the relation is said not to hold; only SSSOM can write that, and the others leave it out
}

// Alignment is a list of correspondences.
type Alignment struct {
	File                           string // where it was read; empty if it was not
	Format                         Format // the syntax that it was read in
	SourceOntology, TargetOntology string // IRIs; empty if unknown
	Correspondences                []Correspondence
	// Warnings has a line for each kind of thing that reading left out or had to guess, with a count and the first line.
	Warnings []string
}

// With returns an alignment that has the header of a and the given correspondences.
func (a *Alignment) With(cs []Correspondence) *Alignment {
	other := *a
	other.Correspondences = cs
	return &other
}

// fields is a correspondence as a file spells it. Every syntax goes through it, so all accept the same values.
type fields struct {
	source, target, relation, confidence string
	line, confidenceLine                 int
}

func (f *fields) parse() (Correspondence, error) {
	confidence, err := parseConfidence(f.confidence, f.confidenceLine)
	if err != nil {
		return Correspondence{}, err
	}
	c := Correspondence{Source: f.source, Target: f.target, Relation: parseRelation(f.relation), Confidence: confidence, Line: f.line}
	if problem := c.problem(); problem != "" {
		return c, diag.Errorf(f.line, "the correspondence %s", problem)
	}
	return c, nil
}

func parseConfidence(text string, line int) (float64, error) {
	if text == "" {
		return 1, nil
	}
	// ParseFloat also reads Go's hexadecimal and underscores, which no matcher means.
	value, err := strconv.ParseFloat(text, 64)
	if err == nil && isFinite(value) && !strings.ContainsAny(text, "xX_") {
		return value, nil
	}
	return 0, diag.Errorf(line, "the confidence %.40q is not a finite number", text).WithHint("write it like 0.85")
}

// formatConfidence gives the fewest digits that read back as the same number.
func formatConfidence(confidence float64) string { return strconv.FormatFloat(confidence, 'g', -1, 64) }

func isFinite(value float64) bool { return !math.IsNaN(value) && !math.IsInf(value, 0) }

// problem says why no syntax can hold c, or returns "".
func (c *Correspondence) problem() string {
	switch {
	case c.Source == "":
		return "has no source"
	case c.Target == "":
		return "has no target"
	case c.Relation == "":
		return "has no relation"
	case !isFinite(c.Confidence):
		return "has a confidence that is not a finite number"
	}
	for _, text := range [...]string{c.Source, c.Target, string(c.Relation)} {
		// To guess a code page would silently name another entity.
		if !utf8.ValidString(text) {
			return "has " + strconv.Quote(text) + ", which is not UTF-8; save the file as UTF-8"
		}
	}
	return ""
}
