package tables

import (
	"fmt"
	"slices"
)

// Notes gathers what was put right or guessed, so that each kind gets one warning however often it happens.
type Notes struct{ list []note }

type note struct {
	place, text string
	count       int
}

// Add notes that text is true of a place, which is formatted only if it is the first.
func (n *Notes) Add(text, format string, args ...any) {
	if at := slices.IndexFunc(n.list, func(known note) bool { return known.text == text }); at >= 0 {
		n.list[at].count++
	} else {
		n.list = append(n.list, note{fmt.Sprintf(format, args...), text, 1})
	}
}

// Warnings names the first place of each kind, and counts the others.
func (n *Notes) Warnings() (warnings []string) {
	for _, known := range n.list {
		if known.count > 1 {
			known.text += fmt.Sprintf(" (and %d more like it)", known.count-1)
		}
		warnings = append(warnings, known.place+" "+known.text)
	}
	return warnings
}
