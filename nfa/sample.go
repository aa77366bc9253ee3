package nfa

import (
	"slices"
	"strings"
	"unicode"

	"github.com/kleene-lex/kleene/spec/pattern"
)

// byReadability lists ASCII in the order that reads best in an example.
const byReadability = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_" +
	"!#$%&()*+,-./:;<=>?@[]^{|}~ '`\"\\\n\t\r"

// A Sample is a class with a character that stands for it in examples.
type Sample struct {
	Class Class
	Char  rune
}

// Samples returns every class with its most readable character, the most readable first.
func (a *Alphabet) Samples() []Sample {
	samples := make([]Sample, len(a.sets))
	for class, set := range a.sets {
		samples[class] = Sample{Class(class), mostReadable(set)}
	}
	slices.SortStableFunc(samples, func(x, y Sample) int { return readability(x.Char) - readability(y.Char) })
	return samples
}

// readability ranks c for use in an example. Lower is better.
func readability(c rune) int {
	if rank := strings.IndexRune(byReadability, c); rank >= 0 {
		return rank
	}
	if unicode.IsPrint(c) && !unicode.IsMark(c) {
		return len(byReadability)
	}
	return len(byReadability) + 1
}

// mostReadable returns a character of set that reads well in an example.
func mostReadable(set pattern.Set) rune {
	// Characters that print come in long runs, so a short look into each range will do.
	const looked = 200
	best := set[0].Lo
	for _, r := range set {
		for c := r.Lo; c <= min(r.Hi, r.Lo+looked); c++ {
			if readability(c) < readability(best) {
				best = c
			}
		}
		if r.Hi > unicode.MaxASCII && readability(best) <= len(byReadability) {
			break
		}
	}
	return best
}
