package alignment_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/coalign/coalign/alignment"
)

func TestRelationsInWords(t *testing.T) {
	for want, words := range map[alignment.Relation][]string{
		"=": {"exact", "Exact Match", "EXACT_MATCH", "same as", "equals", "equivalent class"},
		"<": {"broad", "broad-match", "is a", "is_a", "subclass of", "narrower than", "source-is-narrower-than-target", "has parent"},
		">": {"narrow", "narrow match", "broader than", "superclass of", "parent of"},
		"":  {"close", "related", "no match", "not exact", "exact?", "!same", "part of", "subclass", "exactish"},
	} {
		for _, word := range words {
			a := mustRead(t, "source,target,match type\na:1,b:1,"+word+"\n")
			if got := a.Correspondences[0].Relation; got != want && (want != "" || string(got) != word) {
				t.Errorf("%q is read as %q", word, got)
			}
			checkWarnings(t, a)
		}
	}
}

func TestWordsForEitherEndAreWarnedOf(t *testing.T) {
	const text = "source,target,relation\na,b,Broader\nc,d,narrower\ne,f,close\n"
	a := mustRead(t, text)
	if got := summary(a); got != ";2 a < b 1;3 c > d 1;4 e close f 1" {
		t.Errorf("read %s", got)
	}
	checkWarnings(t, a, "the target is the broader (<); if the source is, use --predicate 'broader=>'", "--predicate 'narrower=<'")
	a = mustRead(t, text, alignment.WithPredicate("broader", ">"), alignment.WithPredicate("narrower", "<"), alignment.WithPredicate("skos:closeMatch", "="))
	if got := summary(a); got != ";2 a > b 1;3 c < d 1;4 e = f 1" {
		t.Errorf("read %s", got)
	}
	checkWarnings(t, a)
}

func TestWhatATableLeavesToBeGuessed(t *testing.T) {
	const byContent, unread = "read as the relation by their content", "look like relations, but are not read"
	for _, c := range []struct {
		text, want string
		warnings   []string
	}{
		{"source,target,kind\na,b,broad\nc,d,odd\n", "a<b coddd", []string{byContent}},
		{"source,target,kind\na,b,weak\nc,d,weak\ne,f,exact\n", "aweakb cweakd e=f", []string{byContent}},
		{"source,target,label\na,b,<\nc,d,\n", "a<b c=d", []string{byContent, "blank relations among given ones"}},
		{"idAbt,idBuy,verdict\na,b,no match\n", "ano matchb", []string{byContent}},
		{"source,target,match type\na,b,lexical\n", "a=b", nil},
		{"source,target,target_label\na,b,narrow\n", "a=b", nil},
		{"source,target,first,match type\na,b,exact,narrow\n", "a>b", []string{`1, first on line 2 ("first")`}},
		{"source,target,relation,opinion\na,b,=,broad\n", "a=b", []string{unread}},
		{"source,target,note\na,b,we are not sure of it\nc,d,ask them once more\ne,f,broad\n", "a=b c=d e=f", []string{unread}},
		{"source,target,kind\na:1,b,broad\nsource,target\nc,d\n", "a:1<b c=d", []string{byContent}},
		{"source,target,relation\na,,no match\nc,d,=\n", "c=d", []string{"has no match"}},
		{"source,target,score\na,b,\nc,d,0.5\ne,f,\n", "a=b c=d e=f", []string{"blank confidences among given ones, which count as 1: 2, first on line 2"}},
		{"source,target,score\na,b,\n", "a=b", nil},
		{"source,target,score\na,b,0.9\nc,d,85\n", "a=b c=d", []string{`percentages among fractions, but have no % and so are taken as they stand: 1, first on line 3 ("85")`}},
		{"source,target,score\na,b,0.9\nc,d,85%\n", "a=b c=d", nil},
		{"source,target,score\na,b,0.9\nc,d,1.4\ne,f,3\n", "a=b c=d e=f", nil},
	} {
		a := mustRead(t, c.text)
		var got []string
		for _, each := range a.Correspondences {
			got = append(got, each.Source+string(each.Relation)+each.Target)
		}
		if strings.Join(got, " ") != c.want || !slices.EqualFunc(a.Warnings, c.warnings, strings.Contains) {
			t.Errorf("%q gives %q with %q", c.text, got, a.Warnings)
		}
	}
}

