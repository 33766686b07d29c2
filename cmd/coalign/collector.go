package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

// smallHeap is about what a repair of two ontologies of a few thousand classes allocates in all.
const smallHeap = 48 << 20

// tuneCollector puts off the first garbage collection until the heap has grown past smallHeap, and restores
// the defaults after it. The user's own GOGC or GOMEMLIMIT wins.
func tuneCollector() {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	percent, limit := debug.SetGCPercent(-1), debug.SetMemoryLimit(smallHeap)
	runtime.AddCleanup(new([64]byte), func(struct{}) {
		debug.SetGCPercent(percent)
		debug.SetMemoryLimit(limit)
	}, struct{}{})
}
