// Package draft holds what the importers share: the file that is read, and the spec that is written from it.
//
// A [Source] turns offsets into diagnostics. A [Writer] spells rules and comments as YAML. A rule that may give
// other tokens than the original gets a warning, and a comment from [Note]. A [Result] counts those rules.
package draft

import (
	"fmt"

	"github.com/kleene-lex/kleene/spec"
)

// Mark starts the comment above each rule that needs a look.
const Mark = "TODO(import)"

// Note returns the comment that marks a rule. place is where the cause lies, such as "line 3".
func Note(place, msg string) string {
	return fmt.Sprintf("%s %s: %s", Mark, place, msg)
}

// A Result is an imported file.
type Result struct {
	YAML     string
	Warnings spec.Diagnostics // about the places where the tokens may differ from the original's

	Rules    int // in the original
	Marked   int // the rules that need a look; the others are exact
	WithCode int // the exact rules whose C actions do more than give tokens
}

// Summary returns the closing line.
func (r *Result) Summary() string {
	line := count(r.Rules-r.Marked, "rule is exact", "rules are exact")
	line += ", " + count(r.Marked, "needs a look", "need a look")
	if r.Marked > 0 {
		line += " (search the spec for " + Mark + ")"
	}
	if r.WithCode > 0 {
		line += "; " + count(r.WithCode, "exact rule has", "exact rules have") + " other code, kept as a comment"
	}
	return line
}

func count(n int, singular, plural string) string {
	if n == 1 {
		return "1 " + singular
	}
	return fmt.Sprintf("%d %s", n, plural)
}

var charNames = map[rune]string{
	'\t': "Tab", '\n': "Newline", '\r': "Return", ' ': "Space", '!': "Bang", '"': "Quote", '#': "Hash", '$': "Dollar",
	'%': "Percent", '&': "Amp", '\'': "Apostrophe", '(': "LParen", ')': "RParen", '*': "Star", '+': "Plus", ',': "Comma",
	'-': "Minus", '.': "Dot", '/': "Slash", ':': "Colon", ';': "Semicolon", '<': "Less", '=': "Equal", '>': "Greater",
	'?': "Question", '@': "At", '[': "LBracket", '\\': "Backslash", ']': "RBracket", '^': "Caret", '_': "Underscore",
	'`': "Backquote", '{': "LBrace", '|': "Bar", '}': "RBrace", '~': "Tilde",
}

// CharName returns a name for the kind of a token that is just c.
func CharName(c rune) string {
	switch {
	case charNames[c] != "":
		return charNames[c]
	case ' ' < c && c <= '~':
		return "Char_" + string(c)
	}
	return fmt.Sprintf("Char%02X", c)
}
