package cuttingplane

import "slices"

// flood holds the shortest paths by which some colours flow down a network.
type flood struct {
	*network
	lengths  []float32   // by candidate, and then by lemma
	arrivals [][]arrival // by node, in the order of the colours
	reached  []int32     // the nodes that have any
	arrived  int         // how many there are in all
	queue    queue
	work     int64
}

// arrival is the end of the shortest path by which a colour reaches a node.
type arrival struct {
	colour, from, candidate int32
	distance                float32
}

func (f *flood) clear() {
	for _, node := range f.reached {
		f.arrivals[node] = f.arrivals[node][:0]
	}
	f.reached, f.arrived = f.reached[:0], 0
}

// spread is Dijkstra's algorithm as far as the reach. Colours must come in ascending order.
func (f *flood) spread(colour, source int32) {
	f.arrive(source, arrival{colour: colour, from: -1, candidate: Always})
	for len(f.queue) > 0 {
		at := f.queue.pop()
		if here := f.arrivals[at.node]; here[len(here)-1].distance < at.distance {
			continue
		}
		f.arrived++
		for _, e := range f.down[at.node] {
			distance := at.distance
			if e.Candidate != Always {
				distance += f.lengths[e.Candidate]
			}
			if distance < reach {
				f.arrive(e.Lower, arrival{colour, at.node, e.Candidate, distance})
			}
		}
		f.work += 100 + 10*int64(len(f.down[at.node]))
	}
}

func (f *flood) arrive(node int32, a arrival) {
	switch here := f.arrivals[node]; {
	case len(here) == 0:
		f.arrivals[node], f.reached = append(here, a), append(f.reached, node)
	case here[len(here)-1].colour != a.colour:
		f.arrivals[node] = append(here, a)
	case a.distance < here[len(here)-1].distance:
		here[len(here)-1] = a
	default:
		return
	}
	f.queue.push(queued{node, a.distance})
}

func (f *flood) find(node, colour int32) (at int, found bool) {
	return slices.BinarySearchFunc(f.arrivals[node], colour, func(a arrival, colour int32) int { return int(a.colour - colour) })
}

func (f *flood) has(node, colour int32) bool {
	_, found := f.find(node, colour)
	return found
}

// appendPath appends the candidates by which a colour reaches a node.
func (f *flood) appendPath(candidates []int, node, colour int32) []int {
	for node >= 0 {
		at, _ := f.find(node, colour)
		a := f.arrivals[node][at]
		node, candidates = a.from, f.appendNeeds(candidates, a.candidate)
	}
	return candidates
}

// queue is a binary heap, nearest first. The libraries' heaps allocate for every entry.
type queue []queued

type queued struct {
	node     int32
	distance float32
}

func (q *queue) push(entry queued) {
	*q = append(*q, entry)
	heap := *q
	for i := len(heap) - 1; i > 0 && heap[i].distance < heap[(i-1)/2].distance; i = (i - 1) / 2 {
		heap[i], heap[(i-1)/2] = heap[(i-1)/2], heap[i]
	}
}

func (q *queue) pop() queued {
	heap, last := *q, len(*q)-1
	nearest := heap[0]
	heap[0], *q = heap[last], heap[:last]
	for i, child := 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && heap[child+1].distance < heap[child].distance {
			child++
		}
		if heap[i].distance <= heap[child].distance {
			break
		}
		heap[i], heap[child] = heap[child], heap[i]
	}
	return nearest
}
