package parallel

import (
	"slices"
	"testing"
)

func TestEachItemIsDoneOnce(t *testing.T) {
	for _, n := range []int{0, 1, 7, 1000} {
		done := make([]int, n)
		Each(4, n, 7, func(_, from, to int) {
			for i := from; i < to; i++ {
				done[i]++
			}
		})
		if !slices.Equal(done, slices.Repeat([]int{1}, n)) {
			t.Errorf("of %d: %v", n, done)
		}
	}
}

func TestAPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if cause := recover(); cause != "trouble" {
			t.Errorf("got %v", cause)
		}
	}()
	started := make(chan struct{})
	Each(2, 2, 1, func(worker, _, _ int) {
		if worker == 0 {
			<-started
			return
		}
		close(started)
		panic("trouble")
	})
}
