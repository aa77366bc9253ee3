package spec

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"gopkg.in/yaml.v3"
)

var goyaccKeys = []string{"prefix", "tokens", "parser"}

// Goyacc holds the settings of the goyacc lexer.
type Goyacc struct {
	Prefix    string        // goyacc's -p flag; "yy" by default
	Tokens    []GoyaccToken // each kind at most once
	Parser    string        // the grammar's file, relative to the spec's folder; may be empty
	ParserPos Pos
}

// A GoyaccToken says which of the parser's tokens a kind becomes.
type GoyaccToken struct {
	Pos  Pos
	Kind KindID
	Name string // of a %token, or "$unk" for none; empty for a character
	Char rune
}

func (r *reader) readGoyacc(node *yaml.Node) {
	goyacc := &Goyacc{Prefix: "yy"}
	r.spec.Goyacc = goyacc
	if node.Kind != yaml.MappingNode {
		return
	}
	settings, _ := r.record(node, "goyacc", "goyacc: {prefix: expr}", goyaccKeys)
	if prefix := settings.value("prefix"); prefix != nil {
		goyacc.Prefix = r.prefix(prefix)
	}
	if parser := settings.value("parser"); parser != nil {
		path, ok := r.text(parser, "parser")
		if ok && path.Value == "" {
			r.errorAt(posOf(parser), "parser is empty", "name the grammar's file, as in parser: parser.y")
		}
		goyacc.Parser, goyacc.ParserPos = path.Value, posOf(parser)
	}
	if tokens := settings.value("tokens"); tokens != nil && !isEmpty(tokens) {
		r.readGoyaccTokens(tokens)
	}
}

func (r *reader) readGoyaccTokens(node *yaml.Node) {
	entries, _ := r.mapping(node, "goyacc's tokens", "tokens: {Ident: T_IDENT, Assign: '='}")
	given := map[KindID]Pos{}
	for _, e := range entries {
		kind, known := EOF, true
		if e.key != r.spec.Kinds[EOF].Name {
			kind, known = r.knownKind(&yaml.Node{Kind: yaml.ScalarNode, Value: e.key, Line: e.pos.Line, Column: e.pos.Column})
		}
		text, ok := r.text(e.value, "a goyacc token")
		if !known || !ok {
			continue
		}
		if first, twice := given[kind]; twice {
			r.errorAt(e.pos, fmt.Sprintf("the kind %s already has a token on line %d", shorten(r.spec.Kinds[kind].Name), first.Line), "keep one of the two")
			continue
		}
		given[kind] = e.pos
		entry := GoyaccToken{Pos: posOf(e.value), Kind: kind}
		if isName(text.Value) || text.Value == "$unk" {
			entry.Name = text.Value
		} else if entry.Char = goyaccChar(text.Value); entry.Char == 0 {
			r.errorAt(entry.Pos, fmt.Sprintf("%q is neither the name of a %%token nor one character", shorten(text.Value)),
				"write a name such as NUMBER, a character such as '=', or $unk for a kind that the parser is never to accept")
		}
		r.spec.Goyacc.Tokens = append(r.spec.Goyacc.Tokens, entry)
	}
}

// goyaccChar reads a character, or returns 0. YAML may or may not have taken
// off its quotes: '\n' and "'\\n'" and "\n" are all a newline.
func goyaccChar(text string) rune {
	for _, quoted := range []string{text, "'" + text + "'"} {
		if unquoted, err := strconv.Unquote(quoted); err == nil && !strings.HasPrefix(quoted, "`") {
			text = unquoted
			break
		}
	}
	// Go has no raw newline in quotes, but YAML's double quotes give one.
	if text == "'\n'" {
		return '\n'
	}
	if c, width := utf8.DecodeRuneInString(text); width == len(text) && text != "" && utf8.ValidString(text) {
		return c
	}
	return 0
}
