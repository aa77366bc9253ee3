package gen

import (
	"go/ast"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/kleene-lex/kleene/spec"
)

// names applies a spec's prefixes.
type names struct{ of *spec.Spec }

// importAliases are for the imports whose names could clash with the user's.
// Go allows no such clash, even across the files of a package.
var importAliases = map[string]string{
	"binary": "kleeneBinary", "bits": "kleeneBits", "bytes": "kleeneBytes", "errors": "kleeneErrors",
	"lexer": "kleeneLexer", "math": "kleeneMath", "os": "kleeneOS", "strings": "kleeneStrings", "sync": "kleeneSync",
	"unicode": "kleeneUnicode", "utf16": "kleeneUTF16",
}

// name returns what the generated file calls name. Only the driver's imports and top-level names change.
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
	if name == "EOF" || name == "Illegal" {
		return prefix + n.of.KindPrefix + name
	}
	if rest, ok := strings.CutPrefix(name, "New"); ok {
		return "New" + prefix + rest
	}
	if ast.IsExported(name) {
		return prefix + name
	}
	return name
}

func (n names) kindName(id spec.KindID) string {
	return n.of.Prefix + n.of.KindPrefix + n.of.Kinds[id].Name
}

func (n names) kind(id spec.KindID) *jen.Statement { return jen.Id(n.kindName(id)) }

func (n names) mode(id spec.ModeID) *jen.Statement {
	return jen.Id(n.name("Mode" + n.of.Modes[id].Name))
}
