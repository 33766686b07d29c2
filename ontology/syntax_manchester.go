package ontology

var readManchester = notReadYet("Manchester syntax")

var isManchester = startsWith(`(Prefix|Ontology|Class|Namespace):`)
