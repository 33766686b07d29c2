package ontology

var (
	readOBO       = notReadYet("OBO")
	readOBOGraphs = notReadYet("OBO Graphs JSON")
)

var isOBO = startsWith(`(!.*\s+|[a-z_-]+:.*\s+)*(format-version:|\[(Term|Typedef)\])`)

func isOBOGraphs(start *opening) bool { return hasTopLevelKey(start, "graphs") }
