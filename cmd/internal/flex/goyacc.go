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
	var declared []string // the parser has a constant for each of these
	var tokens []string   // the entries for the kinds whose names do not say which token they are
	for _, k := range im.kinds.list {
		if k.token.Sort == effect.Named {
			declared = append(declared, k.token.Name)
		}
		token := k.parserToken()
		if token != "" {
			tokens = append(tokens, draft.Word(k.name)+": "+token)
		}
	}
	b.WriteString("\n# The prefix keeps the kinds' constants apart from those of the parser's tokens.\n")
	if slices.ContainsFunc(declared, clashesWithAPI) {
		b.WriteString("prefix: Lex\n")
	}
	b.Printf("kind_prefix: %s\n", im.kinds.freePrefix(declared))
	if tokens == nil {
		b.WriteString("goyacc: true\n")
		return
	}
	b.Printf("goyacc:\n  tokens:\n    %s\n", strings.Join(tokens, "\n    "))
}

// parserToken returns, as YAML, the parser's token for k. It returns "" if the name of k says it, or if there is none.
func (k kind) parserToken() string {
	switch {
	case k.token.Sort == effect.Named && upperFirst(k.name) != k.token.Name:
		return draft.Word(k.token.Name)
	case k.token.Sort == effect.Character, k.token.Sort == effect.Numbered && k.token.Code <= '~':
		return quoteCharacter(rune(k.token.Code))
	}
	return ""
}

// clashesWithAPI reports whether the scanner declares name even if its kinds have a prefix.
func clashesWithAPI(name string) bool {
	return name != "EOF" && name != "Illegal" && slices.Contains(apiNames, name)
}

// freePrefix returns a prefix with which no kind's constant is among declared.
func (k *kindNames) freePrefix(declared []string) string {
	prefix := "Tok"
	clashes := func(name string) bool {
		kind, found := strings.CutPrefix(name, prefix)
		return found && k.taken[kind]
	}
	for slices.ContainsFunc(declared, clashes) {
		prefix += "_"
	}
	return prefix
}

// quoteCharacter spells c so that it cannot be taken for the name of a token.
func quoteCharacter(c rune) string {
	if 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || c == '_' {
		return `"'` + string(c) + `'"`
	}
	if ' ' <= c && c <= '~' {
		return draft.Quote(string(c))
	}
	return fmt.Sprintf("%+q", string(c))
}
