package frontend

import (
	"context"
	"encoding/json"
	"errors"
	"io"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/internal/memlimit"
)

// Summary starts the JSON summary of a repair or a match. A field that is added here shows in both front ends.
type Summary struct {
	Status string `json:"status"`
	// Objective says what the score adds up.
	Objective coalign.Objective `json:"objective"`
	Score     float64           `json:"score"`
	Bound     float64           `json:"bound"`
	// Kept counts the weakened correspondences too.
	Kept     int `json:"kept"`
	Removed  int `json:"removed"`
	Weakened int `json:"weakened"`
	// Stopped is "time-limit", "memory-limit" or "interrupt" if that ended the search.
	Stopped string `json:"stopped,omitempty"`
}

// Summarize returns the summary of a repair.
func Summarize(r *coalign.Repaired) Summary {
	return Summary{
		Status: Status(r.Optimal), Objective: r.Objective, Score: r.Score, Bound: r.Bound,
		Kept: r.Kept, Removed: len(r.Removed), Weakened: len(r.Weakened), Stopped: Stopped(r.Stopped),
	}
}

// Scope is the part of a match's JSON summary that says what it chose among.
type Scope struct {
	Cardinality           coalign.Cardinality `json:"cardinality"`
	SurePairsLeftOut      int                 `json:"surePairsLeftOut"`
	IndividualsPassedOver int                 `json:"individualsPassedOver"`
	// SearchStopped says that the time limit ended the search for candidates, and not just the choice.
	SearchStopped bool `json:"searchStopped"`
}

// ScopeOf returns the scope of a match.
func ScopeOf(m *coalign.Matched) *Scope {
	return &Scope{m.Cardinality, m.SurePairsLeftOut, m.IndividualsPassedOver, m.SearchStopped}
}

// The words for what ended some work early.
const (
	TimeLimit   = "time-limit"
	MemoryLimit = "memory-limit"
	Interrupt   = "interrupt"
)

// Stopped returns the word for a result's Stopped, or "" if that is nil.
func Stopped(cause error) string {
	switch {
	case cause == nil:
		return ""
	case errors.Is(cause, context.DeadlineExceeded):
		return TimeLimit
	case errors.Is(cause, memlimit.ErrReached):
		return MemoryLimit
	default:
		return Interrupt
	}
}

// Status is the word for whether a result is proved to be the best.
func Status(optimal bool) string {
	if optimal {
		return "optimal"
	}
	return "feasible"
}

// CountUnresolved has every kind as a key, so that a reader need not test for one.
func CountUnresolved(r *coalign.Report) map[coalign.Unresolved]int {
	counts := map[coalign.Unresolved]int{}
	for _, kind := range []coalign.Unresolved{coalign.UnknownEntity, coalign.DifferentKinds, coalign.UnknownRelation} {
		counts[kind] = len(r.Unresolved[kind])
	}
	return counts
}

// OrEmpty makes an absent list [] in JSON, not null.
func OrEmpty[T any](list []T) []T { return append([]T{}, list...) }

// WriteJSON writes a summary for people to read too: indented, and with the relations < and > unescaped.
func WriteJSON(w io.Writer, summary any) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(summary)
}
