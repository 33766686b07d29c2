package text

// Distance counts the insertions, deletions, substitutions and swaps of neighbours that turn one word into another.
func Distance(a, b []rune) int {
	var buffer [3 * 32]int
	rows, width := buffer[:], len(b)+1
	if 3*width > len(rows) {
		rows = make([]int, 3*width)
	}
	older, old, row := rows[:width], rows[width:2*width], rows[2*width:3*width]
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			cost := min(old[j], old[j+1], row[j]) + 1
			if a[i] == b[j] {
				cost = old[j]
			} else if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				cost = min(cost, older[j-1]+1)
			}
			row[j+1] = cost
		}
	}
	return row[len(b)]
}

// SharedPrefix counts the characters with which both words start.
func SharedPrefix(a, b []rune) (n int) {
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	return n
}
