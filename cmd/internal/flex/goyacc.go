package flex

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/draft"
	"github.com/kleene-lex/kleene/cmd/internal/flex/effect"
)

// writeGoyacc writes the keys that let the scanner share a package with the parser, and feed it.
func (im *importer) writeGoyacc(b *draft.Writer) {
	var names, tokens []string // the parser declares a constant for each of names
	for _, k := range im.kinds.list {
		switch code := k.token.Code; {
		case k.token.Sort == effect.Named:
			if names = append(names, k.token.Name); upperFirst(k.name) != k.token.Name {
				tokens = append(tokens, draft.Word(k.name)+": "+draft.Word(k.token.Name))
			}
		case k.token.Sort == effect.Character, k.token.Sort == effect.Numbered && code <= '~':
			tokens = append(tokens, draft.Word(k.name)+": "+quoteCharacter(rune(code)))
		}
	}
	b.WriteString("\n# The prefix keeps the kinds' constants apart from those of the parser's tokens.\n")
	if slices.ContainsFunc(names, func(name string) bool { return name != "EOF" && name != "Illegal" && slices.Contains(apiNames, name) }) {
		b.WriteString("prefix: Lex\n")
	}
	prefix := "Tok"
	for slices.ContainsFunc(names, func(name string) bool {
		kind, found := strings.CutPrefix(name, prefix)
		return found && im.kinds.taken[kind]
	}) {
		prefix += "_"
	}
	b.Printf("kind_prefix: %s\n", prefix)
	if tokens == nil {
		b.WriteString("goyacc: true\n")
		return
	}
	b.Printf("goyacc:\n  tokens:\n    %s\n", strings.Join(tokens, "\n    "))
}

// quoteCharacter spells a character so that it cannot be taken for the name of a token.
func quoteCharacter(c rune) string {
	if 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || c == '_' {
		return `"'` + string(c) + `'"`
	}
	if ' ' <= c && c <= '~' {
		return draft.Quote(string(c))
	}
	return fmt.Sprintf("%+q", string(c))
}
