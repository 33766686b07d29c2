package main

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
)

// The plot brings its own background, since a page that shows it may be light or dark.
const (
	panelWidth, height = 420, 420
	// Within a panel.
	left, right, top, bottom = 60, 396, 84, 364
	ink, paper, grid         = "#24292f", "#ffffff", "#e1e4e8"

	// The curves differ in dashes as well as in colour.
	queueStroke   = `fill="none" stroke="#0072b2" stroke-width="2.5"`
	weakestStroke = `fill="none" stroke="#d55e00" stroke-width="2.5" stroke-dasharray="6 5"`
	knowingStroke = `fill="none" stroke="#6e7781" stroke-width="1.5" stroke-dasharray="2 3"`
)

type svg struct{ strings.Builder }

func (s *svg) draw(format string, args ...any) { fmt.Fprintf(s, format+"\n", args...) }

func (s *svg) label(x, y float64, anchor string, text any) {
	s.draw(`<text x="%.1f" y="%.1f" text-anchor="%s">%v</text>`, x, y, anchor, text)
}

// plot draws F1 against the number of questions, with a panel for each track.
func plot(w io.Writer, tracks []comparison) error {
	const title = "Simulation: a curator who answers from the reference (development data)"
	s, width := &svg{}, panelWidth*len(tracks)
	s.draw(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" font-family="sans-serif" font-size="14" fill="%s">`, width, height, ink)
	s.draw(`<title>%s</title>`, title)
	s.draw(`<rect width="%d" height="%d" rx="6" fill="%s"/>`, width, height, paper)
	s.draw(`<text x="%d" y="30" font-weight="bold">%s</text>`, left, title)
	for i, track := range tracks {
		s.draw(`<g transform="translate(%d)">`, i*panelWidth)
		s.panel(track)
		s.draw(`</g>`)
	}
	s.draw(`</svg>`)
	_, err := io.WriteString(w, s.String())
	return err
}

func (s *svg) panel(track comparison) {
	queue, weakest, knowing := pool(track.queue), pool(track.weakest), pool(track.knowing)
	rows, all := len(queue)-1, slices.Concat(queue, weakest, knowing)
	// F1 is marked in twentieths.
	lowest, highest := math.Floor(20*slices.Min(all)), math.Floor(20*slices.Max(all))+1
	x := func(questions int) float64 { return left + float64((right-left)*questions)/float64(rows) }
	y := func(f1 float64) float64 { return bottom - (bottom-top)*(20*f1-lowest)/(highest-lowest) }

	s.label(left, top-18, "start", fmt.Sprintf("%s: F1 over %d outputs", track.name, len(track.queue)))
	for mark := lowest; mark <= highest; mark++ {
		s.draw(`<path d="M%d %.1fH%d" stroke="%s"/>`, left, y(mark/20), right, grid)
		s.label(left-10, y(mark/20)+5, "end", fmt.Sprintf("%.2f", mark/20))
	}
	for questions := 0; questions <= rows; questions += 500 * (rows/3000 + 1) {
		s.draw(`<path d="M%.1f %dv5" stroke="%s"/>`, x(questions), bottom, ink)
		s.label(x(questions), bottom+21, "middle", questions)
	}
	s.label((left+right)/2, bottom+44, "middle", "questions answered")

	for i, line := range []struct {
		name, stroke string
		f1           curve
	}{{"knowing the answers", knowingStroke, knowing}, {"the queue", queueStroke, queue}, {"weakest first", weakestStroke, weakest}} {
		const segments = 150
		var points []string
		for at := range segments + 1 {
			questions := rows * at / segments
			points = append(points, fmt.Sprintf("%.1f,%.1f", x(questions), y(line.f1[questions])))
		}
		s.draw(`<polyline points="%s" %s/>`, strings.Join(points, " "), line.stroke)
		keyY := bottom - 60 + 20*i
		s.draw(`<rect x="%d" y="%d" width="194" height="20" fill="%s"/>`, right-193, keyY-10, paper)
		s.draw(`<path d="M%d %dh30" %s/>`, right-185, keyY, line.stroke)
		s.label(right-147, float64(keyY+5), "start", line.name)
	}
}
