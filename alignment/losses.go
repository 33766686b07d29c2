package alignment

import (
	"bytes"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/internal/syntax/alignments/alignxml"
	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/alignments/sssom"
	"github.com/coalign/coalign/internal/syntax/alignments/table"
	"github.com/coalign/coalign/internal/syntax/tsv"
	"github.com/coalign/coalign/internal/syntax/xmlscan"
)

// Losses has a line for each kind of thing that was read beside the correspondences, and that writing in a format leaves
// out: a table's further columns, SSSOM's further slots, the Alignment format's extensions, comment lines, and the cells of a table that
// no longer hold because their correspondence has changed. It does not count negated correspondences, nor those that
// [Alignment.Reduced] does.
func (a *Alignment) Losses(f Format) (lines []string) {
	note := func(before, noun string, names []string, after string) {
		const shown = 12
		if len(names) > 0 {
			lines = append(lines, before+" the "+prose.Agree(len(names), noun, noun+"s")+" "+prose.List(prose.Map(names, strconv.Quote), shown)+after)
		}
	}
	ofTables, ofSSSOM, ofXML := a.byOrigin()
	if filled, stale := table.FurtherCells(ofTables.Records); f.isTable() {
		note("in the rows that were changed, the output leaves blank", "column", stale, ", which spoke of the old row")
	} else {
		note("the output lacks", "column", filled, "; a table (.tsv, .csv, .xlsx or .parquet) keeps all")
	}
	if !f.IsSSSOM() && (len(ofSSSOM.Records) > 0 || a.Format.IsSSSOM()) {
		slots := slices.DeleteFunc(furtherSlots(ofSSSOM, a.Format.IsSSSOM()), func(slot string) bool { return f.isBridge() && slot == "mapping_justification" })
		note("the output lacks", "SSSOM slot", slots, "; SSSOM (.sssom.tsv, .sssom.json or .sssom.ttl) keeps all")
	}
	if f != RDF {
		note("the output lacks", "extension", extensions(ofXML), "; the Alignment format (.rdf) keeps all")
	}
	if line := private.Of(&a.provenance).FirstRemark; line > 0 && !a.excerpt && (f != SSSOM || a.Format != SSSOM) {
		lines = append(lines, "the output lacks the titles and comment lines of the input; the first is on line "+strconv.Itoa(line))
	}
	return lines
}

// byOrigin sorts the correspondences that refer to more by where that is. The comments are coalign's own, and do not count.
func (a *Alignment) byOrigin() (ofTables, ofSSSOM, ofXML *record.Set) {
	sets := [3]*record.Set{}
	for i := range sets {
		sets[i] = a.Excerpt(nil).toSet()
	}
	ofTables, ofSSSOM, ofXML = sets[0], sets[1], sets[2]
	for i := range a.Correspondences {
		r := a.Correspondences[i].toRecord()
		r.Comment = ""
		switch _, isNew := r.Origin.(sssom.Labels); {
		case table.HasFurther(r.Origin):
			ofTables.Records = append(ofTables.Records, r)
		case r.Origin == nil || isNew || table.IsRow(r.Origin):
		case sssom.Slot(r.Origin, "predicate_id") != "":
			ofSSSOM.Records = append(ofSSSOM.Records, r)
		default:
			ofXML.Records = append(ofXML.Records, r)
		}
	}
	return ofTables, ofSSSOM, ofXML
}

// furtherSlots names what SSSOM would say of a set beyond its records. It asks the writer, as that alone knows all that
// a file had.
func furtherSlots(set *record.Set, hasOwnMetadata bool) (slots []string) {
	var text strings.Builder
	if reduce(set, SSSOM); sssom.Write(&text, set, sssom.TSV) != nil {
		return nil
	}
	var header, ofSet []string
	filled := map[int]bool{}
	for row := range tsv.Rows(text.String()) {
		if comment, isComment := strings.CutPrefix(row.Cells[0], "#"); header == nil && isComment {
			if slot, _, _ := strings.Cut(strings.TrimSpace(comment), ":"); hasOwnMetadata && sssomSlotOfSet().MatchString(slot) {
				ofSet = append(ofSet, slot)
			}
		} else if header == nil {
			header = slices.Clone(row.Cells)
		} else if !isComment {
			for place, cell := range row.Cells[:min(len(row.Cells), len(header))] {
				if cell != "" {
					filled[place] = true
				}
			}
		}
	}
	for _, place := range slices.Sorted(maps.Keys(filled)) {
		if !slices.Contains([]string{"", "subjectid", "predicateid", "predicatemodifier", "objectid", "confidence"}, tsv.Fold(header[place])) {
			slots = append(slots, header[place])
		}
	}
	return append(slots, slices.DeleteFunc(ofSet, func(slot string) bool { return slices.Contains(slots, slot) })...)
}

// sssomSlotOfSet tells the slots in the metadata from the prefixes and the remarks.
var sssomSlotOfSet = lazyRegexp(`^(license|comment|other|see_also|issue_tracker|publication_date|(mapping|creator|subject|object|curation|similarity)_[a-z_]+)$`)

// extensions names the elements beyond level 0 that the Alignment format would have for a set, by the same means.
func extensions(set *record.Set) (names []string) {
	var text bytes.Buffer
	if alignxml.Write(&text, set) != nil {
		return nil
	}
	seen := map[string]bool{}
	for name := range strings.FieldsSeq("xml level type onto1 onto2 map entity1 entity2 relation measure") {
		seen[name] = true
	}
	const inAlignment, inCell = 3, 5 // depths, from rdf:RDF
	var path []string
	for xml := xmlscan.New(&text, Limits{}); ; {
		switch kind, err := xml.Next(); {
		case err != nil || kind == xmlscan.End:
			return names
		case kind == xmlscan.EndTag:
			path = path[:len(path)-1]
		case kind == xmlscan.StartTag:
			name := xml.Name.Local
			if path = append(path, name); !seen[name] && (len(path) == inAlignment || len(path) == inCell && path[inCell-2] == "Cell") {
				names, seen[name] = append(names, name), true
			}
		}
	}
}
