// Package synthetic makes large, seeded repair tasks for benchmarks: an ontology shaped like a clinical
// terminology, a renamed and perturbed copy of any ontology, and an alignment with wrong correspondences planted.
package synthetic
