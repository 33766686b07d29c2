package alignment_test

import (
	"encoding/csv"
	"strings"
	"testing"

	"github.com/coalign/coalign/alignment"
)

func links(ends ...string) *alignment.Alignment {
	a := &alignment.Alignment{VerbatimIdentifiers: true}
	for i := 0; i < len(ends); i += 2 {
		a.Correspondences = append(a.Correspondences, alignment.Correspondence{Source: ends[i], Target: ends[i+1], Relation: "=", Confidence: 1})
	}
	return a
}

func checkReadsBack(t *testing.T, a *alignment.Alignment, format alignment.Format) string {
	t.Helper()
	var text strings.Builder
	if err := a.Write(&text, format); err != nil {
		t.Fatal(err)
	}
	back, err := alignment.Read("links", strings.NewReader(text.String()))
	if err != nil || len(back.Correspondences) != len(a.Correspondences) {
		t.Fatalf("%s\nread back as %v, %v", &text, back, err)
	}
	for i, want := range a.Correspondences {
		if got := back.Correspondences[i]; got.Source != want.Source || got.Target != want.Target || got.Relation != want.Relation {
			t.Errorf("format %d gave %v for %v", format, got, want)
		}
	}
	return text.String()
}

func TestSameAsKeepsEachDirection(t *testing.T) {
	checkReadsBack(t, links(), alignment.SameAs)
	checkReadsBack(t, links("http://a/1", "http://b/é", "http://b/2", "http://a/2", "urn:x:3", "urn:x:3", "http://a/9", "http://a/1"), alignment.SameAs)
	for _, name := range []string{"links.nt", "links.TTL"} {
		format, err := alignment.FormatOf(name)
		if text := checkReadsBack(t, links("http://b/2", "http://a/2"), format); text != "<http://b/2> <http://www.w3.org/2002/07/owl#sameAs> <http://a/2> .\n" {
			t.Errorf("%s: %s, %v", name, text, err)
		}
	}
}

func TestWhatLinksCannotHoldIsRefusedBeforeWriting(t *testing.T) {
	narrower := links("http://a/1", "http://b/1")
	narrower.Correspondences[0].Relation = "<"
	for _, c := range []struct {
		a      *alignment.Alignment
		format alignment.Format
		want   string
	}{
		{narrower, alignment.SameAs, "cannot say"},
		{links("http://a/1", "http://b/1", "007", "http://b/2"), alignment.SameAs, `"007"`},
		{links("http://a/1", "http://b/1> <http://b/2"), alignment.SameAs, "not a valid IRI"},
		{links("http://a/1", "conf/vldb/A96"), alignment.SSSOM, `"conf/vldb/A96", which is not an IRI`},
	} {
		var text strings.Builder
		if err := c.a.Write(&text, c.format); err == nil || !strings.Contains(err.Error(), c.want) || text.Len() > 0 {
			t.Errorf("want %s, got %v and %q", c.want, err, &text)
		}
	}
}

func TestKeysOfTablesAreWrittenAsTheyAreButForFormulas(t *testing.T) {
	keys := []string{"007", "1.50", "two words", "conf/vldb/../A96", "=1+1", "-5", "#1", "@me", `a,"b"`, "<3", "MA:0001", "x\ny"}
	a := links(keys...)
	checkReadsBack(t, a, alignment.RDF)
	checkReadsBack(t, links("<a>", "#b:c", "#b:c", "<a>"), alignment.CSV)
	for format, separator := range map[alignment.Format]rune{alignment.CSV: ',', alignment.TSV: '\t'} {
		other := csv.NewReader(strings.NewReader(checkReadsBack(t, a, format)))
		other.Comma, other.LazyQuotes = separator, true
		rows, err := other.ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		for i, key := range keys {
			if key == "=1+1" || key == "@me" {
				key = "'" + key
			}
			if got := rows[1+i/2][i%2]; got != key {
				t.Errorf("%q was written as %q", key, got)
			}
		}
	}
}

func TestHeaderThatNamesKeys(t *testing.T) {
	for _, text := range []string{"idAbt,idBuy\n01,id2\n", "Gold standard\n\"abt_id\";\"buy_id\";score\n01;id2;0,5\nabt_id;buy_id;score\n"} {
		a, err := alignment.Read("gold.csv", strings.NewReader(text))
		if err != nil || len(a.Correspondences) != 1 || a.Correspondences[0].Source != "01" || a.Correspondences[0].Target != "id2" {
			t.Errorf("%q gave %v, %v", text, a, err)
		}
	}
}
