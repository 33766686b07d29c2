package coalign_test

import (
	"strings"
	"testing"

	"github.com/coalign/coalign"
)

func TestCardinality(t *testing.T) {
	const source = `:Heart a owl:Class . :Lung a owl:Class . :Liver a owl:Class .`
	twice := func(organs ...string) (turtle string) {
		for _, organ := range organs {
			turtle += `:` + organ + `_1234567 a owl:Class ; rdfs:label "` + organ + `" . :` + organ + `_7654321 a owl:Class ; rdfs:label "` + organ + `" . `
		}
		return turtle
	}
	homonym, finer := twice("Heart")+`:Lung a owl:Class .`, twice("Heart", "Lung", "Liver")
	for _, c := range []struct {
		target        string
		asked, want   coalign.Cardinality
		kept, leftOut int
		remark        string
	}{
		{finer, "", coalign.CardinalityOneToOne, 3, 3, "one-to-one left out 3 sure pairs; --cardinality auto"},
		{finer, coalign.CardinalityOneToOne, coalign.CardinalityOneToOne, 3, 3, ""},
		{finer, coalign.CardinalityAuto, coalign.CardinalityManyToMany, 6, 0, "chose many-to-many: 3 of 6 sure pairs"},
		{homonym, coalign.CardinalityAuto, coalign.CardinalityOneToOne, 2, 1, "chose one-to-one: 1 of 3 sure pairs"},
		{homonym, coalign.CardinalityManyToMany, coalign.CardinalityManyToMany, 3, 0, ""},
		{source, "", coalign.CardinalityOneToOne, 3, 0, ""},
	} {
		m := matchOf(t, twoGraphs(t, source, c.target), coalign.MatchOptions{Cardinality: c.asked})
		remarks := strings.Join(m.Remarks, "\n")
		if m.Cardinality != c.want || m.Kept != c.kept || m.SurePairsLeftOut != c.leftOut || !strings.HasPrefix(remarks, c.remark) || c.remark == "" && remarks != "" {
			t.Errorf("%q on %s: %s, kept %d, left out %d, with the remarks %q", c.asked, c.target, m.Cardinality, m.Kept, m.SurePairsLeftOut, remarks)
		}
	}
	for _, options := range []coalign.MatchOptions{{Cardinality: "some"}, {Cardinality: coalign.CardinalityAuto, ManyToMany: true}} {
		_, err := coalign.Match(t.Context(), twoGraphs(t, source, source), options)
		wantMention(t, err, "cardinality")
	}
}
