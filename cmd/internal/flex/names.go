package flex

import (
	"fmt"
	"slices"
	"strings"
)

// kindNames gives each returned value a kind whose Go constant no other has.
type kindNames struct {
	byValue map[string]string
	taken   map[string]bool // constants
}

// apiNames are declared by every generated scanner that has modes.
var apiNames = []string{
	"_", "EOF", "Illegal", "Kind", "Token", "Position", "Error", "Mark", "Mode",
	"Scanner", "NewScanner", "NewStringScanner", "NewReaderScanner",
}

func upperFirst(name string) string { return strings.ToUpper(name[:1]) + name[1:] }

func (k *kindNames) claim(value, name string) string {
	if k.byValue == nil {
		k.byValue, k.taken = map[string]string{}, map[string]bool{}
	}
	if k.byValue[value] == "" {
		for k.taken[upperFirst(name)] || slices.Contains(apiNames, upperFirst(name)) {
			name += "_"
		}
		k.byValue[value], k.taken[upperFirst(name)] = name, true
	}
	return k.byValue[value]
}

// forName keeps a name from the flex file as it is written, if it can.
func (k *kindNames) forName(name string, conditions []*condition) string {
	if slices.ContainsFunc(conditions, func(c *condition) bool { return upperFirst(name) == "Mode"+upperFirst(c.mode) }) {
		return k.claim(name, name+"_")
	}
	return k.claim(name, name)
}

// own returns a name that the import makes up. The blank keeps its key apart from all names in C.
func (k *kindNames) own(name string) string { return k.claim(" "+name, name) }

func (k *kindNames) forRule(line int) string { return k.own(fmt.Sprintf("Line%d", line)) }

var charNames = map[rune]string{
	'\t': "Tab", '\n': "Newline", '\r': "Return", ' ': "Space", '!': "Bang", '"': "Quote", '#': "Hash", '$': "Dollar",
	'%': "Percent", '&': "Amp", '\'': "Apostrophe", '(': "LParen", ')': "RParen", '*': "Star", '+': "Plus", ',': "Comma",
	'-': "Minus", '.': "Dot", '/': "Slash", ':': "Colon", ';': "Semicolon", '<': "Less", '=': "Equal", '>': "Greater",
	'?': "Question", '@': "At", '[': "LBracket", '\\': "Backslash", ']': "RBracket", '^': "Caret", '_': "Underscore",
	'`': "Backquote", '{': "LBrace", '|': "Bar", '}': "RBrace", '~': "Tilde",
}

func (k *kindNames) forChar(c rune) string {
	switch {
	case charNames[c] != "":
		return k.own(charNames[c])
	case ' ' < c && c <= '~':
		return k.own("Char_" + string(c))
	}
	return k.own(fmt.Sprintf("Char%02X", c))
}
