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

// describeClasses finds the classes, in the order of their characters.
func (b *builder) describeClasses() {
	// A large table gives each small letter a class of its own. With a first state
	// of its own too (see lettersApart), a new keyword leaves most rows as they are.
	splitsLetters := b.fused && b.Minimal.Len() > fewRows
	alphabet := b.Minimal.Alphabet
	for _, sample := range alphabet.Samples() {
		chars := alphabet.Set(sample.Class)
		if splitsLetters {
			b.addClassesByLetter(sample.Class, chars, sample.Char)
		} else {
			b.addClass(sample.Class, chars, sample.Char, 0)
		}
	}
	slices.SortFunc(b.classes, func(x, y class) int { return cmp.Compare(x.key(), y.key()) })

	for i := range b.classes {
		for _, r := range b.classes[i].chars {
			for c := r.Lo; c <= r.Hi && int(c) < len(b.classOfByte); c++ {
				b.classOfByte[c] = i
				if c < firstWide {
					b.classes[i].ascii++
				}
			}
		}
	}
}

// key returns a character of c that a change to other rules seldom moves to another class.
func (c *class) key() rune { return cmp.Or(c.letter, c.first) }

// addClassesByLetter adds chars as classes that have at most one small letter each.
func (b *builder) addClassesByLetter(of nfa.Class, chars pattern.Set, sample rune) {
	letters := chars.Intersect(smallLetters)
	if len(letters) == 0 {
		b.addClass(of, chars, sample, 0)
		return
	}
	if len(letters) == 1 && letters[0].Lo == letters[0].Hi {
		b.addClass(of, chars, sample, letters[0].Lo)
		return
	}
	for c := 'a'; c <= 'z'; c++ {
		if letters.Contains(c) {
			b.addClass(of, pattern.Set{{Lo: c, Hi: c}}, c, c)
		}
	}
	rest := chars.Subtract(letters)
	if len(rest) > 0 {
		b.addClass(of, rest, sample, 0)
	}
}

// addClass adds chars as a class. If sample is not among them, the first takes its place.
func (b *builder) addClass(of nfa.Class, chars pattern.Set, sample, letter rune) {
	first, last := chars[0].Lo, chars[len(chars)-1].Hi
	if !chars.Contains(sample) {
		sample = first
	}
	b.classes = append(b.classes, class{
		of:     of,
		chars:  chars,
		first:  first,
		sample: sample,
		wide:   !b.Spec.Bytes && last >= firstWide,
		letter: letter,
	})
}

// ordinaryLetter returns the class of a letter that seldom starts a keyword or has another meaning of its own.
func (b *builder) ordinaryLetter() int { return b.classOfByte['z'] }

// lettersApart reports whether each small letter is to have a first state of its own
// after p. That is so where some have one anyway, as they start keywords.
func (b *builder) lettersApart(p place) bool {
	if !p.isStart {
		return false
	}
	row := b.Minimal.Row(p.state)
	ordinary := row[b.classes[b.ordinaryLetter()].of]
	return slices.ContainsFunc(b.classes, func(c class) bool { return c.letter != 0 && row[c.of] != ordinary })
}
