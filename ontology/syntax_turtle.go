package ontology

var (
	readTurtle = notReadYet("Turtle, N-Triples or N-Quads")
	readJSONLD = notReadYet("JSON-LD")
)

var isTurtle = startsWith(`(<\S*>|_:\S+)\s+<\S*>\s.*\.\s*(\n|$)|@(prefix|base|keywords)\s|(?i:prefix|base)\s[^<\t]*<|<\S*>\s+a\s`)

// isJSONLD takes any JSON, since OBO Graphs is tried first.
var isJSONLD = startsWith(`\{\s*["}]|\[\s*\{`)
