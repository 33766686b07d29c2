package subsumption

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/language/wordnet"
	"github.com/coalign/coalign/internal/matching/lexicon"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/testkit/testenv"
	"github.com/coalign/coalign/ontology"
)

type fatal interface{ Fatal(...any) }

// classes reads chains such as "Cat<Animal Rock", with Turtle after a "|". A name with "v:" is of a shared namespace.
func classes(t fatal, namespace, chains string) *lexicon.Lexicon {
	chains, more, _ := strings.Cut(chains, "|")
	var turtle strings.Builder
	fmt.Fprintf(&turtle, `@prefix : <http://example.org/%s#> . @prefix v: <http://example.org/v#> .
		@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
		<http://example.org/%[1]s> a owl:Ontology . %s`, namespace, more)
	for chain := range strings.FieldsSeq(chains) {
		below := ""
		for name := range strings.SplitSeq(chain, "<") {
			if !strings.Contains(name, ":") {
				name = ":" + name
			}
			fmt.Fprintf(&turtle, "\n%s a owl:Class .", name)
			if below != "" {
				fmt.Fprintf(&turtle, "\n%s rdfs:subClassOf %s .", below, name)
			}
			below = name
		}
	}
	o, err := ontology.Read(namespace+".ttl", strings.NewReader(turtle.String()))
	if err != nil {
		t.Fatal(err)
	}
	return lexicon.Of(o)
}

// propose takes its equivalences as "Cat=Feline Dog=Hound", each at confidence 0.8.
func propose(t fatal, source, target, equivalences string, options Options) []alignment.Correspondence {
	var equal []alignment.Correspondence
	for pair := range strings.FieldsSeq(equivalences) {
		a, b, _ := strings.Cut(pair, "=")
		equal = append(equal, alignment.Correspondence{
			Source: "http://example.org/s#" + a, Target: "http://example.org/t#" + b, Relation: alignment.Equivalent, Confidence: 0.8,
		})
	}
	proposed, err := Propose(context.Background(), classes(t, "s", source), classes(t, "t", target), equal, options)
	if err != nil {
		t.Fatal(err)
	}
	return proposed
}

type example struct{ name, source, target, equivalences, want string }

func check(t *testing.T, options Options, examples []example) {
	t.Helper()
	for _, e := range examples {
		var got []string
		for _, c := range propose(t, e.source, e.target, e.equivalences, options) {
			method, _, _ := strings.Cut(c.Comment, ": ")
			got = append(got, fmt.Sprintf("%s%s%s %s %v", owl.LocalName(c.Source), c.Relation, owl.LocalName(c.Target), method, c.Confidence))
		}
		if got := strings.Join(got, ", "); got != e.want {
			t.Errorf("%s:\n got %s\nwant %s", e.name, got, e.want)
		}
	}
}

func installedWordNet(t *testing.T) Options {
	t.Helper()
	db, err := wordnet.Open("")
	if err != nil {
		testenv.WithoutWordNet(t, err)
	}
	return Options{WordNet: db}
}

func TestExpansion(t *testing.T) {
	check(t, Options{}, []example{
		{"below and above", "Cat<Beast", "Animal<Being", "Beast=Animal", "Beast<Being expansion 0.8, Cat<Animal expansion 0.8, Cat<Being expansion 0.8"},
		{"the other way", "Beast", "Cat<Animal", "Beast=Animal", "Beast>Cat expansion 0.8"},
		{"a told equivalent is not narrower", "Beast<Brute<Beast", "Animal", "Beast=Animal", ""},
		{"equivalences that reverse each other", "Cat<Beast", "Animal<Feline", "Beast=Animal Cat=Feline", ""},
		{"a shared class", "Chair<v:Person<v:Agent", "v:Person<v:Agent", "", "Chair<Agent expansion 1, Chair<Person expansion 1"},
		{"an unknown entity", "Cat<Beast", "Animal", "Beast=Absent", ""},
		{"no classes", "", "", "", ""},
		{
			"properties", "| :wrote a owl:ObjectProperty; rdfs:subPropertyOf :made . :made a owl:ObjectProperty .",
			"| :created a owl:ObjectProperty .", "made=created", "wrote<created expansion 0.8",
		},
	})
}

