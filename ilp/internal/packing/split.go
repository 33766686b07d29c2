package packing

import "slices"

// Part is a problem over some of the columns of a larger one, renumbered in the same order.
type Part struct {
	Problem
	// Columns holds the number that each column has in the larger problem.
	Columns []int32
}

// Gather returns the part's share of a choice in the larger problem, or nil for nil.
func (p Part) Gather(whole []bool) []bool {
	if whole == nil {
		return nil
	}
	share := make([]bool, len(p.Columns))
	for i, column := range p.Columns {
		share[i] = whole[column]
	}
	return share
}

// Scatter writes a choice in the part into one in the larger problem.
func (p Part) Scatter(share, whole []bool) {
	for i, column := range p.Columns {
		whole[column] = share[i]
	}
}

// Components groups the free columns so that no binding row spans two groups. It returns the groups from
// the smallest to the largest, and apart from them the loose columns, which are in no binding row.
func (a *Assignment) Components() (groups [][]int32, loose []int32) {
	seenColumn := make([]bool, len(a.States))
	seenRow := make([]bool, len(a.Rows))
	queue := make([]int32, 0, a.FreeCount())
	for first, state := range a.States {
		if state != Free || seenColumn[first] {
			continue
		}
		seenColumn[first] = true
		queue = append(queue, int32(first))
		for next := 0; next < len(queue); next++ {
			for _, row := range a.RowsOf[queue[next]] {
				if seenRow[row] || !a.Binds(row) {
					continue
				}
				seenRow[row] = true
				for _, column := range a.Rows[row].Columns {
					if a.States[column] == Free && !seenColumn[column] {
						seenColumn[column] = true
						queue = append(queue, column)
					}
				}
			}
		}
		if len(queue) == 1 {
			loose = append(loose, int32(first))
		} else {
			slices.Sort(queue)
			groups = append(groups, slices.Clip(queue))
		}
		queue = queue[len(queue):]
	}
	slices.SortStableFunc(groups, func(x, y []int32) int { return len(x) - len(y) })
	return groups, loose
}

// Parts returns what is left to decide in each of the given components.
func (a *Assignment) Parts(groups [][]int32) []Part {
	parts := make([]Part, len(groups))
	owner := make([]*Part, len(a.States))
	renumbered := make([]int32, len(a.States))
	for i, group := range groups {
		parts[i] = Part{Problem: Problem{Weights: make([]float64, len(group))}, Columns: group}
		for position, column := range group {
			parts[i].Weights[position] = a.Weights[column]
			owner[column], renumbered[column] = &parts[i], int32(position)
		}
	}
	var storage []int32
	for i, row := range a.Rows {
		if !a.Binds(int32(i)) {
			continue
		}
		var part *Part
		for _, column := range row.Columns {
			if owner[column] != nil {
				part = owner[column]
				storage = append(storage, renumbered[column])
			}
		}
		if part != nil {
			part.Rows = append(part.Rows, Row{Columns: slices.Clip(storage), Most: int(a.Room[i])})
			storage = storage[len(storage):]
		}
	}
	return parts
}

// Split puts the loose columns in, and returns the independent parts that remain, the largest last.
func (a *Assignment) Split() []Part {
	groups, loose := a.Components()
	for _, column := range loose {
		a.Decide(column, In)
	}
	return a.Parts(groups)
}

// Join returns independent problems as one, and where each lies within it.
func Join(problems []Problem) (Problem, []Part) {
	var whole Problem
	parts := make([]Part, len(problems))
	for i, problem := range problems {
		offset := int32(len(whole.Weights))
		whole.Weights = append(whole.Weights, problem.Weights...)
		for _, row := range problem.Rows {
			whole.Rows = append(whole.Rows, Row{Columns: shifted(row.Columns, offset), Most: row.Most})
		}
		parts[i] = Part{Problem: problem, Columns: shifted(Sequence(len(problem.Weights)), offset)}
	}
	return whole, parts
}

func shifted(columns []int32, offset int32) []int32 {
	moved := make([]int32, len(columns))
	for i, column := range columns {
		moved[i] = column + offset
	}
	return moved
}
