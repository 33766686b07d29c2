package service

import (
	"bytes"
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/frontend"
	"github.com/coalign/coalign/internal/prose"
)

type format struct {
	alignment.Format
	name, mediaType string
}

var formats = []format{
	{alignment.RDF, "rdf", "application/xml; charset=utf-8"},
	{alignment.SSSOM, "sssom", "text/tab-separated-values; charset=utf-8"},
	{alignment.SSSOMJSON, "sssom.json", "application/json"},
	{alignment.SSSOMTurtle, "sssom.ttl", "text/turtle; charset=utf-8"},
	{alignment.SSSOMRDF, "sssom.rdf", "application/rdf+xml"},
	{alignment.SSSOMOWL, "sssom.owl", "application/rdf+xml"},
	{alignment.TSV, "tsv", "text/tab-separated-values; charset=utf-8"},
	{alignment.CSV, "csv", "text/csv; charset=utf-8"},
	{alignment.SameAs, "sameas", "application/n-triples"},
	{alignment.OWL, "owl", "application/rdf+xml"},
	{alignment.Functional, "ofn", "text/owl-functional; charset=utf-8"},
	{alignment.Turtle, "ttl", "text/turtle; charset=utf-8"},
	{alignment.Workbook, "xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"},
	{alignment.Parquet, "parquet", "application/vnd.apache.parquet"},
}

// result is the JSON answer. The fields that `repair --json` has too mean the same.
type result struct {
	frontend.Summary
	*frontend.Margins
	*frontend.Scope
	Correspondences int                        `json:"correspondences"`
	Unresolved      map[coalign.Unresolved]int `json:"unresolved"`
	Exempt          []string                   `json:"exempt"`
	Coverage        coalign.Coverage           `json:"coverage"`
	Warnings        []string                   `json:"warnings"`
	Removals        []removal                  `json:"removals"`
	Format          string                     `json:"format"`
	Alignment       string                     `json:"alignment"`
}

type removal struct {
	Source     string             `json:"source"`
	Target     string             `json:"target"`
	Relation   alignment.Relation `json:"relation"`
	Confidence float64            `json:"confidence"`
	Cause      coalign.Cause      `json:"cause"`
	Remains    alignment.Relation `json:"remains,omitempty"`
	Reason     string             `json:"reason"`
}

func (j *job) answer(r *coalign.Repaired, asJSON bool) (*answer, error) {
	f := formats[slices.IndexFunc(formats, func(f format) bool { return f.name == j.format || j.format == "" && f.Format == r.Alignment.Format })]
	if asJSON && (f.Format == alignment.Workbook || f.Format == alignment.Parquet) {
		return nil, badRequest("the format %s is binary, so a JSON answer cannot hold it; ask for tsv, or not for JSON", f.name)
	}
	var written bytes.Buffer
	if err := r.Alignment.Write(&written, f.Format); err != nil {
		return nil, badRequest("the format %s cannot hold the result: %v", f.name, err)
	}
	j.warnOfResult(r, f)
	j.warnings = append(j.warnings, prose.Map(r.Notes, optionHints.Replace)...)
	summary := &result{
		Summary: frontend.Summarize(r), Scope: j.scope, Correspondences: r.Correspondences, Unresolved: frontend.CountUnresolved(&r.Report),
		Exempt: frontend.OrEmpty(r.Exempt), Coverage: r.Coverage, Warnings: frontend.OrEmpty(j.warnings),
	}
	a := &answer{status: http.StatusOK, mediaType: f.mediaType, content: written.Bytes()}
	if asJSON {
		if j.route.hasMargins {
			summary.Margins = frontend.SummarizeMargins(r)
		}
		summary.Format, summary.Alignment, summary.Removals = f.name, written.String(), []removal{}
		for _, c := range slices.Concat(r.Removed, r.Weakened) {
			summary.Removals = append(summary.Removals, removal{c.Source, c.Target, c.Relation, c.Confidence, c.Cause, c.Remains, c.Reason})
		}
		var err error
		if a, err = jsonAnswer(summary); err != nil {
			return nil, err
		}
	}
	a.header = summary.header()
	a.note = fmt.Sprintf("%s, kept %d of %d, coverage %s", summary.Status, r.Kept, r.Correspondences, extentOf(r.Coverage))
	return a, nil
}

