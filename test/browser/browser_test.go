package browser

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// findChromium returns the browser that COALIGN_CHROMIUM names, or else one on the PATH. Without one it fails the test
// where COALIGN_REQUIRE_CHROMIUM is set, and skips it elsewhere.
func findChromium(t *testing.T) string {
	t.Helper()
	if path := os.Getenv("COALIGN_CHROMIUM"); path != "" {
		return path
	}
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome", "google-chrome-stable"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	const absent = "Chromium is not on the PATH; install it, or set COALIGN_CHROMIUM"
	if os.Getenv("COALIGN_REQUIRE_CHROMIUM") != "" {
		t.Fatal(absent)
	}
	t.Skip(absent)
	return ""
}

// browser is a tab of headless Chromium.
type browser struct {
	t   *testing.T
	ctx context.Context

	mutex                sync.Mutex
	requests, complaints []string
}

func startBrowser(t *testing.T) *browser {
	t.Helper()
	options := []chromedp.ExecAllocatorOption{chromedp.ExecPath(findChromium(t)), chromedp.WindowSize(1280, 900), chromedp.Flag("no-sandbox", os.Geteuid() == 0)}
	for flag := range strings.FieldsSeq("headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update disable-sync disable-dev-shm-usage") {
		options = append(options, chromedp.Flag(flag, true))
	}
	b := &browser{t: t}
	// The deadline only keeps a hang from lasting.
	ctx, cancel := context.WithTimeout(context.Background(), 3*time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	b.ctx, cancel = chromedp.NewContext(ctx, chromedp.WithListener(b.record))
	t.Cleanup(cancel)
	return b
}

func (b *browser) record(event any) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	switch e := event.(type) {
	case *network.EventRequestWillBeSent:
		if !strings.HasPrefix(e.Request.URL, "data:") {
			b.requests = append(b.requests, e.Request.URL)
		}
	case *log.EventEntryAdded:
		b.complaints = append(b.complaints, e.Entry.Text)
	case *runtime.EventConsoleAPICalled:
		b.complaints = append(b.complaints, "console."+string(e.Type))
	case *runtime.EventExceptionThrown:
		b.complaints = append(b.complaints, fmt.Sprintf("%s %+v", e.ExceptionDetails.Text, e.ExceptionDetails.Exception))
	}
}

func (b *browser) recorded() (requests, complaints []string) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.requests, b.complaints
}

func (b *browser) do(action chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	if err := chromedp.Do(b.ctx, action); err != nil {
		b.t.Fatal(err)
	}
}

func (b *browser) open(address string) {
	b.t.Helper()
	b.do(chromedp.Navigate(address))
	b.see("#hints", "move")
}

func (b *browser) openFile(name string) {
	b.t.Helper()
	path, err := filepath.Abs(name)
	if err != nil {
		b.t.Fatal(err)
	}
	b.open((&url.URL{Scheme: "file", Path: filepath.ToSlash(path)}).String())
}

// press types as a keyboard does. chromedp's own way types a character even where the page has taken its key.
func (b *browser) press(keys string) {
	b.t.Helper()
	for _, key := range keys {
		events := kb.Encode(key)
		if len(events) == 3 {
			events[0].Text = events[1].Text
			events = slices.Delete(events, 1, 2)
		}
		for _, event := range events {
			call(b, input.DispatchKeyEvent, *event)
		}
	}
}

func call[P, R any](b *browser, command cdp.Command[P, R], parameters P) {
	b.t.Helper()
	_, err := chromedp.Call(b.ctx, command, parameters)
	must(b.t, err)
}

func evaluate[T any](b *browser, script string) T {
	b.t.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](script, chromedp.EvalAwaitPromise))
	must(b.t, err)
	return value
}

// texts returns the text of each element that a selector finds now.
func (b *browser) texts(selector string) []string {
	b.t.Helper()
	return evaluate[[]string](b, fmt.Sprintf("[...document.querySelectorAll(%q)].map(element => element.textContent)", selector))
}

// settle waits until a review has saved every step and has nothing left to work out.
func (b *browser) settle() {
	b.t.Helper()
	b.see("#work > :only-child", "All saved")
}

func (b *browser) click(selector string) { b.t.Helper(); b.do(chromedp.Click(chromedp.CSS(selector))) }

func (b *browser) search(keys string) { b.t.Helper(); b.press("/" + keys) }

// see waits until an element's text has all the parts.
func (b *browser) see(selector string, parts ...string) {
	b.t.Helper()
	for deadline := time.Now().Add(30 * time.Second); ; time.Sleep(20 * time.Millisecond) {
		text, err := chromedp.Run(b.ctx, chromedp.Evaluate[string](fmt.Sprintf("document.querySelector(%q)?.textContent ?? ''", selector)))
		seen := err == nil
		for _, part := range parts {
			seen = seen && strings.Contains(text, part)
		}
		if seen {
			return
		}
		if time.Now().After(deadline) {
			_, complaints := b.recorded()
			b.t.Fatalf("%s has %q, and not all of %q (%v)\n%q", selector, text, parts, err, complaints)
		}
	}
}

func (b *browser) wantNoComplaint() {
	b.t.Helper()
	if _, complaints := b.recorded(); len(complaints) > 0 {
		b.t.Error(complaints)
	}
}

// wantQuiet checks that the browser asked for nothing but the files that were opened, and complained of nothing.
func (b *browser) wantQuiet(opened int) {
	b.t.Helper()
	if requests, complaints := b.recorded(); len(requests) != opened || len(complaints) > 0 {
		b.t.Errorf("the requests were %q, and the complaints %q", requests, complaints)
	}
}
