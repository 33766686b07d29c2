// Package alignment holds weighted correspondences between the entities of ontologies, and reads and writes them.
//
// Two syntaxes are known, and reading tells them apart by content:
//
//   - [RDF], the Alignment format of the OAEI. Every cell must be between two named entities. A cell that holds an
//     expression is an error, because leaving it out would change the alignment without a word.
//   - [TSV], tab-separated source, target, relation and confidence. A header is optional, and may put the columns
//     in another order. Further columns and lines that start with "#" are ignored.
//
// In both, a missing relation is [Equivalent] and a missing confidence is 1. Reading keeps the order of the file
// and any duplicates. An error in a file names the file and the line.
package alignment
