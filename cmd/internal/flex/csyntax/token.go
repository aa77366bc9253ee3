// Package csyntax reads the C and C++ in a flex file: tokens, macros, statements and functions.
//
// It sees no headers, so it cannot tell all types from other names, and it refuses nothing.
// What it cannot parse becomes an [Unreadable] statement. [File] is the way in.
package csyntax

import (
	"regexp"
	"strconv"
	"strings"
)

type tokenKind uint8

const (
	endToken tokenKind = iota
	nameToken
	numberToken
	charToken
	stringToken
	punctuationToken
	directiveToken // a whole line that starts with #, without the #
)

type token struct {
	kind   tokenKind
	text   string
	offset int      // in the flex file; for a token out of a macro, where the macro is used
	from   *nameSet // the macros that it came out of, which it cannot start again
}

type nameSet struct {
	name string
	rest *nameSet
	size int
}

func (s *nameSet) with(name string) *nameSet {
	if s == nil {
		return &nameSet{name: name, size: 1}
	}
	return &nameSet{name, s, s.size + 1}
}

func (s *nameSet) has(name string) bool {
	for ; s != nil; s = s.rest {
		if s.name == name {
			return true
		}
	}
	return false
}

// Opaque matches what can hide a brace or a semicolon: comments, strings and characters.
const Opaque = comment + `|` + stringLiteral + `|` + charLiteral

const (
	comment       = `/\*(?s:.*?)(?:\*/|\z)|//.*`
	stringLiteral = `"(?:[^"\\\n]|\\(?s:.))*"`
	charLiteral   = `'(?:[^'\\\n]|\\.)*'`
)

// Each group is the tokenKind of its number.
var (
	tokenAhead = regexp.MustCompile(`^(?:` + comment + `|\\\n|\s|([A-Za-z_$][\w$]*)|(\.?\d[\w.]*)|(` + charLiteral + `)|(` + stringLiteral + `)|` +
		`(\.\.\.|<<=|>>=|->|\+\+|--|<<|>>|&&|\|\||::|##|[-+*/%&|^<>=!]=|.))`)
	directiveAhead = regexp.MustCompile(`^#(?:` + Opaque + `|\\[ \t]*\n|.)*`)
	splices        = regexp.MustCompile(`\\[ \t]*\n`)
)

// tokenize cuts up code that starts at an offset of the flex file.
func tokenize(code string, origin int, directives bool) (tokens []token) {
	lineStart := true
	for at := 0; at < len(code); {
		if c := code[at]; c == ' ' || c == '\t' || c == '\n' {
			lineStart = lineStart || c == '\n'
			at++
			continue
		}
		if directives && lineStart && code[at] == '#' {
			line := directiveAhead.FindString(code[at:])
			tokens = append(tokens, token{kind: directiveToken, text: splices.ReplaceAllString(line[1:], " "), offset: origin + at})
			at += len(line)
			continue
		}
		match := tokenAhead.FindStringSubmatch(code[at:])
		for kind := nameToken; kind <= punctuationToken; kind++ {
			if match[kind] != "" {
				tokens, lineStart = append(tokens, token{kind: kind, text: match[0], offset: origin + at}), false
			}
		}
		at += len(match[0])
	}
	return tokens
}

// closing returns the index of the bracket that closes the one at open, or len(tokens).
func closing(tokens []token, open int) int {
	depth := 0
	for i := open; i < len(tokens); i++ {
		if depth += nesting(tokens[i]); depth <= 0 {
			return i
		}
	}
	return len(tokens)
}

func nesting(t token) int {
	switch t.text {
	case "(", "[", "{":
		return 1
	case ")", "]", "}":
		return -1
	}
	return 0
}

// splitAtCommas leaves the commas in brackets alone.
func splitAtCommas(tokens []token) (parts [][]token) {
	start := 0
	for i := 0; i < len(tokens); i++ {
		if tokens[i].text == "," {
			parts, start = append(parts, tokens[start:i]), i+1
		} else {
			i = closing(tokens, i)
		}
	}
	return append(parts, tokens[start:])
}

func textAt(tokens []token, i int) string {
	if i < 0 || i >= len(tokens) {
		return ""
	}
	return tokens[i].text
}

var escapes = regexp.MustCompile(`(?s)\\(?:[0-7]{1,3}|x[[:xdigit:]]{1,2}|.)`)

// unquote returns the bytes of a string or character literal.
func unquote(literal string) string {
	return escapes.ReplaceAllStringFunc(literal[1:len(literal)-1], func(escape string) string {
		if control := strings.IndexByte("abefnrtv", escape[1]); control >= 0 {
			return "\a\b\x1b\f\n\r\t\v"[control : control+1]
		}
		if value, err := strconv.ParseUint("0"+escape[1:], 0, 16); err == nil {
			return string([]byte{byte(value)})
		}
		return strings.TrimPrefix(escape[1:], "\n")
	})
}

// WordSet returns the set of the words in a text.
func WordSet(words string) map[string]bool {
	set := map[string]bool{}
	for _, word := range strings.Fields(words) {
		set[word] = true
	}
	return set
}
