package ontology

// MaxSilence lets a test shorten the wait for a server.
var MaxSilence = &maxSilence
