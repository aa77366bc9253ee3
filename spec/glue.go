package spec

// This file reads the keys that fit a scanner to a parser.

import (
	"fmt"
	"go/token"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/spec/internal/quote"
	"gopkg.in/yaml.v3"
)

var goyaccKeys = []string{"prefix", "tokens", "parser"}

// readGlue reads those keys from top. They may name kinds, so the rules come first.
func (r *reader) readGlue(top mapping) {
	r.spec.Participle = r.flag(top, "participle")
	goyacc := top.value("goyacc")
	hasSettings := goyacc != nil && goyacc.Kind == yaml.MappingNode
	if hasSettings || r.flag(top, "goyacc") {
		r.spec.Goyacc = &Goyacc{Prefix: "yy"}
	}
	if hasSettings {
		r.readGoyacc(goyacc)
	}
	if node := top.value("kind_prefix"); node != nil {
		r.spec.KindPrefix = upperFirst(r.prefix(node))
	}
	// The filter comes last, since the keys above decide which names are taken.
	if node := top.value("filter"); node != nil {
		r.readFilter(node)
	}
}

func (r *reader) readFilter(node *yaml.Node) {
	const hint = "name a func(*Scanner) func() Token in the scanner's package"
	text, ok := r.text(node, "filter")
	if !ok {
		return
	}
	name := text.Value
	switch {
	case !isName(name) || token.IsKeyword(name) || name == "init":
		r.errorAt(posOf(node), fmt.Sprintf("%q cannot be the name of a Go function", quote.Short(name)), hint)
	case r.spec.Declares(name):
		r.nameTaken(quote.Short(name), posOf(node), hint)
	default:
		r.spec.Filter = name
	}
}

func (r *reader) readGoyacc(node *yaml.Node) {
	goyacc := r.spec.Goyacc
	settings, _ := r.record(node, "goyacc", "goyacc: {prefix: expr}", goyaccKeys)
	if prefix := settings.value("prefix"); prefix != nil {
		goyacc.Prefix = r.prefix(prefix)
	}
	if parser := settings.value("parser"); parser != nil {
		path, ok := r.text(parser, "parser")
		if ok && path.Value == "" {
			r.errorAt(posOf(parser), "parser is empty", "name the grammar's file, as in parser: parser.y")
		}
		goyacc.Parser = path.Value
		goyacc.ParserPos = posOf(parser)
	}
	if tokens := settings.filled("tokens"); tokens != nil {
		r.readGoyaccTokens(tokens)
	}
}

func (r *reader) readGoyaccTokens(node *yaml.Node) {
	fields, _ := r.mapping(node, "goyacc's tokens", "tokens: {Ident: T_IDENT, Assign: '='}")
	given := map[KindID]Pos{}
	for _, f := range fields {
		kind, known := r.goyaccKind(f)
		text, ok := r.text(f.value, "a goyacc token")
		if !known || !ok {
			continue
		}
		if first, twice := given[kind]; twice {
			name := quote.Short(r.spec.Kinds[kind].Name)
			r.errorAt(f.pos, fmt.Sprintf("the kind %s already has a token on line %d", name, first.Line),
				"keep one of the two")
			continue
		}
		given[kind] = f.pos
		r.spec.Goyacc.Tokens = append(r.spec.Goyacc.Tokens, r.goyaccToken(kind, text))
	}
}

// goyaccKind reads the key of f as a kind. Only here may that be EOF.
func (r *reader) goyaccKind(f field) (KindID, bool) {
	if f.key == r.spec.Kinds[EOF].Name {
		return EOF, true
	}
	return r.knownKind(f.keyNode)
}

// goyaccToken reads text as the parser's token for kind.
func (r *reader) goyaccToken(kind KindID, text Text) GoyaccToken {
	t := GoyaccToken{Pos: text.start(), Kind: kind}
	if isName(text.Value) || text.Value == "$unk" {
		t.Name = text.Value
		return t
	}
	t.Char = goyaccChar(text.Value)
	if t.Char == 0 {
		r.errorAt(t.Pos, fmt.Sprintf("%q is neither the name of a %%token nor one character", quote.Short(text.Value)),
			"write a name such as NUMBER, a character such as '=', "+
				"or $unk for a kind that the parser is never to accept")
	}
	return t
}

// goyaccChar reads text as one character, or returns 0. YAML may or may not have
// taken off its quotes: '\n' and "'\\n'" and "\n" are all a newline.
func goyaccChar(text string) rune {
	for _, quoted := range []string{text, "'" + text + "'"} {
		unquoted, err := strconv.Unquote(quoted)
		if err == nil && !strings.HasPrefix(quoted, "`") {
			text = unquoted
			break
		}
	}
	// Go has no raw newline in quotes, but YAML's double quotes give one.
	if text == "'\n'" {
		return '\n'
	}
	if !utf8.ValidString(text) || utf8.RuneCountInString(text) != 1 {
		return 0
	}
	c, _ := utf8.DecodeRuneInString(text)
	return c
}
