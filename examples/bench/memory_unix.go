//go:build unix

package main

import (
	"math"
	"os"
	"syscall"
)

// peakMemory is in the system's own unit, so only ratios mean anything.
func peakMemory(state *os.ProcessState) float64 {
	if state != nil {
		if usage, ok := state.SysUsage().(*syscall.Rusage); ok {
			return float64(usage.Maxrss)
		}
	}
	return math.NaN()
}
