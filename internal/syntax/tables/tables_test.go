package tables

import (
	"bytes"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/coalign/coalign/internal/files/source"
	"github.com/coalign/coalign/internal/limits"
	"github.com/coalign/coalign/internal/syntax/tsv"
)

// small is a limit that keeps what is meant to pass it cheap.
var small = limits.Limits{UnpackedBytes: 1 << 20}

func read(content []byte, options Options, l limits.Limits) (*Table, error) {
	file, err := source.FromReader("table", bytes.NewReader(content), l)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return Read(file, options)
}

// expect compares each row, as its line and cells, and then a part of each warning.
func expect(t *testing.T, content []byte, options Options, rows []string, warnings ...string) {
	t.Helper()
	table, err := read(content, options, limits.Default)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for row := range table.Rows(0) {
		got = append(got, fmt.Sprint(row.Line, " ", strings.Join(row.Cells, ";")))
	}
	if !slices.Equal(got, rows) {
		t.Errorf("got the rows\n%q\nwant\n%q", got, rows)
	}
	if !slices.EqualFunc(table.Warnings, warnings, strings.Contains) {
		t.Errorf("got the warnings %q, want %q", table.Warnings, warnings)
	}
}

func expectError(t *testing.T, content []byte, options Options, l limits.Limits, want string) {
	t.Helper()
	if _, err := read(content, options, l); err == nil || !strings.Contains(err.Error(), want) || !strings.HasPrefix(err.Error(), "table") {
		t.Errorf("got %v, want an error that names the file and says %q", err, want)
	}
}

func written(t testing.TB, format Format, columns []Column, rows ...[]string) []byte {
	t.Helper()
	var out bytes.Buffer
	if err := Write(&out, format, columns, slices.Values(rows)); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

var (
	twoColumns = []Column{{Name: "text"}, {Name: "=number", Numeric: true}}
	awkward    = []string{
		"=1+1", "'=1+1", "''@x", "+a", "-", "=", "-5", "'-5", "-5-A1", "＝1", "007", "1e3", "TRUE", "#7", `"q"`, "a,b", "a\tb",
		"a\r\nb", "\x1b[31m", "_x0041_", "_x005F_x0041_", "_x0041_x0042_", "_x0041\x01", "<&>", "é𝄞\uFFFE",
	}
)

func TestWhatIsWrittenIsReadBack(t *testing.T) {
	rows := [][]string{{"no number", ""}}
	for _, text := range awkward {
		rows = append(rows, []string{text, "-0.1234567890123456"})
	}
	for _, format := range []Format{TSV, CSV, Workbook, Parquet} {
		content := written(t, format, twoColumns, rows...)
		if !bytes.Equal(content, written(t, format, twoColumns, rows...)) {
			t.Errorf("format %d: the same rows gave other bytes", format)
		}
		table, err := read(content, Options{}, limits.Default)
		if err != nil {
			t.Fatal(err)
		}
		start, found := table.Find(func(cells []string) bool { return cells[1] == "=number" })
		var got [][]string
		for row := range table.Rows(start) {
			got = append(got, slices.Clone(row.Cells))
		}
		if !found || table.Format() != format || !reflect.DeepEqual(got[1:], rows) {
			t.Errorf("format %d was read as %d:\n%q\nwant\n%q", format, table.Format(), got[1:], rows)
		}
	}
}

func TestNoCellIsALiveFormula(t *testing.T) {
	rows := [][]string{{"=1+1", "-5"}, {"@x", "+1e3"}, {"\t-2+3", ""}, {"-5", "1"}, {"-Inf", "1"}}
	if got, want := string(written(t, CSV, twoColumns, rows...)), "text,'=number\n'=1+1,-5\n'@x,+1e3\n'\t-2+3,\n-5,1\n'-Inf,1\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if got := tsv.Unguard("'-5"); got != "-5" {
		t.Errorf("a number as an earlier release guarded it was read as %q", got)
	}
	book, err := excelize.OpenReader(bytes.NewReader(written(t, Workbook, twoColumns, rows...)))
	if err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	for cell, want := range map[string]excelize.CellType{"B1": excelize.CellTypeInlineString, "A2": excelize.CellTypeInlineString, "B2": excelize.CellTypeUnset} {
		formula, _ := book.GetCellFormula("Sheet1", cell)
		if kind, _ := book.GetCellType("Sheet1", cell); kind != want || formula != "" {
			t.Errorf("%s has the type %v and the formula %q", cell, kind, formula)
		}
	}
}

func TestWriteRefusesWhatAFormatCannotHold(t *testing.T) {
	for format, row := range map[Format][]string{Workbook: {strings.Repeat("x", 32768), "1"}, Parquet: {"x", "many"}} {
		if err := Write(&bytes.Buffer{}, format, twoColumns, slices.Values([][]string{row})); err == nil {
			t.Errorf("format %d took %.20q", format, row)
		}
	}
}