func TestExpansionOfDeepHierarchiesKeepsToTheNearest(t *testing.T) {
	const size = 2000
	var names, pairs []string
	for i := range size {
		names, pairs = append(names, fmt.Sprint("C", i)), append(pairs, fmt.Sprintf("C%d=C%[1]d", i))
	}
	chain := strings.Join(names, "<")
	// Sixteen steps would give 64,000. Eight give each class 8 each way, less 1 + … + 8 at the top.
	if got, want := len(propose(t, chain, chain, strings.Join(pairs, " "), Options{})), 2*(8*size-36); got != want {
		t.Errorf("got %d, want %d", got, want)
	}
}

func TestHeads(t *testing.T) {
	for name, want := range map[string]string{
		"SportsEvent": "event", "Event": "", "": "", "left lobe of liver": "left lobe, lobe of liver, lobe",
		"Vitamin C": "vitamin", "Bank (finance)": "", "Head and Neck": "", "Artery, left": "", "FormerStudent": "",
		"non-profit organization": "organization", "NonMember": "", "city without mayor": "city", "of mice": "",
	} {
		var got []string
		for _, head := range heads(name) {
			got = append(got, strings.Join(head, " "))
		}
		if got := strings.Join(got, ", "); got != want {
			t.Errorf("%q: got %q, want %q", name, got, want)
		}
	}
}

func TestCompounds(t *testing.T) {
	check(t, Options{}, []example{
		{"expanded", "Race<SportsEvent", "Event", "", "Race<Event expansion 0.78, SportsEvent<Event compound 0.78"},
		{"number and spelling", "Theatres", "movie_theater", "", "Theatres>movie_theater compound 0.78"},
		{"an ambiguous head", "RiverBank", `Bank C1 | :C1 rdfs:label "bank" .`, "", "RiverBank<Bank compound 0.39, RiverBank<C1 compound 0.39"},
		{"another language", `C1 | :C1 rdfs:label "petit coin"@fr .`, "Coin", "", ""},
		{"a name in common", `SportsEvent | :SportsEvent rdfs:label "event" .`, "Event", "", ""},
		{"would add to the source", "SeaLion<Seal Lion", "Lion", "Lion=Lion", ""},
		{"a flat source", "SportsEvent Event", "Event", "Event=Event", "SportsEvent<Event compound 0.78"},
		{"would add to the target", "SeaLion", "Otariid Lion<Cat", "SeaLion=Otariid", ""},
		{"a flat target", "SportsEvent", "Contest Event", "SportsEvent=Contest", "SportsEvent<Event compound 0.78"},
		{"would add below", "Pup<SeaLion", "Whelp Lion<Cat", "Pup=Whelp", "SeaLion>Whelp expansion 0.8"},
		{"would reverse", "SportsEvent", "Event<Contest", "SportsEvent=Contest", "SportsEvent>Event expansion 0.8"},
		{"already entailed", "SportsEvent<Occasion", "Event", "Occasion=Event", "SportsEvent<Event expansion 0.8"},
		{"already equivalent", "SportsEvent", "Event", "SportsEvent=Event", ""},
	})
}

func TestActorAndPersonOfTheThesis(t *testing.T) {
	options := installedWordNet(t)
	check(t, options, []example{
		{"(0.9 + 0.729) / ln 10", "Actor", "Person", "", "Actor<Person wordnet 0.7075"},
		{"the other way", "Person", "Actor", "", "Person>Actor wordnet 0.7075"},
		{"below the threshold", "Agent", "Group", "", ""},
	})
	agent, _ := options.WordNet.Senses("agent")
	group, _ := options.WordNet.Senses("group")
	w := terminology{db: options.WordNet, synsets: map[wordnet.SynsetID]wordnet.Synset{}}
	if score := w.ancestry(agent).polyScore(group); math.Abs(score-0.186) > 0.0005 {
		t.Errorf("Agent under Group scores %v, and 0.186 in the thesis", score)
	}
}

