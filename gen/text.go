package gen

import (
	"strconv"
	"strings"
	"sync"

	"github.com/dave/jennifer/jen"

	"github.com/kleene-lex/kleene/spec/pattern"
)

// printing is what prints in Unicode 15.0. Go's own tables would make the file depend on the Go release.
var printing = sync.OnceValue(func() pattern.Set {
	tree, _ := pattern.Parse(`[\pL\pM\pN\pP\pS ]`) // a constant, so it cannot fail
	return tree.Set
})

// prints is strconv.IsPrint for Unicode 15.0. ASCII does not need the set to be built.
func prints(c rune) bool {
	if c <= '~' {
		return c >= ' '
	}
	return printing().Contains(c)
}

// escaped returns c as it is written in a Go literal of ASCII only.
func escaped(c rune) string { return strings.Trim(strconv.QuoteRuneToASCII(c), "'") }

// quote is strconv.Quote for Unicode 15.0.
func quote(text string) string {
	var b strings.Builder
	// A newer Go leaves more characters as they are, never fewer.
	for _, c := range strconv.Quote(text) {
		if prints(c) {
			b.WriteRune(c)
		} else {
			b.WriteString(escaped(c))
		}
	}
	return b.String()
}

// literal returns the user's text as a Go string.
func literal(text string) *jen.Statement { return jen.Op(quote(text)) }

// comment returns text as a line comment, which nothing in text can end.
func comment(text string) *jen.Statement {
	return jen.Comment(strings.TrimRight("// "+printable(text), " \t"))
}

// Even inside a comment, gofmt and go vet look out for these.
var buildConstraints = strings.NewReplacer("+build", `\x2Bbuild`, "go:build", `go\x3Abuild`)

// printable escapes the parts of text that would end a comment, hide text, or not compile.
func printable(text string) string {
	var b strings.Builder
	for _, c := range text {
		if prints(c) || c == '\t' {
			b.WriteRune(c)
		} else {
			b.WriteString(escaped(c))
		}
	}
	return buildConstraints.Replace(b.String())
}

// abridged cuts text that is too long for a comment.
func abridged(text string) string {
	const most = 60
	if chars := []rune(text); len(chars) > most {
		return string(chars[:most]) + "..."
	}
	return text
}