func TestJSON(t *testing.T) {
	const first, second = `{"id": 12345678901234567890, "p": 0.10, "tags": ["a", null, "b"], "at": {"city": "Ulm"}}`, `{"ok": true, "id": "'=x", "p": null}`
	const header = "1 id;p;tags;at.city;ok"
	expect(t, []byte(first+"\r\n\r\n"+second), Options{}, []string{header, "1 12345678901234567890;0.10;a|b;Ulm;", "3 '=x;;;;true"})
	expect(t, []byte("[\n"+first+",\n"+second+"\n]\n"), Options{}, []string{header, "2 12345678901234567890;0.10;a|b;Ulm;", "3 '=x;;;;true"})
	for text, want := range map[string]string{
		"[" + first + ",\n" + second:         "table:2: the JSON ends too early",
		first + "\n" + second[:20]:           "table:2: the JSON ends too early",
		"// people\n" + first:                "table:2: JSON starts here",
		first + "\n[1]":                      "table:2: this is no object",
		`{"p": NaN}` + "\n" + second:         "table:1: this is not JSON",
		`[{"a":` + strings.Repeat("[", 3000): "deeper than the limit",
		`[{"` + strings.Repeat("k", 1<<16) + `":{` + strings.Repeat(`"a":1,`, 99): "--max-unpacked-size",
	} {
		expectError(t, []byte(text), Options{}, small, want)
	}
}

func TestDocumentsInJSONAreNoTables(t *testing.T) {
	long := `"` + strings.Repeat("x", 200<<10) + `"`
	for text, want := range map[string]bool{
		`{"id": 1, "name": "a"}`:                            true,
		`{"id": ` + long + `, "a": {}}` + "\n" + `{"id":2}`: true,
		`[{"id": 1, "mappings": [{"a": 1}]}]`:               true,
		`{"name": ` + long + `, "@context": {}}`:            false,
		`[{"@id": "urn:a"}]`:                                false,
		`[{"http://x/name": [{"@value": "a"}]}]`:            false,
		`{"graphs": [{"nodes": []}]}`:                       false,
		`{"mapping_set_id": "urn:s", "mappings": []}`:       false,
		`{"count": 1, "data": [{"id": 1}]}`:                 false,
		`{"id": [1, 2], "name": ["a", "b"]}`:                false,
		"[1],name\n":                                        false,
		"PAR1,name\n":                                       false,
	} {
		file, err := source.FromReader("table", strings.NewReader(text), limits.Default)
		if err != nil || Detect(file) != want {
			t.Errorf("%.60s: %v, and Detect should say %v", text, err, want)
		}
	}
}

// readsWhole is what must hold of any input: no panic, and rows of one width that can be found again.
func readsWhole(t *testing.T, content []byte) {
	table, err := read(content, Options{}, small)
	if err != nil || table.IsText() {
		return
	}
	width := 0
	for row := range table.VerbatimRows(0) {
		if width != 0 && len(row.Cells) != width || !slices.Equal(row.Cells, table.VerbatimCells(row.Start, row.End)) {
			t.Fatalf("the row %q is not like the others", row.Cells)
		}
		width = len(row.Cells)
	}
}

func FuzzJSON(f *testing.F) {
	f.Add([]byte(`[{"id": 1e3, "a": {"b": [true, null, {"c": "\u00e9"}]}}, {}]`))
	f.Add([]byte("{\"id\": 1}\n{\"x\": \"\"}\n"))
	f.Fuzz(readsWhole)
}

func BenchmarkRead(b *testing.B) {
	for _, format := range []struct {
		name string
		Format
	}{{"tsv", TSV}, {"xlsx", Workbook}, {"parquet", Parquet}, {"jsonl", JSON}} {
		for _, count := range []int{10_000, 100_000} {
			b.Run(fmt.Sprint(format.name, "/", count), func(b *testing.B) {
				var content []byte
				rows := numberedRows(count)
				if format.Format != JSON {
					content = written(b, format.Format, fourColumns, rows...)
				} else {
					for _, row := range rows {
						content = fmt.Appendf(content, `{"source":%q,"target":%q,"relation":%q,"confidence":%s}`+"\n", row[0], row[1], row[2], row[3])
					}
				}
				b.ReportAllocs()
				for b.Loop() {
					table, err := read(content, Options{}, limits.Default)
					if err != nil {
						b.Fatal(err)
					}
					if got := len(slices.Collect(table.Rows(0))); got != count+1 {
						b.Fatal(got, "rows")
					}
				}
			})
		}
	}
}

func BenchmarkWrite(b *testing.B) {
	for _, format := range []Format{Workbook, Parquet} {
		for _, count := range []int{10_000, 100_000} {
			b.Run(fmt.Sprint(map[Format]string{Workbook: "xlsx/", Parquet: "parquet/"}[format], count), func(b *testing.B) {
				rows := numberedRows(count)
				b.ReportAllocs()
				for b.Loop() {
					written(b, format, fourColumns, rows...)
				}
			})
		}
	}
}

var fourColumns = []Column{{Name: "source"}, {Name: "target"}, {Name: "relation"}, {Name: "confidence", Numeric: true}}

func numberedRows(count int) (rows [][]string) {
	for i := range count {
		rows = append(rows, []string{fmt.Sprint("http://a.example/", i), fmt.Sprint("http://b.example/", i*7), "=", fmt.Sprint("0.", i)})
	}
	return rows
}
