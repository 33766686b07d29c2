package main

import (
	"fmt"
	"io"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/app/frontend"
	"github.com/coalign/coalign/internal/prose"
)

// object is a JSON object of SARIF 2.1.0, too few of whose fields are used here to be worth types of their own.
type object = map[string]any

// GitHub's code scanning refuses a log with more results, or a result with more locations.
const mostResults, mostLocations = 25_000, 1000

// escapeSARIF keeps users' text from becoming a placeholder or a link.
var escapeSARIF = strings.NewReplacer("{", "{{", "}", "}}", `\`, `\\`, "[", `\[`, "]", `\]`).Replace

func sarifText(text string) object { return object{"text": escapeSARIF(text)} }

func writeSARIF(w io.Writer, annotations []annotation, caveats []string) error {
	if len(annotations) > mostResults {
		caveats = append(caveats, "This log has only the first "+prose.Number(mostResults)+" of "+prose.Count(len(annotations), "result")+".")
		annotations = annotations[:mostResults]
	}
	repository, results, rules, notifications := findCheckout(), []object{}, []object{}, []object{}
	var ruleIDs []string
	for _, a := range annotations {
		if !slices.Contains(ruleIDs, a.rule) {
			meaning := sarifText(ruleMeanings[a.rule])
			ruleIDs, rules = append(ruleIDs, a.rule), append(rules, object{
				"id": a.rule, "shortDescription": meaning, "fullDescription": meaning,
				"help": sarifText("Correct or remove this row, or one of the related ones. 'coalign repair' with the same flags finds the least that must go."),
			})
		}
		results = append(results, sarifResult(repository, a, slices.Index(ruleIDs, a.rule)))
	}
	if len(caveats) > 0 {
		notifications = append(notifications, object{"level": "warning", "message": sarifText(strings.Join(caveats, "\n"))})
	}
	return frontend.WriteJSON(w, object{"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", "runs": []object{{
		"tool":        object{"driver": object{"name": "coalign", "version": version(), "informationUri": "https://github.com/coalign/coalign", "rules": rules}},
		"invocations": []object{{"executionSuccessful": true, "toolExecutionNotifications": notifications}},
		"results":     results,
	}}})
}

// sarifResult links to each related location from its message, since code scanning shows no others.
func sarifResult(repository *checkout, a annotation, ruleIndex int) object {
	message, related := escapeSARIF(a.text), []object{}
	for i, other := range a.related[:min(len(a.related), mostLocations-1)] {
		location := sarifLocation(repository, other)
		location["id"], location["message"] = i+1, sarifText(other.text)
		message, related = fmt.Sprintf("%s\n[%s](%d)", message, escapeSARIF(other.text), i+1), append(related, location)
	}
	return object{
		"ruleId": a.rule, "ruleIndex": ruleIndex, "level": "error", "message": object{"text": message},
		"locations": []object{sarifLocation(repository, a.place)}, "relatedLocations": related,
	}
}

func sarifLocation(repository *checkout, p place) object {
	path := repository.pathOf(p.file)
	if path == "" {
		return object{}
	}
	uri := url.URL{Path: filepath.ToSlash(path)}
	if filepath.IsAbs(path) {
		uri.Scheme, uri.Path = "file", "/"+strings.TrimPrefix(uri.Path, "/")
	}
	return object{"physicalLocation": object{"artifactLocation": object{"uri": uri.String()}, "region": object{"startLine": max(p.line, 1)}}}
}
