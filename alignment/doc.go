// Package alignment holds weighted correspondences between the entities of ontologies, and reads and writes them.
//
// Reading tells these syntaxes apart by content:
//
//   - [RDF], the Alignment format of the OAEI, and the cells of EDOAL that OWL 2 can say.
//   - [SSSOM], with its metadata embedded or in a .sssom.yml or .yml file of the same name, or in JSON, RDF or OWL.
//   - [TSV] and [CSV]: source, target, relation and confidence. A header is optional where the identifiers are IRIs.
//     It may use the common synonyms, in any order, which covers Bio-ML. LogMap's text is such a table too.
//     So are a [Workbook], [Parquet], JSON Lines and an array of objects, whose [Alignment.Format] is TSV.
//   - An ontology in any syntax, whose inclusions, equivalences, owl:sameAs links and SKOS mappings are the
//     correspondences. [OWL], [Functional], [Turtle] and [SameAs] write such a bridge.
//
// A missing relation is [Equivalent] and a missing confidence is 1. Reading keeps the order of the file and any
// duplicates. What it leaves out is counted in [Alignment.Warnings]. An error in a file names the file and the line.
package alignment
