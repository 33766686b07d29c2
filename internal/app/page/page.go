// Package page writes the one HTML page that shows a repair, a match, a check or a live review.
//
// Users' text never meets the markup. It is embedded as Base64, the script makes only text nodes of it, and the
// page's policy lets nothing run or load but that script and its style.
package page

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"io"
	"strings"
	"sync"

	"github.com/klauspost/compress/gzip"
)

// Page is all that a page shows.
type Page struct {
	// Command is "repair", "match", "check", "link" or "review". Only the page of a review may reach its server.
	Command string `json:"command"`
	// Files names the inputs.
	Files []string `json:"files"`
	Table *Table   `json:"table"`
	// State is an Outcome, or for a review a struct that embeds one.
	State any `json:"state"`
	// Details has those of some rows, in a report. A review is asked for each.
	Details map[int]Detail `json:"details,omitempty"`
}

//go:embed assets
var assets embed.FS

// scripts share one scope, in this order.
var scripts = []string{
	"dom.js", "model.js", "find.js", "layout.js", "diagram.js", "summary.js", "margins.js", "filters.js", "list.js", "pair.js", "evidence.js", "detail.js",
	"connection.js", "outbox.js", "lookups.js", "queue.js", "selection.js", "decide.js", "comment.js", "picker.js", "remap.js",
	"progress.js", "alerts.js", "change.js", "output.js", "review.js", "keys.js", "main.js",
}

// asset has plain line feeds whatever a checkout did, since a browser hashes the text after making them so.
func asset(name string) string {
	content, err := assets.ReadFile("assets/" + name)
	if err != nil {
		panic(err)
	}
	return strings.ReplaceAll(string(content), "\r\n", "\n")
}

var code = sync.OnceValues(func() (script, style string) {
	for _, name := range scripts {
		script += asset(name)
	}
	return script, asset("page.css")
})

// Policy returns the page's Content-Security-Policy.
func (p *Page) Policy() string {
	digest := func(text string) string {
		sum := sha256.Sum256([]byte(text))
		return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
	}
	script, style := code()
	policy := "default-src 'none'; script-src " + digest(script) + "; style-src " + digest(style) +
		"; img-src data:; base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'"
	if p.Command == "review" {
		policy += "; connect-src 'self'"
	}
	return policy
}

// Write writes the page. The same page gives the same bytes.
func (p *Page) Write(w io.Writer) error {
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	if err := json.NewEncoder(packer).Encode(p); err != nil {
		return err
	}
	if err := packer.Close(); err != nil {
		return err
	}
	script, style := code()
	data := base64.StdEncoding.EncodeToString(packed.Bytes())
	_, err := strings.NewReplacer("{{policy}}", p.Policy(), "{{style}}", style, "{{script}}", script, "{{data}}", data).WriteString(w, asset("page.html"))
	return err
}
