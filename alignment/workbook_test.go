package alignment_test

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/syntax/tables"
)

// workbook has a sheet for each text, whose cells are parted by bars.
func workbook(t *testing.T, sheets ...string) string {
	t.Helper()
	book := excelize.NewFile()
	for i, text := range sheets {
		name := "Sheet" + strconv.Itoa(i+1)
		if _, err := book.NewSheet(name); err != nil {
			t.Fatal(err)
		}
		for line, row := range strings.Split(text, "\n") {
			cells := strings.Split(row, "|")
			if err := book.SetSheetRow(name, "A"+strconv.Itoa(line+1), &cells); err != nil {
				t.Fatal(err)
			}
		}
	}
	content, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return content.String()
}

func parquet(t *testing.T, header, row string) string {
	t.Helper()
	var columns []tables.Column
	for name := range strings.SplitSeq(header, "|") {
		columns = append(columns, tables.Column{Name: name})
	}
	var content strings.Builder
	if err := tables.Write(&content, tables.Parquet, columns, slices.Values([][]string{strings.Split(row, "|")})); err != nil {
		t.Fatal(err)
	}
	return content.String()
}

func TestTablesThatAreNotText(t *testing.T) {
	const columns, row = "subject_id|predicate_id|object_id|confidence", "MA:1|skos:broadMatch|http://b/1|0.5"
	const obo = "http://purl.obolibrary.org/obo/"
	for name, c := range map[string]struct {
		content, want string
		format        alignment.Format
	}{
		"a sheet with a title": {workbook(t, "Mine, all mine\n\nTo|From|Kind|Score\nb|a|broad|0.5"), ";4 a < b 0.5", alignment.TSV},
		"SSSOM in a sheet":     {workbook(t, "#curie_map:\n#  MA: \"http://a/\"\n\n"+columns+"\n"+row), ";5 http://a/1 < http://b/1 0.5", alignment.SSSOM},
		"SSSOM in Parquet":     {parquet(t, columns, row), ";2 " + obo + "MA_1 < http://b/1 0.5", alignment.SSSOM},
		"chances in a sheet":   {workbook(t, "a:1|b:1|0.1|0.7|0.1|0.1"), ";1 a:1 > b:1 0.7", alignment.TSV},
		"chances in Parquet":   {parquet(t, "s|o|p1|p2|p3|p4", "a:1|b:1|0.1|0.7|0.1|0.1"), ";2 a:1 > b:1 0.7", alignment.TSV},
		"JSON Lines":           {`{"source": "a", "target": "b"}` + "\n" + `{"target": "d", "source": "c", "score": 0.5}`, ";1 a = b 1;2 c = d 0.5", alignment.TSV},
		"an array":             {"[\n" + `{"source": "a", "target": "b", "relation": "narrow"}]`, ";2 a > b 1", alignment.TSV},
	} {
		t.Run(name, func(t *testing.T) {
			if a := mustRead(t, c.content); summary(a) != c.want || a.Format != c.format {
				t.Errorf("read %s in format %d", summary(a), a.Format)
			}
		})
	}
}

func TestWithSheet(t *testing.T) {
	content := workbook(t, "source|target\na|b", "source|target\nc|d")
	if got := summary(mustRead(t, content, alignment.WithSheet("Sheet2"))); got != ";2 c = d 1" {
		t.Errorf("read %s", got)
	}
	checkWarnings(t, mustRead(t, content), "Sheet2")
	if _, err := alignment.Read("in", strings.NewReader(content), alignment.WithSheet("other")); err == nil || !strings.Contains(err.Error(), "other") {
		t.Errorf("a missing sheet gives %v", err)
	}
	if _, err := alignment.Read("in", strings.NewReader(workbook(t, "About|this", "source|target"))); err == nil || !strings.Contains(err.Error(), "--sheet") {
		t.Errorf("a cover sheet gives %v", err)
	}
}

func TestWorkbooksAndParquetGiveBackEveryCell(t *testing.T) {
	const text = "source,target,relation,confidence,note\n'=1+1,007,<,-0.5,'@me\n<#1>,1e5,close,1e-07,\"two\nlines\"\n"
	for _, name := range []string{"out.xlsx", "out.parquet"} {
		path := filepath.Join(t.TempDir(), name)
		if err := mustRead(t, text).Save(path); err != nil {
			t.Fatal(err)
		}
		before, _ := os.ReadFile(path)
		a, err := alignment.Load(path)
		if err != nil {
			t.Fatal(err)
		}
		if got := write(t, a, alignment.CSV); got != text {
			t.Errorf("%s gives\n%s", name, got)
		}
		err = a.SaveInPlace()
		if after, _ := os.ReadFile(path); err == nil || !slices.Equal(after, before) {
			t.Errorf("%s was replaced, with %v", name, err)
		}
	}
	checkReadsBack(t, links("#1", "#2", "'=a", "-5"), alignment.Workbook)
}