func (j *job) warnOfResult(r *coalign.Repaired, f format) {
	if shortfall := j.Shortfall(r); shortfall != "" {
		j.warnings = slices.Insert(j.warnings, 0, optionHints.Replace(shortfall))
	}
	if len(r.Exempt) > 0 && !j.Input.Lenient {
		j.warn("%s %s unsatisfiable without any correspondence; if that is a slip, lenient=true sets aside the fewest axioms that cause it",
			prose.List(prose.Map(r.Exempt, r.Name), 3), prose.Agree(len(r.Exempt), "is", "are"))
	}
	for _, namespace := range r.UnknownNamespaces {
		j.warn("the ontologies lack %v", namespace)
	}
	if r.Added > 0 {
		j.warn("keep: added %s that the alignment lacks", prose.Count(r.Added, "correspondence"))
	}
	if r.IdleRejections > 0 {
		j.warn("reject: the alignment lacks %s of these", prose.Number(r.IdleRejections))
	}
	if _, cut := r.Alignment.Reduced(f.Format); cut > 0 {
		j.warn("the format %s has no expressions, so of %s the answer has only the subsumptions that follow; owl, ofn and ttl keep all", f.name, prose.Count(cut, "complex correspondence"))
	}
	j.warnings = append(j.warnings, r.Alignment.Losses(f.Format)...)
	if r.Vetoes > 0 && !f.IsSSSOM() {
		j.warn("only SSSOM can say Not, so the answer lacks such rows")
	}
}

func extentOf(c coalign.Coverage) string {
	switch {
	case c.Complete:
		return "complete"
	case c.Unfinished:
		return "unfinished"
	}
	return "partial"
}

func (s *result) header() http.Header {
	leftOut, unresolved := 0, 0
	for _, left := range s.Coverage.LeftOut {
		leftOut += left.Unused + left.Partial
	}
	for _, count := range s.Unresolved {
		unresolved += count
	}
	h := http.Header{}
	for name, value := range map[string]any{
		"Status": s.Status, "Score": strconv.FormatFloat(s.Score, 'f', -1, 64), "Bound": strconv.FormatFloat(s.Bound, 'f', -1, 64),
		"Kept": s.Kept, "Removed": s.Removed, "Weakened": s.Weakened, "Unresolved": unresolved, "Exempt": len(s.Exempt),
		"Coverage": extentOf(s.Coverage), "Axioms": s.Coverage.Axioms, "Left-Out": leftOut, "Set-Aside": len(s.Coverage.SetAside),
		"Missing-Imports": len(s.Coverage.MissingImports), "Warnings": len(s.Warnings),
	} {
		h.Set("Coalign-"+name, fmt.Sprint(value))
	}
	if s.Stopped != "" {
		h.Set("Coalign-Stopped", s.Stopped)
	}
	addFirst(h, "Coalign-Missing-Import", s.Coverage.MissingImports)
	addFirst(h, "Coalign-Warning", s.Warnings)
	return h
}

// addFirst adds a few texts, shortened and as ASCII. Proxies often allow only 4 KiB for all headers.
func addFirst(h http.Header, name string, texts []string) {
	const most, longest = 5, 250
	for _, text := range texts[:min(len(texts), most)] {
		escaped := strconv.QuoteToASCII(text)
		if escaped = strings.ReplaceAll(escaped[1:len(escaped)-1], `\"`, `"`); len(escaped) > longest {
			escaped = escaped[:longest] + "..."
		}
		h.Add(name, escaped)
	}
}
