package gen

import (
	"go/ast"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/kleene-lex/kleene/spec"
)

// names applies a spec's prefixes.
type names struct{ of *spec.Spec }

// importAliases are for the imports that a compiler's package may well have a
// name of its own like. Go allows no such clash, even across files.
var importAliases = map[string]string{
	"binary": "kleeneBinary", "bits": "kleeneBits", "bytes": "kleeneBytes", "errors": "kleeneErrors",
	"lexer": "kleeneLexer", "math": "kleeneMath", "strings": "kleeneStrings",
}

// name returns what the generated file calls a top-level name of the driver. Other names stay.
func (n names) name(name string) string {
	prefix := n.of.Prefix
	if alias, ok := importAliases[name]; ok {
		return alias
	}
	if rest, ok := strings.CutPrefix(name, "yy"); ok && n.of.Goyacc != nil {
		return n.of.Goyacc.Prefix + rest
	}
	if rest, ok := strings.CutPrefix(name, "kleene"); ok && prefix != "" {
		first, width := utf8.DecodeRuneInString(prefix)
		return string(unicode.ToLower(first)) + prefix[width:] + "Kleene" + rest
	}
	if rest, ok := strings.CutPrefix(name, "New"); ok {
		return "New" + prefix + rest
	}
	if ast.IsExported(name) {
		return prefix + name
	}
	return name
}

func (n names) id(name string) *jen.Statement { return jen.Id(n.name(name)) }

func (n names) kind(id spec.KindID) *jen.Statement { return jen.Id(n.of.Prefix + n.of.Kinds[id].Name) }

func (n names) mode(id spec.ModeID) *jen.Statement { return n.id("Mode" + n.of.Modes[id].Name) }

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
		if unicode.IsPrint(c) || c == '\t' {
			b.WriteRune(c)
		} else {
			b.WriteString(strings.Trim(strconv.QuoteRune(c), "'"))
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
