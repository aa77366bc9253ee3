// Package csyntax reads the C and C++ in a flex file: tokens, macros, statements and functions.
//
// It sees no headers, so it cannot tell all types from other names, and it refuses nothing.
// What it cannot parse becomes an [Unreadable] statement. [File] is the way in.
//
// A piece of code goes through tokenize, preprocess, and a parser for statements and expressions.
// reading.go repeats the last two steps for each way that an #if may go.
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

// A nameSet is a list of names that shares its rest with others. nil is the empty one.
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

const (
	ignored     = comment + `|\\\n|\s`
	identifier  = `[A-Za-z_$][\w$]*`
	number      = `\.?\d[\w.]*`
	punctuation = `\.\.\.|<<=|>>=|->|\+\+|--|<<|>>|&&|\|\||::|##|[-+*/%&|^<>=!]=|.`
)

var (
	// Each group of tokenAhead is the tokenKind of its number.
	tokenAhead = regexp.MustCompile(`^(?:` + ignored + `|(` + identifier + `)|(` + number + `)|(` +
		charLiteral + `)|(` + stringLiteral + `)|(` + punctuation + `))`)
	directiveAhead = regexp.MustCompile(`^#(?:` + Opaque + `|\\[ \t]*\n|.)*`)
	splices        = regexp.MustCompile(`\\[ \t]*\n`)
)

// tokenize cuts up code, which starts at the offset origin of the flex file.
// If directives is set, a line that starts with # is one token.
func tokenize(code string, origin int, directives bool) (tokens []token) {
	lineStart := true
	for at := 0; at < len(code); {
		switch c := code[at]; {
		case c == '\n':
			lineStart = true
			at++
		case c == ' ' || c == '\t':
			at++
		case c == '#' && directives && lineStart:
			line := directiveAhead.FindString(code[at:])
			text := splices.ReplaceAllString(line[1:], " ")
			tokens = append(tokens, token{kind: directiveToken, text: text, offset: origin + at})
			at += len(line)
		default:
			match := tokenAhead.FindStringSubmatch(code[at:])
			for kind := nameToken; kind <= punctuationToken; kind++ {
				if match[kind] != "" {
					tokens = append(tokens, token{kind: kind, text: match[0], offset: origin + at})
					lineStart = false
				}
			}
			at += len(match[0])
		}
	}
	return tokens
}

// closing returns the index of the bracket that closes the one at open, or len(tokens).
// If the token at open is no opening bracket, it returns open.
func closing(tokens []token, open int) int {
	depth := 0
	for i := open; i < len(tokens); i++ {
		depth += nesting(tokens[i])
		if depth <= 0 {
			return i
		}
	}
	return len(tokens)
}

// nesting returns 1 if t opens a bracket, -1 if it closes one, and else 0.
func nesting(t token) int {
	switch t.text {
	case "(", "[", "{":
		return 1
	case ")", "]", "}":
		return -1
	}
	return 0
}

// splitAtCommas splits tokens at the commas that stand outside brackets.
func splitAtCommas(tokens []token) (parts [][]token) {
	start := 0
	for i := 0; i < len(tokens); i++ {
		if tokens[i].text == "," {
			parts = append(parts, tokens[start:i])
			start = i + 1
		} else {
			i = closing(tokens, i)
		}
	}
	return append(parts, tokens[start:])
}

// textAt returns the text of tokens[i], or "" if there is no such token.
func textAt(tokens []token, i int) string {
	if i < 0 || i >= len(tokens) {
		return ""
	}
	return tokens[i].text
}

func joinTexts(tokens []token) string {
	texts := make([]string, len(tokens))
	for i, t := range tokens {
		texts[i] = t.text
	}
	return strings.Join(texts, " ")
}

var escapes = regexp.MustCompile(`(?s)\\(?:[0-7]{1,3}|x[[:xdigit:]]{1,2}|.)`)

// unquote returns the bytes of a string or character literal.
func unquote(literal string) string {
	return escapes.ReplaceAllStringFunc(literal[1:len(literal)-1], func(escape string) string {
		control := strings.IndexByte("abefnrtv", escape[1])
		if control >= 0 {
			return "\a\b\x1b\f\n\r\t\v"[control : control+1]
		}
		// After a 0, both octal and hexadecimal digits read as in Go.
		value, err := strconv.ParseUint("0"+escape[1:], 0, 16)
		if err == nil {
			return string([]byte{byte(value)})
		}
		return strings.TrimPrefix(escape[1:], "\n")
	})
}

// WordSet returns the set of the words, which white space separates.
func WordSet(words string) map[string]bool {
	set := map[string]bool{}
	for _, word := range strings.Fields(words) {
		set[word] = true
	}
	return set
}
