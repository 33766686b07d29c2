package subsumption

import (
	"strings"
	"testing"
)

func TestGenus(t *testing.T) {
	for definition, want := range map[string]string{
		"A small boat that tows ships.": "small boat", "A boat. It tows ships.": "boat", "Any boat with a winch": "boat",
		"A tug is a boat for towing.": "boat", "Tug is a kind of boat": "boat", "A boat used for towing": "boat",
		"A fishing boat": "fishing boat", "A boat whose engine is large": "boat", "A boat towing ships": "",
		"A boat or barge": "", "A small, strong boat": "", "Ships need one": "", "This is a draft": "", "A": "", "": "",
	} {
		if got := strings.Join(genus(definition, []string{"tug"}), " "); got != want {
			t.Errorf("%q: got %q, want %q", definition, got, want)
		}
	}
}

func TestDefinitions(t *testing.T) {
	const tug = `| :Tug rdfs:comment "A small boat that tows ships." .`
	check(t, Options{}, []example{
		{"the genus", "Tug" + tug, "Boat Ship", "", "Tug<Boat definition 0.7"},
		{"the longest name", "Tug" + tug, "Boat SmallBoat", "", "Tug<SmallBoat definition 0.7"},
		{"what it is not", `Wreck | :Wreck rdfs:comment "A former boat." .`, "Boat", "", ""},
		{"its own name", `Boat | :Boat rdfs:comment "A boat of any size." .`, "Boat", "", ""},
		{"would add to the source", "Tug<Tool Boat<Vehicle" + tug, "Boat", "Boat=Boat", "Vehicle>Boat expansion 0.8"},
		{"with a compound", `TugBoat | :TugBoat rdfs:comment "A boat that tows." .`, "Boat", "", "TugBoat<Boat compound 0.934"},
	})
}
