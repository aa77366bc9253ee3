package antlr

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/cmd/internal/draft"
)

// names holds the Go constants that have been given out, to kinds or to modes.
type names map[string]bool

// claim returns name, with _ in place of what Go does not allow, and after it until its constant is a new one.
func (n names) claim(name string) string {
	name = strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return c
		}
		return '_'
	}, name)
	for n[upperFirst(name)] {
		name += "_"
	}
	n[upperFirst(name)] = true
	return name
}

func upperFirst(name string) string {
	first, width := utf8.DecodeRuneInString(name)
	return string(unicode.ToUpper(first)) + name[width:]
}

var (
	identifier   = regexp.MustCompile(`^[A-Za-z]\w*$`)
	literalParts = regexp.MustCompile(`(?s)\pL[\pL\d_]*|\d+|.`)
)

// literalName makes up a name for a literal of a parser rule: KwIf for 'if', and LessEqual for '<='.
func literalName(literal *syntax) string {
	var text strings.Builder
	for _, r := range literal.ranges {
		text.WriteRune(r.Lo)
	}
	if identifier.MatchString(text.String()) {
		return "Kw" + upperFirst(text.String())
	}
	var name strings.Builder
	for _, part := range literalParts.FindAllString(text.String(), -1) {
		first, _ := utf8.DecodeRuneInString(part)
		switch {
		case unicode.IsLetter(first) || '0' <= first && first <= '9':
			name.WriteString(upperFirst(part))
		case (first == ' ' || first == '-') && identifier.MatchString(strings.ReplaceAll(text.String(), part, "_")):
			// It only parts words, as in 'order by'.
		default:
			name.WriteString(draft.CharName(first))
		}
	}
	if !isTokenName(name.String()) {
		return "Lit" + name.String()
	}
	return name.String()
}
