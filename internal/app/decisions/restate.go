package decisions

import (
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/private"
)

// Restate returns a result whose added rows have the cells and the order that they now have in the file, as they do in a
// replay. A solution outlasts such changes, since they do not bear on what is chosen.
func (f *File) Restate(result *alignment.Alignment, isAdded func(Key) bool) (*alignment.Alignment, error) {
	isSource := func(r *row) bool { return r.decision == Keep && isAdded(r.key) }
	if !slices.ContainsFunc(f.rows, isSource) {
		return result, nil
	}
	whole, err := f.whole()
	if err != nil {
		return nil, err
	}
	all, places, added := slices.Clone(result.Correspondences), []int{}, map[Key]alignment.Correspondence{}
	kept := whole.ByKey()
	for i, c := range all {
		if key := KeyOf(c); kept[key] == Keep && isAdded(key) {
			if _, isRepeated := added[key]; !isRepeated {
				places, added[key] = append(places, i), c
			}
		}
	}
	for _, r := range whole.rows {
		if c, found := added[r.key]; found && r.decision == Keep {
			private.Of(&c).Origin = private.Of(&r.Correspondence).Origin
			all[places[0]], places = c, places[1:]
			delete(added, r.key)
		}
	}
	return result.With(all), nil
}
