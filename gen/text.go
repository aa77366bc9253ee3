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

func prints(c rune) bool { return ' ' <= c && c <= '~' || c > '~' && printing().Contains(c) }

func escaped(c rune) string { return strings.Trim(strconv.QuoteRuneToASCII(c), "'") }

// quote is strconv.Quote, by the same tables.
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

// comment returns a line comment that stays one, whatever the user's text in it.
func comment(text string) *jen.Statement {
	return jen.Comment(strings.TrimRight("// "+printable(text), " \t"))
}

// Even inside a comment, gofmt and go vet look out for these.
var buildConstraints = strings.NewReplacer("+build", `\x2Bbuild`, "go:build", `go\x3Abuild`)

// printable escapes what would end a comment, hide text, or not compile.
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
