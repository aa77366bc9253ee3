package antlr

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/spec/pattern"
)

// maxDepth bounds how deep parentheses and rules nest, and so the stack. It is far above any grammar.
const maxDepth = 200

// A syntax is a part of a lexer rule, as it is written.
type syntax struct {
	word
	form       form
	subs       []*syntax
	ranges     []pattern.Range // of a set; for a literal, one for each character
	properties []string        // of a set, such as \p{L}
}

type form int

const (
	formAlternatives form = iota
	formSequence
	formRepeat // text is the operator
	formNot
	formLiteral
	formSet
	formWildcard
	formReference
	formAction
	formPredicate
)

func (r *reader) alternatives() *syntax {
	choice := &syntax{word: word{at: r.here()}, form: formAlternatives}
	for {
		sequence := &syntax{word: word{at: r.here()}, form: formSequence}
		r.elementOptions()
		for r.rest() != "" && !r.at("|") && !r.at(")") && !r.at(";") && !r.at("->") {
			sequence.subs = append(sequence.subs, r.element())
		}
		choice.subs = append(choice.subs, sequence)
		if !r.accept("|") {
			return choice
		}
	}
}

func (r *reader) element() *syntax {
	at := r.here()
	if r.at("{") {
		code := &syntax{word: word{r.code('{', '}'), at}, form: formAction}
		if r.accept("?") {
			code.form = formPredicate
			r.elementOptions()
		}
		return code
	}
	atom := r.atom()
	r.elementOptions()
	for _, operator := range []string{"?", "*", "+"} {
		if !r.accept(operator) {
			continue
		}
		if r.accept("?") {
			operator += "?"
		}
		return &syntax{word: word{operator, at}, form: formRepeat, subs: []*syntax{atom}}
	}
	return atom
}

func (r *reader) atom() *syntax {
	at := r.here()
	r.depth++
	defer func() { r.depth-- }()
	if r.depth > maxDepth {
		r.failAt(r.pos, "this is nested more than %d deep", maxDepth)
	}
	switch {
	case r.at("'"):
		return r.literalOrRange()
	case r.at("["):
		return r.set()
	case r.accept("."):
		return &syntax{word: word{at: at}, form: formWildcard}
	case r.accept("~"):
		return &syntax{word: word{at: at}, form: formNot, subs: []*syntax{r.atom()}}
	case r.accept("("):
		if r.acceptBlock("options") {
			r.options(map[string]word{})
		}
		r.accept(":")
		inside := r.alternatives()
		r.expect(")")
		return inside
	case r.peekName() == "":
		r.expected("a literal, a set, a rule's name or ;")
	}
	reference := &syntax{word: r.word(), form: formReference}
	if r.at(":") {
		r.failAt(at.offset, "expected ; before the rule %.40s", reference.text)
	}
	if r.accept("=") || r.accept("+=") { // the name was a label, which older grammars have
		return r.atom()
	}
	return reference
}

func (r *reader) literalOrRange() *syntax {
	from := r.literal()
	if !r.accept("..") {
		return from
	}
	if !r.at("'") {
		r.expected("a literal")
		return from
	}
	to := r.literal()
	if len(from.ranges) != 1 || len(to.ranges) != 1 {
		r.failAt(from.at.offset, "each end of a range must be one character")
		return from
	}
	span := pattern.Range{Lo: from.ranges[0].Lo, Hi: to.ranges[0].Lo}
	if span.Lo > span.Hi {
		r.failAt(from.at.offset, "this range runs backwards")
	}
	return &syntax{word: from.word, form: formSet, ranges: []pattern.Range{span}}
}

func (r *reader) literal() *syntax {
	at := r.here()
	result := &syntax{word: word{r.quoted('\''), at}, form: formLiteral}
	if result.text == "''" {
		r.failAt(at.offset, "a literal cannot be empty")
	}
	for i := 1; i < len(result.text)-1; {
		c, width := r.character(at.offset+i, result.text[i:len(result.text)-1], `'`)
		i += width
		// ANTLR keeps a literal in UTF-16, so that two surrogates make one character.
		last := len(result.ranges) - 1
		if last >= 0 && utf16.DecodeRune(result.ranges[last].Lo, c) != unicode.ReplacementChar {
			c = utf16.DecodeRune(result.ranges[last].Lo, c)
			result.ranges = result.ranges[:last]
		}
		result.ranges = append(result.ranges, pattern.Range{Lo: c, Hi: c})
	}
	return result
}

func (r *reader) set() *syntax {
	at := r.here()
	result := &syntax{word: word{r.quoted(']'), at}, form: formSet}
	if result.text == "[]" {
		r.failAt(at.offset, "a set cannot be empty")
	}
	end := len(result.text) - 1
	for i := 1; i < end; {
		rest := result.text[i:end]
		if (strings.HasPrefix(rest, `\p{`) || strings.HasPrefix(rest, `\P{`)) && strings.Contains(rest, "}") {
			property := rest[:strings.IndexByte(rest, '}')+1]
			result.properties = append(result.properties, property)
			i += len(property)
			continue
		}
		lo, width := r.character(at.offset+i, rest, "]-")
		hi := lo
		if len(rest) > width+1 && rest[width] == '-' {
			var hiWidth int
			hi, hiWidth = r.character(at.offset+i+width+1, rest[width+1:], "]-")
			width += 1 + hiWidth
		}
		if lo > hi {
			r.failAt(at.offset+i, "this range runs backwards")
		}
		result.ranges = append(result.ranges, pattern.Range{Lo: lo, Hi: hi})
		i += width
	}
	return result
}

// character decodes the character that text starts with, and returns how many bytes it takes.
// text stands at offset. A backslash may precede the characters of special.
func (r *reader) character(offset int, text, special string) (c rune, width int) {
	if text[0] != '\\' {
		c, width = utf8.DecodeRuneInString(text)
		if c == utf8.RuneError && width == 1 {
			r.failAt(offset, "this is not UTF-8; save the file as UTF-8")
		}
		return c, width
	}
	letter, _ := utf8.DecodeRuneInString(text[1:])
	control := strings.IndexRune(`nrtbf\`, letter)
	switch {
	case control >= 0:
		return rune("\n\r\t\b\f\\"[control]), 2
	case strings.ContainsRune(special, letter):
		return letter, 2
	case letter != 'u':
		r.failAt(offset, `ANTLR has no escape \%c here`, letter)
		return 0, len(text)
	}
	width = len(`\u0000`)
	digits := text[2:min(width, len(text))]
	if strings.HasPrefix(digits, "{") {
		digits, _, _ = strings.Cut(text[3:], "}")
		width = len(`\u{}`) + len(digits)
	}
	code, err := strconv.ParseUint(digits, 16, 32)
	if err != nil || code > unicode.MaxRune || width > len(text) {
		r.failAt(offset, `\u needs four hexadecimal digits, or a code point in braces`)
		return 0, len(text)
	}
	return rune(code), width
}

// isBlank reports whether code, with its braces, holds nothing but white space.
func isBlank(code string) bool { return strings.Trim(code, "{} \t\n") == "" }