// merged is what a repair makes of several alignments if it removes nothing.
func merged(first *alignment.Alignment, others ...*alignment.Alignment) *alignment.Alignment {
	all := slices.Clone(first.Correspondences)
	for _, other := range others {
		all = append(all, other.Correspondences...)
	}
	return first.Carrying(others...).With(all)
}

func TestFurtherColumnsAreCarried(t *testing.T) {
	const four = "source,target,relation,confidence"
	for _, c := range []struct {
		inputs []string
		want   string
	}{
		{[]string{"Title\ntgt;src;score;\nb;a;0,5;\n"}, four + "\na,b,=,0.5\n"},
		{[]string{"Note\tsource\ttarget\tempty\n=A1, then\ta\tb\t\n"}, four + ",Note,empty\na,b,=,1,\"'=A1, then\",\n"},
		{[]string{"a:1|b:1|<|0.5|CLS\n"}, four + ",column 5\na:1,b:1,<,0.5,CLS\n"},
		{[]string{"source,target,n,n\na,b,x,y\n", "N,source,target,m\nz,c,d,w\n", "e:1,f:1\n"}, four + ",n,n,m\na,b,=,1,x,y,\nc,d,=,1,z,,w\ne:1,f:1,=,1,,,\n"},
		{[]string{"source,source_id,target_id\nshop,a,b\n"}, "source_id,target_id,relation,confidence,source\na,b,=,1,shop\n"},
		{[]string{"source,target,n\na,b,x\n", "source,source_id,target_id\nshop,c,d\n"}, four + ",n,source (further)\na,b,=,1,x,\nc,d,=,1,,shop\n"},
	} {
		var read []*alignment.Alignment
		for _, text := range c.inputs {
			read = append(read, mustRead(t, text))
		}
		a := merged(read[0], read[1:]...)
		got := write(t, a, alignment.CSV)
		if got != c.want || !slices.Equal(meanings(mustRead(t, got)), meanings(a)) || a.Excerpt(a.Correspondences).Losses(alignment.CSV) != nil {
			t.Errorf("%q gives\n%s%q", c.inputs, got, a.Losses(alignment.CSV))
		}
	}
}

func TestAChangedRowLosesWhatIsStale(t *testing.T) {
	const further = "source_label,target_label,predicate_label,reviewer,comment"
	a := mustRead(t, "source,target,relation,confidence,"+further+"\n"+strings.Repeat("a,b,=,1,A,B,exact match,Ann,mine\n", 3))
	a.Correspondences[0].Relation, a.Correspondences[1].Target, a.Correspondences[2].Confidence = "<", "c", 0.5
	a.Correspondences[2].Comment = "why"
	want := "source,target,relation,confidence,comment,source_label,target_label,predicate_label,reviewer\n" +
		"a,b,<,1,mine,A,B,,\na,c,=,1,mine,A,,exact match,\na,b,=,0.5,mine; why,A,B,exact match,Ann\n"
	if got := write(t, a, alignment.CSV); got != want {
		t.Errorf("wrote\n%s", got)
	}
	checkLosses(t, a, alignment.CSV, `leaves blank the columns "predicate_label", "reviewer" and "target_label"`)
}

func checkLosses(t *testing.T, a *alignment.Alignment, format alignment.Format, want ...string) {
	t.Helper()
	if got := a.Losses(format); !slices.EqualFunc(got, want, strings.Contains) {
		t.Errorf("format %d loses %q, want %q", format, got, want)
	}
}

func TestLosses(t *testing.T) {
	a := mustRead(t, "source,target,status,empty\na:1,b:1,accepted,\n")
	for _, format := range []alignment.Format{alignment.RDF, alignment.SSSOM, alignment.Turtle} {
		checkLosses(t, a, format, `lacks the column "status";`)
	}
	checkLosses(t, a, alignment.Parquet)

	set := mustRead(t, "#curie_map: {A: 'http://a/'}\n#license: http://l/\nsubject_id\tpredicate_id\tobject_id\tmapping_justification\tauthor_id\tcomment\n"+
		"A:1\tskos:exactMatch\tA:2\tsemapv:LexicalMatching\tA:me\t\n")
	set.Correspondences[0].Comment = "ours"
	checkLosses(t, set, alignment.TSV, `SSSOM slots "mapping_justification", "author_id" and "license";`)
	checkLosses(t, set, alignment.Turtle, `SSSOM slots "author_id" and "license";`)
	checkLosses(t, set, alignment.SSSOMJSON)
	checkLosses(t, merged(a, set), alignment.CSV, `SSSOM slots "mapping_justification"`)

	cells := mustRead(t, opening+"<x:by>me</x:by><map><Cell>"+entities+"<x:why><x:so/></x:why></Cell></map>"+closing)
	checkLosses(t, cells, alignment.CSV, `extensions "by" and "why";`)
	checkLosses(t, cells, alignment.RDF)
	checkLosses(t, mustRead(t, inCell(entities)), alignment.CSV)
	checkLosses(t, mustRead(t, "source,target\na:1,b:1\n"), alignment.RDF)
}

