// Package synthetic makes large, seeded tasks for benchmarks: an ontology shaped like a clinical terminology, a
// renamed and perturbed copy of any ontology, an alignment with wrong correspondences planted, webs of mappings among
// many vocabularies, and pairs of data sets whose instances are to be linked.
package synthetic
