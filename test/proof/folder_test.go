package proof

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// folder is a proof as a checker reads it, from its files alone.
type folder struct {
	path  string
	claim struct {
		Optimal, OneToOne, CoherentProperties, NoNewEquivalences, Conservative bool
		Score, Bound                                                           float64
		Logic                                                                  string
		TopK, Conflicts, Unjustified                                           int
		Exempt                                                                 []string
	}
	columns []*column
	byName  map[string]*column
	rows    map[string]*row
	// entities is by their spelling in the columns.
	entities map[string]entity
}

type entity struct {
	iri               string
	groups, atMostOne []string
}

type column struct {
	name, source, target, relation string
	weight, lower, upper           float64
	chosen                         bool
}

type row struct {
	columns []string
	most    int
}

func contentOf(t *testing.T, elements ...string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(elements...))
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func write(t *testing.T, path, content string) string {
	t.Helper()
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func number(t *testing.T, text string) float64 {
	t.Helper()
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		t.Fatal(err)
	}
	return value
}

func readFolder(t *testing.T, path string) *folder {
	t.Helper()
	f := &folder{path: path, byName: map[string]*column{}, rows: map[string]*row{}, entities: map[string]entity{}}
	if err := json.Unmarshal([]byte(contentOf(t, path, "proof.json")), &f.claim); err != nil {
		t.Fatal(err)
	}
	for _, line := range slices.Collect(strings.Lines(contentOf(t, path, "columns.tsv")))[1:] {
		cells := strings.Split(line, "\t")
		if len(cells) != 8 {
			t.Fatalf("columns.tsv has the row %q", line)
		}
		c := &column{name: cells[0], source: cells[1], target: cells[2], relation: cells[3], weight: number(t, cells[4]), chosen: cells[5] == "true"}
		f.columns, f.byName[c.name] = append(f.columns, c), c
	}
	for line := range strings.Lines(contentOf(t, path, "entities.tsv")) {
		cells := strings.Split(line, "\t")
		f.entities[cells[0]] = entity{cells[1], strings.Fields(cells[4]), strings.Fields(cells[5])}
	}
	f.readMPS(t)
	return f
}

// readMPS knows only the forms that a proof uses.
func (f *folder) readMPS(t *testing.T) {
	section := ""
	for line := range strings.Lines(contentOf(t, f.path, "programme.mps")) {
		switch fields := strings.Fields(line); {
		case line[0] != ' ':
			section = fields[0]
		case section == "OBJSENSE" && fields[0] == "MAX", fields[0] == "N", fields[0] == "MARKER":
		case section == "ROWS" && fields[0] == "L":
			f.rows[fields[1]] = &row{}
		case section == "COLUMNS" && fields[1] == "score" && number(t, fields[2]) == f.byName[fields[0]].weight:
		case section == "COLUMNS" && fields[1] != "score" && fields[2] == "1":
			f.rows[fields[1]].columns = append(f.rows[fields[1]].columns, fields[0])
		case section == "RHS":
			f.rows[fields[1]].most = int(number(t, fields[2]))
		case section == "BOUNDS" && fields[0] == "UP":
			f.byName[fields[2]].upper = number(t, fields[3])
		case section == "BOUNDS" && fields[0] == "FX":
			f.byName[fields[2]].lower, f.byName[fields[2]].upper = number(t, fields[3]), number(t, fields[3])
		default:
			t.Fatalf("programme.mps has under %s the line %q", section, line)
		}
	}
}

// evaluate returns the score of a choice, and whether the programme allows it.
func (f *folder) evaluate(has func(*column) bool) (score float64, allowed bool) {
	for _, c := range f.columns {
		if has(c) && c.upper < 1 || !has(c) && c.lower > 0 {
			return 0, false
		} else if has(c) {
			score += c.weight
		}
	}
	for _, r := range f.rows {
		room := r.most
		for _, name := range r.columns {
			if has(f.byName[name]) {
				room--
			}
		}
		if room < 0 {
			return 0, false
		}
	}
	return score, true
}

// tolerance is above HiGHS's own, and far below any confidence here.
const tolerance = 1e-5

// checkOptimum compares the claim with the programme's optimum, and with the chosen columns.
func (f *folder) checkOptimum(optimum float64) error {
	score, allowed := f.evaluate(func(c *column) bool { return c.chosen })
	switch {
	case !allowed || math.Abs(score-f.claim.Score) > tolerance:
		return fmt.Errorf("the chosen columns are no solution that scores %v", f.claim.Score)
	case optimum < score-tolerance || optimum > f.claim.Bound+tolerance || f.claim.Optimal && optimum > score+tolerance:
		return fmt.Errorf("the optimum is %v, but the score is %v and the bound %v", optimum, score, f.claim.Bound)
	}
	return nil
}
