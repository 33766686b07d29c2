package ontology

var readOWLXML = notReadYet("OWL/XML")

var isOWLXML = hasRoot("Ontology")
