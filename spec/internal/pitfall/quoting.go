package pitfall

// This file decides whether a value needs quotes, and says why.

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/kleene-lex/kleene/spec/internal/quote"
	"github.com/kleene-lex/kleene/spec/internal/yamldoc"
	"gopkg.in/yaml.v3"
)

var surelyText = regexp.MustCompile(`^(\w+|'[^']*')$`)

// readsAsValue asks yaml.v3 whether written, as a value in this place, is one scalar.
func (w *walker) readsAsValue(written string) bool {
	return w.readsAsText(written, "key: "+written, 1)
}

// readsAsKey is readsAsValue for a key.
func (w *walker) readsAsKey(written string) bool {
	return written != "<<" && w.readsAsText(written, written+": value", 0)
}

// readsAsText reports whether written is one scalar in field, where it is the key if index is 0, and else the value.
func (w *walker) readsAsText(written, field string, index int) bool {
	isAlias := written[0] == '*' && w.anchors[written[1:]]
	if isAlias || surelyText.MatchString(written) {
		return true
	}
	if written[0] == '!' && !strings.HasPrefix(written, "!!str ") {
		return false
	}
	if len(w.flows) > 0 {
		field = "{" + field + "}"
	}
	w.work += probeWork
	root := yamldoc.ParseSnippet(field)
	if root == nil || root.Kind != yaml.MappingNode || len(root.Content) != 2 {
		return false
	}
	node := root.Content[index]
	return node.Kind == yaml.ScalarNode && !yamldoc.IsEmpty(node)
}

// indicators say what YAML makes of a character at the start of an unquoted value.
var indicators = map[byte]string{
	'[': "the start of a list",
	']': "the end of a list",
	'-': "an item of a list",
	'{': "the start of a mapping",
	'}': "the end of a mapping",
	'?': "the start of a key",
	':': "the end of a key",
	',': "a separator",
	'#': "the start of a comment",
	'!': "the start of a tag",
	'&': "the start of an anchor",
	'*': "the start of an alias",
	'|': "the start of a block of text",
	'>': "the start of a block of text",
	'%': "the start of a directive",
	'@': "a reserved character",
	'`': "a reserved character",
}

// badEscape matches a double-quoted value up to an escape that YAML does not have, which is its group.
var badEscape = regexp.MustCompile(
	`^"(?:[^\\]|\\[0abtnvfre "\\N_LP\t]|\\x[[:xdigit:]]{2}|\\u[[:xdigit:]]{4}|\\U[[:xdigit:]]{8})*(\\.)?`)

var undoubleEscapes = strings.NewReplacer(`\\`, `\`, `\"`, `"`)

// explain says what is wrong with written, at which offset of it, and what to write. The message calls it subject.
func explain(subject, written string) (offset int, msg, hint string) {
	hint = "write " + quote.Single(written)
	if meaning, ok := indicators[written[0]]; ok {
		return 0, fmt.Sprintf("%s needs quotes: YAML reads %c as %s", subject, written[0], meaning), hint
	}
	if len(written) == 1 || !startsWithQuote(written) {
		msg = fmt.Sprintf("%s needs quotes: YAML does not read %s as one piece of text", subject, quote.Short(written))
		return 0, msg, hint
	}

	inner := strings.TrimSuffix(written[1:], written[:1])
	if quotedAhead.FindString(written) != written {
		hint += " if they are all to be matched, or else " + quote.Single(inner)
		return 0, "the quotes in " + subject + " do not pair up", hint
	}

	// The quotes pair up, so the fault is an escape.
	hint = "write " + quote.Single(undoubleEscapes.Replace(inner))
	match := badEscape.FindStringSubmatch(written)
	if match == nil || match[1] == "" {
		return 0, subject + " has an escape that YAML refuses", hint
	}
	escape := match[1]
	msg = fmt.Sprintf("in double quotes, YAML takes %s for an escape of its own, and has none like it", escape)
	return len(match[0]) - len(escape), msg, hint
}
