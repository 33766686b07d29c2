package service

import (
	"bytes"
	"context"
	"io"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/coalign/coalign"
)

func padding(size int) string { return strings.Repeat("# comment\n", size/10) }

func TestSizeLimits(t *testing.T) {
	s := start(t)
	const status = http.StatusRequestEntityTooLarge
	// More than the sockets' buffers hold, from a client that listens only once it has sent all.
	large := form{"source", padding(32 << 20)}.encode()
	finish(s.begin(t, "/match", len(large)), large).want(t, status, "--max-upload-size of 1,048,576 bytes")
	finish(s.begin(t, "/match", len(large), "Expect: 100-continue\r\n"), nil).want(t, status)
	s.send(http.MethodPost, "/match", io.MultiReader(bytes.NewReader(large))).want(t, status, "part source", "--max-upload-size")

	s.post("/match", form{"source", gzipped(padding(3 << 20)), "target", journal}).want(t, status, "source: ", "--max-unpacked-size")
	s.post("/match", form{"source", gzipped(gzipped(padding(3 << 20))), "target", journal}).want(t, status, "source: ")
	half := gzipped(journal + "\n" + padding(1200<<10))
	s.post("/match", form{"source", half, "target", conference}).want(t, http.StatusOK)
	s.post("/match", form{"source", half, "target", half}).want(t, status, "target: ")

	many := repairForm
	for range maxParts {
		many = many.with("keep", author)
	}
	s.post("/repair", many).want(t, status, "more than 64 parts")
}

func TestSlowUploadLosesItsPlace(t *testing.T) {
	s := start(t, func(s *Service) { s.config.UploadTimeout = 20 * time.Millisecond })
	whole := matchForm.encode()
	finish(s.begin(t, "/match", len(whole)), whole[:300]).want(t, http.StatusRequestTimeout, "--upload-timeout")
	s.awaitLoad(t, 0, 0)
}

// before makes /repair take a step of the test's once its files are read.
func before(step func(context.Context) error) func(*Service) {
	return func(s *Service) {
		changed := repairRoute
		changed.solve = func(ctx context.Context, j *job) (*coalign.Repaired, error) {
			if err := step(ctx); err != nil {
				return nil, err
			}
			return repairRoute.solve(ctx, j)
		}
		s.routes["/repair"] = changed
	}
}

func (s *server) postAside() <-chan reply {
	answer := make(chan reply, 1)
	go func() { answer <- s.post("/repair", repairForm) }()
	return answer
}

func TestQueueIsBounded(t *testing.T) {
	proceed := make(chan struct{})
	s := startWith(t, 1, 1, time.Minute, before(func(context.Context) error { <-proceed; return nil }))
	first, second := s.postAside(), s.postAside()
	s.awaitLoad(t, 1, 1)
	finish(s.begin(t, "/repair", 1000), nil).want(t, http.StatusServiceUnavailable, "busy").wantHeader(t, "Retry-After", "5")
	s.send(http.MethodGet, "/health", nil).want(t, http.StatusOK, `"running": 1`, `"queued": 1`)
	close(proceed)
	(<-first).want(t, http.StatusOK)
	(<-second).want(t, http.StatusOK)
}

func TestLeavingCancelsTheWork(t *testing.T) {
	working := make(chan struct{})
	s := start(t, before(func(ctx context.Context) error { close(working); <-ctx.Done(); return nil }))
	whole := append(repairForm.encode(), padding(100<<10)...) // an epilogue must not hide the end of the connection
	conn := s.begin(t, "/repair", len(whole))
	_, _ = conn.Write(whole)
	<-working
	conn.Close()
	s.awaitLoad(t, 0, 0)
	eventually(t, "the log says that the client left", func() bool { return strings.Contains(s.log.String(), " 499 ") })
}

func TestRequestTimeout(t *testing.T) {
	proceed := make(chan struct{})
	s := startWith(t, 1, 1, time.Minute, before(func(context.Context) error { <-proceed; return nil }),
		func(s *Service) { s.config.RequestTimeout = time.Second })
	s.post("/repair", repairForm).want(t, http.StatusGatewayTimeout, "--request-timeout")
	// The stuck work still holds its place, so the next request's time runs out in the queue.
	s.post("/repair", repairForm).want(t, http.StatusServiceUnavailable, "busy")
	close(proceed)
	s.awaitLoad(t, 0, 0)
}

func TestPanicCostsOneRequest(t *testing.T) {
	s := startWith(t, 1, 0, time.Minute, before(func(context.Context) error { panic("a secret") }))
	if answer := s.post("/repair", repairForm).want(t, http.StatusInternalServerError); strings.Contains(answer.text, "secret") {
		t.Errorf("the caller was told %q", answer.text)
	}
	s.post("/match", matchForm).want(t, http.StatusOK)
	if log := s.log.String(); !strings.Contains(log, "panic: a secret") || strings.Count(log, "\n") != 2 {
		t.Errorf("the log is %q", log)
	}
}

func TestShutdownLetsARepairFinish(t *testing.T) {
	proceed := make(chan struct{})
	s := start(t, before(func(context.Context) error { <-proceed; return nil }))
	answer, stopped := s.postAside(), make(chan error)
	s.awaitLoad(t, 1, 0)
	go func() { stopped <- s.stop() }()
	eventually(t, "the port is closed", func() bool { return s.send(http.MethodGet, "/health", nil).status == 0 })
	close(proceed)
	(<-answer).want(t, http.StatusOK).wantHeader(t, "Coalign-Status", "optimal")
	if err := <-stopped; err != nil {
		t.Error(err)
	}
}

func TestAfterTheGracePeriodTheBestSoFarGoesOut(t *testing.T) {
	working := make(chan struct{})
	s := startWith(t, 2, 0, 0, before(func(ctx context.Context) error { close(working); <-ctx.Done(); return nil }))
	answer, uploading := s.postAside(), s.begin(t, "/match", 1000)
	<-working
	s.awaitLoad(t, 2, 0)
	if s.stop() == nil {
		t.Error("the shutdown did not say that it cancelled requests")
	}
	(<-answer).want(t, http.StatusOK).wantHeader(t, "Coalign-Status", "feasible", "Coalign-Stopped", "interrupt")
	finish(uploading, nil).want(t, http.StatusServiceUnavailable, "shutting down")
}

func TestWorkbooksCountByWhatTheyUnpackTo(t *testing.T) {
	workbook := start(t).post("/repair?format=xlsx", repairForm).want(t, http.StatusOK).text
	s := start(t, func(s *Service) { s.config.Limits.UnpackedBytes = int64(len(workbook)) * 3 / 2 })
	s.post("/repair", form{"alignment", workbook, "source", "Ontology()"}).want(t, http.StatusRequestEntityTooLarge, "--max-unpacked-size")
}
