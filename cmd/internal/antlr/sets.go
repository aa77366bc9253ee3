package antlr

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/kleene-lex/kleene/spec/pattern"
)

// This file gives sets and case their meaning in ANTLR.

var upperCase = pattern.Set{{Lo: 'A', Hi: 'Z'}}

// setOf returns the characters of ranges. With ignoreCase, ANTLR maps just the two ends of a range to each case,
// and leaves the range as it is if they differ in case or do not move alike.
func setOf(ranges []pattern.Range, ignoreCase bool) pattern.Set {
	var all []pattern.Range
	for _, r := range ranges {
		lower := pattern.Range{Lo: unicode.ToLower(r.Lo), Hi: unicode.ToLower(r.Hi)}
		upper := pattern.Range{Lo: unicode.ToUpper(r.Lo), Hi: unicode.ToUpper(r.Hi)}
		mixed := (lower.Lo == r.Lo) != (lower.Hi == r.Hi)
		if !ignoreCase || mixed || lower.Hi-lower.Lo != upper.Hi-upper.Lo {
			all = append(all, r)
		} else if lower.Lo <= lower.Hi {
			all = append(all, lower, upper)
		}
	}
	return pattern.NewSet(all...).Intersect(universe)
}

// isLetterPair reports whether set is one of A to Z in both cases.
func isLetterPair(set pattern.Set) bool {
	return len(set) == 2 && set[0].Lo == set[0].Hi && upperCase.Contains(set[0].Lo) &&
		set[1] == pattern.Range{Lo: unicode.ToLower(set[0].Lo), Hi: unicode.ToLower(set[0].Lo)}
}

// isCaseless reports whether set has each of A to Z in both cases or in neither.
func isCaseless(set pattern.Set) bool {
	for c := 'A'; c <= 'Z'; c++ {
		if set.Contains(c) != set.Contains(unicode.ToLower(c)) {
			return false
		}
	}
	return true
}

// ownProperties are the names that ANTLR gives a meaning of its own, with a class for each.
var ownProperties = map[string]string{
	"control":                        `\p{C}`,
	"emojipresentation=emojidefault": `[\p{Emoji}&&\p{Emoji_Presentation}]`,
	"emojipresentation=textdefault":  `[\p{Emoji}--\p{Emoji_Presentation}]`,
	"emojipresentation=text":         `\P{Emoji}`,
}

// findProperty returns the characters of a property such as \p{L} or \P{InGreek}. It also returns how to spell it
// inside a class, if there is a way.
func findProperty(written string) (set pattern.Set, spelling string, found bool) {
	escape, name, _ := strings.Cut(strings.TrimSuffix(written, "}"), "{")
	if class, isOwn := ownProperties[strings.ToLower(name)]; isOwn {
		set, found = parseSet(class, false)
		if escape == `\P` {
			set = universe.Subtract(set)
		}
		return set, "", found
	}
	names := []string{name}
	if strings.HasPrefix(strings.ToLower(name), "in") {
		names = append(names, "Block="+name[len("in"):])
	}
	for _, name := range names {
		spelling = fmt.Sprintf("%s{%s}", escape, name)
		set, found = parseSet(spelling, false)
		if found {
			return set, spelling, true
		}
	}
	return nil, "", false
}

// parseSet returns the characters that a class of Kleene's matches, with or without ignore_case: ascii.
func parseSet(class string, ignoreCase bool) (pattern.Set, bool) {
	parser := pattern.Parser{FoldASCII: true}
	tree, err := parser.Parse(class, ignoreCase)
	if err != nil || tree.Op != pattern.Chars {
		return nil, false
	}
	return tree.Set.Intersect(universe), true
}

// spellMembers spells set for the inside of a class.
func spellMembers(set pattern.Set) string {
	spell := func(c rune) string {
		switch {
		case c == '_' || c < unicode.MaxASCII && (unicode.IsLetter(c) || unicode.IsDigit(c)):
			return string(c)
		case ' ' < c && c <= '~':
			return `\` + string(c)
		}
		return fmt.Sprintf(`\x{%X}`, c)
	}
	var b strings.Builder
	for _, r := range set {
		b.WriteString(spell(r.Lo))
		if r.Hi > r.Lo {
			b.WriteString("-" + spell(r.Hi))
		}
	}
	return b.String()
}
