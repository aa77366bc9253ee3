package scanner

import (
	"strings"
	"testing"
)

func TestNamesArePassedByTheWord(t *testing.T) {
	const count = 100
	s := NewStringScanner(strings.Repeat("a_Longer_name7, ", count))
	wordSteps = 0
	for s.Next().Kind != EOF {
	}
	// The last name is too near the end for a second word.
	if want := map[string]int{"fast": 2*count - 1, "small": 0}[engine]; wordSteps != want {
		t.Errorf("%d names take %d words, want %d", count, wordSteps, want)
	}
}

func TestANameGoesOnAfterAByteThatStopsTheWord(t *testing.T) {
	const name = "abcdefghij$klmnopqrstuvw$$xyz"
	s := NewStringScanner(name + ", and some more")
	if text := s.Text(s.Next()); text != name {
		t.Errorf("got %q", text)
	}
}
