package flex

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/kleene-lex/kleene/spec/pattern"
)

var (
	allBytes    = pattern.Universe(true)
	octalEscape = regexp.MustCompile(`^\\([0-7]{1,3})`)
	hexEscape   = regexp.MustCompile(`^\\x([[:xdigit:]]{1,2})`)
	golexEscape = regexp.MustCompile(`^\\(?:u00|U000000)([[:xdigit:]]{2})`)
	posixAhead  = regexp.MustCompile(`^\[:(\^?)([a-zA-Z]+):\]`)
)

const (
	operatorChars  = `\.+*?()|[]{}^$`
	controlLetters = "abfnrtv"
	controlChars   = "\a\b\f\n\r\t\v"
)

// char reads one byte or escape.
func (t *translator) char() rune {
	c, isNumeric := t.numericEscape()
	if isNumeric {
		return c
	}
	escaped := len(t.text) > 1 && t.text[0] == '\\' && t.text[1] != '\n'
	if escaped {
		t.skip(1)
	}
	c = rune(t.text[0])
	t.skip(1)
	control := strings.IndexRune(controlLetters, c)
	if escaped && control >= 0 {
		return rune(controlChars[control])
	}
	return c
}

// numericEscape reads an escape that gives a byte by its number, if one is next.
func (t *translator) numericEscape() (c rune, ok bool) {
	base := 16
	match := hexEscape.FindStringSubmatch(t.text)
	if match == nil && t.golex != nil {
		match = golexEscape.FindStringSubmatch(t.text)
	}
	if match == nil {
		base = 8
		match = octalEscape.FindStringSubmatch(t.text)
	}
	if match == nil {
		return 0, false
	}
	t.skip(len(match[0]))
	value, _ := strconv.ParseUint(match[1], base, 16) // the patterns allow only digits that fit
	return rune(byte(value)), true
}

// otherCase returns c itself unless it is an ASCII letter: flex folds no others.
func otherCase(c rune) rune {
	if 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' {
		return c ^ ('a' - 'A')
	}
	return c
}

// span returns the bytes that the range from lo to hi matches. Flex only folds one whose ends are both letters.
func (t *translator) span(lo, hi rune) pattern.Set {
	if t.flags.foldCase && otherCase(lo) != lo && otherCase(hi) != hi {
		return pattern.NewSet(pattern.Range{Lo: lo, Hi: hi}, pattern.Range{Lo: otherCase(lo), Hi: otherCase(hi)})
	}
	return pattern.Set{{Lo: lo, Hi: hi}}
}

func (t *translator) spellChar(c rune) string {
	return t.spell(spellByte(c, operatorChars), t.span(c, c))
}

// spell returns text if Kleene reads it as just the bytes of set. Its case
// folding reaches further than flex's, so otherwise that is turned off.
func (t *translator) spell(text string, set pattern.Set) string {
	if !t.flags.foldCase || slices.Equal(bytesOf(text, true), set) {
		return text
	}
	return "(?-i:" + spellSet(set) + ")"
}

// bytesOf returns the members of class, which is in Kleene's syntax, or nil if it is none.
func bytesOf(class string, foldCase bool) pattern.Set {
	tree, err := (&pattern.Parser{Bytes: true}).Parse(class, foldCase)
	if err != nil {
		return nil
	}
	return tree.Set
}

// classExpression reads classes joined by {-} and {+}.
func (t *translator) classExpression() string {
	set := t.class()
	for {
		subtract := t.eat("{-}")
		if !subtract && !t.eat("{+}") {
			return t.spell(spellSet(set), set)
		}
		switch {
		case !strings.HasPrefix(t.text, "["):
			t.fail("{-} and {+} must be followed by a class in brackets", "")
		case subtract:
			set = set.Subtract(t.class())
		default:
			set = set.Union(t.class())
		}
	}
}

func (t *translator) class() (set pattern.Set) {
	start := t.origin
	t.skip(1)
	negated := t.eat("^")
	for first := true; first || !t.eat("]"); first = false {
		if t.text == "" || t.text[0] == '\n' {
			t.origin = start
			t.fail("this [ is never closed", "put it in double quotes to match it")
			return nil
		}
		set = set.Union(t.classMember())
	}
	if !negated {
		return set
	}
	if t.golex != nil {
		set = set.Union(zeroByte)
	}
	return allBytes.Subtract(set)
}

func (t *translator) classMember() pattern.Set {
	if t.golex == nil && posixAhead.MatchString(t.text) {
		return t.posixClass()
	}
	lo := t.char()
	hi := lo
	isRange := len(t.text) > 1 && t.text[0] == '-' && t.text[1] != ']' && t.text[1] != '\n'
	if isRange {
		t.skip(1)
		hi = t.char()
	}
	switch {
	case t.golex != nil && hi < lo:
		// To golex, these are three characters.
		return oneByte(lo).Union(oneByte('-')).Union(oneByte(hi))
	case t.golex != nil:
		return pattern.Set{{Lo: lo, Hi: hi}} // golex folds no classes
	case hi < lo:
		t.fail(fmt.Sprintf("the range from %q to %q runs backwards", lo, hi), "")
	}
	return t.span(lo, hi)
}

func oneByte(c rune) pattern.Set { return pattern.Set{{Lo: c, Hi: c}} }

// posixClass reads [:name:] or [:^name:].
func (t *translator) posixClass() pattern.Set {
	match := posixAhead.FindStringSubmatch(t.text)
	negated := match[1] == "^"
	name := strings.ToLower(match[2])
	set := bytesOf("[[:"+name+":]]", t.flags.foldCase)
	// Kleene has two classes that flex lacks.
	if set == nil || name == "word" || name == "ascii" {
		t.fail(fmt.Sprintf("unknown class %.40s", match[0]), "")
		return nil
	}
	t.skip(len(match[0]))
	switch {
	case !negated:
		return set
	case t.flags.foldCase && (name == "lower" || name == "upper"):
		return nil // flex skips these as meaningless
	}
	return allBytes.Subtract(set)
}

func spellSet(set pattern.Set) string {
	rest := allBytes.Subtract(set)
	switch {
	case len(set) == 0:
		return `[^\s\S]`
	case len(rest) == 0:
		return `[\s\S]`
	case set.Contains(0) && set.Contains(0xFF):
		return "[^" + spellRanges(rest) + "]"
	}
	return "[" + spellRanges(set) + "]"
}

func spellRanges(set pattern.Set) string {
	const special = `\[]^-{`
	var b strings.Builder
	for _, r := range set {
		b.WriteString(spellByte(r.Lo, special))
		if r.Hi > r.Lo+1 {
			b.WriteByte('-')
		}
		if r.Hi > r.Lo {
			b.WriteString(spellByte(r.Hi, special))
		}
	}
	return b.String()
}

// spellByte writes c, with a backslash if it is in special.
func spellByte(c rune, special string) string {
	control := strings.IndexRune(controlChars, c)
	switch {
	case control >= 0 && c != '\b':
		return `\` + controlLetters[control:control+1]
	case c < ' ' || c > '~':
		return fmt.Sprintf(`\x%02X`, c)
	case strings.ContainsRune(special, c):
		return `\` + string(c)
	}
	return string(c)
}
