package gen_test

import (
	"fmt"
	"strings"
	"testing"
	"unicode"
)

// nearKeywords returns words in other cases and with small slips, between separators.
func (d dice) nearKeywords(words []string, size int) string {
	var text strings.Builder
	for text.Len() < size {
		word := []rune(d.pick(words...))
		place := d.IntN(len(word))
		switch d.IntN(12) {
		case 0:
			word = []rune(strings.ToUpper(string(word)))
		case 1, 2:
			word[place] = unicode.SimpleFold(word[place])
		case 3:
			word = []rune(strings.NewReplacer("s", "ſ", "k", "\u212A").Replace(string(word)))
		case 4:
			word[place] ^= 1 << d.IntN(7)
		case 5:
			word = word[place:]
		case 6:
			word = word[:place+1]
		case 7:
			word = append(word, []rune(d.pick("a", "_", "0", "é", "\x00", strings.Repeat("x", 70)))...)
		}
		text.WriteString(string(word) + d.pick(" ", " ", ".", "\n", "", "(", ")", "#"))
	}
	return text.String()
}

func TestVeryManyKeywordsLeaveTheTable(t *testing.T) {
	d := newDice(*firstSeed, 0)
	list := d.keywords(1200, "abcdefghijklmnopqrstuvwxyz") + ", a, in, x_9, " + strings.Repeat("long_s", 6) + ", sixteen_letters_k, sixteen_letters_j"
	words := strings.Split(list, ", ")
	const rest = `{name: Space, pattern: '\s+', skip: true}, {name: Dot, literal: .}`
	var trials []trial
	for _, format := range []string{
		`{tokens: [{keywords: [%s]}, {name: Name, pattern: '[^\s.]+'}, %s]}`,
		`{ignore_case: true, tokens: [{keywords: [%s]}, {name: Name, pattern: '\w+'}, %s]}`,
		`{tokens: [{keywords: [%s], ignore_case: ascii}, {name: Upper, pattern: '[A-Z]{4}'}, {name: Name, pattern: '[^\s.]+'}, %s]}`,
		`{tokens: [{keywords: [%s], ignore_case: true, not_after: Dot}, {name: Name, pattern: '[\pL\d_]+'}, {name: Call, literal: (, after: Dot}, %s]}`,
		`{encoding: bytes, tokens: [{name: Open, literal: (, push: Plain}, {keywords: [%s]}, {include: Plain}],
		  modes: {Plain: [{name: Name, pattern: '\w+'}, {name: Close, literal: ), pop: true}, %s]}}`,
	} {
		inputs := []string{strings.Join(words, " "), d.nearKeywords(words, 30_000)}
		for size := range 40 {
			inputs = append(inputs, d.nearKeywords(words, size))
		}
		trials = append(trials, trial{yaml: fmt.Sprintf(format, list, rest), inputs: inputs, mentions: []string{"kleeneSpellings", "var kleeneCells"}})
	}
	runTrials(t, inEngines(sampled(trials, 2), allEngines...))
}
