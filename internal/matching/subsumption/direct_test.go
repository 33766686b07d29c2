package subsumption

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/owl"
)

func TestOnlyDirectSubsumptions(t *testing.T) {
	check(t, Options{Direct: true}, []example{
		{"one step each way", "Kitten<Cat<Beast", "Animal<Being<Item", "Beast=Animal", "Beast<Being expansion 0.8, Cat<Animal expansion 0.8"},
		{"a told shortcut", "Cat", "Feline<Mammal<Animal Feline<Animal", "Cat=Feline", "Cat<Mammal expansion 0.8"},
		{
			"a class of the other ontology between", "Cat<Beast", "Feline<Mammal<Animal", "Cat=Feline Beast=Animal",
			"Beast>Mammal expansion 0.8, Cat<Mammal expansion 0.8",
		},
		{"the child of a told equivalent", "Cat<Brute<Beast<Brute", "Animal", "Beast=Animal", "Cat<Animal expansion 0.8"},
		{"the parent of a told equivalent", "Beast", "Animal<Brute<Animal Brute<Being", "Beast=Animal", "Beast<Being expansion 0.8"},
		{"several partners", "Cat<Beast", "Animal Brute", "Beast=Animal Beast=Brute", "Cat<Animal expansion 0.8, Cat<Brute expansion 0.8"},
		{"the nearer head", "RedSportsCar", "SportsCar<Car", "", "RedSportsCar<SportsCar compound 0.78"},
		{"the higher compound", "RedSportsCar<SportsCar", "Car", "", "SportsCar<Car compound 0.78"},
		{
			"a guess between", "SportsCar<Vehicle", "Car<Conveyance", "Vehicle=Conveyance",
			"SportsCar<Car compound 0.78, Vehicle>Car expansion 0.8",
		},
	})
}

// The oracle is the transitive closure of the merge, by Warshall's algorithm.
func TestExpansionIsTheCoveringRelationOfTheMerge(t *testing.T) {
	const size = 6 // of each ontology; the target's classes are numbered after the source's
	rapid.Check(t, func(t *rapid.T) {
		var under [2 * size][2 * size]bool
		var chains [2]string
		for s := range chains {
			for i := range size {
				chains[s] += fmt.Sprintf(" C%d", s*size+i)
				for j := range i {
					if rapid.IntRange(0, 2).Draw(t, "edge") == 0 {
						under[s*size+i][s*size+j] = true
						chains[s] += fmt.Sprintf(" C%d<C%d", s*size+i, s*size+j)
					}
				}
			}
		}
		var pairs []string
		var partners [2 * size][]int
		for range rapid.IntRange(0, 3).Draw(t, "equivalences") {
			a, b := rapid.IntRange(0, size-1).Draw(t, "source"), rapid.IntRange(size, 2*size-1).Draw(t, "target")
			under[a][b], under[b][a], pairs = true, true, append(pairs, fmt.Sprintf("C%d=C%d", a, b))
			partners[a], partners[b] = append(partners[a], b), append(partners[b], a)
		}
		told := under
		for via := range under {
			for a := range under {
				for b := range under {
					under[a][b] = under[a][b] || under[a][via] && under[via][b]
				}
			}
		}
		strictly := func(a, b int) bool { return under[a][b] && !under[b][a] }
		var want, got []string
		for a := range under {
			for b := range under {
				direct := a/size != b/size && strictly(a, b) &&
					(slices.ContainsFunc(partners[a], func(p int) bool { return told[p][b] }) || slices.ContainsFunc(partners[b], func(p int) bool { return told[a][p] }))
				for via := range under {
					direct = direct && (!strictly(a, via) || !strictly(via, b))
				}
				if direct {
					want = append(want, fmt.Sprintf("C%d<C%d", a, b))
				}
			}
		}
		for _, c := range propose(t, chains[0], chains[1], strings.Join(pairs, " "), Options{Direct: true}) {
			if c.Relation == alignment.Wider {
				c.Source, c.Target = c.Target, c.Source
			}
			got = append(got, owl.LocalName(c.Source)+"<"+owl.LocalName(c.Target))
		}
		slices.Sort(want)
		if slices.Sort(got); !slices.Equal(got, want) {
			t.Fatalf("%q with %v:\n got %v\nwant %v", chains, pairs, got, want)
		}
	})
}
