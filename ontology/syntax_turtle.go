package ontology

import "github.com/coalign/coalign/internal/turtle"

var (
	readTurtle = throughRDF(turtle.Parse)
	readJSONLD = notReadYet("JSON-LD")
)

// isTurtle looks for a directive, or for a subject and a predicate. Two IRIs may also start a row of an alignment
// table or be tags of XML, so an object and its punctuation must follow them.
var isTurtle = startsWith(`@(prefix|base|keywords)\b|(?i:prefix\s+[^\s<(]*:|base)\s*<|` +
	`(` + turtleResource + `|\[\s*\]?)\s*(a\s|(rdfs?|owl):\w|` +
	`<[^<>\n]*>\s*(["'\[(]|(` + turtleResource + `|[\w:.+-]+)\s*(` + turtleResource + `)?\s*([;,\]]|\.(\s|#|<|$))))|` +
	`(owl|rdfs?):\w+\s+(a|(owl|rdfs?):\w+)\s`)

const turtleResource = `<([^<>\s/][^<>\n]*)?>|_:\S+`

// isJSONLD takes any JSON, since OBO Graphs is tried first.
var isJSONLD = startsWith(`\{\s*["}]|\[\s*\{`)
