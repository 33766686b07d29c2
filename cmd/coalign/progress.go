package main

import (
	"fmt"
	"io"
	"os"
	"sync/atomic"
	"time"

	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"

	"github.com/coalign/coalign/internal/prose"
)

// progressDelay keeps a quick run from flashing a spinner, and is short enough that a slow one does not look stuck.
const progressDelay = 400 * time.Millisecond

// progress shows one line on a terminal while work goes on, and nothing elsewhere.
type progress struct {
	status    atomic.Pointer[status]
	interlude atomic.Pointer[string] // takes the place of the status, unless it is empty
	stopped   chan struct{}
	erased    chan struct{}
}

// status is what the line says. The time left, if there is a deadline, comes between the text and the hint.
type status struct {
	text, hint string
	deadline   time.Time
}

func (s *status) at(now time.Time) string {
	if s.deadline.IsZero() {
		return s.text + s.hint
	}
	return fmt.Sprintf("%s, %v left%s", s.text, max(s.deadline.Sub(now), 0).Round(time.Second), s.hint)
}

func startProgress(w io.Writer) *progress {
	p := &progress{}
	p.set("loading")
	if file := terminalBehind(w); file != nil {
		p.stopped, p.erased = make(chan struct{}), make(chan struct{})
		go p.show(file, p.stopped)
	}
	return p
}

func (p *progress) set(format string, args ...any) { p.countDown(fmt.Sprintf(format, args...), 0) }

// countDown names a step whose time limit, unless that is 0, starts now.
func (p *progress) countDown(text string, limit time.Duration) {
	s := &status{text: prose.OneLine(text)}
	if limit > 0 {
		s.deadline = time.Now().Add(limit)
	}
	p.status.Store(s)
}

// update says how far the step has come.
func (p *progress) update(text, hint string) {
	p.status.Store(&status{text, hint, p.status.Load().deadline})
}

func (p *progress) text(now time.Time) string {
	s := *p.status.Load()
	if interlude := p.interlude.Load(); interlude != nil && *interlude != "" {
		s.text, s.hint = prose.OneLine(*interlude), ""
	}
	return s.at(now)
}

func (p *progress) show(terminal *os.File, stopped <-chan struct{}) {
	defer close(p.erased)
	start := time.Now()
	select {
	case <-stopped:
		return
	case <-time.After(progressDelay):
	}
	container := mpb.New(mpb.WithOutput(terminal), mpb.WithWidth(1))
	spinner := container.AddSpinner(0, mpb.BarRemoveOnComplete(), mpb.AppendDecorators(decor.Any(func(decor.Statistics) string {
		return fmt.Sprintf("%s  %s", time.Since(start).Truncate(time.Second), p.text(time.Now()))
	})))
	<-stopped
	spinner.Abort(true)
	container.Wait()
}

// stop erases the line. It may be called more than once.
func (p *progress) stop() {
	if p.stopped != nil {
		close(p.stopped)
		<-p.erased
		p.stopped = nil
	}
}
