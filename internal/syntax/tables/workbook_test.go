package tables

import (
	"archive/zip"
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/coalign/coalign/internal/limits"
)

func zipped(t testing.TB, parts map[string]string) []byte {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		header := &zip.FileHeader{Name: name}
		if len(parts[name]) > 1<<16 { // to deflate each small part would slow the fuzzer
			header.Method = zip.Deflate
		}
		w, err := archive.CreateHeader(header)
		if err == nil {
			_, err = w.Write([]byte(parts[name]))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

const (
	// The styles are, from 1: a percentage, one decimal, two dates, a time, a duration, three digits, and "days".
	someStyles = `<numFmts><numFmt numFmtId="164" formatCode="[Red]0.0"/><numFmt numFmtId="165" formatCode="[$-409]d\ mmm\ yy"/>
		<numFmt numFmtId="166" formatCode="000"/><numFmt numFmtId="167" formatCode="0&quot; days&quot;"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
		<cellXfs><xf/><xf numFmtId="9"><alignment/></xf><xf numFmtId="164"/><xf numFmtId="14"/><xf numFmtId="165"/><xf numFmtId="20"/>
		<xf numFmtId="46"/><xf numFmtId="166"/><xf numFmtId="167"/></cellXfs>`
	someStrings = `<si><t>id</t></si><si><r><rPr><b/></rPr><t>To</t></r> <r><t>kyo_x000D_x</t></r><rPh><t>guide</t></rPh></si>`
)

// partsOf takes the attributes and then the content of each sheet.
func partsOf(sheets ...string) map[string]string {
	parts := map[string]string{"xl/styles.xml": "<styleSheet>" + someStyles + "</styleSheet>", "xl/strings.xml": "<sst>" + someStrings + "</sst>"}
	list, relations := "", `<Relationship Id="s" Type="x/styles" Target="styles.xml"/><Relationship Id="t" Type="x/sharedStrings" Target="/xl/strings.xml"/>`
	for i := 0; i < len(sheets); i += 2 {
		list += fmt.Sprintf(`<sheet %s r:id="r%d"/>`, cmp.Or(sheets[i], `name="Data"`), i)
		relations += fmt.Sprintf(`<Relationship Id="r%d" Type="x/worksheet" Target="worksheets/%d.xml"/>`, i, i)
		parts[fmt.Sprintf("xl/worksheets/%d.xml", i)] = "<worksheet>" + sheets[i+1] + "</worksheet>"
	}
	parts["xl/workbook.xml"] = `<workbook xmlns:r="urn:r"><workbookPr/><sheets>` + list + "</sheets></workbook>"
	parts["xl/_rels/workbook.xml.rels"] = "<Relationships>" + relations + "</Relationships>"
	return parts
}

func oneCell(cell string) string { return "<sheetData><row>" + cell + "</row></sheetData>" }

func TestCellsAreReadAsStoredAndNotAsShown(t *testing.T) {
	for cell, want := range map[string]string{
		`<c s="1"><v>0.85</v></c>`:                "0.85",
		`<c s="2"><v>0.84999999999999998</v></c>`: "0.85",
		`<c><v>1.0000000000000001E-5</v></c>`:     "0.00001",
		`<c><v>1.23456789012E+11</v></c>`:         "123456789012",
		`<c s="3"><v>34225</v></c>`:               "1993-09-13",
		`<c s="3"><v>1</v></c>`:                   "1900-01-01",
		`<c s="4"><v>34225.5</v></c>`:             "1993-09-13T12:00:00",
		`<c s="5"><v>0.15625</v></c>`:             "03:45:00",
		`<c s="6"><v>1.25</v></c>`:                "30:00:00",
		`<c s="7"><v>7</v></c>`:                   "007",
		`<c s="8"><v>7</v></c>`:                   "7",
		`<c t="b"><v>0</v></c>`:                   "false",
		`<c t="d"><v>2001-02-03T00:00:00</v></c>`: "2001-02-03",
		`<c t="s"><v>1</v></c>`:                   "Tokyo\rx",
		`<c><f>1+1</f><v>2</v></c>`:               "2",
		`<c t="str"><f>A2</f><v>'=x</v></c>`:      "=x",
	} {
		expect(t, zipped(t, partsOf("", oneCell(cell))), Options{}, []string{"1 " + want})
	}
	parts := partsOf("", oneCell(`<c s="3"><v>1</v></c>`))
	parts["xl/workbook.xml"] = strings.Replace(parts["xl/workbook.xml"], "<workbookPr", `<workbookPr date1904="1"`, 1)
	expect(t, zipped(t, parts), Options{}, []string{"1 1904-01-02"})
}

const untidySheet = `<dimension ref="A1:XFD1048576"/><cols><col min="3" max="3" hidden="1"/></cols><sheetData>
	<row r="2"><c r="B2" t="inlineStr"><is><t>Title</t></is></c><c r="XFD2" s="1"/></row>
	<row r="4"><c r="B4" t="s"><v>0</v></c><c t="e"><v>#N/A</v></c></row>
	<row hidden="1"><c r="C5"><v>1234567890123456700</v></c></row>
	<row r="1048576"><c r="B1048576"><v>1</v></c><c><f>1+1</f></c></row>
	</sheetData><mergeCells><mergeCell ref="B2:C2"/><mergeCell ref="B4:B5"/></mergeCells>`

func TestAnUntidySheet(t *testing.T) {
	expect(t, zipped(t, partsOf("", untidySheet)), Options{}, []string{"2 Title;", "4 id;", "5 id;1234567890123456700", "1048576 1;"},
		"cell C4 shows an error", "cell C5 is a number of more than 15 digits", "row 5 is hidden", "cell C1048576 has a formula whose result was not saved",
		"column C is hidden", "cell B5 is merged")
}

func TestChoosingASheet(t *testing.T) {
	holding := func(number int) string { return oneCell(fmt.Sprint("<c><v>", number, "</v></c>")) }
	book := zipped(t, partsOf(`name="Old" state="hidden"`, holding(1), `name="Blank"`, "", `name="People"`, holding(3), `name="3"`, holding(4)))
	expect(t, book, Options{}, []string{"1 3"}, `"Old" (hidden), "Blank", "People" and "3", only "People" was read`)
	for sheet, want := range map[string]string{"people": "1 3", "1": "1 1", "Old": "1 1", "3": "1 4", "4": "1 4"} {
		expect(t, book, Options{Sheet: sheet}, []string{want})
	}
	for sheet, want := range map[string]string{"Blank": `"Blank" is empty`, "5": "no sheet", "0": "no sheet", "Staff": `"People"`} {
		expectError(t, book, Options{Sheet: sheet}, small, want)
	}
}

func TestBadWorkbooksAreRefused(t *testing.T) {
	sound := zipped(t, partsOf("", untidySheet))
	for want, content := range map[string][]byte{
		"ends too early":             sound[:len(sound)/2],
		"the workbook is damaged":    zipped(t, partsOf("", "<sheetData><row>")),
		"a string that is not there": zipped(t, partsOf("", oneCell(`<c t="s"><v>2</v></c>`))),
		"outside the sheet":          zipped(t, partsOf("", oneCell(`<c r="ZZZZ1"/>`))),
		"(.ods), which is not read":  zipped(t, map[string]string{"mimetype": "", "content.xml": ""}),
		"(.xlsb), which is not read": zipped(t, map[string]string{"xl/workbook.bin": ""}),
		"save it as .xlsx":           []byte("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\x00\x00"),
	} {
		expectError(t, content, Options{}, small, want)
	}
}

func TestWorkbooksThatExpandAreRefused(t *testing.T) {
	repeated := partsOf("", oneCell(strings.Repeat(`<c t="s"><v>0</v></c>`, 2000)))
	repeated["xl/strings.xml"] = "<sst><si><t>" + strings.Repeat("x", 1000) + "</t></si></sst>"
	far := partsOf("", "<sheetData>"+strings.Repeat(`<row><c r="XFD1"><v>1</v></c></row>`, 5000)+"</sheetData>")
	for _, parts := range []map[string]string{repeated, far, partsOf("", strings.Repeat(" ", 2<<20))} {
		expectError(t, zipped(t, parts), Options{}, small, "--max-unpacked-size")
	}
	expectError(t, zipped(t, far), Options{}, limits.Default, "250 times its size")
}

func FuzzWorkbook(f *testing.F) {
	f.Add(untidySheet, someStyles, someStrings)
	f.Add(oneCell(`<c s="4"><v>34225.5</v></c><c s="6"><v>1e2</v></c><c t="s"><v>1</v></c>`), someStyles, someStrings)
	f.Fuzz(func(t *testing.T, sheet, styles, shared string) {
		parts := partsOf("", sheet)
		parts["xl/styles.xml"], parts["xl/strings.xml"] = "<s>"+styles+"</s>", "<s>"+shared+"</s>"
		readsWhole(t, zipped(t, parts))
	})
}
