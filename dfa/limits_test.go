package dfa_test

import (
	"errors"
	"runtime"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec/pattern"
)

const firstHan = '\u4E00'

// hanWords returns an alternation of count words, each one character repeated.
func hanWords(count, length int) string {
	words := make([]string, count)
	for i := range words {
		words[i] = strings.Repeat(string(firstHan+rune(i)), length)
	}
	return strings.Join(words, "|")
}

// determinizeWithin fails the test if the construction allocates more than megabytes in all.
func determinizeWithin(t *testing.T, megabytes uint64, text string) (*dfa.DFA, error) {
	t.Helper()
	tree, err := pattern.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	n, err := nfa.FromPattern(tree)
	if err != nil {
		t.Fatal(err)
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	d, err := dfa.Determinize(n, dfa.DefaultMaxStates)
	runtime.ReadMemStats(&after)
	if used := (after.TotalAlloc - before.TotalAlloc) >> 20; used > megabytes {
		t.Errorf("the construction took %d MB, want at most %d", used, megabytes)
	}
	return d, err
}

func TestWideAutomataAreRefusedBeforeTheyTakeMemory(t *testing.T) {
	for want, text := range map[string]string{
		"table cells": hanWords(19_000, 2),
		"work":        hanWords(19_000, 1) + "|((.?){1000}){30}x",
	} {
		_, err := determinizeWithin(t, 50, text)
		if limit := new(dfa.LimitError); !errors.As(err, &limit) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want a limit on %s", err, want)
		}
	}
}

func TestRowFilledInParts(t *testing.T) {
	// The start has 3,000 edges on each of 2,000 classes.
	const words = 2000
	d, err := determinizeWithin(t, 200, hanWords(words, 2)+"|("+strings.Repeat(".|", 3000)+".)!")
	if err != nil {
		t.Fatal(err)
	}
	d = d.Minimize()
	for c := firstHan; c < firstHan+words; c++ {
		if !d.Accepts(string([]rune{c, c})) || !d.Accepts(string(c)+"!") || d.Accepts(string([]rune{c, c + 1})) {
			t.Fatalf("the words that start with %c are wrong", c)
		}
	}
}
