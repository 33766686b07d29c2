package frontend

import (
	"context"
	"fmt"
	"math"
	"time"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/prose"
)

// The margins have a share of the time that the repair took, which leaves some of a tenth for winding up. A repair of few
// correspondences takes too little for that to serve, and its margins take too little to be noticed.
const (
	marginShare        = 0.07
	fewCorrespondences = 30
	timeForFewMargins  = time.Second
)

// FindMargins gives them the time that --margin-time says, or else their share of that since the start, but no less than least.
func (s *Settings) FindMargins(ctx context.Context, r *coalign.Repaired, start time.Time, least time.Duration) error {
	if r.Correspondences <= fewCorrespondences {
		least = max(least, timeForFewMargins)
	}
	limit := max(time.Duration(marginShare*float64(time.Since(start))), least)
	if s.MarginTime != nil {
		limit = *s.MarginTime
	}
	if limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, limit)
		defer cancel()
	}
	return r.FindMargins(ctx)
}

// Correspondence is one as JSON has it.
type Correspondence struct {
	Source     string             `json:"source"`
	Target     string             `json:"target"`
	Relation   alignment.Relation `json:"relation"`
	Confidence float64            `json:"confidence"`
	Text       string             `json:"text"`
}

func (c Correspondence) String() string { return c.Text + " (" + prose.Score(c.Confidence) + ")" }

// ToJSON words some correspondences. The list is never nil.
func ToJSON(r *coalign.Report, list ...alignment.Correspondence) []Correspondence {
	converted := make([]Correspondence, len(list))
	for i, c := range list {
		converted[i] = Correspondence{c.Source, c.Target, c.Relation, c.Confidence, r.Describe(c)}
	}
	return converted
}

// Margin is one as JSON has it.
type Margin struct {
	// Cost is null if the correspondence cannot be kept at any.
	Cost  *float64         `json:"margin"`
	Exact bool             `json:"exact"`
	Drops []Correspondence `json:"drops"`
	Adds  []Correspondence `json:"adds"`
}

// MarginToJSON returns nil for nil.
func MarginToJSON(r *coalign.Report, m *coalign.Margin) *Margin {
	if m == nil {
		return nil
	}
	converted := &Margin{&m.Cost, m.Exact, ToJSON(r, m.Drops...), ToJSON(r, m.Adds...)}
	if math.IsInf(m.Cost, 1) {
		converted.Cost = nil
	}
	return converted
}

// Margins is the part of a summary that says how close the removals were.
type Margins struct {
	// Ties counts the proved ones, and Inexact the margins that are only lower bounds.
	Ties    int `json:"ties"`
	Inexact int `json:"inexactMargins"`
	// Each is in order of closeness.
	Each []RemovalMargin `json:"margins"`

	likelyTies int
}

// RemovalMargin is a removed correspondence with its margin.
type RemovalMargin struct {
	Correspondence
	*Margin
}

// CountMargins returns all but Each.
func CountMargins(r *coalign.Repaired) (m Margins) {
	for _, removals := range [][]coalign.Removal{r.Removed, r.Weakened} {
		for _, removal := range removals {
			if removal.Margin.IsTie() {
				m.Ties++
			} else if removal.Margin != nil && !removal.Margin.Exact {
				m.Inexact++
			}
			if removal.Margin.MayBeTie() {
				m.likelyTies++
			}
		}
	}
	return m
}

// SummarizeMargins lists those that were found.
func SummarizeMargins(r *coalign.Repaired) *Margins {
	m := CountMargins(r)
	m.Each = []RemovalMargin{}
	for _, removal := range r.ClosestFirst() {
		if removal.Margin != nil {
			m.Each = append(m.Each, RemovalMargin{ToJSON(&r.Report, removal.Correspondence)[0], MarginToJSON(&r.Report, removal.Margin)})
		}
	}
	return &m
}

// TiesLine says how many removals were toss-ups, and what to try. It is empty if there is nothing to say.
func TiesLine(r *coalign.Repaired) string {
	m, line := CountMargins(r), ""
	switch {
	case m.Ties > 0 && m.likelyTies > 0:
		line = fmt.Sprintf("Ties: %s could be kept at the same score, and probably %s more.", prose.Count(m.Ties, "removed correspondence"), prose.Number(m.likelyTies))
	case m.Ties > 0:
		line = fmt.Sprintf("Ties: %s could be kept at the same score.", prose.Count(m.Ties, "removed correspondence"))
	case m.likelyTies > 0:
		line = fmt.Sprintf("Ties: %s could probably be kept at the same score.", prose.Count(m.likelyTies, "removed correspondence"))
	default:
		return ""
	}
	if r.Objective == coalign.TotalConfidence {
		line += " The order of the IRIs decided; --rescore lets the evidence decide."
	}
	if m.Inexact > 0 {
		line += fmt.Sprintf(" %s not exact; --margin-time gives them longer.", prose.Count(m.Inexact, "margin")+prose.Agree(m.Inexact, " is", " are"))
	}
	return line
}
