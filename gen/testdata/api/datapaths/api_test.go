package scanner

import (
	"strings"
	"testing"
)

func TestNumbersArePassedByTheWord(t *testing.T) {
	const count = 100
	s := NewStringScanner(strings.Repeat("12345678901234, ", count))
	wordSteps = 0
	for s.Next().Kind != EOF {
	}
	// The last number is too near the end for a second word.
	if wordSteps != 2*count-1 {
		t.Errorf("%d numbers take %d words", count, wordSteps)
	}
}

func TestOnlyDenseDataTakesTheLanes(t *testing.T) {
	lanesFor := func(unit string) int {
		blocks = 0
		for s := NewStringScanner(strings.Repeat(unit, 500_000/len(unit))); s.Next().Kind != EOF; {
		}
		return blocks
	}
	if dense, sparse := lanesFor("1,"), lanesFor("12345678901234, "); engine != "small" && dense < 5*sparse {
		t.Errorf("%d blocks for short numbers, and %d for long ones", dense, sparse)
	}
}