func TestSenses(t *testing.T) {
	check(t, installedWordNet(t), []example{
		{"described as a business", `Bank | :Bank rdfs:comment "The financial institution that accepts deposits." .`, "Slope FinancialInstitution", "", "Bank<FinancialInstitution wordnet 0.4625"},
		{"described as land", `Bank | :Bank rdfs:comment "Sloping land beside water." .`, "Slope FinancialInstitution", "", "Bank<Slope wordnet 0.5592"},
		{"a rare sense", "Dog", "Device", "", ""},
		{"synonyms", "Car", "Automobile", "", ""},
		{"not expanded", "Ham<Actor", "Person", "", "Actor<Person wordnet 0.7075"},
		{"agreeing methods", "CityDistrict", "District", "", "CityDistrict<District compound 0.8905"},
	})
}

func TestVocabularies(t *testing.T) {
	vocabularies := []*lexicon.Lexicon{classes(t, "a", "v:Person<v:Agent v:Car<v:Auto<v:Car"), classes(t, "b", "v:Agent<v:SpatialThing v:Event<v:SportsEvent")}
	check(t, Options{Vocabularies: vocabularies}, []example{
		{"across files", "Actor<Person", "v:SpatialThing", "", "Actor<SpatialThing expansion 0.9, Person<SpatialThing vocabulary 0.9"},
		{"by IRIs", "v:Agent", "v:Person", "", "Agent>Person vocabulary 1"},
		{"by names", "Agent", "Person", "", "Agent>Person vocabulary 0.81"},
		{"equivalent there", "v:Car", "v:Auto", "", ""},
		{"against a compound", "SportsEvent", "Event", "", "SportsEvent>Event vocabulary 0.1782"},
	})
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	if got, err := Propose(ctx, classes(t, "s", "SportsEvent"), classes(t, "t", "Event"), nil, Options{}); got != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestProposalsAddOnlyToFlatHierarchies(t *testing.T) {
	options := installedWordNet(t)
	names := []string{"Person", "Actor", "ChildActor", "Child", "Organism", "Animal", "SeaAnimal", "Lion", "SeaLion", "Performer"}
	name := rapid.SampledFrom(names)
	chain := rapid.Map(rapid.SliceOfN(name, 1, 3), func(chain []string) string { return strings.Join(chain, "<") })
	rapid.Check(t, func(t *rapid.T) {
		draw := func(label string) string { return strings.Join(rapid.SliceOfN(chain, 0, 5).Draw(t, label), " ") }
		source, target := draw("source"), draw("target")
		equivalence := name.Draw(t, "of the source") + "=" + name.Draw(t, "of the target")
		proposed := propose(t, source, target, equivalence, options)
		if again := propose(t, source, target, equivalence, options); !slices.Equal(proposed, again) {
			t.Fatalf("%v, and then %v", proposed, again)
		}
		task := newTask(classes(t, "s", source), classes(t, "t", target))
		merged := task.told.with()
		for i, c := range proposed {
			if c.Confidence <= 0 || c.Confidence > 1 || !strings.HasPrefix(c.Justification, "semapv:") ||
				i > 0 && proposed[i-1].Source == c.Source && proposed[i-1].Target == c.Target {
				t.Fatalf("%+v", c)
			}
			a, _ := task.find(sourceSide, owl.Class, c.Source)
			b, _ := task.find(targetSide, owl.Class, c.Target)
			merged.add(map[alignment.Relation]inclusion{alignment.Narrower: {a, b}, alignment.Wider: {b, a}}[c.Relation])
		}
		flat := task.flatness(context.Background())
		before, after := newWalker(len(task.entities)), newWalker(len(task.entities))
		for n, e := range task.classes(context.Background()) {
			before.walk(task.told.parents, n, everywhere)
			after.walk(merged.parents, n, everywhere)
			for _, s := range after.steps {
				if task.side(s.node) == task.side(n) && !before.seen[s.node] && !flat[task.side(n)] {
					t.Fatalf("%v puts %s under %s", proposed, e.IRI, task.entities[s.node].IRI)
				}
			}
		}
	})
}
