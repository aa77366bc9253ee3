package table

import (
	"cmp"
	"slices"

	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// A class is characters that the minimal DFA treats alike: a class of its alphabet, or a part of one.
type class struct {
	of            nfa.Class
	chars         pattern.Set
	first, sample rune
	ascii         int  // how many ASCII characters it has
	wide          bool // it has characters of several bytes
	letter        rune // its one small letter, if the letters are kept apart
}

var smallLetters = pattern.Set{{Lo: 'a', Hi: 'z'}}

// describeClasses gives each small letter a class of its own in a large table. With
// a first state of its own too (see lettersApart), a new keyword leaves most rows as they are.
func (b *builder) describeClasses() {
	alphabet := b.Minimal.Alphabet
	add := func(of nfa.Class, chars pattern.Set, sample, letter rune) {
		if !chars.Contains(sample) {
			sample = chars[0].Lo
		}
		b.classes = append(b.classes, class{of, chars, chars[0].Lo, sample, 0, !b.Spec.Bytes && chars[len(chars)-1].Hi >= firstWide, letter})
	}
	for _, sample := range alphabet.Samples() {
		chars := alphabet.Set(sample.Class)
		switch letters := chars.Intersect(smallLetters); {
		case !b.fused || b.Minimal.Len() <= fewRows || len(letters) == 0:
			add(sample.Class, chars, sample.Char, 0)
		case len(letters) == 1 && letters[0].Lo == letters[0].Hi:
			add(sample.Class, chars, sample.Char, letters[0].Lo)
		default:
			for c := 'a'; c <= 'z'; c++ {
				if letters.Contains(c) {
					add(sample.Class, pattern.Set{{Lo: c, Hi: c}}, c, c)
				}
			}
			if rest := chars.Subtract(letters); len(rest) > 0 {
				add(sample.Class, rest, sample.Char, 0)
			}
		}
	}
	slices.SortFunc(b.classes, func(x, y class) int { return cmp.Compare(cmp.Or(x.letter, x.first), cmp.Or(y.letter, y.first)) })
	for i := range b.classes {
		for _, r := range b.classes[i].chars {
			for c := r.Lo; c <= r.Hi && int(c) < len(b.classOfByte); c++ {
				if b.classOfByte[c] = i; c < firstWide {
					b.classes[i].ascii++
				}
			}
		}
	}
}

// lettersApart reports whether each small letter is to have a first state of its own
// after a place. That is so where some have one anyway, as they start keywords.
func (b *builder) lettersApart(p place) bool {
	row := b.Minimal.Row(p.state)
	return p.isStart && slices.ContainsFunc(b.classes, func(c class) bool {
		return c.letter != 0 && row[c.of] != row[b.classes[b.classOfByte['z']].of]
	})
}
