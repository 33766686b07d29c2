package main

import (
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func TestLinkReadsEveryTableFormat(t *testing.T) {
	inExampleFolder(t, map[string]string{
		"a.csv":   "id,name,at.city\n007,Clara Schumann,Leipzig\n8,Amy Beach,Henniker\n",
		"a.jsonl": `{"at":{"city":"Leipzig"},"id":"007","name":"Clara Schumann"}` + "\n" + `{"name":"Amy Beach","id":8,"at":{"city":"Henniker"}}`,
		"a.json":  `[{"no":"007","name":"Clara Schumann","at.city":"Leipzig"},{"no":8,"name":"Amy Beach","at.city":"Henniker"}]`,
		"odd.csv": "no,id,name,at.city\n007,,Clara Schumann,Leipzig\n8,,Amy Beach,Henniker\n",
		"b.csv":   "id,label,town\nb,Amy Beach,Henniker\ns,Clara Schumann,Leipzig\n",
	})
	book := excelize.NewFile()
	for sheet, rows := range map[string]map[string][]any{
		"Sheet1": {"B2": {"Composers"}, "B4": {"id", "name", "at.city"}, "B5": {"007", "Clara Schumann", "Leipzig"}, "B7": {8, "Amy Beach", "Henniker"}},
		"Other":  {"A1": {"id", "label", "town"}, "A2": {"b", "Amy Beach", "Henniker"}, "A3": {"s", "Clara Schumann", "Leipzig"}},
	} {
		_, err := book.NewSheet(sheet)
		for cell, row := range rows {
			if err != nil || book.SetSheetRow(sheet, cell, &row) != nil {
				t.Fatal(sheet, cell, err)
			}
		}
	}
	if err := book.SaveAs("a.xlsx"); err != nil {
		t.Fatal(err)
	}
	want, _ := coalignRun(t, 0, "link a.csv b.csv")
	wantAll(t, want, "007\ts\t", "8\tb\t")
	for arguments, warning := range map[string]string{
		"odd.csv b.csv": "another is called id",
		"a.jsonl b.csv": "", "a.json b.csv": `the first key, "no",`, "a.xlsx b.csv": `only "Sheet1" was read`,
		"a.xlsx a.xlsx --sheet 1 --sheet Other": "as a title", "a.csv a.xlsx --sheet other": "",
	} {
		got, stderr := coalignRun(t, 0, "link "+arguments)
		if wantAll(t, stderr, warning); got != want {
			t.Errorf("%s gave\n%swant\n%s", arguments, got, want)
		}
	}
	for arguments, message := range map[string]string{
		"link a.csv b.csv --sheet 1": "a.csv: this is not a workbook", "link a.xlsx b.csv --sheet 3": `"Sheet1" and "Other"`,
		"link a.xlsx b.csv --id-column label": `only "Sheet1" was read`, "classify a.xlsx": "a.xlsx: the file is a workbook",
	} {
		_, stderr := coalignRun(t, 2, arguments)
		wantAll(t, stderr, message)
	}
	for _, name := range []string{"copy.parquet", "copy.xlsx"} {
		coalignRun(t, 0, "generate a.xlsx --sheet Other --transform name-format --reference true.tsv -o "+name)
		coalignRun(t, 0, "link b.csv "+name+" -o links.tsv")
		if stdout, _ := coalignRun(t, 0, "eval links.tsv true.tsv --json"); decode(t, stdout)["recall"] != 1.0 {
			t.Errorf("%s: %s", name, stdout)
		}
	}
}

func TestIdentifiersThatLookLikeFormulasComeBack(t *testing.T) {
	inExampleFolder(t, map[string]string{
		"a.csv": "id,name\n=1+1,Clara Schumann\n'=1+1,Amy Beach\n-5,Erik Satie\n\"#7\",Franz Liszt\n",
		"b.csv": "id,name\n@x,Clara Schumann\n+a,Amy Beach\n\x1b[1m,Erik Satie\n'q,Franz Liszt\n",
	})
	coalignRun(t, 0, "link a.csv b.csv -o want.csv")
	want := contentOf(t, "want.csv")
	wantAll(t, want, "\n'=1+1,'@x,", "\n''=1+1,'+a,", "\n-5,\x1b[1m,", "\n\"#7\",'q,")
	for _, links := range []string{"links.csv", "links.tsv", "links.xlsx", "links.parquet"} {
		coalignRun(t, 0, "link a.csv b.csv -o "+links)
		coalignRun(t, 0, "link --select-only "+links+" -o again.csv")
		if got := strings.Replace(contentOf(t, "again.csv"), "<#7>", `"#7"`, 1); got != want {
			t.Errorf("%s came back as\n%swant\n%s", links, got, want)
		}
		kept, _ := coalignRun(t, 0, "link a.csv b.csv --keep "+links)
		rejected, _ := coalignRun(t, 0, "link a.csv b.csv --reject "+links)
		scores, _ := coalignRun(t, 0, "eval "+links+" want.csv --json")
		if strings.Count(kept, "\t=\t1\n") != 4 || strings.Contains(rejected, "\t=\t") || decode(t, scores)["recall"] != 1.0 {
			t.Errorf("%s gave\n%s%s%s", links, kept, rejected, scores)
		}
	}
}