func TestSaveInPlaceKeepsTheTable(t *testing.T) {
	same := func(a *alignment.Alignment) *alignment.Alignment { return a }
	dropFirst := func(a *alignment.Alignment) *alignment.Alignment { return a.With(a.Correspondences[1:]) }
	weakenFirst := func(a *alignment.Alignment) *alignment.Alignment {
		a.Correspondences[0].Relation, a.Correspondences[0].Confidence = "<", 0.25
		return a
	}
	add := func(a *alignment.Alignment) *alignment.Alignment {
		return merged(a, mustRead(t, "source,target,score,note\nx:1,y:1,0.5,new\n"))
	}
	for _, c := range []struct {
		before string
		change func(*alignment.Alignment) *alignment.Alignment
		after  string
	}{
		{"Mine;;\r\nTo;From;Kind\r\nb;a;exact\r\n# kept\r\n\r\n \"d\" ;c;broad\r\n;e;no match", dropFirst, "Mine;;\r\nTo;From;Kind\r\n# kept\r\n\r\n \"d\" ;c;broad\r\n;e;no match"},
		{"a:1|b:1|=|1.0|CLS\na:2|b:2|=|.50|CLS\n", dropFirst, "a:2|b:2|=|.50|CLS\n"},
		{"source,target,predicate_modifier\na:1,b:1,Not\nsrc,tgt\nc,d\n", same, "source,target,predicate_modifier\na:1,b:1,Not\nsrc,tgt\nc,d\n"},
		{"src;tgt;score;author\n\"a\";b;0,5;Ann\nc;d;0,50;Bo\n", weakenFirst, "src;tgt;score;author;relation\n\"a\";b;0,25;;<\nc;d;0,50;Bo;=\n"},
		{"idAbt,idBuy\n1,2\n3,4\n", weakenFirst, "idAbt,idBuy,relation,confidence\n1,2,<,0.25\n3,4,=,1\n"},
		{"a:1\tb:1\n", weakenFirst, "a:1\tb:1\t<\t0.25\n"},
		{"tgt,src,Note\nb,a,old", add, "tgt,src,Note,confidence\nb,a,old,1\ny:1,x:1,new,0.5\n"},
		{"# mine\na:1,b:1\n", add, "# mine\nsource,target,relation,confidence,note\na:1,b:1,=,1,\nx:1,y:1,=,0.5,new\n"},
	} {
		path := filepath.Join(t.TempDir(), "table")
		if err := os.WriteFile(path, []byte(c.before), 0o600); err != nil {
			t.Fatal(err)
		}
		a, err := alignment.Load(path)
		if err != nil {
			t.Fatal(err)
		}
		a = c.change(a)
		err = a.SaveInPlace()
		if after, _ := os.ReadFile(path); err != nil || string(after) != c.after || !slices.Equal(meanings(mustRead(t, c.after)), meanings(a)) {
			t.Errorf("%q becomes %q, %v", c.before, after, err)
		}
	}
}

func TestLostTitlesAndCommentsAreNamed(t *testing.T) {
	const slots, rows = "#curie_map:\n#  A: urn:a/\n", "subject_id\tpredicate_id\tobject_id\nA:1\tskos:exactMatch\tA:2\n"
	checkLosses(t, mustRead(t, "Mine\nsource,target\na:1,b:1\n"), alignment.CSV, "the first is on line 1")
	checkLosses(t, mustRead(t, "sep=;\nsource;target\n\n# doubtful\na:1;b:1\n"), alignment.RDF, "the first is on line 4")
	checkLosses(t, mustRead(t, slots+rows), alignment.SSSOMJSON)
	for _, text := range []string{slots + "## doubtful\n" + rows, slots + "#doubtful\n" + rows, slots + rows + "# doubtful\n"} {
		checkLosses(t, mustRead(t, text), alignment.SSSOMJSON, "comment lines")
		checkLosses(t, mustRead(t, text), alignment.SSSOM)
	}
}
