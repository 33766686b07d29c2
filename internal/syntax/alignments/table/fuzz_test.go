package table_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/coalign/coalign/internal/syntax/alignments/record"
	"github.com/coalign/coalign/internal/syntax/alignments/table"
	"github.com/coalign/coalign/internal/syntax/tables"
)

// FuzzRewrite checks that a table written in place is the same text if nothing has changed, and else says what it is to.
func FuzzRewrite(f *testing.F) {
	for _, seed := range []string{
		"title\r\nsrc;tgt;score;kind;author\r\n\"a;\";b;0,5;broad;Ann\r\n# note\r\nc;d;;exact;\r\n",
		"a:1|b:1|<|0.5|CLS\na:2|b:2\n", "idAbt,idBuy\n1,2\n", "source,target\na:1,b:1\ntgt,src,note\nb:2,a:2,\"x\ny\"\n",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		set, err := table.Read(tables.FromText(text), nil, nil)
		if err != nil || len(set.Records) == 0 {
			return
		}
		set.InPlace = true
		rewritten := func() string {
			var out strings.Builder
			if err := table.Write(&out, set, tables.TSV); err != nil {
				t.Fatal(err)
			}
			return out.String()
		}
		if same := rewritten(); same != text {
			t.Fatalf("%q became %q", text, same)
		}
		set.Records[0].Relation, set.Records[0].Confidence = ">", 0.25
		changed := rewritten()
		back, err := table.Read(tables.FromText(changed), nil, nil)
		saysTheSame := func(a, b record.Record) bool {
			return a.Source == b.Source && a.Target == b.Target && a.Relation == b.Relation && a.Confidence == b.Confidence && a.Negated == b.Negated
		}
		if err == nil && !slices.EqualFunc(back.Records, set.Records, saysTheSame) {
			t.Fatalf("%q became %q, which says %v", text, changed, back.Records)
		}
	})
}
